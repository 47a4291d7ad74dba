"""How numbers are printed."""

import math

MINUS = "\N{MINUS SIGN}"
SIGNS = {"better": "+", "worse": MINUS, "tie": "=", "inconclusive": "?", "": ""}


def number(value: float, digits: int = 3, small: float = 1e-4) -> str:
    """With that many significant digits, but every digit of a whole part. Below `small`, with an exponent.

    >>> number(0.012345), number(12345.6), number(0.00001)
    ('0.0123', '12,346', '1.00e\N{MINUS SIGN}5')
    """
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else MINUS * bool(value < 0) + "\N{INFINITY}"
    if value == 0:
        return "0"
    power = int(f"{value:.{digits - 1}e}".partition("e")[2])
    if round(math.log10(small)) <= power < 7:
        return f"{value:,.{max(digits - 1 - power, 0)}f}".replace("-", MINUS)
    return f"{value / 10.0**power:.{digits - 1}f}e{power}".replace("-", MINUS)


def plus_minus(mean: float, low: float, high: float) -> str:
    """A mean with half the width of its interval. The half-width has the mean's decimals, where those can show it."""
    printed, half = number(mean), (high - low) / 2
    if math.isnan(half):
        return printed
    fixed = f"{half:,.{len(printed.partition('.')[2])}f}"
    return f"{printed} \N{PLUS-MINUS SIGN} {fixed if 'e' not in printed and fixed.strip('0.') else number(half, 1)}"


def interval(low: float, high: float, digits: int = 3) -> str:
    """Two numbers in brackets, or nothing if there is no interval."""
    return "" if math.isnan(low) else f"[{number(low, digits)}, {number(high, digits)}]"
