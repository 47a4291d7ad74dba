"""The little language in which a paper asks for a result, or states a condition (docs/paper.md).

example/summary; variant=GDE3, problem=zdt1|zdt2; max median
claims; id=faster; verdict == reproduced
"""

import operator
import re
from collections.abc import Callable
from typing import Any

import pandas as pd

from frontmark._errors import FrontmarkError, match_name
from frontmark.reports.rules import VERDICTS
from frontmark.studies.names import problem_title
from frontmark.tables.numbers import number

# From "study/table" to the table, or to None where this build has no such study.
Tables = Callable[[str], pd.DataFrame | None]

_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
_AGGREGATES = ("min", "max", "mean", "median", "sum", "distinct", "list")
# Columns in which a valid word may happen to occur in no row.
_WORDS = {"outcome": ("better", "worse", "tie", "inconclusive"), "verdict": VERDICTS}


class NoResult(Exception):
    """The query is well formed, but this build's data does not answer it."""


def answer(query: str, tables: Tables) -> Any:
    parts = [part.strip() for part in query.split(";")]
    if len(parts) != 3:
        raise FrontmarkError(
            f"{query!r} must have three parts, as in: example/summary; variant=GDE3, problem=zdt1; median"
        )
    rows = tables(parts[0])
    if rows is None:
        raise NoResult(f"this build has no {parts[0]}")
    for mask in [_mask(rows, condition) for condition in filter(None, map(str.strip, parts[1].split(",")))]:
        rows = rows[mask[rows.index]]
    if parts[2] == "count":
        return len(rows)
    *aggregate, column = parts[2].split() or [""]
    values = rows[match_name(column, rows.columns, "column")].dropna()
    if not len(values):
        raise NoResult("no row matches")
    return _reduced(values.map(problem_title) if column == "problem" else values, " ".join(aggregate))


def is_true(conditions: str, tables: Tables) -> bool:
    """Comparisons joined by `and`. Each side is a query, a number or a word; `faster == partly` asks the ledger."""
    verdicts = []
    for condition in conditions.split(" and "):
        if len(sides := re.split(r" (==|!=|<=|>=|<|>) ", condition.strip())) != 3:
            raise FrontmarkError(
                f"{condition!r} must compare two things with one of {' '.join(_COMPARISONS)}, set off by spaces"
            )
        left, comparison, right = sides
        names_a_claim = re.fullmatch(r"[A-Z]\d+", left) or (";" not in left and right in VERDICTS)
        left = f"claims; id={left}; verdict" if names_a_claim else left
        try:
            a, b = (answer(side, tables) if ";" in side else _typed(side) for side in (left, right))
            verdicts.append(bool(_COMPARISONS[comparison](a, b)))
        except NoResult:
            verdicts.append(False)
        except TypeError:
            raise FrontmarkError(f"{condition!r} compares a number with a word") from None
    return all(verdicts)


def formatted(value: Any, form: str) -> str:
    """`form` is empty, a count of significant digits, or `percent` with an optional count of decimals."""
    if isinstance(value, str):
        return value
    if match := re.fullmatch(r"percent ?(\d?)", form):
        return f"{value:.{match[1] or 0}%}"
    if form and not re.fullmatch("[1-9]", form):
        raise FrontmarkError(f"[{form}] is no format; use a count of digits such as [2], or [percent], or [percent 1]")
    if not form and float(f"{value:.3g}") == value and 1e-4 <= abs(value) < 1000:
        return f"{value:g}"
    return number(float(value), int(form or 3))


def _mask(rows: pd.DataFrame, condition: str) -> pd.Series:
    if not (match := re.fullmatch(r"(\w+) ?(!=|<=|>=|=|<|>) ?(.*)", condition)):
        raise FrontmarkError(f"{condition!r} must be a column, one of = != < <= > >=, and a value")
    column, comparison, wanted = rows[match_name(match[1], rows.columns, "column")], match[2], match[3]
    if comparison in ("=", "!="):
        found = _among(column, wanted.split("|"))
        if comparison == "=" and not found.any() and column.name not in _WORDS and pd.api.types.is_string_dtype(column):
            raise NoResult(f"no {column.name} is {wanted}")  # rather than a count of 0 for a misspelt name
        return found if comparison == "=" else ~found
    if isinstance(bound := _typed(wanted), str):
        raise FrontmarkError(f"{condition!r} must compare with a number")
    return _COMPARISONS[comparison](pd.to_numeric(column, errors="coerce"), bound)


def _among(column: pd.Series, options: list[str]) -> pd.Series:
    if column.name in _WORDS:
        options = [match_name(option, _WORDS[column.name], column.name) for option in options]
    if pd.api.types.is_string_dtype(column):
        return column.str.casefold().isin([option.casefold() for option in options])
    return column.isin(list(map(_typed, options)))


def _reduced(values: pd.Series, aggregate: str) -> Any:
    if not aggregate:
        if values.nunique() > 1:
            raise NoResult(f"{values.nunique()} different values match")
        return _typed(values.iloc[0]) if values.name == "value" else values.iloc[0]
    aggregate = match_name(aggregate, _AGGREGATES, "aggregate")
    if aggregate == "distinct":
        return values.nunique()
    if aggregate == "list":
        *others, last = (value if isinstance(value, str) else formatted(value, "") for value in values.unique())
        return f"{', '.join(others)} and {last}" if others else last
    return pd.to_numeric(values, errors="coerce").agg(aggregate)


def _typed(text: Any) -> Any:
    try:
        return float(text)
    except ValueError:
        return text
