"""Telling titles, the header and the first row of data apart."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from frontmark._text import error_at
from frontmark.interop.fronts._columns import OBJECTIVE, RUN, is_known
from frontmark.interop.fronts._constraints import Test
from frontmark.interop.fronts._labels import mentions
from frontmark.interop.fronts._numbers import is_fraction, is_number, looks_numeric
from frontmark.interop.fronts._remarks import listed, which_is
from frontmark.interop.fronts._rows import SAMPLE, Row, split

_COLUMN_NAME = re.compile(r"[a-z]+_?[0-9]+", re.I)
_ANY_SEPARATOR = re.compile(r"""[\s;,|"()\[\]]+""")
_PROSE = re.compile(r"and|vs\.?|versus|against|over|to|\W+", re.I)
_QUOTED_ROW_NAME = re.compile(r'"[^"]*"[^"]+')
_CUT_DECIMALS = re.compile(r"-?[0-9]+,[0-9]+")
_CUT_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?")


class Header(NamedTuple):
    names: list[str | None]  # one a column: "" for row names or an index, None where there is no header
    line: int  # where the names stand, or else the first row
    first_data_line: int
    in_comment: bool = False
    tests: Mapping[int, Test] | None = None  # of feasibility, where the format declares its constraints
    remarks: tuple[str, ...] = ()


def find_header(
    path: Path, rows: Iterator[Row], separator: str, decimal: str | None, is_table: bool, names: Sequence[str] | None
) -> Header:
    """The header of `rows`. `is_table` says that the file's name promises a CSV or TSV file."""
    comments: list[Row] = []
    sample: list[Row] = []
    for row in islice(rows, 1000 * SAMPLE):
        if row.cells:
            sample.append(row)
        elif not sample and row.text.lstrip().startswith(("#", "%")):
            comments.append(row)
        if len(sample) == SAMPLE:
            break
    start = _first_row_of_data(sample)
    header = _header(path, comments, sample[:start], sample[start:], separator, decimal, is_table, names)
    skipped = [row for row in sample if row.line < header.first_data_line]
    if body := sample[start:]:
        _refuse_data_among(path, skipped[:start], body[0])
    if titles := [str(row.line) for row in skipped if row.line != header.line]:
        lines = "a title on line" if len(titles) == 1 else "titles on lines"
        header = header._replace(remarks=(f"has {lines} {listed(titles)}, {which_is(len(titles))} skipped",))
    return _with_unnamed_notes(header, sample[len(skipped) :])


def _header(
    path: Path,
    comments: list[Row],
    above: list[Row],
    body: list[Row],
    separator: str,
    decimal: str | None,
    is_table: bool,
    names: Sequence[str] | None,
) -> Header:
    if body and body[0].cells == ["", *_counting(0, len(body[0].cells) - 1)]:  # pandas' default header
        return Header([*body[0].cells], body[0].line, body[0].line + 1)
    if header := _header_row(path, above, body, separator, names):
        return header
    if header := _header_comment(comments, body, separator, names):
        return header if not above else header._replace(first_data_line=_after_titles(above, body))
    if not body:
        if above:
            raise error_at(path, above[0].line, "no row of numbers follows. Give a file with one point per row")
        return Header([], 1, 1)
    if is_table or separator not in " \t":
        _refuse_numeric_header(path, body)
    if separator == "," and decimal is None:
        _refuse_cut_numbers(path, body)
    return Header(_without_header(body, separator), body[0].line, _after_titles(above, body))


def _refuse_data_among(path: Path, rows: list[Row], first: Row) -> None:
    """A row of numbers with another separator than the rest is one cell of text, and would pass for a title."""
    for row in rows:
        words = [word for word in _ANY_SEPARATOR.split(row.text) if word]
        numbers = [word for word in words if is_number(word)]
        mostly = len(numbers) > len(words) / 2 or (len(numbers) == len(words) / 2 and any(map(is_fraction, numbers)))
        if len(words) > 1 and mostly and is_number(words[0]):
            raise error_at(
                path,
                row.line,
                f"{row.text[:40]!r} seems to be a point, but is not laid out like line {first.line}. "
                "Give every row the same separator and number of cells, or start the line with # if it is a title",
            )


def _with_unnamed_notes(header: Header, data: list[Row]) -> Header:
    """A last column of occasional notes need not have a name, nor an entry in the first row."""
    known, width = len(header.names), max((len(row.cells) for row in data), default=0)
    if width > known and all(row.length >= width and not any(map(looks_numeric, row.cells[known:])) for row in data):
        return header._replace(names=header.names + [None] * (width - known))
    return header


def _numeric_cells(row: Row) -> tuple[bool, ...]:
    return tuple(looks_numeric(cell) for cell in row.cells if cell)


def _counting(start: int, length: int) -> list[str]:
    return [str(start + index) for index in range(length)]


def _first_row_of_data(sample: list[Row]) -> int:
    """The first row with only numbers, or with numbers and words where most rows have them."""
    patterns = [_numeric_cells(row) for row in sample]
    usual = [pattern for pattern, _ in Counter(filter(any, reversed(patterns))).most_common(1)]
    return next((i for i, pattern in enumerate(patterns) if all(pattern) or pattern in usual), len(sample))


def _after_titles(above: list[Row], body: list[Row]) -> int:
    """A row that could be damaged data is no title: reading it as data gets it refused."""
    for row in above:
        numeric = _numeric_cells(row)
        if numeric[0] or sum(numeric) > len(numeric) / 2 or not body or len(row.cells) == len(body[0].cells):
            return row.line
    return body[0].line


def _only_column_names(cells: list[str]) -> bool:
    """Whether these are names such as f1, V2 and run, rather than the words of a title."""
    return all(_COLUMN_NAME.fullmatch(cell) or is_known(cell) for cell in cells)


def _telling_names(row: Row, names: Sequence[str] | None) -> tuple[int, bool, bool]:
    return mentions(names, row.cells), any(map(OBJECTIVE.fullmatch, row.cells)), any(map(RUN.fullmatch, row.cells))


def _header_row(
    path: Path, above: list[Row], body: list[Row], separator: str, names: Sequence[str] | None
) -> Header | None:
    worded = [row for row in above if not any(_numeric_cells(row))]
    for row in sorted(worded, key=lambda row: (_telling_names(row, names), row.line), reverse=True):
        width = len(row.cells)
        if any(len(data.cells) <= width <= data.length for data in body):
            # Below the problem's own names, a row of words can only give their units.
            has_units = mentions(names, row.cells) and above[-2:] == [row, worded[-1]]
            return Header([*row.cells], row.line, (above[-1] if has_units else row).line + 1)
        if not body and row is above[-1] and any(_telling_names(row, names)):
            return Header([*row.cells], row.line, row.line + 1)
        if body and width > 1 and _lacks_a_name_for_row_names(row, body):
            return Header(["", *row.cells], row.line, row.line + 1)
    for row in worded[-1:]:
        is_title = len(row.cells) == 1 or (separator == " " and not RUN.fullmatch(row.cells[0]))
        may_be_names = len(row.cells) > 1 and (
            _only_column_names(row.cells) or (_counts_rows(body) and len(row.cells) == len(body[0].cells) - 1)
        )
        if body and (may_be_names or not is_title):
            raise error_at(
                path,
                row.line,
                f"the header names {len(row.cells)} columns, but line {body[0].line} has "
                f"{len(body[0].cells)}. Name every column, or start the line with # if it is a title; "
                "between commas, numbers need decimal points",
            )
    return None


def _lacks_a_name_for_row_names(header: Row, body: list[Row]) -> bool:
    """R's write.table gives the first column no cell in the header."""
    if any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    worded = not any(looks_numeric(row.cells[0]) for row in body)
    quoted = header.text.startswith('"') and body[0].text.startswith('"')
    return quoted or worded or (_counts_rows(body) and _only_column_names(header.cells))


def _counts_rows(body: list[Row]) -> bool:
    return len(body) > 1 and [row.cells[0] for row in body] == _counting(1, len(body))


def _header_comment(comments: list[Row], body: list[Row], separator: str, names: Sequence[str] | None) -> Header | None:
    """NumPy's savetxt puts the header in a comment. Prose must not pass for one."""
    for row in reversed(comments):
        cells = split(row.text[:100_000].lstrip("#% \t"), separator)
        if body and len(cells) == len(body[0].cells) - 1 and row.text.startswith("#\t"):
            cells.insert(0, "")  # the # heads the row numbers
        if not cells or (body and len(cells) != len(body[0].cells)) or any(map(looks_numeric, cells)):
            continue
        objectives = sum(map(bool, map(OBJECTIVE.fullmatch, cells)))
        several = bool(body) and objectives > 1 and not any(map(_PROSE.fullmatch, cells))
        numbered = several or (objectives and _only_column_names(cells))
        usual = separator != " " and (
            (len(cells) > 1 and not cells[0]) or any(map(is_known, cells)) or mentions(names, cells)
        )
        if numbered or usual or (names and mentions(names, cells) == len(names)):
            return Header([*cells], row.line, row.line + 1, in_comment=True)
    return None


def _refuse_numeric_header(path: Path, body: list[Row]) -> None:
    first = body[0]
    counts = len(first.cells) > 1 and first.cells == _counting(0, len(first.cells))
    if counts and any(is_fraction(cell) for row in body for cell in row.cells):
        raise error_at(
            path,
            first.line,
            f"{first.text[:40]!r} may be a point or the column numbers that pandas writes. If it is a "
            "point, put a header such as f1,f2 above it; if not, remove it",
        )


def _refuse_cut_numbers(path: Path, body: list[Row]) -> None:
    """Without a header, commas inside numbers pass for separators if every row has as many."""
    width = len(body[0].cells)
    if width < 3 or any(len(row.cells) != width or '"' in row.text for row in body):
        return

    def joins(pattern: re.Pattern[str], index: int) -> bool:
        return all(pattern.fullmatch(",".join(row.cells[index : index + 2])) for row in body)

    decimals = all(joins(_CUT_DECIMALS, index) for index in range(0, width, 2))
    if decimals or any(joins(_CUT_THOUSANDS, index) for index in range(width - 1)):
        raise error_at(
            path,
            body[0].line,
            f"some commas in {body[0].text[:40]!r} may mark {'decimals' if decimals else 'thousands'}. "
            'If so, save it without them; if all are separators, set `decimal` to "." or add a header',
        )


def _without_header(body: list[Row], separator: str) -> list[str | None]:
    names: list[str | None] = [None] * len(body[0].cells)
    for index in range(len(names)):
        # A sheet may start at column B, and tabs may be doubled to align.
        if not any(any(row.cells[index if separator == "\t" else 0 : index + 1]) for row in body):
            names[index] = ""
    if all(_QUOTED_ROW_NAME.fullmatch(row.text) and not is_fraction(row.cells[0]) for row in body):
        names[0] = ""
    return names
