"""What a run leaves: each point once, with the generations in which it entered and left the front."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from frontmark._errors import FrontmarkError
from frontmark._kernel import kernel
from frontmark.operators.sorting import order_by
from frontmark.population import Array, Indices, Population
from frontmark.problems.problem import Problem
from frontmark.runs.solutions import Legend, recovered_legend, table

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Record:
    """The result of one run.

    generations:       the recorded generations. 0 is the initial population, and the last one is always recorded.
    evaluation_counts: the number of evaluations used by the end of each recorded generation.
    evaluations:       the total number of evaluations.
    population:        the final population, with its decision vectors.
    invalid:           how many evaluations gave NaN or an infinite objective, or failed.
    failed:            how many of those raised an exception, in a problem with on_error="invalid".
    calls:             how many points each function (g1, ..., f1, ...) evaluated, if the problem has lists of them.
    trace:             the named values that the algorithm yielded with its population, one per recorded generation.
                       A value is NaN if it was not yielded in that generation.
    """

    settings: dict[str, Any]
    generations: Indices = field(repr=False)
    evaluation_counts: Indices = field(repr=False)
    evaluations: int
    population: Population = field(repr=False)
    invalid: int
    calls: dict[str, int]
    provenance: dict[str, Any] = field(repr=False)
    _points: Array = field(repr=False)
    _entered: NDArray[np.integer] = field(repr=False)
    _left: NDArray[np.integer] = field(repr=False)
    failed: int = 0
    trace: dict[str, Array] = field(default_factory=dict, repr=False)
    _legend: Legend | None = field(default=None, repr=False)
    _archive_X: Array | None = field(default=None, repr=False)  # the designs of `front()`, if that is an archive

    def front(self, generation: int | None = None) -> Array:
        """The front of a generation, by default the last: its distinct feasible non-dominated objective vectors.

        They are minimised and sorted. They come from the population or, with scored="archive", from all points
        evaluated up to that generation.
        """
        if generation is None:
            generation = int(self.generations[-1])
        elif generation not in self.generations:
            nearest = self.generations[np.abs(self.generations - generation).argmin()]
            raise FrontmarkError(f"generation {generation} was not recorded; the nearest recorded one is {nearest}")
        points = self._points[(self._entered <= generation) & (generation < self._left)]
        return points[order_by(points, 0)]

    def fronts(self) -> list[Array]:
        """The front of each recorded generation."""
        points, starts = self._stacked_fronts()
        return [points[start:end] for start, end in pairwise(starts.tolist())]

    def solutions(self, problem: Problem | None = None) -> "pd.DataFrame":
        """The designs of the final front, one row for each row of `front()`.

        The columns are the variables, rounded to their allowed values, and then the objectives, with the signs that
        the problem's functions return. They have the problem's names, or else x1, x2, ... and f1, f2, ...
        `problem` is needed only for a run of your own problem that frontmark 0.1.0 stored.
        """
        members = self.population
        if (X := self._archive_X) is not None:
            members = Population(X, self.front(), np.empty((len(X), 0)))
        return table(members, self._legend or recovered_legend(self.settings, self.population, problem))

    def _stacked_fronts(self) -> tuple[Array, Indices]:
        """All fronts in one array, and where each starts; the last entry is where the last one ends."""
        order = order_by(self._points, 0)
        position = np.searchsorted(self.generations, np.arange(self.generations[-1] + 2))  # of each generation
        first, beyond = (position.take(when[order], mode="clip") for when in (self._entered, self._left))
        return _snapshots(self._points[order], first, beyond, len(self.generations))


@kernel
def _snapshots(points: Array, first: Indices, beyond: Indices, count: int) -> tuple[Array, Indices]:
    starts = np.zeros(count + 1, np.int64)
    for i in range(len(points)):
        for snapshot in range(first[i], beyond[i]):
            starts[snapshot + 1] += 1
    for snapshot in range(count):
        starts[snapshot + 1] += starts[snapshot]
    rows, place = np.empty((starts[count], points.shape[1])), starts.copy()
    for i in range(len(points)):
        for snapshot in range(first[i], beyond[i]):
            for j in range(points.shape[1]):
                rows[place[snapshot], j] = points[i, j]
            place[snapshot] += 1
    return rows, starts
