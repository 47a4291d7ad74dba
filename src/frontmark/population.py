"""A population: decision vectors with their objective and constraint values."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy import empty  # for the steps of each generation, where looking up np.empty adds a third to its cost
from numpy.typing import ArrayLike, NDArray

from frontmark._errors import FrontmarkError
from frontmark._kernel import copy_row, inner, kernel, step

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

INDEX = np.dtype(np.int64)  # which `empty` would otherwise look up each time

_NO_DATA: Mapping[str, NDArray[Any]] = MappingProxyType({})


class _Slots:
    """A population's storage, without its __setattr__. Filling this and then changing its class is thrice as fast."""

    __slots__ = ("F", "G", "X", "_sound", "data", "parts")

    # Kernels check neither types nor lengths. This says that frontmark made the arrays; operators check the others.
    _sound: bool


# Not frozen, since algorithms may assign to X, F and G.
@dataclass(eq=False, init=False)
class Population(_Slots):
    """X (n, D), F (n, M) and G (n, K), with one row per individual. F is minimised, and G <= 0 is feasible.

    `population[rows]` selects individuals and `a + b` joins two populations. `data` holds named arrays with
    one entry per individual. The entries stay with their individuals in both operations, and so in every operator.
    """

    __slots__ = ()

    X: Array
    F: Array
    G: Array
    data: Mapping[str, NDArray[Any]]

    def __init__(self, X: Array, F: Array, G: Array, data: Mapping[str, NDArray[Any]] = _NO_DATA) -> None:
        # An array is kept as it is, since its owner may go on writing to it.
        self.X, self.F, self.G = (
            values if isinstance(values, np.ndarray) else as_matrix(values, name)
            for name, values in zip("XFG", (X, F, G), strict=True)
        )
        self.data = data
        _conformed(self)

    def __setattr__(self, name: str, value: Any) -> None:
        object.__setattr__(self, name, value)
        object.__setattr__(self, "_sound", False)

    def __reduce__(self) -> tuple[Any, ...]:
        return Population, (self.X, self.F, self.G, dict(self.data))

    def __len__(self) -> int:
        return len(self.X)

    def __getitem__(self, rows: Any) -> "Population":
        chosen = np.atleast_1d(np.arange(len(self))[rows])
        if chosen.ndim != 1:
            raise FrontmarkError(f"a population takes a flat list of rows, not one of shape {chosen.shape}")
        return take(self, chosen)

    def __add__(self, other: "Population") -> "Population":
        _check_type(other)
        return take_from_both(self, other, np.arange(len(self) + len(other)))

    @property
    def feasible(self) -> NDArray[np.bool_]:
        """For each individual, whether it satisfies every constraint and has finite objectives."""
        return np.asarray((self.G <= 0).all(axis=1) & np.isfinite(self.F).all(axis=1))

    def with_data(self, **values: ArrayLike) -> "Population":
        """The same individuals with `values` added to `data`. Each value is one number, or one entry per individual."""
        data = dict(self.data)
        for name, value in values.items():
            data[name] = np.array(value)
            if not data[name].ndim:
                data[name] = np.full(len(self), value)
            if len(data[name]) != len(self):
                raise FrontmarkError(f"data {name!r} has {len(data[name])} entries for {len(self)} individuals")
        if self._sound:
            return assembled(self.X, self.F, self.G, data)
        return Population(self.X, self.F, self.G, data)


class Selected(Population):
    """`(a + b)[rows]`, copied together only when it is read. A truncation copies just its survivors."""

    __slots__ = ()

    parts: tuple[Population, Population, Indices]

    def __getattr__(self, name: str) -> Any:
        if name not in ("X", "F", "G", "data"):
            raise AttributeError(f"a population has no attribute {name!r}")
        self._become_plain()
        return getattr(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        self._become_plain()
        setattr(self, name, value)

    def _become_plain(self) -> None:
        whole = take_from_both(*self.parts)
        del self.parts
        for name in ("X", "F", "G", "data", "_sound"):
            object.__setattr__(self, name, getattr(whole, name))
        object.__setattr__(self, "__class__", Population)


def selected(a: Population, b: Population, rows: Indices) -> Selected:
    """`(a + b)[rows]` as a Selected, for checked populations and rows known to be in range."""
    made: Any = _Slots()
    made.parts, made._sound = (a, b, rows), True
    made.__class__ = Selected
    return made


def assembled(
    X: Array, F: Array, G: Array, data: Mapping[str, NDArray[Any]] = _NO_DATA, sound: bool = True
) -> Population:
    """A population of arrays that are known to be contiguous floats of equal length, and if `sound` free of NaN."""
    made: Any = _Slots()
    made.X, made.F, made.G = X, F, G
    made.data, made._sound = data, sound
    made.__class__ = Population
    return made


@lru_cache(maxsize=256)
def no_columns(n: int) -> Array:
    """The G of a problem without constraints. It holds nothing, so populations can share it."""
    return np.empty((n, 0))


def checked(population: Any) -> Population:
    """The population in the form that kernels compare. The objectives of an infeasible individual may be NaN."""
    if isinstance(population, Population) and population._sound:
        return population
    plain = _conformed(population)
    refuse_nan(plain.F, plain.G)
    unknown = np.isnan(plain.F)
    return assembled(plain.X, np.where(unknown, np.inf, plain.F) if unknown.any() else plain.F, plain.G, plain.data)


def as_matrix(values: Any, name: str) -> Array:
    """Contiguous floats in two dimensions, copied only where they are not so already."""
    try:
        if np.iscomplexobj(values) or (type(values) is not np.ndarray and np.ma.is_masked(values)):
            raise TypeError
        array = np.asarray(values, dtype=float, order="C")
    except (TypeError, ValueError):
        raise FrontmarkError(f"{name} must be real numbers with one row per individual, not {values!r:.80}") from None
    if array.ndim != 2:
        raise FrontmarkError(f"{name} must have two dimensions, with one row per individual, not shape {array.shape}")
    return array


def _check_type(population: Any) -> None:
    if not isinstance(population, Population):
        raise FrontmarkError(
            f"an evaluated population is needed here, not {type(population).__name__}: pass problem.evaluate(X), not X"
        )


def _conformed(population: Any) -> Population:
    _check_type(population)
    X, F, G = (as_matrix(getattr(population, name), name) for name in "XFG")
    data = {name: np.asarray(values) for name, values in population.data.items()}
    named = {"F": F, "G": G} | {f"data {name!r}": values for name, values in data.items()}
    for name, values in named.items():
        if values.shape[:1] != (len(X),):
            raise FrontmarkError(
                f"X has {len(X)} rows and {name} has shape {values.shape}; a population needs one row per individual"
            )
    return assembled(X, F, G, data, sound=False)


def take(population: Population, rows: Indices) -> Population:
    """`population[rows]` for rows known to be in range."""
    return take_from_both(population, population, rows)


def take_from_both(a: Population, b: Population, rows: Indices) -> Population:
    """`(a + b)[rows]` without making `a + b`."""
    if not (sound := a._sound and b._sound):
        a, b = _conformed(a), _conformed(b)
        if len(rows) and rows.max() >= len(a) + len(b):
            raise FrontmarkError("a population was shortened after a selection from it; change a copy instead")
    Xa, Fa, Ga, n = a.X, a.F, a.G, len(rows)
    X, F = empty((n, Xa.shape[1])), empty((n, Fa.shape[1]))
    G = Ga if n == len(Ga) > Ga.size else empty((n, Ga.shape[1]))  # without constraints it holds nothing, and is shared
    _gather(Xa, Fa, Ga, b.X, b.F, b.G, rows, X, F, G)
    return assembled(X, F, G, _data_of(a, b, rows) if a.data or b.data else _NO_DATA, sound)


def _data_of(a: Population, b: Population, rows: Indices) -> dict[str, NDArray[Any]]:
    if a.data.keys() != b.data.keys():
        raise FrontmarkError(
            f"one population carries the data {sorted(a.data)} and the other {sorted(b.data)}; "
            "give both the same names with .with_data(...)"
        )
    return {name: np.concatenate((a.data[name], b.data[name]))[rows] for name in a.data}


@step
def refuse_nan(F: Array, G: Array) -> None:
    """Kernels call this too, since a NaN can be written into the arrays of any population."""
    if has_nan(G) or (has_nan(F) and _feasible_with_nan(F, G)):
        raise FrontmarkError("an individual with a NaN in F or G cannot be compared; remove it, or give it inf")


@step
def has_nan(values: Array) -> bool:
    found = False
    for k in range(values.size):
        found |= np.isnan(values.flat[k])
    return found


@step
def demote_invalid(F: Array, G: Array, one_by_one: bool) -> int:
    """Makes rows that cannot be compared worse than any finite row, so that no operator meets a NaN.

    Where functions come one by one, an infeasible point keeps its violations whatever its objectives are,
    as it does when `evaluate_lazily` never calls them.
    """
    count, clean = 0, not has_nan(G)
    for k in range(F.size):
        clean &= bool(np.isfinite(F.flat[k]))
    for i in range(0 if clean else len(F)):
        count += demote_if_invalid(F, G, i, one_by_one)
    return count


@inner
def demote_if_invalid(F: Array, G: Array, i: int, one_by_one: bool) -> bool:
    bad_objective = bad_constraint = infeasible = False
    for j in range(F.shape[1]):
        bad_objective |= not np.isfinite(F[i, j])
    for j in range(G.shape[1]):
        bad_constraint, infeasible = bad_constraint | np.isnan(G[i, j]), infeasible | (G[i, j] > 0)
    if bad_objective or bad_constraint:
        for j in range(F.shape[1]):
            F[i, j] = np.inf
        for j in range(G.shape[1] if bad_constraint or not (one_by_one and infeasible) else 0):
            G[i, j] = np.inf
    return bad_objective or bad_constraint


@inner
def _feasible_with_nan(F: Array, G: Array) -> bool:
    for i in range(len(F)):
        feasible, unknown = True, False
        for j in range(G.shape[1]):
            feasible &= G[i, j] <= 0
        for j in range(F.shape[1]):
            unknown |= np.isnan(F[i, j])
        if feasible and unknown:
            return True
    return False


@step
def _gather(
    Xa: Array, Fa: Array, Ga: Array, Xb: Array, Fb: Array, Gb: Array, rows: Indices, X: Array, F: Array, G: Array
) -> None:
    copy_rows(Xa, Xb, rows, X)
    copy_rows(Fa, Fb, rows, F)
    copy_rows(Ga, Gb, rows, G)


@kernel
def joined(a: Array, b: Array, rows: Indices) -> Array:
    taken = np.empty((len(rows), a.shape[1]))
    copy_rows(a, b, rows, taken)
    return taken


@inner
def copy_rows(a: Array, b: Array, rows: Indices, taken: Array) -> None:
    """taken[:] = np.vstack((a, b))[rows]"""
    if not a.shape[1] == b.shape[1] == taken.shape[1]:
        raise FrontmarkError("populations of different problems cannot be joined")
    if taken.shape[1] == 2:  # the usual objectives, for which a call of memcpy would cost more than the copy
        for i in range(len(rows)):
            copy_row(taken, i, a, b, rows[i], 2)
    elif taken.shape[1]:
        for i in range(len(rows)):
            copy_row(taken, i, a, b, rows[i], taken.shape[1])
