"""The initial population of a pymoo algorithm."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from typing import Any

import numpy as np

from frontmark.interop.pymoo_bridge import _options
from frontmark.interop.pymoo_bridge._randomness import replaced
from frontmark.population import Array


class _Ready:
    """Stands in for a sampling or an initialization whose work is done."""

    def __init__(self, members: Any) -> None:
        self.members = members

    def do(self, *args: Any, **kwargs: Any) -> Any:
        return deepcopy(self.members)

    __call__ = do


def sampler_name(solver: Any) -> str | None:
    """The attribute from which the algorithm takes its initial population, if it has one."""
    return next((name for name in ("initialization", "sampling") if hasattr(getattr(solver, name, None), "do")), None)


def initial_members(solver: Any, view: Any, shared: Array, chosen: bool, rng: np.random.Generator) -> Any:
    """The `shared` points, unless the user has `chosen` or built in a sampling; repaired, and not yet evaluated."""
    from pymoo.core.initialization import Initialization
    from pymoo.core.population import Population

    initialization = getattr(solver, "initialization", None) or Initialization(solver.sampling)
    sampling = initialization.sampling
    if isinstance(sampling, Population):
        sampling = sampling.get("X")  # any values that it holds may be another problem's, and were not charged
    elif _is_uniform(sampling) or (not chosen and _is_default(sampling, type(solver))):
        sampling = shared.copy()
    with replaced(initialization, "sampling", sampling):
        return initialization.do(view, len(shared), algorithm=solver, random_state=rng)


@contextmanager
def starting_from(solver: Any, members: Any) -> Iterator[None]:
    """Afterwards the algorithm has its sampling back, for restarts."""
    name = sampler_name(solver)
    if name is None:
        yield
        return
    with replaced(solver, name, _Ready(members)):
        yield


def _is_uniform(sampling: Any) -> bool:
    from pymoo.operators.sampling.rnd import FloatRandomSampling

    return type(sampling) is FloatRandomSampling


def _is_default(sampling: Any, kind: type) -> bool:
    """Whether this is the Latin hypercube that some of pymoo's classes use when they are given no sampling."""
    from pymoo.operators.sampling.lhs import LHS

    default = _options.defaults(next(filter(_options.is_pymoos_own, kind.__mro__))).get("sampling", "absent")
    return type(sampling) is LHS and isinstance(default, LHS | None) and vars(sampling) == vars(default or LHS())
