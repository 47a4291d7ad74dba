"""Evaluating only what the GDE family's selection needs (Kukkonen and Lampinen, 2005, section 4)."""

from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark._kernel import kernel
from frontmark.population import Array, Indices, Population, assembled, checked
from frontmark.problems.problem import Problem

_OTHER_TARGETS = (
    "the targets and the problem differ in their numbers of objectives or constraints; use a population of this problem"
)


def evaluate_lazily(
    problem: Problem, X: Array, targets: Population | None = None, *, stop_at_worse_objective: bool = False
) -> Population:
    """Like `problem.evaluate(X)`, but skips needless calls if the problem gives its functions as lists.

    The constraints are evaluated in order, and evaluation stops at the first one that a point violates by more than
    its target does. The objectives are evaluated only for feasible points. With `stop_at_worse_objective`, evaluation
    also stops at the first objective in which a point is worse than its feasible target. Skipped values are set to
    inf, which the selections `one_to_one`, `less_crowded` and `weak_dominance` handle correctly.

    >>> problem = Problem(objectives=[lambda X: X[:, 0]], constraints=[lambda X: X[:, 0] - 1], lower=[0], upper=[3])
    >>> evaluate_lazily(problem, [[0.5], [2]]).F.tolist()
    [[0.5], [inf]]
    """
    if not problem._one_by_one or (targets is None and problem._shape is None):
        return problem.evaluate(X)
    X = problem._admit(X)
    values = problem.decode(X) if problem._discrete else X
    M, K = problem._shape or (0, 0)
    if targets is not None:
        targets = checked(targets)
        if len(targets) != len(X):
            raise FrontmarkError(f"evaluate_lazily needs one point for each of {len(targets)} targets, not {len(X)}")
        M, K = targets.F.shape[1], targets.G.shape[1]
        if problem._shape not in (None, (M, K)):
            raise FrontmarkError(_OTHER_TARGETS)
    F, G = np.full((len(X), M), np.inf), np.full((len(X), K), np.inf)
    F_limit, G_limit = F.copy(), G.copy() if targets is None else np.maximum(targets.G, 0)
    if targets is not None and stop_at_worse_objective:
        F_limit = np.where(targets.feasible[:, None], targets.F, np.inf)

    invalid = np.zeros(len(X), dtype=bool)
    _fill(problem, "g", problem._constraints, values, np.arange(len(X)), G, G_limit, invalid)
    feasible = np.flatnonzero((G <= 0).all(axis=1))
    _fill(problem, "f", problem._objectives, values, feasible, F, F_limit, invalid)
    if invalid.any():
        F[invalid] = G[invalid] = np.inf
        problem._tally.invalid += int(invalid.sum())
    if problem._tally.archive is not None:
        problem._tally.archive.add(F, G, X)
    return assembled(X, F, G)


def _fill(
    problem: Problem,
    letter: str,
    functions: list[Any],
    X: Array,
    rows: Indices,
    table: Array,
    limit: Array,
    invalid: np.ndarray,
) -> None:
    column = 0
    for position, function in enumerate(functions):
        problem._count_calls(letter, position, len(rows))
        if len(rows):
            points = X.take(rows, axis=0)
            # A part of the batch is square only by chance, and the next one will show a wrong shape.
            values = (
                function(points) if problem._compiled else problem._call([function], points, len(rows) == len(X))[0]
            )
            for j in problem.maximize if letter == "f" else ():
                if column <= j < column + values.shape[1]:
                    values[:, j - column] *= -1
            rows = _store(values, rows, column, table, limit, invalid, letter == "f")
            column += values.shape[1]
            if position == len(functions) - 1 and column != table.shape[1]:
                raise FrontmarkError(_OTHER_TARGETS)


@kernel
def _store(
    values: Array, rows: Indices, column: int, table: Array, limit: Array, invalid: np.ndarray, finite: bool
) -> Indices:
    """Writes the values into the table, and returns the rows that are still within their limits."""
    if column + values.shape[1] > table.shape[1]:
        raise FrontmarkError(_OTHER_TARGETS)
    remaining, count = np.empty_like(rows), 0
    for position, i in enumerate(rows):
        within = True
        for j in range(values.shape[1]):
            table[i, column + j] = value = values[position, j]
            invalid[i] |= np.isnan(value) or (finite and np.isinf(value))
            within &= value <= limit[i, column + j]
        remaining[count] = i
        count += within and not invalid[i]
    return remaining[:count]
