"""x ** y in plain arithmetic. A loop over it is vectorised, which one over the C library's pow is not."""

import numpy as np

from frontmark._kernel import inner, kernel
from frontmark.population import Array

_LN_2 = 0.6931471805599453
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD


@kernel
def raise_to(x: Array, y: float) -> None:
    """x **= y for x > 0, good to about 13 digits where the result lies between 2 ** -500 and 2 ** 500."""
    if y == np.floor(y) and abs(y) <= 64:  # as the usual distribution indices give
        _raise_to_whole(x, int(y))
        return
    # 2 ** (y log2 x). In short loops the processor overlaps more of the long chains of arithmetic.
    work = np.empty((2, len(x)))
    scale, small = work[0], work[1]
    for k in range(len(x)):
        scale[k], small[k] = _reduce_log(x[k])
    for k in range(len(x)):
        x[k] = _log_series(small[k])
    for k in range(len(x)):
        scale[k], small[k] = _reduce_exp(min(max(y * (scale[k] + x[k]), -1000.0), 1000.0))
    for k in range(len(x)):
        x[k] = _exp_tail(small[k])
    for k in range(len(x)):
        x[k] = _exp_series(small[k], x[k]) * scale[k]


@inner
def _raise_to_whole(x: Array, y: int) -> None:
    for k in range(len(x)):
        product, square = 1.0, 1 / x[k] if y < 0 else x[k]
        for bit in range(7):
            product, square = product * square if abs(y) >> bit & 1 else product, square * square
            square = max(square, 2.0**-500)  # the processor is slow on numbers near underflow
        x[k] = product


@inner
def power(x: float, y: float) -> float:
    """For x from 0 to 1 and y > 0. Good to 1e-15, unless x is so small as to be subnormal."""
    exponent = y * _log2(x)
    value = _exp2(max(exponent, -500.0))
    return value if x > 0 and exponent > -500 else 0.0


@inner
def exp(x: float) -> float:
    """For |x| < 700."""
    return _exp2(x * (1 / _LN_2))


@inner
def _log2(x: float) -> float:
    exponent, t = _reduce_log(x)
    return exponent + _log_series(t)


@inner
def _exp2(x: float) -> float:
    scale, r = _reduce_exp(x)
    return _exp_series(r, _exp_tail(r)) * scale


@inner
def _reduce_log(x: float) -> tuple[float, float]:
    """e and t = (m - 1) / (m + 1), where x = m 2^e with m near 1."""
    bits = np.float64(x).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    m = np.int64(bits - (exponent << 52)).view(np.float64)
    return float(np.int32(exponent)), float((m - 1) / (m + 1))


@inner
def _log_series(t: float) -> float:
    """log2 m, from ln m = 2 artanh t."""
    series = 0.0
    for k in range(19, 0, -2):
        series = series * (t * t) + 1 / k
    return t * series * (2 / _LN_2)


@inner
def _reduce_exp(x: float) -> tuple[float, float]:
    """A power of two s and a small r, where 2^x = s exp r."""
    whole = np.floor(x + 0.5)
    return float(np.int64((np.int32(whole) + 1023) << 52).view(np.float64)), float((x - whole) * _LN_2)


@inner
def _exp_tail(r: float) -> float:
    """The first half of Horner's scheme for exp r, which `_exp_series` finishes."""
    series = 1.0
    for k in range(12, 6, -1):
        series = 1 + series * (r * (1 / k))
    return series


@inner
def _exp_series(r: float, series: float) -> float:
    for k in range(6, 0, -1):
        series = 1 + series * (r * (1 / k))
    return series
