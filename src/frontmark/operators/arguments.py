"""Checks on what users hand to operators: kernels do not check their indices."""

from typing import Any

import numpy as np
from numpy import ascontiguousarray, ndarray

from frontmark._errors import FrontmarkError
from frontmark._kernel import inner
from frontmark.population import Array, Population, as_matrix, has_nan

_FLOAT = np.dtype(float)


def matrix(points: Any) -> Array:
    """A population's X, or an array-like, as the two-dimensional array that kernels take."""
    if isinstance(points, Population):
        if points._sound:
            return points.X
        points = points.X
    if type(points) is ndarray and points.dtype is _FLOAT and points.ndim == 2:
        return ascontiguousarray(points)
    return as_matrix(points, "an operator's array")


def objectives(points: Any) -> Array:
    """A population's F, or an array-like, to be ranked or measured."""
    F = matrix(points.F if isinstance(points, Population) else points)
    if np.isnan(F).any():
        raise FrontmarkError("a point with a NaN cannot be compared with others; remove it, or give it inf")
    return F


def matrices(first: Any, second: Any) -> tuple[Array, Array]:
    a, b = matrix(first), matrix(second)
    if a.shape != b.shape:
        raise FrontmarkError(f"an operator needs one row for each target: shapes {a.shape} and {b.shape} differ")
    if not a.shape[1]:
        raise FrontmarkError(f"an operator needs at least one variable, not shape {a.shape}")
    return a, b


def per_member(name: str, value: Any, size: int) -> float | Array:
    """A control parameter as one float, or as an array with one float per individual."""
    if type(value) is float and value == value:
        return value
    if type(value) is np.ndarray and value.dtype is _FLOAT and value.shape == (size,) and size > 1:
        values = np.ascontiguousarray(value)
        if not has_nan(values):
            return values
    try:
        values = np.ascontiguousarray(value, dtype=float).ravel()
        if np.iscomplexobj(value) or np.isnan(values).any():
            raise ValueError
    except (TypeError, ValueError):
        raise FrontmarkError(f"{name} must be real numbers without a NaN, not {value!r:.80}") from None
    if len(values) not in (1, size):
        raise FrontmarkError(f"{name} must be one number or one per individual ({size} here), not {len(values)}")
    return float(values[0]) if len(values) == 1 else values


@inner
def entry(parameter: float | Array, position: int) -> float:
    """Reads what `per_member` returns."""
    if isinstance(parameter, float):
        return parameter
    return float(parameter[position])
