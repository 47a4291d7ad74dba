"""A user's objective and constraint functions, and the reading of their results as columns of floats."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError
from frontmark.population import Array, no_columns

Function = Callable[[Array], Any]
Functions = Function | Sequence[Function] | None

ONE_POINT_HINT = "If it takes one point at a time, give the problem vectorized=False"


@dataclass(frozen=True, eq=False)
class UserFunction:
    """`listed` says that it is one of a list, and so gives one column. Only an equality has a tolerance."""

    call: Function
    role: str
    listed: bool
    tolerance: float | None = None

    def __str__(self) -> str:
        return f"{self.role} function {getattr(self.call, '__name__', '')}".strip()


def as_functions(given: Functions, role: str, tolerance: float | None = None) -> list[UserFunction]:
    if given is None:
        return []
    functions = list(given) if isinstance(given, Sequence) else [given]
    if not all(map(callable, functions)):
        raise FrontmarkError(f"{role} must be a function of X or a list of such functions, not {given!r}")
    return [UserFunction(function, role, isinstance(given, Sequence), tolerance) for function in functions]


def is_kernel(function: Function) -> bool:
    """frontmark's own kernels return a fresh (n, columns) array of floats, and need no checks."""
    return hasattr(getattr(function, "func", function), "is_frontmark_kernel")


def as_one(kernels: list[Function]) -> Function:
    """A function that gives the kernels' values side by side."""
    return kernels[0] if len(kernels) == 1 else partial(_columns, kernels)


def _columns(kernels: list[Function], X: Array) -> Array:
    return side_by_side([function(X) for function in kernels], len(X))


def side_by_side(blocks: list[Array], n_points: int) -> Array:
    if len(blocks) == 1:
        return blocks[0]
    return np.concatenate(blocks, axis=1) if blocks else no_columns(n_points)


def rows_of(function: UserFunction, result: Any, n_points: int) -> Array:
    """What a vectorised function returned, as a fresh array with one row per point."""
    values = _real(function, result)
    if values.shape == (n_points,):
        return values.reshape(-1, 1)
    # A tuple of columns is read as rows by NumPy, and would go unseen where it happens to be square.
    as_columns = isinstance(result, tuple)
    if as_columns or values.ndim != 2 or len(values) != n_points or (function.listed and values.shape[1] != 1):
        wanted = f"({n_points},)" if function.listed else f"({n_points}, columns), as np.column_stack gives"
        found = "a tuple" if as_columns else "None" if result is None else f"shape {values.shape}"
        raise FrontmarkError(
            f"{function} returned {found} for {n_points} points; it must return shape {wanted}. {ONE_POINT_HINT}"
        )
    return values


def row_of(function: UserFunction, result: Any) -> Array:
    """What a function of one point returned, as a fresh array of one row."""
    values = _real(function, result)
    if (
        result is None
        or (values.ndim > 1 and values.size not in values.shape)
        or (function.listed and values.size != 1)
    ):
        wanted = "one number" if function.listed else "a number or a flat list of numbers"
        found = "None" if result is None else f"shape {values.shape}"
        raise FrontmarkError(
            f"{function} returned {found} for one point; with vectorized=False it must return {wanted}"
        )
    return values.reshape(1, -1)


def _real(function: UserFunction, result: Any) -> Array:
    """A masked entry has no value, so it becomes NaN."""
    if type(result) is np.ndarray and result.dtype.kind == "f":
        return np.array(result, dtype=float, order="C")
    try:
        parts = result if isinstance(result, list | tuple) else [result]
        if any(type(part) is not float and hasattr(part, "_mask") and np.ma.isMaskedArray(part) for part in parts):
            result = np.ma.stack(result) if parts is result else result
            result = np.where(np.ma.getmaskarray(result), np.nan, result.data)
        values = np.asarray(result)
        if values.dtype.kind != "c":
            return np.array(values, dtype=float, order="C")
    except (TypeError, ValueError):
        raise FrontmarkError(
            f"{function} must return real numbers, equally many for each point, not {result!r:.80}. {ONE_POINT_HINT}"
        ) from None
    imaginary = (values.imag != 0) & ~np.isnan(values)
    if imaginary.any():
        raise FrontmarkError(
            f"{function} returned the complex number {values[imaginary][0]}; return its real part or its "
            "absolute value, or NaN where the function is not defined"
        )
    return np.where(np.isnan(values), np.nan, values.real).copy(order="C")
