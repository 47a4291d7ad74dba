"""A problem: bounds, the functions to evaluate, and the count of what was evaluated."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from frontmark import _limits
from frontmark._errors import FrontmarkError, match_name
from frontmark._kernel import flat, step
from frontmark.population import Array, Population, assembled, demote_invalid, no_columns
from frontmark.problems.calling import Manner, values_of
from frontmark.problems.functions import Functions, UserFunction, as_functions, as_one, is_kernel, side_by_side
from frontmark.problems.names import check_distinct, checked_maximize, checked_names, stated_objectives
from frontmark.problems.tally import BudgetSpent, Overdue, Tally
from frontmark.problems.variables import checked_bounds, decode, discrete_values, tiled


class Problem:
    """Minimise `objectives` within the bounds, subject to `constraints` <= 0 and `equalities` = 0.

    Each of the three is one function (n, D) -> (n, columns), or a list of functions (n, D) -> (n,).
    If they are given as lists, the GDE algorithms call only the functions that they need.

    vectorized:      False if the functions take one point of shape (D,), and return a number or a list of numbers.
    maximize:        positions (from 0) of the objectives to maximise. `evaluate` and `pareto_front` negate them.
    objective_names: a name for each objective, for tables and figures.
    variable_names:  a name for each variable.
    on_error:        "raise" lets an exception in a function end the run, with a note that gives the point.
                     With "invalid", the point counts as failed, and is worse than every other.
    tolerance:       an equality h is satisfied where |h| <= tolerance. Equalities become the last columns of G.
    integers:        positions (from 0) of the variables that are rounded before evaluation.
    choices:         {position: values} for the variables that take the nearest of some listed values.
    front:           the true Pareto front as an array, or a function from a number of points to that array.
                     It has the signs that `objectives` returns.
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
        vectorized: bool = True,
        maximize: Sequence[int] = (),
        objective_names: Sequence[str] | None = None,
        variable_names: Sequence[str] | None = None,
        on_error: str = "raise",
    ) -> None:
        self.name = name
        self.lower, self.upper = checked_bounds(lower, upper)
        self._tiled_bounds = tiled(self.lower, self.upper)
        self._discrete = discrete_values(integers, choices or {}, self.lower, self.upper)
        self._front = front
        self._front_is_approximate = False
        tolerance = _limits.real_number("tolerance", tolerance, 0)
        self._objectives: list[Any] = as_functions(objectives, "objectives")
        self._constraints: list[Any] = as_functions(constraints, "constraints")
        self._constraints += as_functions(equalities, "equalities", tolerance)
        if not (self._objectives or self._constraints):
            raise FrontmarkError("a problem needs objectives=..., constraints=... or both")
        listed = [isinstance(f, Sequence) for f in (objectives, constraints, equalities) if f is not None]
        self._one_by_one = any(listed)
        # (M, K), where they can be told without a call.
        self._shape = (len(self._objectives), len(self._constraints)) if all(listed) else None

        self.objective_names = checked_names("objective_names", objective_names)
        self.variable_names = checked_names("variable_names", variable_names)
        if self.variable_names is not None and len(self.variable_names) != self.n_variables:
            raise FrontmarkError(
                f"variable_names has {len(self.variable_names)} names for {self.n_variables} variables; give one each"
            )
        check_distinct((self.variable_names or ()) + (self.objective_names or ()))
        n_listed = None if callable(objectives) else len(self._objectives)
        self._n_objectives = stated_objectives(n_listed, self.objective_names, front)
        self.maximize = checked_maximize(maximize, self._n_objectives)

        if not isinstance(vectorized, bool | np.bool_):
            raise FrontmarkError(f"vectorized must be True or False, not {vectorized!r}")
        tolerant = match_name(on_error, ("raise", "invalid"), "on_error") == "invalid"
        self._manner = Manner(bool(vectorized), tolerant, self.variable_names)
        functions = self._objectives + self._constraints
        self._compiled = equalities is None and all(is_kernel(function.call) for function in functions)
        if self._compiled:
            self._objectives = [function.call for function in self._objectives]
            self._constraints = [function.call for function in self._constraints]
            self._F_at, self._G_at = as_one(self._objectives), as_one(self._constraints)
        self._tally = Tally()
        self._vouched: object = object()

    def __repr__(self) -> str:
        return f"<Problem {self.name}, {self.n_variables} variables>"

    @property
    def n_variables(self) -> int:
        return len(self.lower)

    @property
    def n_objectives(self) -> int:
        """The number of objectives.

        It is taken from `objective_names`, a list of functions or `front`. Without any of these, it is known only
        after the first evaluation.
        """
        if self._n_objectives is not None:
            return self._n_objectives
        if self._objectives[0] in self._tally.widths:
            return self._tally.widths[self._objectives[0]]
        if (front := self.pareto_front(2)) is not None:
            return front.shape[1]
        raise FrontmarkError(
            f"{self.name} does not know its number of objectives before its first evaluation; "
            "evaluate the initial population first, or give the problem objective_names"
        )

    @n_objectives.setter
    def n_objectives(self, count: int) -> None:
        self._n_objectives = _limits.whole_number("n_objectives", count, 0, _limits.OBJECTIVES)

    @property
    def progress(self) -> float:
        """Inside an algorithm, the share of the budget that is spent, from 0 to 1.

        If both generations and evaluations are limited, it is the larger of the two shares.
        """
        tally = self._tally
        return max(tally.generation / max(tally.last_generation, 1), tally.evaluations / tally.budget)

    def pareto_front(self, n_points: int = 1000) -> Array | None:
        """About `n_points` points of the true front (all of a finite one), minimised, or None if it is not known."""
        if self._front is None:
            return None
        n_points = _limits.whole_number("n_points", n_points, 2, 10**7)
        front = np.array(self._front(n_points) if callable(self._front) else self._front, dtype=float)
        if front.ndim != 2 or not front.size or not np.isfinite(front).all():
            raise FrontmarkError(f"{self.name}: front must be finite numbers of shape (points, objectives)")
        return self._minimised(front)

    def decode(self, X: ArrayLike) -> Array:
        """X as the functions receive it, with `integers` and `choices` rounded to their nearest allowed values."""
        points = np.asarray(X, dtype=float)
        if points.shape[-1:] != (self.n_variables,):
            raise FrontmarkError(f"decode needs shape (points, {self.n_variables}), not {points.shape}")
        return decode(points, self._discrete)

    def evaluate(self, X: ArrayLike) -> Population:
        """Evaluates the rows of X. A row with a NaN or an infinite objective gets inf in all of F and G.

        F is minimised: the objectives in `maximize` are negated.
        """
        points, tally = self._admit(X), self._tally
        values = decode(points, self._discrete) if self._discrete else points
        if self._compiled:
            F, G = self._F_at(values), self._G_at(values) if self._constraints else no_columns(len(points))
        else:
            blocks, M = self._call(self._objectives + self._constraints, values), len(self._objectives)
            F, G = side_by_side(blocks[:M], len(values)), side_by_side(blocks[M:], len(values))
        if self.maximize and np.isfinite(F).any():  # where all failed, F may lack its columns
            self._minimised(F)
        if self._one_by_one:
            for letter, functions in (("g", self._constraints), ("f", self._objectives)):
                for position in range(len(functions)):
                    self._count_calls(letter, position, len(points))
        if invalid := demote_invalid(F, G, self._one_by_one):
            tally.invalid += invalid
        if tally.archive is not None:
            tally.archive.add(F, G, points)
        return assembled(points, F, G)

    def _call(self, functions: list[UserFunction], X: Array, may_split: bool = True) -> list[Array]:
        widths = self._tally.widths
        if not widths:
            widths.update((function, 1) for function in self._objectives + self._constraints if function.listed)
            if self._n_objectives is not None and len(self._objectives) == 1:
                widths[self._objectives[0]] = self._n_objectives
        return values_of(functions, X, self._manner, self._tally, may_split=may_split)

    def _minimised(self, F: Array) -> Array:
        """Changes F in place."""
        if self.maximize and self.maximize[-1] >= F.shape[1]:
            checked_maximize(self.maximize, F.shape[1])
        for j in self.maximize:
            F[:, j] = -F[:, j]
        return F

    def _admit(self, X: Any) -> Array:
        """Checks X and charges it to the budget. Returns it as an array that nobody else holds."""
        if X is not self._vouched:
            X = self._checked_copy(X)
        tally = self._tally
        if (evaluations := tally.evaluations + len(X)) > tally.budget:
            raise BudgetSpent
        if tally.evaluations > tally.yield_by:
            raise Overdue
        if tally.awaited:
            tally.awaited.difference_update(map(tuple, X.tolist()))
        tally.evaluations = evaluations
        return X

    def _checked_copy(self, points: ArrayLike) -> Array:
        if points is None:
            raise FrontmarkError("evaluate was given None for its points; does a repair or crossover lack `return`?")
        X = np.asarray(points, float).copy()  # a copy, since the caller may reuse its array
        if X.ndim != 2 or X.shape[1] != len(self.lower):
            raise FrontmarkError(f"evaluate needs shape (points, {self.n_variables}), not {X.shape}")
        check_inside(self, X, "evaluating")
        return X

    def _count_calls(self, letter: str, position: int, points: int) -> None:
        name = f"{letter}{position + 1}"
        self._tally.calls[name] = self._tally.calls.get(name, 0) + points


def built_in(n_objectives: int, **arguments: Any) -> Problem:
    """A problem whose number of objectives is known without names, and without compiling its kernels."""
    problem = Problem(**arguments)
    problem._n_objectives = n_objectives
    return problem


def counted(problem: Problem, tally: Tally) -> Problem:
    """A copy of the problem for one run, which charges its evaluations to `tally`."""
    problem = copy(problem)
    problem._tally = tally
    return problem


def check_inside(problem: Problem, X: Array, action: str) -> None:
    """X must have one column per variable."""
    if not _inside(X, problem._tiled_bounds):
        lower, upper = problem.lower, problem.upper
        row, j = np.argwhere(~((lower <= X) & (upper >= X)))[0]
        raise FrontmarkError(
            f"a point is outside the bounds: X[{row}, {j}] = {X[row, j]:g} is not in "
            f"[{lower[j]:g}, {upper[j]:g}]. Repair points before {action} them"
        )


def vouched(problem: Problem, X: Array) -> Array:
    """For a built-in operator's new array that is within the bounds: `evaluate` need not copy and check it."""
    problem._vouched = X
    return X


@step
def _inside(X: Array, bounds: Array) -> bool:
    inside, x, width = True, flat(X), bounds.shape[1]
    for start in range(0, len(x), width):
        block = x[start : start + width]
        for k in range(len(block)):
            inside &= (bounds[0, k] <= block[k]) & (block[k] <= bounds[1, k])
    return inside
