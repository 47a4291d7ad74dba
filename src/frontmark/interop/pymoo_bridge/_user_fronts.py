"""The front that a user's pymoo problem states."""

import inspect
from collections.abc import Callable, Iterator
from functools import partial
from types import CodeType
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark.interop.pymoo_bridge._library_fronts import Front, lattice
from frontmark.interop.pymoo_bridge._randomness import replaced, seeded
from frontmark.population import Array

_COUNTS = ("n_pareto_points", "n_points")
_EVALUATES = {"evaluate", "_evaluate", "minimize"}
_DOWNLOADS = {"Remote", "urlopen", "urlretrieve", "requests"}


def obstacle(function: Callable[..., Any], theirs: Any) -> str | None:
    """Why the function must not be called, as far as its signature and the names in its code tell."""
    names = set(_names(function, type(theirs), set()))
    if names & _DOWNLOADS:
        return "it would be downloaded"
    if names & _EVALUATES:
        return "it would evaluate the problem outside any run"
    if "super" in names:
        return "it is derived from another problem's front"
    for p in inspect.signature(function).parameters.values():
        required = p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
        if required and p.name not in (*_COUNTS, "ref_dirs"):
            return f"it needs the argument {p.name}"
    return None


def _names(function: Any, kind: type, seen: set[CodeType]) -> Iterator[str]:
    """The names in a function, and in the methods and the functions of its module that it calls."""
    scope = getattr(function, "__globals__", {})
    codes = [function.__code__] if hasattr(function, "__code__") else []
    while codes:
        if (code := codes.pop()) in seen:
            continue
        seen.add(code)
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        yield from code.co_names
        for name in code.co_names:
            for called in getattr(kind, name, None), scope.get(name):
                if getattr(called, "__globals__", None) is scope:
                    yield from _names(called, kind, seen)


def user_front(function: Callable[..., Any], theirs: Any) -> Front:
    return partial(_computed, function, theirs)


def _computed(function: Callable[..., Any], theirs: Any, n_points: int) -> Array:
    from pymoo.core.problem import Problem as Base
    from pymoo.util.remote import Remote

    name = type(theirs).__name__
    fix = "Return the points from a formula or a local file, or remove the method"

    def refuse(*args: Any, **kwargs: Any) -> None:
        raise FrontmarkError(f"the Pareto front of {name} needs a download or an evaluation of the problem. {fix}")

    parameters = inspect.signature(function).parameters
    arguments: dict[str, Any] = {key: n_points for key in _COUNTS if key in parameters}
    if "ref_dirs" in parameters:
        arguments["ref_dirs"] = lattice(theirs.n_obj, n_points)
    # `obstacle` cannot see through every call.
    with replaced(Remote, "load", refuse), replaced(Base, "do", refuse), seeded(0):
        found = function(**arguments)
    front = np.array([] if found is None else found, dtype=float, ndmin=2)
    if front.shape[1:] != (theirs.n_obj,):
        what = "None" if found is None else f"of shape {front.shape}"
        raise FrontmarkError(f"the Pareto front of {name} is {what}, and n_obj is {theirs.n_obj}. {fix}")
    return front
