"""pymoo's algorithms and problems in frontmark's form. pymoo is imported only when one of them is used."""

import inspect
from collections.abc import Callable
from copy import deepcopy
from itertools import count
from math import comb
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError, NotApplicable
from frontmark.algorithms.form import Algorithm, Generations
from frontmark.operators import uniform
from frontmark.population import Array, Population
from frontmark.problems.problem import Problem

# Stands for "pymoo's own default" in a signature, so that only what the user sets is passed on.
_THEIRS = "default"


def is_from_pymoo(target: Any) -> bool:
    kind = target if isinstance(target, type) else type(target)
    return any(base.__module__.startswith("pymoo.") for base in kind.__mro__)


def algorithm(target: Any) -> Algorithm:
    """From a pymoo algorithm's class, or an instance that is already set up."""
    from pymoo.core.algorithm import Algorithm as Base

    if not (issubclass(target, Base) if isinstance(target, type) else isinstance(target, Base)):
        raise FrontmarkError(f"{target!r} is not a pymoo algorithm")
    theirs = _parameters(target)

    def generations(problem: Problem, rng: np.random.Generator, *, population_size: int, **options: Any) -> Generations:
        options = {name: value for name, value in options.items() if value is not _THEIRS}
        start = problem.evaluate(uniform(problem, population_size, rng))
        if "ref_dirs" in theirs and "ref_dirs" not in options:
            options["ref_dirs"] = _reference_directions(start.F.shape[1], population_size)
        elif "ref_dirs" in options:
            options["ref_dirs"] = np.array(options["ref_dirs"], dtype=float)
        if "pop_size" in _own_parameters(target):
            options["pop_size"] = population_size
        solver = target(**options) if isinstance(target, type) else deepcopy(target)
        yield from _drive(solver, problem, start, int(rng.integers(2**31)))

    size = getattr(target, "pop_size", None) or 100
    offered = {name: _THEIRS for name in theirs if name not in ("pop_size", "sampling")}
    return _with_signature(generations, ["problem", "rng"], {"population_size": size, **offered})


def problem(target: Any) -> Callable[..., Problem]:
    """From a pymoo problem's class or instance. Its front is not taken: pymoo downloads or samples many."""
    from pymoo.core.problem import Problem as Base

    def make(**options: Any) -> Problem:
        options = {name: value for name, value in options.items() if value is not _THEIRS}
        theirs = target(**options) if isinstance(target, type) else target
        if not isinstance(theirs, Base) or not theirs.has_bounds():
            raise FrontmarkError(f"{target!r} is not a pymoo problem with bounds")
        latest: dict[bytes, Any] = {}

        def part(letter: str) -> Callable[[Array], Array]:
            def values(X: Array) -> Array:
                # pymoo computes F, G and H in one call, and frontmark asks for them in turn.
                if (key := X.tobytes()) not in latest:
                    latest.clear()
                    latest[key] = theirs.evaluate(X, return_as_dictionary=True)
                return np.asarray(latest[key][letter])

            return values

        return Problem(
            objectives=part("F"),
            constraints=part("G") if theirs.n_ieq_constr else None,
            equalities=part("H") if theirs.n_eq_constr else None,
            lower=theirs.xl,
            upper=theirs.xu,
            name=type(theirs).__name__,
        )

    return _with_signature(make, [], dict.fromkeys(_parameters(target), _THEIRS))


def _drive(solver: Any, problem: Problem, start: Population, seed: int) -> Generations:
    from pymoo.core.population import Population as Theirs
    from pymoo.core.problem import Problem as Base
    from pymoo.core.termination import NoTermination

    class Wrapped(Base):
        def _evaluate(self, X: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
            evaluated = problem.evaluate(X)
            out["F"], out["G"] = evaluated.F, evaluated.G

    M, K = start.F.shape[1], start.G.shape[1]
    wrapped = Wrapped(n_var=problem.n_variables, n_obj=M, n_ieq_constr=K, xl=problem.lower, xu=problem.upper)
    try:
        solver.setup(wrapped, termination=NoTermination(), seed=seed, verbose=False)
    except AssertionError as refusal:  # how pymoo says that it cannot take a problem
        raise NotApplicable(str(refusal) or "pymoo refuses the problem") from None
    if hasattr(solver, "initialization"):
        # Already evaluated, and the same members that every other variant starts from.
        first = start[: solver.pop_size]
        solver.initialization.sampling = members = Theirs.new(X=first.X, F=first.F, G=first.G, H=first.G[:, :0])
        for member in members:
            member.evaluated.update(("F", "G", "H"))
    while True:
        generation = solver.n_gen or 1
        solver.next()
        while solver.n_gen == generation:  # a steady-state algorithm takes many steps to a generation
            solver.next()
        X, F, G = (np.ascontiguousarray(values, dtype=float) for values in solver.pop.get("X", "F", "G"))
        yield Population(X, F, G.reshape(len(X), K))


def _reference_directions(n_objectives: int, size: int) -> Array:
    """The finest Das-Dennis lattice with at most `size` directions."""
    from pymoo.util.ref_dirs import get_reference_directions

    if n_objectives < 2:
        raise NotApplicable("reference directions need two or more objectives")
    partitions = next(p for p in count(1) if comb(p + n_objectives, n_objectives - 1) > size)
    return np.asarray(get_reference_directions("das-dennis", n_objectives, n_partitions=partitions))


def _own_parameters(kind: Any) -> list[str]:
    if not isinstance(kind, type):
        return []
    parameters = inspect.signature(kind).parameters.values()
    return [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]


def _parameters(target: Any) -> list[str]:
    """Those of the class and, since pymoo passes **kwargs up, of its bases."""
    bases = target.__mro__[:-1] if isinstance(target, type) else ()
    return list(dict.fromkeys(name for base in bases for name in _own_parameters(base)))


def _with_signature(function: Any, positional: list[str], keywords: dict[str, Any]) -> Any:
    Parameter = inspect.Parameter
    function.__signature__ = inspect.Signature(
        [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in positional]
        + [Parameter(name, Parameter.KEYWORD_ONLY, default=value) for name, value in keywords.items()]
    )
    return function
