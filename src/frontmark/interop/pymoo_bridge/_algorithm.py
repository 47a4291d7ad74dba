"""A pymoo algorithm as a frontmark generator."""

import math
import warnings
from itertools import count
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError, FrontmarkWarning, NotApplicable
from frontmark.algorithms.form import Algorithm, Generations
from frontmark.interop.pymoo_bridge import _options, _solver, _start
from frontmark.interop.pymoo_bridge._randomness import seeded
from frontmark.operators import uniform
from frontmark.problems.problem import BudgetSpent, Problem


def algorithm(target: Any) -> Algorithm:
    """From a pymoo algorithm's class or instance."""
    from pymoo.core.algorithm import Algorithm as Base

    kind = target if isinstance(target, type) else type(target)
    if not issubclass(kind, Base):
        raise FrontmarkError(f"{kind.__name__} is not a pymoo algorithm. Name a subclass of pymoo's Algorithm")

    def generations(problem: Problem, rng: np.random.Generator, *, population_size: int, **options: Any) -> Generations:
        options = _options.with_arrays(_options.given(target, options))
        solver, view, seed = _started(target, options, population_size, problem, rng)
        for generation in count():
            yield view.population(_result(solver))
            spent = problem._tally.evaluations
            if not solver.termination.force_termination:
                with seeded(seed, generation + 1):
                    _step(solver)
            if solver.termination.force_termination and problem._tally.evaluations == spent:
                warnings.warn(
                    f"{kind.__name__} stopped before its budget was spent, because it found no new offspring "
                    "or a callback ended it.",
                    FrontmarkWarning,
                    stacklevel=1,
                )
                raise BudgetSpent

    size = _solver.size_of(target) or _solver.DEFAULT_SIZE
    offered = {name: _options.UNSET for name in _options.defaults(target) if name != "pop_size"}
    return _options.with_signature(generations, ["problem", "rng"], {"population_size": size, **offered})


def _started(
    target: Any, options: dict[str, Any], size: int, problem: Problem, rng: np.random.Generator
) -> tuple[Any, Any, int]:
    """The algorithm after its initial population, its view of the problem, and its seed."""
    from frontmark.interop.pymoo_bridge._view import View

    view = View(problem)

    def build() -> Any:
        if isinstance(target, type):
            return _solver.from_class(target, options, size, view.n_obj)
        return _solver.from_instance(target, size)

    solver, assumed, members = build(), view.n_obj, None
    lattice = _solver.needs_directions(target, options)
    # A lattice may have fewer directions than `size`. The initial population is still that of every other variant.
    needed = size if lattice and _fits_lattice(solver, assumed, size) else _own_size(solver, size)
    shared = uniform(problem, max(size, needed), rng)[:needed]
    seed = int(rng.integers(2**31))
    with seeded(seed, 0):
        if _start.sampler_name(solver):
            members = _start.initial_members(solver, view, shared, "sampling" in options, rng)
            view.evaluate_ahead(view.numbers(members.get("X")))
        elif not view.knows_objectives:
            view.evaluate_ahead(shared[:1])
        if lattice and view.n_obj != assumed:
            solver = build()
        if lattice and members is not None and len(members) == size:
            members = members[: solver.pop_size]
        _solver.check_objectives(solver, view.n_obj)
        with _start.starting_from(solver, members):
            try:
                solver.setup(view, termination=_termination(solver, problem), seed=seed, verbose=solver.verbose)
            except AssertionError as refusal:  # how pymoo says that it cannot take a problem
                raise NotApplicable(str(refusal) or "pymoo refuses the problem") from None
            _step(solver)
    view.forget()
    return solver, view, seed


def _fits_lattice(solver: Any, n_objectives: int, size: int) -> bool:
    return _solver.size_of(solver) == len(_solver.reference_directions(n_objectives, size))


def _own_size(solver: Any, size: int) -> int:
    """Reference directions or points, or a subclass, may fix the size. A size that the user set must then agree."""
    own = _solver.size_of(solver) or size
    if size not in (own, _solver.DEFAULT_SIZE):
        raise FrontmarkError(
            f"population_size is {size}, but {type(solver).__name__} sets its own to {own} from its other "
            f"parameters. Remove population_size, or set it to {own}"
        )
    return own


def _termination(solver: Any, problem: Problem) -> Any:
    """The budget in pymoo's terms, for algorithms such as RVEA that adapt to it. The runner ends the run."""
    from pymoo.core.termination import NoTermination
    from pymoo.core.variable import get
    from pymoo.termination.max_eval import MaximumFunctionCallTermination
    from pymoo.termination.max_gen import MaximumGenerationTermination

    tally = problem._tally
    offspring: Any = get(getattr(solver, "n_offsprings", None)) or _solver.size_of(solver) or 1
    if tally.budget < tally.evaluations + tally.last_generation * offspring:
        return MaximumFunctionCallTermination(max(tally.budget, tally.evaluations + 1))
    if math.isinf(tally.last_generation):
        return NoTermination()
    return MaximumGenerationTermination(int(tally.last_generation) + 1)  # pymoo counts the initial population


def _step(solver: Any) -> None:
    generation = solver.n_gen or 1
    solver.next()
    # A steady-state algorithm takes many steps to a generation.
    while solver.n_gen == generation and not solver.termination.force_termination:
        solver.next()


def _result(solver: Any) -> Any:
    """The population, unless the algorithm keeps its result apart from it, as MOPSO-CD does in an archive.

    pymoo's genetic algorithms only pick their `opt` from the population, which is what their papers score.
    """
    from pymoo.algorithms.base.genetic import GeneticAlgorithm
    from pymoo.core.algorithm import Algorithm as Base

    owner = next(base for base in type(solver).__mro__ if "_set_optimum" in vars(base))
    picks = owner is Base or (_options.is_pymoos_own(owner) and issubclass(owner, GeneticAlgorithm))
    return solver.pop if picks or solver.opt is None or not len(solver.opt) else solver.opt
