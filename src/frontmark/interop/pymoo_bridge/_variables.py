"""A pymoo problem's variables as the vector of real numbers that frontmark searches, and back."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark.population import Array


@dataclass(frozen=True)
class Variable:
    lower: float
    upper: float
    kind: Callable[[float], Any] = float  # float, int or bool
    options: dict[float, Any] | None = None  # of a Choice, by the number that stands for each

    def value(self, number: float) -> Any:
        return self.options[number] if self.options else self.kind(number)

    def number(self, value: Any) -> float:
        if not self.options:
            return float(value)
        # NumPy turns a mixed list of options into strings when pymoo samples from it.
        return next(number for number, option in self.options.items() if value in (option, str(option)))


@dataclass(frozen=True)
class Encoding:
    variables: list[Variable]
    names: list[str] | None = None  # the keys of `vars`, where pymoo's points are dictionaries

    def arguments(self) -> dict[str, Any]:
        """What frontmark's Problem must know of the variables."""
        return {
            "lower": [variable.lower for variable in self.variables],
            "upper": [variable.upper for variable in self.variables],
            "integers": [j for j, variable in enumerate(self.variables) if variable.kind is not float],
            "choices": {j: list(variable.options) for j, variable in enumerate(self.variables) if variable.options},
            "variable_names": self.names and list(map(str, self.names)),
        }

    def to_pymoo(self, X: Array) -> np.ndarray:
        """X must be decoded, so that each number is one that its variable allows."""
        if self.names is None:
            return X.astype(self.variables[0].kind)  # type: ignore[call-overload]
        named = list(zip(self.names, self.variables, strict=True))
        return np.array([{name: v.value(x[j]) for j, (name, v) in enumerate(named)} for x in X.tolist()], dtype=object)

    def from_dictionaries(self, points: np.ndarray) -> Array:
        named = list(zip(self.names or (), self.variables, strict=True))
        return np.array([[variable.number(point[name]) for name, variable in named] for point in points])


def encoding_of(theirs: Any) -> Encoding:
    name = type(theirs).__name__
    if declared := getattr(theirs, "vars", None):
        variables = [_declared(variable, f"the variable {key!r} of {name}") for key, variable in declared.items()]
        for bounds, end in (theirs.xl, "lb"), (theirs.xu, "ub"):
            own = [getattr(variable, end, None) for variable in declared.values()]
            if not isinstance(bounds, dict) and not np.all(np.array(own, dtype=object) == bounds):
                raise FrontmarkError(f"xl and xu of {name} differ from the bounds in its vars. Remove xl and xu")
        return Encoding(variables, list(declared))
    kind = _kind(theirs)
    lower, upper = (0, 1) if kind is bool and not theirs.has_bounds() else theirs.bounds()
    if lower is None or upper is None:
        raise FrontmarkError(f"{name} has no bounds. Give it xl and xu")
    try:
        lower, upper = (np.broadcast_to(np.asarray(bound, dtype=float), theirs.n_var) for bound in (lower, upper))
    except (TypeError, ValueError):
        raise FrontmarkError(
            f"{name} has n_var={theirs.n_var}. Set it to the number of variables, and give xl and xu as "
            "one number or as one number per variable"
        ) from None
    if kind is bool and (lower.min() < 0 or upper.max() > 1):
        raise FrontmarkError(f"{name} has vtype=bool and bounds outside [0, 1]. Set xl=0 and xu=1, or vtype=int")
    return Encoding([Variable(low, high, kind) for low, high in zip(lower, upper, strict=True)])


def _kind(theirs: Any) -> type:
    # Before version 0.6 of pymoo, vtype was called type_var.
    vtype = theirs.vtype if theirs.vtype is not None else getattr(theirs, "data", {}).get("type_var")
    try:
        return {"f": float, "i": int, "u": int, "b": bool}[np.dtype(vtype).kind]
    except (KeyError, TypeError, ValueError):
        raise FrontmarkError(
            f"{type(theirs).__name__} has vtype={vtype!r}, and frontmark searches vectors of numbers. "
            "Use float, int or bool, or declare each variable in vars"
        ) from None


def _declared(variable: Any, which: str) -> Variable:
    from pymoo.core import variable as kinds

    if isinstance(variable, kinds.Binary):
        return Variable(0, 1, bool)
    if isinstance(variable, kinds.Real | kinds.Integer):
        if None in tuple(variable.bounds):
            raise FrontmarkError(f"{which} has no bounds. Give it bounds=(lower, upper)")
        return Variable(variable.lb, variable.ub, int if isinstance(variable, kinds.Integer) else float)
    if not isinstance(variable, kinds.Choice):
        raise FrontmarkError(f"{which} is a {type(variable).__name__}. Use Real, Integer, Binary or Choice")
    options = [] if variable.options is None else list(variable.options)
    if not options:
        raise FrontmarkError(f"{which} has no options. List at least one")
    numeric = all(isinstance(option, Real) and np.isfinite(float(option)) for option in options)
    by_number = {float(option if numeric else position): option for position, option in enumerate(options)}
    return Variable(min(by_number), max(by_number), options=by_number)
