"""What the user should know of a file that was read. A remark is a sentence without its subject, the file."""

import re
import warnings
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from frontmark._errors import FrontmarkWarning

_NUMBERED = re.compile(r"(.*?)([0-9]{1,6})", re.S)


def issue(remarks: Sequence[tuple[Path, str]]) -> None:
    """One warning for all the files of which the same is said."""
    files: dict[str, list[Path]] = {}
    for file, remark in remarks:
        files.setdefault(remark, []).append(file)
    for remark, (first, *others) in files.items():
        also = f", like {counted(len(others), 'other file')}," if others else ""
        warnings.warn(f"{first.name}{also} {remark}.", FrontmarkWarning, stacklevel=3)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def which_is(count: int) -> str:
    return "which is" if count == 1 else "which are"


def about_columns(indices: Sequence[int], header: Sequence[str | None], kind: str, fate: str) -> list[str]:
    if not indices:
        return []
    noun = f"{kind} column{'s' * (len(indices) > 1)}".strip()
    return [f"has the {noun} {listed([column_name(i, header) for i in indices])}, {which_is(len(indices))} {fate}"]


def column_name(index: int, header: Sequence[str | None]) -> str:
    return " ".join((header[index] or str(index + 1)).split())


def listed(names: Sequence[str]) -> str:
    """As in prose, with x1, x2, ..., x30 as "x1 to x30"."""

    def series(item: tuple[int, str]) -> object:
        match = _NUMBERED.fullmatch(item[1])
        return (match[1], int(match[2]) - item[0]) if match else item

    words: list[str] = []
    for _, group in groupby(enumerate(names), series):
        members = [name for _, name in group]
        words += [f"{members[0]} to {members[-1]}"] if len(members) > 3 else members
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
