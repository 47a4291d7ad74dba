"""A frontmark Problem as pymoo's algorithms see it. Unlike its siblings, this module imports pymoo at once."""

from typing import Any

import numpy as np
from pymoo.core.problem import Problem as Base

from frontmark._errors import FrontmarkError
from frontmark.interop.pymoo_bridge._problem import PymooProblem
from frontmark.population import Array, Population
from frontmark.problems.problem import Problem


class View(Base):
    """Evaluates through the frontmark problem, and so within its budget."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._source = source = problem.evaluation if isinstance(problem, PymooProblem) else None
        self._remembered: tuple[Array, dict[str, Any]] | None = None
        known = getattr(problem, "_n_objectives", None)
        self.knows_objectives = known is not None
        # The counts are provisional until the first evaluation.
        super().__init__(
            n_var=problem.n_variables,
            n_obj=known or 2,
            n_ieq_constr=source.theirs.n_constr if source else len(problem._constraints),
            xl=problem.lower,
            xu=problem.upper,
            vtype=source.theirs.vtype if source else None,
        )
        if source:
            self.data = source.theirs.data

    def __getattr__(self, name: str) -> Any:
        """A repair or a sampling may read the data of the user's problem, or its `vars`."""
        source = vars(self).get("_source")
        if source is None or name.startswith("__") or name == "cache":
            raise AttributeError(f"the problem has no attribute {name!r}")
        return getattr(source.theirs, name)

    def __deepcopy__(self, memo: dict[int, Any]) -> "View":
        return self  # a copy would have a budget of its own

    def tic(self, elapsed: int = 1) -> None:
        raise FrontmarkError("frontmark cannot score a problem that changes during a run. Remove TimeSimulation")

    def numbers(self, X: np.ndarray) -> Array:
        if self._source and len(X) and isinstance(X[0], dict):
            return self._source.encoding.from_dictionaries(X)
        return np.ascontiguousarray(X, dtype=float)

    def population(self, members: Any) -> Population:
        X, F, G = members.get("X", "F", "G")
        F, G = (np.ascontiguousarray(values, dtype=float) for values in (F, G))
        return Population(self.numbers(X), F, G.reshape(len(X), self.n_ieq_constr))

    def evaluate_ahead(self, X: Array) -> None:
        """Learns the numbers of objectives and constraints from points that pymoo is about to ask for."""
        self._remembered = X, self._values(X)

    def forget(self) -> None:
        self._remembered = None

    def _evaluate(self, X: np.ndarray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        X = self.numbers(X)
        if self._remembered and np.array_equal(X, self._remembered[0][: len(X)]):
            out.update({key: values[: len(X)] for key, values in self._remembered[1].items()})
        else:
            out.update(self._values(X))

    def _values(self, X: Array) -> dict[str, Any]:
        evaluated = self._problem.evaluate(X)
        self.n_obj, self.n_ieq_constr = evaluated.F.shape[1], evaluated.G.shape[1]
        extras = self._source.extras if self._source else {}
        per_point = {key: values for key, values in extras.items() if np.shape(values)[:1] == (len(X),)}
        return per_point | {"F": evaluated.F, "G": evaluated.G}
