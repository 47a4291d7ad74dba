"""Reading fronts that were made elsewhere."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark._limits import IMPORTED_BYTES, SEEDS
from frontmark._text import error_at, read_text
from frontmark.interop.fronts._columns import Roles, assign_roles
from frontmark.interop.fronts._header import Header, find_header
from frontmark.interop.fronts._names import ending, front_files, is_fun
from frontmark.interop.fronts._numbers import Numbers, is_fraction
from frontmark.interop.fronts._rows import Row, find_separator, read_rows
from frontmark.interop.fronts._write import EMPTY_FRONT

# A row of data: its line, the label of its run, and its objectives, of which an empty front has none.
_Point = tuple[int, object, list[str]]


def read_fronts(
    path: str | Path, *, columns: Sequence[str | int] | str | int | None = None, decimal: str | None = None
) -> list[np.ndarray]:
    """The fronts in a file, a folder or the files of a glob pattern: one (n, M) array a run, unfiltered.

    Reads moocore's multi-set text, jMetal's FUN files, CSV and TSV. `columns` picks the objectives by
    header name or by number, from 1. `decimal`, "." or ",", settles numbers such as 1,234.
    """
    if decimal not in (None, ".", ","):
        raise FrontmarkError(f'{path}: `decimal` must be "." or ",", not {decimal!r}')
    if columns is not None:
        columns = list(columns) if isinstance(columns, Iterable) and not isinstance(columns, str) else [columns]
    files = front_files(path)
    fronts: list[np.ndarray] = []
    first_with_width: dict[int, Path] = {}
    size = 0
    for file in files:
        text = read_text(file, IMPORTED_BYTES, any_code_page=True)
        if (size := size + len(text)) > IMPORTED_BYTES:
            raise FrontmarkError(f"{path}: over {IMPORTED_BYTES // 1024**2} MiB in all. Import fewer files")
        runs = _read_file(file, text, columns, decimal)
        if not runs and len(files) == 1 and not is_fun(file) and not text.strip():
            raise FrontmarkError(f"{file}: the file is empty. For a run without points, write {EMPTY_FRONT!r}")
        fronts += runs or [np.empty((0, 0))]
        if len(fronts) > SEEDS:
            raise FrontmarkError(f"{path}: over the limit of {SEEDS:,} runs. Import fewer files")
        if width := fronts[-1].shape[1]:
            first_with_width.setdefault(width, file)
        if len(first_with_width) > 1:
            other, other_file = next(iter(first_with_width.items()))
            raise FrontmarkError(
                f"{file}: {width} objectives, but {other_file} has {other}. Keep each problem's files apart"
            )
    width = next(iter(first_with_width), 0)
    return [front.reshape(len(front), width) for front in fronts]


def _read_file(path: Path, text: str, columns: Sequence[str | int] | None, decimal: str | None) -> list[np.ndarray]:
    separator = find_separator(text, decimal)
    is_table = ending(path) in (".csv", ".tsv") or is_fun(path)
    header = find_header(path, read_rows(path, text, separator), separator, decimal, is_table)
    try:
        roles = assign_roles(header.names, columns) if header.names else Roles([], [], [], [])
    except FrontmarkError as error:
        raise error_at(path, header.line, str(error)) from None
    rows = _checked_rows(path, read_rows(path, text, separator), header, roles)
    if roles.run:
        points = _points_by_column(path, rows, roles)
    else:
        multi_set = separator in " \t" and (header.in_comment or not (is_table or any(header.names)))
        points = _points_by_gaps(path, rows, roles, multi_set)
    runs = _collect(path, points, Numbers(path, separator, decimal))
    width = len(roles.objectives)
    if not runs and width:
        return [np.empty((0, width))]
    return [np.array(run).reshape(len(run) // max(width, 1), width) for run in runs]


def _checked_rows(path: Path, rows: Iterator[Row], header: Header, roles: Roles) -> Iterator[Row]:
    """The rows below the titles and the header, each with a cell for every column, or with none."""
    width = len(header.names)
    first = None
    for row in rows:
        line, _, cells, length = row
        if not cells:
            yield row
        elif line >= header.first_data_line:
            if len(cells) != width:
                if not len(cells) < width <= length:
                    raise error_at(
                        path,
                        line,
                        f"{row.text[:40]!r} has {len(cells)} cell(s), but line {header.line} has {width}. "
                        "Mend the row, or remove it if it is a note; numbers take no thousands separators",
                    )
                cells += [""] * (width - len(cells))
            first = first or row
            for index in roles.labels:
                if is_fraction(cells[index]):
                    raise error_at(
                        path,
                        line,
                        f"column {index + 1} seems to number rows or runs, but holds {cells[index]!r}. "
                        "Name it in the header, or choose the objectives with `columns`",
                    )
            for index in roles.experiment:
                if cells[index] != first.cells[index]:
                    raise error_at(
                        path,
                        line,
                        f"{header.names[index]} is {cells[index]!r} here and {first.cells[index]!r} on line "
                        f"{first.line}. Save one file for each",
                    )
            yield row


def _points_by_column(path: Path, rows: Iterator[Row], roles: Roles) -> Iterator[_Point]:
    for line, _, cells, _ in rows:
        if cells:
            run = tuple([cells[index] for index in roles.run])
            if not all(run):
                raise error_at(path, line, "the cell that names the run is empty. Fill it in on every row")
            objectives = [cells[index] for index in roles.objectives]
            yield line, run, objectives if any(objectives) else []


def _points_by_gaps(path: Path, rows: Iterator[Row], roles: Roles, multi_set: bool) -> Iterator[_Point]:
    run = gap = 0  # the lines on which the current run, and any gap after it, began
    for line, text, cells, _ in rows:
        if cells:
            if gap and not multi_set:
                raise error_at(
                    path,
                    gap,
                    "this empty row or comment may or may not separate two runs. Remove it, or number the "
                    "runs in a column headed run",
                )
            if gap or not run:
                run, gap = line, 0
            yield line, run, [cells[index] for index in roles.objectives]
        elif text.strip() == EMPTY_FRONT:
            run = gap = 0
            yield line, line, []
        elif run and not gap:
            gap = line


def _collect(path: Path, points: Iterator[_Point], numbers: Numbers) -> list["array[float]"]:
    runs: dict[object, array[float]] = {}
    for line, label, cells in points:
        run = runs.get(label)
        if run is None:
            if len(runs) == SEEDS:
                raise error_at(path, line, f"over the limit of {SEEDS:,} runs. Check what separates them")
            run = runs[label] = array("d")
        elif not (run and cells):
            raise error_at(
                path,
                line,
                "a row without objectives stands for an empty front, but this run has other rows too. "
                "Fill in the empty cells, or remove their row",
            )
        for cell in cells:
            run.append(numbers.convert(cell, line))
    numbers.check_decimal_mark()
    return list(runs.values())
