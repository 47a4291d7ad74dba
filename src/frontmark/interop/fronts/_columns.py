"""Which columns hold the objectives, and which tell the runs apart."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from frontmark._errors import FrontmarkError, match_name
from frontmark._limits import OBJECTIVES, whole_number

OBJECTIVE = re.compile(r"(?:f|obj|objective)[ _]?([0-9]{1,3})(?: ?[(\[].*)?", re.I | re.S)
RUN = re.compile(r"(?:run|seed|set)(?:[ _]?id)?", re.I)
_EXPERIMENT = re.compile(r"algorithm|variant|method|problem|instance", re.I)
_INDEX = re.compile(r"|index|id|row|unnamed: [0-9]+", re.I)


class Roles(NamedTuple):
    """Column numbers, from 0."""

    objectives: list[int]
    run: list[int]
    experiment: list[int]  # must not vary, or two experiments' runs would be pooled
    labels: list[int]  # left out on a guess, which a fraction in them proves wrong


def assign_roles(names: list[str | None], columns: Sequence[str | int] | None) -> Roles:
    def named(pattern: re.Pattern[str]) -> list[int]:
        return [index for index, name in enumerate(names) if name is not None and pattern.fullmatch(name)]

    run, experiment, labels = named(RUN), named(_EXPERIMENT), []
    if columns is not None:
        objectives = [_position(column, names) for column in columns]
        if len(set(objectives)) < len(objectives):
            raise FrontmarkError("`columns` names one column twice. List each objective once")
    elif not (objectives := _numbered_objectives(names)):
        labels = run + named(_INDEX)
        objectives = sorted(set(range(len(names))) - {*labels, *experiment})
    if not 1 <= len(objectives) <= OBJECTIVES:
        raise FrontmarkError(
            f"{len(objectives)} columns of objectives, where 1 to {OBJECTIVES} are allowed. "
            "Write a point a row, or choose the objectives with `columns`"
        )
    run, experiment = ([index for index in role if index not in objectives] for role in (run, experiment))
    return Roles(objectives, run, experiment, labels)


def _numbered_objectives(names: list[str | None]) -> list[int]:
    found = sorted(
        (int(match[1]), index) for index, name in enumerate(names) if (match := OBJECTIVE.fullmatch(name or ""))
    )
    numbers = [number for number, _ in found]
    if numbers not in (list(range(len(found))), list(range(1, len(found) + 1))):
        listed = ", ".join(str(names[index]) for _, index in found[:OBJECTIVES])
        raise FrontmarkError(f"the objectives {listed} skip or repeat a number. Rename them, or choose with `columns`")
    return [index for _, index in found]


def _position(column: str | int, names: list[str | None]) -> int:
    if not isinstance(column, str):
        return whole_number("a number in `columns`", column, 1, len(names)) - 1
    if not any(names):
        raise FrontmarkError(f"there is no header to find {column!r} in. Give `columns` as numbers, from 1")
    name = match_name(column, filter(None, names), "column")
    if names.count(name) > 1:
        raise FrontmarkError(f"several columns are named {name!r}. Give `columns` as numbers, from 1")
    return names.index(name)
