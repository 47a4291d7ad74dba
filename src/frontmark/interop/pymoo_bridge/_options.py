"""The options of a pymoo class's constructor, as parameters of a frontmark function."""

import inspect
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError

# Stands for "pymoo's own default" in a signature, so that only what the user sets is passed on.
UNSET = "default"
_ARRAYS = ("ref_dirs", "ref_points", "weights", "presi_signs", "sampling")
_OBJECTS = (
    *("sampling", "selection", "crossover", "mutation", "survival", "repair", "mating", "decomposition"),
    *("callback", "evaluator", "display", "automated_dm", "vtype"),
)


def is_from_pymoo(target: Any) -> bool:
    kind = target if isinstance(target, type) else type(target)
    return any(map(is_pymoos_own, kind.__mro__))


def is_pymoos_own(kind: type) -> bool:
    return kind.__module__.startswith("pymoo.")


def own_defaults(kind: type) -> dict[str, Any]:
    parameters = inspect.signature(kind).parameters.values()
    return {p.name: p.default for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)}


def defaults(target: Any) -> dict[str, Any]:
    """The options of a class and, since pymoo passes **kwargs up, of its bases. An instance has none."""
    found: dict[str, Any] = {}
    for base in target.__mro__[:-1] if isinstance(target, type) else ():
        for name, default in own_defaults(base).items():
            found.setdefault(name, default)
    return found


def given(target: Any, options: dict[str, Any]) -> dict[str, Any]:
    """The options that the user set. pymoo checks almost none, and would take the word "no" for true."""
    known, chosen = defaults(target), {}
    for name, value in options.items():
        if isinstance(value, str) and value == UNSET:
            continue
        if name in _OBJECTS and isinstance(value, str | dict):
            raise FrontmarkError(
                f"{name} of {target.__name__} must be a Python object, not {value!r}. "
                f"Build the {target.__name__} in a Python file, and name it as file.py:name"
            )
        if isinstance(value, str) and (name == "eliminate_duplicates" or isinstance(known[name], int | float)):
            wanted = "a number" if type(known[name]) in (int, float) else "true or false"
            raise FrontmarkError(f"{name} of {target.__name__} must be {wanted}, not {value!r}")
        chosen[name] = value
    return chosen


def with_arrays(options: dict[str, Any]) -> dict[str, Any]:
    """A study file can only give lists where pymoo's algorithms need arrays."""
    lists = {name for name in _ARRAYS if isinstance(options.get(name), list | tuple | str)}
    if options.get("ref_dirs") is not None:
        lists.add("ref_dirs")
    return options | {name: _array(name, options[name]) for name in sorted(lists)}


def _array(name: str, value: Any) -> np.ndarray:
    try:
        return np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise FrontmarkError(f"{name} must be numbers, in rows of equal length, not {value!r:.60}") from None


def with_signature(function: Any, positional: list[str], keywords: dict[str, Any]) -> Any:
    Parameter = inspect.Parameter
    function.__signature__ = inspect.Signature(
        [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in positional]
        + [Parameter(name, Parameter.KEYWORD_ONLY, default=value) for name, value in keywords.items()]
    )
    return function
