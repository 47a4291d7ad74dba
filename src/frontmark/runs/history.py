"""Builds a record's points as a run goes on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark._kernel import inner, kernel
from frontmark.operators.ranking import non_dominated
from frontmark.operators.sorting import compare
from frontmark.population import Array, Indices, Population, refuse_nan

_FIRST_CAPACITY = 2**17  # points; memory costs nothing until it is used
_NO_ROOM, _OTHER_COLUMNS = -1, -2

Counts = NDArray[np.int32]
Stored = tuple[Array, Counts, Counts]  # points, and the generations in which they entered and left


class History:
    """The fronts of the recorded generations, each point stored once for as long as it stays."""

    def __init__(self, n_objectives: int, n_constraints: int) -> None:
        self.generations: list[int] = []
        self.evaluation_counts: list[int] = []
        self._n_constraints, self._counts = n_constraints, [0]  # of the points, before each generation and after all
        self._points, self._left = np.empty((0, n_objectives)), np.empty(0, np.int32)
        self._front = np.zeros(1, np.int32)  # the size of the latest front, and then its points

    def add(self, generation: int, evaluations: int, population: Population) -> None:
        F, G, K = population.F, population.G, self._n_constraints
        if (count := _advance(F, G, K, generation, self._points, self._left, self._front, self._counts[-1])) >= 0:
            self._counts.append(count)
            self.generations.append(generation)
            self.evaluation_counts.append(evaluations)
        elif count == _NO_ROOM:
            self._grow(len(F))
            self.add(generation, evaluations, population)
        else:
            raise FrontmarkError(
                f"F and G have {F.shape[1]} and {G.shape[1]} columns in generation {generation}, but began with "
                f"{self._points.shape[1]} and {K}; yield the problem's own objectives and constraints"
            )

    def finish(self) -> Stored:
        self._left[self._front[1 : 1 + self._front[0]]] = self.generations[-1] + 1
        entered, count = np.repeat(np.array(self.generations, np.int32), np.diff(self._counts)), self._counts[-1]
        return self._points[:count].copy(), entered, self._left[:count].copy()

    def _grow(self, rows: int) -> None:
        count, most = self._counts[-1], _limits.RECORD_BYTES // (8 * (self._points.shape[1] + 2))
        capacity = min(max(2 * (count + rows), _FIRST_CAPACITY), most)
        if count + rows > capacity:
            raise FrontmarkError(
                f"the record would exceed the limit of {_limits.RECORD_BYTES // 2**20:,} MB; "
                "record fewer generations, for example with record: 50"
            )
        self._points, self._left = _with_room(self._points[:count], capacity), _with_room(self._left[:count], capacity)
        self._front = _with_room(self._front[: 1 + self._front[0]], 1 + capacity)


def _with_room(array: NDArray[Any], capacity: int) -> NDArray[Any]:
    larger = np.empty((capacity, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger


@kernel
def _advance(
    F: Array, G: Array, K: int, generation: int, points: Array, left: Counts, front: Counts, count: int
) -> int:
    """Returns the new number of points. It checks its arguments itself, which it does faster than Python would."""
    if F.shape[1] != points.shape[1] or G.shape[1] != K:
        return _OTHER_COLUMNS
    if count + len(F) > len(points):
        return _NO_ROOM
    refuse_nan(F, G)
    new = non_dominated(F, G)
    count = _merge(F, new, front[1 : 1 + front[0]], generation, points, left, count)
    front[0] = len(new)
    for k in range(len(new)):
        front[1 + k] = new[k]
    return count


@inner
def _merge(F: Array, front: Indices, previous: Counts, generation: int, points: Array, left: Counts, count: int) -> int:
    """Walks the previous front and the new one, both sorted, side by side. `front` turns from rows of F into points."""
    old = 0
    for new in range(len(front)):
        row, side = front[new], 1
        while old < len(previous):
            side = compare(points, previous[old], F, row, 0)
            if side >= 0:
                break
            left[previous[old]], old = generation, old + 1
        if side == 0:
            front[new], old = previous[old], old + 1
        else:
            for j in range(F.shape[1]):
                points[count, j] = F[row, j]
            front[new], count = count, count + 1
    for rest in range(old, len(previous)):
        left[previous[rest]] = generation
    return count
