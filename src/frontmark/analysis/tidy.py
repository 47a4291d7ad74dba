"""Tidy tables on disk: CSV in which users' names stay text, for pandas and for spreadsheets."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from frontmark._errors import match_name
from frontmark._files import atomic, write_text

Tables = dict[str, pd.DataFrame]
Columns = dict[str, Any]  # of a table: arrays of one length, or one value for all rows

# Always read as text, so that a variant may be called 1.10 or NA.
_TEXT = (
    *("variant", "problem", "baseline", "note", "remark", "outcome", "setting", "trace", "checksum"),
    *("id", "paper", "where", "claim"),
)
_DIGITS = 10
_ROWS_A_PART = 200_000
# A spreadsheet takes a cell that starts so for a formula, unless an apostrophe comes first.
_FORMULA = re.compile(r"^(?=[=+\-@'])")


def table(rows: Iterable[Sequence[Any]], columns: str) -> pd.DataFrame:
    """A table that has its columns even when it has no rows."""
    return pd.DataFrame(list(rows), columns=columns.split())


def stacked(parts: Iterable[pd.DataFrame], columns: str) -> pd.DataFrame:
    filled = [part[columns.split()] for part in parts if len(part)]
    return pd.concat(filled, ignore_index=True) if filled else table([], columns)


def joined(parts: Sequence[Columns], columns: str) -> pd.DataFrame:
    """Many small parts as one table."""
    if not parts:
        return table([], columns)
    sizes = [max(np.size(part[name]) for name in columns.split()) for part in parts]

    def column(name: str) -> Any:
        if isinstance(parts[0][name], str):
            return np.repeat(np.array([part[name] for part in parts], dtype=object), sizes)
        return np.concatenate([np.broadcast_to(part[name], size) for part, size in zip(parts, sizes, strict=True)])

    return pd.DataFrame({name: column(name) for name in columns.split()})


def points_table(points: Any, **labels: object) -> pd.DataFrame:
    objectives = {f"f{j + 1}": column for j, column in enumerate(points.T)}
    return pd.DataFrame({**{name: [value] * len(points) for name, value in labels.items()}, **objectives})


def with_objectives_last(parts: list[pd.DataFrame]) -> pd.DataFrame:
    """Tables of points with different numbers of objectives as one."""
    rows = pd.concat([pd.DataFrame(columns=["problem", "variant"]), *parts], ignore_index=True)
    return rows[sorted(rows.columns, key=lambda name: name[1:].isdigit())]


def with_index_as_columns(rows: pd.DataFrame) -> pd.DataFrame:
    """A user's table, whose index may be more than a count of rows, and whose columns may have several levels."""
    if any(rows.index.names) or not rows.index.equals(pd.RangeIndex(len(rows))):
        rows = rows.reset_index()
    names = [" ".join(map(str, name if isinstance(name, tuple) else [name])).strip() for name in rows.columns]
    return rows.set_axis(names, axis="columns")


def write_table(rows: pd.DataFrame, path: Path, digits: int = _DIGITS) -> None:
    write_parts([rows], path, digits)


def write_parts(parts: Iterable[pd.DataFrame], path: Path, digits: int = _DIGITS) -> None:
    """One table from parts with the same columns, of which only one is held at a time."""
    with atomic(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        # Numbers that were joined to an empty table have become objects, and would be written as text.
        for number, rows in enumerate(part.infer_objects() for part in parts):
            texts = {name: _guarded(rows[name]) for name in rows if not pd.api.types.is_numeric_dtype(rows[name])}
            texts |= {name: _formatted(rows[name], digits) for name in rows if rows[name].dtype == float}
            rows.assign(**texts).to_csv(
                file, header=not number, index=False, float_format=f"%.{digits}g", lineterminator="\n"
            )


def read_table(path: Path) -> pd.DataFrame:
    return _unguarded(_read(path))


def read_cells(path: Path) -> Iterator[pd.DataFrame]:
    """A long table in parts that each hold whole cells: all rows of a variant on a problem."""
    held = None
    with _read(path, chunksize=_ROWS_A_PART) as chunks:
        for chunk in filter(len, chunks):
            rows = chunk if held is None else pd.concat([held, chunk])
            of_last = (rows["variant"] == rows["variant"].iloc[-1]) & (rows["problem"] == rows["problem"].iloc[-1])
            held = rows[of_last]
            yield _unguarded(rows[~of_last])
    if held is not None:
        yield _unguarded(held)


def kinds_file(path: Path) -> Path:
    """Says which columns of a report's table are text, as their names cannot."""
    return path.parent / "analyses" / f"{path.stem}.columns.json"


def write_report_table(rows: pd.DataFrame, path: Path) -> None:
    rows = with_index_as_columns(rows).infer_objects()
    text = [name for name in rows if any(isinstance(value, str) for value in rows[name].unique())]
    write_text(kinds_file(path), json.dumps(text))
    write_table(rows, path)


def _read(path: Path, **options: Any) -> Any:
    columns = pd.read_csv(path, nrows=0).columns
    text = json.loads(kinds_file(path).read_bytes()) if kinds_file(path).exists() else _TEXT
    numbers = {name: [""] for name in columns if name not in text}
    return pd.read_csv(path, dtype=dict.fromkeys(text, str), keep_default_na=False, na_values=numbers, **options)


def _unguarded(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.copy()
    for name in rows:
        if pd.api.types.is_string_dtype(rows[name]):
            rows[name] = _mapped(rows[name], lambda text: text.removeprefix("'"))
    return rows


def where(rows: pd.DataFrame, **values: Any) -> pd.DataFrame:
    """The rows with these values in these columns; a list stands for any of its items."""
    for name, value in values.items():
        column = rows[match_name(name, rows.columns, "column")]
        rows = rows[column.isin(list(value)) if pd.api.types.is_list_like(value) else column == value]
    return rows


def _formatted(column: pd.Series, digits: int) -> pd.Series:
    """The floats as `to_csv` would write them, but faster, since each distinct one is formatted only once."""
    places, distinct = pd.factorize(column.to_numpy().view(np.int64))
    texts = [f"{value:.{digits}g}" if value == value else "" for value in distinct.view(float).tolist()]
    return pd.Series(np.array(texts, dtype=object)[places], column.index, dtype=object)


def _guarded(column: pd.Series) -> pd.Series:
    return _mapped(column, lambda text: _FORMULA.sub("'", text))


def _mapped(column: pd.Series, change: Callable[[str], str]) -> pd.Series:
    """Long columns hold few distinct names, so each is changed once."""
    return column.map({value: change(str(value)) for value in column.dropna().unique()})
