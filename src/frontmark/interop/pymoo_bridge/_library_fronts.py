"""The true fronts of pymoo's own test problems.

A problem is listed only if pymoo needs no download for its front, and if that front was checked against the
problem's own objectives. pymoo's are not always right: several constrained problems inherit the unconstrained one.
"""

from collections.abc import Callable
from copy import copy
from functools import partial
from typing import Any

import numpy as np

from frontmark.interop.pymoo_bridge import _options
from frontmark.population import Array
from frontmark.problems.catalogue import PROBLEMS

Front = Callable[[int], Any]

# The same front as a built-in problem. pymoo's SRN has only the middle one of three pieces.
_BUILT_IN = {
    **{name: name.lower() for name in ("ZDT1", "ZDT2", "ZDT3", "ZDT4", "ZDT6", "SRN")},
    **dict.fromkeys(("DTLZ1", "C1DTLZ1", "DC2DTLZ1"), "dtlz1"),
    **dict.fromkeys(("DTLZ2", "DTLZ3", "DTLZ4", "C1DTLZ3", "DC2DTLZ3"), "dtlz2"),
}
_FROM_DIRECTIONS = (
    *("C2DTLZ2", "C3DTLZ4", "ScaledDTLZ1", "ConvexDTLZ2", "ConvexDTLZ4"),
    *("MW1", "MW2", "MW3", "MW4", "MW6", "MW8", "MW12"),
)
_FROM_COUNT = ("BNH", "Truss2D", "SYMPART", "SYMPARTRotated")


def library_front(theirs: Any) -> Front | None:
    kind = next(filter(_options.is_pymoos_own, type(theirs).__mro__))
    front = _listed(kind.__name__, theirs)
    return front if front is not None and _is_unchanged(theirs, kind) else None


def lattice(n_objectives: int, n_points: int) -> Array:
    """About `n_points` reference directions."""
    return 2 * np.asarray(PROBLEMS["dtlz1"](n_objectives=n_objectives).pareto_front(n_points))


def _listed(name: str, theirs: Any) -> Any:
    M = theirs.n_obj
    if M < 2:
        return None
    if name in _BUILT_IN:
        return PROBLEMS[_BUILT_IN[name]](**{"n_objectives": M} if "DTLZ" in name else {})._front
    if name in _FROM_DIRECTIONS:
        return lambda n_points: _by_pymoo(theirs, lattice(M, n_points))
    if name in _FROM_COUNT:
        # SYM-PART repeats its front in each of nine subsets.
        return lambda n_points: _by_pymoo(theirs, 9 * n_points if "SYMPART" in name else n_points)
    if name == "OmniTest":
        return partial(_quarter_circle, theirs.n_var)
    # Beyond two objectives, the line that pymoo gives for WFG3 is not the whole front.
    if name.startswith("WFG") and name[3:].isdigit() and (name != "WFG3" or M == 2):
        return partial(_wfg, int(name[3:]), M)
    return None


def _is_unchanged(theirs: Any, kind: type) -> bool:
    """A subclass or an edit that changes the functions or the bounds changes the front."""
    owners = [theirs, *(base for base in type(theirs).__mro__ if base not in kind.__mro__)]
    if any(callable(getattr(kind, key, None)) for owner in owners for key in vars(owner) if not key.startswith("__")):
        return False
    sizes = {key: getattr(theirs, key) for key in _options.own_defaults(kind).keys() & {"n_var", "n_obj"}}
    if kind.__name__.startswith("WFG"):
        sizes["k"] = theirs.k
    elif kind.__name__.startswith("SYMPART"):
        sizes = {"v_dist": theirs.b, "h_dist": theirs.c}
    try:
        fresh = kind(**sizes)
    except (AssertionError, TypeError, ValueError):
        return False
    keys = ("xl", "xu", "vtype", "n_obj", "n_constr")
    return all(np.array_equal(getattr(theirs, key), getattr(fresh, key)) for key in keys)


def _by_pymoo(theirs: Any, argument: Any) -> Array:
    import moocore

    # pymoo caches a front whatever its size, and some fronts evaluate the problem, which would call its callback.
    private = copy(theirs)
    vars(private).update(cache={}, callback=None)
    if hasattr(private, "problem"):
        private.problem = copy(private.problem)
        private.problem.cache = {}
    with np.errstate(divide="ignore"):
        return np.asarray(moocore.filter_dominated(private._calc_pareto_front(argument)))


def _quarter_circle(radius: int, n_points: int) -> Array:
    """pymoo shares the points among 3^n_var equivalent subsets, and has none left beyond five variables."""
    angle = np.linspace(0, np.pi / 2, n_points)
    return -radius * np.column_stack([np.sin(angle), np.cos(angle)])


def _wfg(number: int, M: int, n_points: int) -> Array:
    """From the shape functions, since pymoo's random samples differ from call to call and miss parts of the front."""
    directions, scales = lattice(M, n_points), 2.0 * np.arange(1, M + 1)
    if number == 3:
        return scales * directions
    sphere = directions / np.linalg.norm(directions, axis=1, keepdims=True)
    if number > 3:
        return np.asarray(scales * sphere)
    # The angles of the sphere's points serve as evenly spread position parameters, from 0 to 1.
    radii = np.sqrt(np.cumsum(sphere**2, axis=1))
    x = np.arctan2(radii[:, :-1], sphere[:, 1:])[:, ::-1] / (np.pi / 2)
    if number == 1:
        last = 1 - x[:, 0] + np.sin(10 * np.pi * x[:, 0]) / (10 * np.pi)
    else:
        grid = np.linspace(0, 1, 200_001)
        heights = 1 - grid * np.cos(5 * np.pi * grid) ** 2
        optimal = np.flatnonzero(heights <= np.minimum.accumulate(heights))
        chosen = optimal[np.rint(x[:, 0] * (len(optimal) - 1)).astype(int)]
        x[:, 0], last = grid[chosen], heights[chosen]
    products = np.cumprod(1 - np.cos(x * np.pi / 2), axis=1)
    products[:, :-1] *= 1 - np.sin(x[:, 1:] * np.pi / 2)
    return np.unique(scales * np.column_stack([products[:, ::-1], last]), axis=0)
