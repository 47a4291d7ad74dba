"""A study after validation: its variants, its problems, and a cell for each pair that it runs."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark.interop.fronts import read_fronts
from frontmark.operators.ranking import non_dominated
from frontmark.population import Array
from frontmark.problems.problem import Problem
from frontmark.runs.api import Experiment
from frontmark.runs.budget import Budget
from frontmark.runs.choices import Choice

# What is drawn of a study. "standard" suits any; the others are the papers' own figures and tables.
REPORTS = ("standard", "zielinski", "gde3", "gde-eda", "e-mode", "repair", "sensitivity")


@dataclass(frozen=True)
class StudyProblem:
    label: str
    choice: Choice
    budget: Budget

    @property
    def problem(self) -> Problem:
        problem: Problem = self.choice.call()
        return problem

    @property
    def has_front(self) -> bool:
        return self.problem._front is not None

    @cached_property
    def n_objectives(self) -> int:
        """As scored (see `store.as_scored`), and found by evaluating one point."""
        return max(1, int(self.problem.evaluate([(self.problem.lower + self.problem.upper) / 2]).F.shape[1]))


@dataclass(frozen=True)
class Variant:
    """One point of an entry's parameter grid; an entry with no grid is one variant of the same name."""

    label: str
    entry: str
    grid_point: dict[str, Any]
    imported: bool


@dataclass(frozen=True)
class ImportedFronts:
    path: Path
    options: dict[str, Any]

    def read(self, problem: StudyProblem) -> list[Array]:
        """Each run's distinct non-dominated points, as a record of ours would give them."""
        fronts, M = read_fronts(self.path, **self.options), problem.n_objectives
        if widths := {front.shape[1] for front in fronts if len(front)} - {M}:
            raise FrontmarkError(
                f"{self.path} has {widths.pop()} columns, and {problem.label} has {M} objectives; "
                "pick them with `columns:` in the variant"
            )
        fronts = [np.ascontiguousarray(front).reshape(len(front), M) for front in fronts]
        return [front[non_dominated(front, np.empty((len(front), 0)))] for front in fronts]


@dataclass(frozen=True)
class Cell:
    """A variant on a problem: runs of ours, or fronts made elsewhere."""

    variant: Variant
    problem: StudyProblem
    source: Experiment | ImportedFronts


@dataclass(frozen=True)
class Study:
    name: str
    path: Path
    title: str
    seeds: range
    problems: tuple[StudyProblem, ...]
    variants: tuple[Variant, ...]
    cells: tuple[Cell, ...] = field(repr=False)
    report: str
    indicators: tuple[str, ...]
    baseline: str
    axis: str
    target: float
    batch_size: int
    seconds_per_run: float
    memory_mb: int
    quick: bool

    @property
    def entries(self) -> list[str]:
        return list(dict.fromkeys(variant.entry for variant in self.variants))

    def cells_of(self, entry: str) -> list[Cell]:
        return [cell for cell in self.cells if cell.variant.entry == entry]

    def cells_on(self, problem: StudyProblem) -> list[Cell]:
        return [cell for cell in self.cells if cell.problem is problem]
