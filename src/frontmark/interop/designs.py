"""Tables of designs, with one row per design: known ones to start from, and those that a study found."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark._files import atomic
from frontmark._limits import IMPORTED_BYTES
from frontmark._text import error_at, read_text
from frontmark.interop.fronts._numbers import Numbers, looks_numeric
from frontmark.interop.fronts._rows import find_separator, read_rows
from frontmark.population import Array
from frontmark.problems.names import or_numbered
from frontmark.problems.problem import Problem


def read_designs(path: Path, problem: Problem) -> Array:
    """With a header, columns are matched to the variables by name, so an exported table of designs can be used."""
    text = read_text(path, IMPORTED_BYTES)
    separator = find_separator(text, None)
    rows = [row for row in read_rows(path, text, separator) if row.cells]
    if not rows:
        raise FrontmarkError(f"{path}: the file holds no design. Write one per row")
    first, columns = rows[0], list(range(problem.n_variables))
    if not all(map(looks_numeric, first.cells)):
        header, rows = [cell.removeprefix("'").casefold() for cell in first.cells], rows[1:]
        for j, name in enumerate(or_numbered(problem.variable_names, "x", problem.n_variables)):
            if header.count(name.casefold()) != 1:
                raise error_at(path, first.line, f"the header must name the variable {name!r} once, or be left out")
            columns[j] = header.index(name.casefold())
    elif len(first.cells) != problem.n_variables:
        message = f"{len(first.cells)} cells for {problem.n_variables} variables. Add a header that names the variables"
        raise error_at(path, first.line, message)
    numbers, designs = Numbers(path, separator, None), []
    for row in rows:
        if not max(columns) < len(row.cells) <= len(first.cells):
            message = f"{len(row.cells)} cells, but line {first.line} has {len(first.cells)}. Correct or remove the row"
            raise error_at(path, row.line, message)
        designs.append([numbers.convert(row.cells[column], row.line) for column in columns])
    numbers.check_decimal_mark()
    return np.array(designs).reshape(len(designs), problem.n_variables)


def write_designs(path: Path, names: Sequence[str], rows: Iterable[Sequence[float]], separator: str = ",") -> None:
    """Every number reads back exactly, and no name is taken for a formula by a spreadsheet."""
    with atomic(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=separator, lineterminator="\n")
        writer.writerow("'" * name.startswith(tuple("=+-@'")) + name for name in names)
        writer.writerows(rows)
