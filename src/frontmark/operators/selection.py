"""Selection: (targets, trials) -> the survivors. If a trial and its target both survive, the trial is appended."""

from collections.abc import Callable

import numpy as np
from numpy import empty
from numpy.typing import NDArray

from frontmark._errors import FrontmarkError
from frontmark._kernel import inner, kernel, step
from frontmark.operators.arguments import matrix
from frontmark.operators.density import distances
from frontmark.operators.ranking import violation
from frontmark.population import (
    INDEX,
    Array,
    Indices,
    Population,
    Selected,
    checked,
    refuse_nan,
    selected,
    take_from_both,
)

# How a trial compares with its target: the first bit says better in something, the second worse.
_EQUAL, _BETTER, _WORSE, _BOTH = 0, 1, 2, 3


def one_to_one(targets: Population, trials: Population) -> Population:
    """GDE3: a trial replaces a target that it weakly dominates. If both are feasible and incomparable, both survive.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> one_to_one(evaluate([[2, 2], [5, 5]]), evaluate([[1, 1], [4, 6]])).F.tolist()
    [[1.0, 1.0], [5.0, 5.0], [4.0, 6.0]]
    """
    return _by_pairs(_one_to_one, targets, trials)


def weak_dominance(targets: Population, trials: Population) -> Population:
    """GDE: a trial replaces a target that it weakly dominates, and is otherwise discarded.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> weak_dominance(evaluate([[2, 2], [5, 5]]), evaluate([[1, 1], [4, 6]])).F.tolist()
    [[1.0, 1.0], [5.0, 5.0]]
    """
    targets, trials, rows = _by_pairs(_one_to_one, targets, trials).parts
    return take_from_both(targets, trials, rows[: len(targets)])


def less_crowded(targets: Population, trials: Population) -> Population:
    """GDE2: like GDE, but if trial and target are feasible and incomparable, the less crowded one survives.

    On a tie, the trial survives.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> less_crowded(evaluate([[2, 2], [5, 5]]), evaluate([[1, 1], [4, 6]])).F.tolist()
    [[1.0, 1.0], [4.0, 6.0]]
    """
    targets, trials = paired(targets, trials)
    return take_from_both(targets, trials, _less_crowded(targets.F, targets.G, trials.F, trials.G))


def direct(targets: Population, trials: Population) -> Population:
    """Zielinski and Laur's selection 1: a trial or target is discarded if the other dominates it.

    Infeasible individuals are compared by their total constraint violation.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> direct(evaluate([[2, 2], [5, 5]]), evaluate([[1, 1], [4, 6]])).F.tolist()
    [[1.0, 1.0], [5.0, 5.0], [4.0, 6.0]]
    """
    return _by_pairs(_direct, targets, trials)


def pooled(targets: Population, trials: Population) -> Population:
    """Zielinski and Laur's selection 2, also used by NSGA-II: all targets and trials go on to the truncation.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> pooled(evaluate([[2, 2], [5, 5]]), evaluate([[1, 1], [4, 6]])).F.tolist()
    [[2.0, 2.0], [5.0, 5.0], [1.0, 1.0], [4.0, 6.0]]
    """
    targets, trials = checked(targets), checked(trials)
    return selected(targets, trials, np.arange(len(targets) + len(trials)))


def survived(candidates: Population | Array, population: Population | Array) -> NDArray[np.bool_]:
    """For each candidate, whether its decision vector is in the population: s_i = (x_i in X).

    `survived(trials, population)`, after any selection and truncation, marks the successful trials from which
    JADE (Zhang and Sanderson, 2009) and its successors learn. `~survived(targets, population)` marks the targets
    that were replaced. A trial that repeats a surviving individual counts as having survived.

    >>> survived([[1, 2], [3, 4], [5, 6]], [[5, 6], [0, 0], [1, 2]]).tolist()
    [True, False, True]
    """
    U, X = matrix(candidates), matrix(population)
    if U.shape[1] != X.shape[1]:
        raise FrontmarkError(
            f"the candidates have {U.shape[1]} variables and the population {X.shape[1]}; use one problem"
        )
    present = {x.tobytes() for x in X}
    return np.array([u.tobytes() in present for u in U], dtype=bool)


def paired(targets: Population, trials: Population) -> tuple[Population, Population]:
    targets, trials = checked(targets), checked(trials)
    if targets.F.shape != trials.F.shape or targets.G.shape != trials.G.shape:
        if len(targets) == len(trials):
            raise FrontmarkError(
                "targets and trials differ in their numbers of objectives or constraints; use one problem"
            )
        raise FrontmarkError(f"selection needs one trial for each of {len(targets)} targets, not {len(trials)}")
    return targets, trials


def _by_pairs(select: Callable[..., int], targets: Population, trials: Population) -> Selected:
    """`select` returns -1 if the shapes differ, since a kernel compares them faster than Python does."""
    targets, trials = checked(targets), checked(trials)
    rows = empty(2 * len(targets.F), INDEX)
    if (count := select(targets.F, targets.G, trials.F, trials.G, rows)) < 0:
        paired(targets, trials)
    return selected(targets, trials, rows[:count])


@inner
def _comparable(Fx: Array, Gx: Array, Fu: Array, Gu: Array) -> bool:
    refuse_nan(Fx, Gx)
    refuse_nan(Fu, Gu)
    return len(Fx) == len(Fu) and Fx.shape[1] == Fu.shape[1] and Gx.shape[1] == Gu.shape[1]


@inner
def _compare(trials: Array, targets: Array, i: int, least: float) -> int:
    better = worse = False
    for j in range(trials.shape[1]):
        u, x = max(trials[i, j], least), max(targets[i, j], least)
        better, worse = better | (u < x), worse | (u > x)
    return better * _BETTER + worse * _WORSE


@step
def _one_to_one(Fx: Array, Gx: Array, Fu: Array, Gu: Array, rows: Indices) -> int:
    if not _comparable(Fx, Gx, Fu, Gu):
        return -1
    n = count = len(Fx)
    for i in range(n):
        feasible = violation(Gx, i) + violation(Gu, i) == 0
        outcome = _compare(Fu, Fx, i, -np.inf) if feasible else _compare(Gu, Gx, i, 0.0)
        rows[i] = i + n * (outcome <= _BETTER)
        rows[count] = n + i
        count += feasible & (outcome == _BOTH)
    return count


@step
def _direct(Fx: Array, Gx: Array, Fu: Array, Gu: Array, rows: Indices) -> int:
    if not _comparable(Fx, Gx, Fu, Gu):
        return -1
    n = count = len(Fx)
    for i in range(n):
        x, u = violation(Gx, i), violation(Gu, i)
        outcome = _compare(Fu, Fx, i, -np.inf) if x + u == 0 else (u < x) * _BETTER + (u > x) * _WORSE
        rows[i] = i + n * (outcome == _BETTER)
        rows[count] = n + i
        count += (outcome == _BOTH) | (outcome == _EQUAL)
    return count


@kernel
def _less_crowded(Fx: Array, Gx: Array, Fu: Array, Gu: Array) -> Indices:
    """Crowding is measured among the feasible members that GDE3's selection would let go on."""
    n = len(Fx)
    rows = np.empty(2 * n, np.int64)
    rows = rows[: _one_to_one(Fx, Gx, Fu, Gu, rows)]
    P, place, count = np.empty((len(rows), Fx.shape[1])), np.empty(len(rows), np.int64), 0
    for position in range(len(rows)):
        row: int = rows[position]
        F, G, i = (Fx, Gx, row) if row < n else (Fu, Gu, row - n)
        place[position] = count
        for j in range(F.shape[1]):
            P[count, j] = F[i, j]
        count += violation(G, i) == 0 and (F.shape[1] == 0 or F[i, 0] < np.inf)
    distance = distances(P[:count])
    for position in range(n, len(rows)):
        target = rows[position] - n
        if distance[place[position]] >= distance[place[target]]:
            rows[target] = rows[position]
    return rows[:n]
