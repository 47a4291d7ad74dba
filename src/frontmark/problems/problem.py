"""A problem: bounds, the functions to evaluate, and the count of what was evaluated."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark._kernel import kernel
from frontmark.population import Array, Population
from frontmark.problems.functions import Function, Functions, as_functions, columns
from frontmark.problems.variables import checked_bounds, decode, discrete_values, tiled


class BudgetSpent(BaseException):
    """Ends a run from inside `evaluate`. Not an Exception, so that an algorithm does not swallow it."""


@dataclass(slots=True)
class Tally:
    """What one run may spend and has spent. `calls` counts points by function, where those are given one by one."""

    budget: float = float("inf")  # in evaluations
    last_generation: float = float("inf")
    evaluations: int = 0
    invalid: int = 0
    calls: dict[str, int] = field(default_factory=dict)


class Problem:
    """Minimise `objectives` within the bounds, subject to `constraints` <= 0 and `equalities` = 0.

    Each of the three is one function (n, D) -> (n, columns), or a list of functions (n, D) -> (n,).
    Given as lists, the GDE family calls only those that it needs.

    tolerance: an equality h holds where |h| <= tolerance; it becomes the last columns of G.
    integers:  positions (from 0) of the variables that are rounded before evaluation.
    choices:   {position: values} for the variables that take the nearest of some listed values.
    front:     the true Pareto front as an array, or a function from a number of points to that array.
    """

    def __init__(
        self,
        *,
        objectives: Functions = None,
        constraints: Functions = None,
        lower: ArrayLike,
        upper: ArrayLike,
        equalities: Functions = None,
        tolerance: float = 1e-4,
        integers: Sequence[int] = (),
        choices: Mapping[int, Sequence[float]] | None = None,
        front: ArrayLike | Callable[[int], ArrayLike] | None = None,
        name: str = "problem",
    ) -> None:
        self.name = name
        self.lower, self.upper = checked_bounds(lower, upper)
        self._tiled_bounds = tiled(self.lower, self.upper)
        self._discrete = discrete_values(integers, choices or {}, self.lower, self.upper)
        self._front = front
        tolerance = _limits.real_number("tolerance", tolerance, 0)
        self._objectives = as_functions(objectives, "objectives")
        self._constraints = as_functions(constraints, "constraints") + [
            partial(_beyond_tolerance, h, tolerance) for h in as_functions(equalities, "equalities")
        ]
        if not (self._objectives or self._constraints):
            raise FrontmarkError("a problem needs objectives=..., constraints=... or both")
        listed = [isinstance(f, Sequence) for f in (objectives, constraints, equalities) if f is not None]
        self._one_by_one = any(listed)
        # (M, K), where they can be told without a call.
        self._shape = (len(self._objectives), len(self._constraints)) if all(listed) else None
        self._tally = Tally()
        self._vouched: object = object()

    def __repr__(self) -> str:
        return f"<Problem {self.name}, {self.n_variables} variables>"

    @property
    def n_variables(self) -> int:
        return len(self.lower)

    def pareto_front(self, n_points: int = 1000) -> Array | None:
        """About `n_points` points of the true front (all of a finite one), or None if it is not known."""
        if self._front is None:
            return None
        n_points = _limits.whole_number("n_points", n_points, 2, 10**7)
        front = np.array(self._front(n_points) if callable(self._front) else self._front, dtype=float)
        if front.ndim != 2 or not front.size or not np.isfinite(front).all():
            raise FrontmarkError(f"{self.name}: front must be finite numbers of shape (points, objectives)")
        return front

    def decode(self, X: ArrayLike) -> Array:
        """X as the functions see it: integer and listed variables at their nearest allowed value."""
        return decode(np.asarray(X, dtype=float), self._discrete)

    def evaluate(self, X: ArrayLike) -> Population:
        """Evaluates the rows of X. A row with a NaN, or an infinite objective, gets inf throughout."""
        points, values = self._admit(X)
        F, G = columns(self._objectives, values), columns(self._constraints, values)
        if self._one_by_one:
            for letter, functions in (("g", self._constraints), ("f", self._objectives)):
                for position in range(len(functions)):
                    self._count_calls(letter, position, len(points))
        self._tally.invalid += _demote_invalid(F, G, self._one_by_one)
        return Population(points, F, G)

    def _admit(self, X: Any) -> tuple[Array, Array]:
        """Checks X and charges it to the budget. Returns it as searched and as the functions see it."""
        if X is not self._vouched:
            X = self._checked_copy(X)
        tally = self._tally
        if tally.evaluations + len(X) > tally.budget:
            raise BudgetSpent
        tally.evaluations += len(X)
        return X, decode(X, self._discrete) if self._discrete else X

    def _checked_copy(self, points: ArrayLike) -> Array:
        if points is None:
            raise FrontmarkError("evaluate was given None for its points; does a repair or crossover lack `return`?")
        X = np.asarray(points, float).copy()  # a copy, since the caller may reuse its array
        if X.ndim != 2 or X.shape[1] != len(self.lower):
            raise FrontmarkError(f"evaluate needs shape (points, {self.n_variables}), not {X.shape}")
        if not _inside(X, self._tiled_bounds):
            row, j = np.argwhere(~((self.lower <= X) & (self.upper >= X)))[0]
            raise FrontmarkError(
                f"a point is outside the bounds: X[{row}, {j}] = {X[row, j]:g} is not in "
                f"[{self.lower[j]:g}, {self.upper[j]:g}]. Repair points before evaluating them"
            )
        return X

    def _count_calls(self, letter: str, position: int, points: int) -> None:
        name = f"{letter}{position + 1}"
        self._tally.calls[name] = self._tally.calls.get(name, 0) + points


def counted(problem: Problem, tally: Tally) -> Problem:
    """A copy of the problem for one run, which charges its evaluations to `tally`."""
    problem = copy(problem)
    problem._tally = tally
    return problem


def vouched(problem: Problem, X: Array) -> Array:
    """For a built-in operator's new array that is within the bounds: `evaluate` need not copy and check it."""
    problem._vouched = X
    return X


def _beyond_tolerance(equality: Function, tolerance: float, X: Array) -> Array:
    return np.abs(equality(X)) - tolerance


@kernel
def _inside(X: Array, bounds: Array) -> bool:
    inside, x, lower, upper = True, X.ravel(), bounds[0], bounds[1]
    for start in range(0, len(x), len(lower)):
        block = x[start : start + len(lower)]
        for k in range(len(block)):
            inside &= (lower[k] <= block[k]) & (block[k] <= upper[k])
    return inside


@kernel
def _demote_invalid(F: Array, G: Array, one_by_one: bool) -> int:
    """Makes rows that cannot be compared worse than any finite row, so that no operator meets a NaN.

    Where functions come one by one, an infeasible point keeps its violations whatever its objectives are,
    as it does when `evaluate_lazily` never calls them.
    """
    count, clean = 0, True
    for value in F.ravel():
        clean &= bool(np.isfinite(value))
    for value in G.ravel():
        clean &= not np.isnan(value)
    for i in range(0 if clean else len(F)):
        bad_objective = bad_constraint = infeasible = False
        for j in range(F.shape[1]):
            bad_objective |= not np.isfinite(F[i, j])
        for j in range(G.shape[1]):
            bad_constraint, infeasible = bad_constraint | np.isnan(G[i, j]), infeasible | (G[i, j] > 0)
        if bad_objective or bad_constraint:
            F[i] = np.inf
            if bad_constraint or not (one_by_one and infeasible):
                G[i] = np.inf
            count += 1
    return count
