"""Cells as numbers, with a decimal point or a decimal comma."""

import math
import re
from pathlib import Path

from frontmark._errors import FrontmarkError
from frontmark._text import error_at

SPREADSHEET_ERROR = r"#(?:N/[AD]|NV|NA|[A-Z/0]+[!?])"
_NUMBER = re.compile(r"[-+]?(?=[.,]?[0-9])[0-9]*+(\.|,(?=[0-9])|)[0-9]*+(?:[eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[.,' \xa0\u2009\u202f\u2019][0-9]{3})+(?:[.,][0-9]+)?")
_NOT_FINITE = re.compile(rf"[-+]?(?:nan|na|n/a|<na>|null|none|inf|infinity|∞|-)|{SPREADSHEET_ERROR}", re.I)
_LEADING_ZERO = re.compile(r"0[0-9]")
_MARK_NAMES = {".": "point", ",": "comma"}


def looks_numeric(cell: str) -> bool:
    """Whether a cell stands for a number, even a bad one: a row of such cells is never taken for a title."""
    return any(pattern.fullmatch(cell) for pattern in (_NUMBER, _GROUPED, _NOT_FINITE))


def is_number(cell: str) -> bool:
    """Unlike `looks_numeric`, not for the words that stand for a missing or infinite value."""
    return bool(_NUMBER.fullmatch(cell) or _GROUPED.fullmatch(cell))


def is_fraction(cell: str) -> bool:
    return not cell.isdigit() and bool(_NUMBER.fullmatch(cell)) and float(cell.replace(",", ".")) % 1 != 0


class Numbers:
    """Converts the cells of one file. `check_decimal_mark` then says whether they had only one reading."""

    def __init__(self, path: Path, separator: str, decimal: str | None) -> None:
        self.path, self.separator, self.decimal = path, separator, decimal
        self.first_with_mark: dict[str, tuple[int, str]] = {}
        self.certain_marks = {""}

    def convert(self, cell: str, line: int) -> float:
        match = _NUMBER.fullmatch(cell)
        if not match or not math.isfinite(value := float(cell.replace(",", "."))):
            raise self.refusal(cell, line)
        if (mark := match[1]) not in self.certain_marks:
            self.first_with_mark.setdefault(mark, (line, cell))
            if not _GROUPED.fullmatch(cell):
                self.certain_marks.add(mark)
        if self.separator == "," and _LEADING_ZERO.match(cell):
            raise error_at(
                self.path,
                line,
                f"{cell!r} looks like the end of a number cut at a decimal comma or thousands separator. "
                "Save the file with decimal points, no thousands separators and no leading zeros",
            )
        return value

    def refusal(self, cell: str, line: int) -> FrontmarkError:
        if not cell:
            message = "an objective's cell is empty. Fill it in, or remove the row"
        elif _GROUPED.fullmatch(cell):
            message = f"{cell!r} has thousands separators. Save the numbers without them"
        elif looks_numeric(cell):
            message = f"{cell[:40]!r} is not a finite number. Correct it, or remove the row"
        else:
            message = (
                f"{cell[:40]!r} is not a number. Correct it, remove the line if it is a note, or choose the "
                "objectives with `columns`"
            )
        return error_at(self.path, line, message)

    def check_decimal_mark(self) -> None:
        expected = self.decimal or next(iter(self.first_with_mark), "")
        for mark, (line, cell) in self.first_with_mark.items():
            if mark != expected:
                reason = "`decimal` is" if self.decimal else f"line {self.first_with_mark[expected][0]} has"
                raise error_at(
                    self.path,
                    line,
                    f"{cell!r} has a {_MARK_NAMES[mark]}, but {reason} a {_MARK_NAMES[expected]}. "
                    "Use one decimal mark throughout, and no thousands separators",
                )
            # Semicolons come from the countries that write a thousand as 1.000.
            if not (self.decimal or mark in self.certain_marks) and (mark == "," or self.separator == ";"):
                raise error_at(
                    self.path,
                    line,
                    f"the {_MARK_NAMES[mark]} in {cell!r} may mark decimals or thousands. "
                    f'Set `decimal` to "{mark}", or save the numbers without thousands separators',
                )
