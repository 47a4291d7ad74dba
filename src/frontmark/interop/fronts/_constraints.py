"""Columns that say whether a row is feasible."""

import math
import re
from collections.abc import Callable, Sequence

from frontmark._errors import FrontmarkError

# Whether a cell says that its row is feasible.
Test = Callable[[str], bool]

_VIOLATION = re.compile(
    r"cv|(?:(?:overall|total|sum|max)[ _.]?)?(?:(?:constraints?|constr|cons?)[ _.]?)?viol(?:ations?)?", re.I
)
_FLAG = re.compile(r"(?:is[ _.]?)?(in)?feas(?:ible|ibility)?\??", re.I)
_INEQUALITY = re.compile(r"g[ _]?[0-9]{1,3}|(?:cons?|constr|constraints?)[ _]?[0-9]{0,3}|g", re.I)
_TRUTH = {
    **dict.fromkeys(("1", "1.0", "true", "t", "yes", "y", "feasible"), True),
    **dict.fromkeys(("0", "0.0", "false", "f", "no", "n", "infeasible"), False),
}


def is_constraint(name: str) -> bool:
    return any(pattern.fullmatch(name) for pattern in (_VIOLATION, _FLAG, _INEQUALITY))


def tests_by_name(header: Sequence[str | None], candidates: Sequence[int]) -> dict[int, Test]:
    """A violation or a flag decides alone. Without one, inequalities are read as g <= 0."""
    verdicts: dict[int, Test] = {}
    for index in candidates:
        if _VIOLATION.fullmatch(header[index] or ""):
            verdicts[index] = _no_violation
        elif flag := _FLAG.fullmatch(header[index] or ""):
            verdicts[index] = _is_false if flag[1] else _is_true
    return verdicts or {index: at_most_zero for index in candidates if _INEQUALITY.fullmatch(header[index] or "")}


def value_of(cell: str) -> float:
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        value = math.nan
    if math.isnan(value):
        raise FrontmarkError(f"is {cell[:40]!r}, so the row may or may not be feasible. Correct it, or remove the row")
    return value


def at_most_zero(cell: str) -> bool:
    return value_of(cell) <= 0


def is_zero(cell: str) -> bool:
    return value_of(cell) == 0


def _no_violation(cell: str) -> bool:
    if (value := value_of(cell)) < 0:
        raise FrontmarkError(
            f"is {cell}, and a negative value means infeasible in some tools and feasible in others. "
            "Write 0 for a feasible row and a positive number otherwise"
        )
    return value == 0


def _is_true(cell: str) -> bool:
    if cell.casefold() not in _TRUTH:
        raise FrontmarkError(f"is {cell[:40]!r}. Write true or false, or 1 or 0")
    return _TRUTH[cell.casefold()]


def _is_false(cell: str) -> bool:
    return not _is_true(cell)
