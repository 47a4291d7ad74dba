"""The classic two-objective problems of one or two variables."""

from typing import Any

import numpy as np

from frontmark._kernel import kernel
from frontmark.population import Array
from frontmark.problems.curves import Curve, Piece, non_dominated_pieces, root, slope
from frontmark.problems.problem import Problem, built_in


def sch() -> Problem:
    """Two parabolas of one variable, whose optimal values are a thousandth of its range.

    Source: Schaffer (1985), with the bounds of Deb, Pratap, Agarwal and Meyarivan (2002).
    """
    return built_in(2, objectives=_sch, lower=[-1000], upper=[1000], front=Curve(_sch_front), name="sch")


def minex() -> Problem:
    """Two objectives of two variables, with a hyperbola as the front.

    Source: Deb (2001), as Eq. 5 of Kukkonen and Lampinen (2005) gives it.
    """
    return built_in(2, objectives=_minex, lower=[0.1, 0], upper=[1, 5], front=Curve(_minex_front), name="minex")


def constr() -> Problem:
    """minex with two linear constraints, one of which replaces part of its front.

    Source: Deb, Pratap, Agarwal and Meyarivan (2002).
    """
    return built_in(
        2,
        objectives=_minex,
        constraints=_constr_constraints,
        lower=[0.1, 0],
        upper=[1, 5],
        front=Curve(_constr_front),
        name="constr",
    )


def srn() -> Problem:
    """Two quadratic objectives, with a constraint active at each end of the front.

    Source: Srinivas and Deb (1994).
    """
    return built_in(
        2,
        objectives=_srn,
        constraints=_srn_constraints,
        lower=[-20, -20],
        upper=[20, 20],
        front=Curve(_srn_front),
        name="srn",
    )


def tnk() -> Problem:
    """The two variables as objectives, with a front in pieces along a wavy constraint.

    Source: Tanaka, Watanabe, Furukawa and Tanino (1995).
    """
    return built_in(
        2,
        objectives=_tnk,
        constraints=_tnk_constraints,
        lower=[0, 0],
        upper=[np.pi, np.pi],
        front=Curve(_tnk_front),
        name="tnk",
    )


@kernel
def _sch(X: Array) -> Array:
    F = np.empty((len(X), 2))
    for i in range(len(X)):
        F[i, 0], F[i, 1] = X[i, 0] ** 2, (X[i, 0] - 2) ** 2
    return F


@kernel
def _minex(X: Array) -> Array:
    F = np.empty((len(X), 2))
    for i in range(len(X)):
        F[i, 0], F[i, 1] = X[i, 0], (1 + X[i, 1]) / X[i, 0]
    return F


@kernel
def _constr_constraints(X: Array) -> Array:
    G = np.empty((len(X), 2))
    for i in range(len(X)):
        x1, x2 = X[i, 0], X[i, 1]
        G[i, 0], G[i, 1] = 6 - x2 - 9 * x1, 1 + x2 - 9 * x1
    return G


@kernel
def _srn(X: Array) -> Array:
    F = np.empty((len(X), 2))
    for i in range(len(X)):
        x1, x2 = X[i, 0], X[i, 1]
        F[i, 0], F[i, 1] = (x1 - 2) ** 2 + (x2 - 1) ** 2 + 2, 9 * x1 - (x2 - 1) ** 2
    return F


@kernel
def _srn_constraints(X: Array) -> Array:
    G = np.empty((len(X), 2))
    for i in range(len(X)):
        x1, x2 = X[i, 0], X[i, 1]
        G[i, 0], G[i, 1] = x1**2 + x2**2 - 225, x1 - 3 * x2 + 10
    return G


@kernel
def _tnk(X: Array) -> Array:
    return X.copy()


@kernel
def _tnk_constraints(X: Array) -> Array:
    G = np.empty((len(X), 2))
    for i in range(len(X)):
        x1, x2 = X[i, 0], X[i, 1]
        G[i, 0] = 1 + 0.1 * np.cos(16 * np.arctan2(x1, x2)) - x1**2 - x2**2
        G[i, 1] = (x1 - 0.5) ** 2 + (x2 - 0.5) ** 2 - 0.5
    return G


def _sch_front() -> list[Piece]:
    return [Piece(_parabolas, 0, 2)]


def _minex_front() -> list[Piece]:
    return [Piece(_hyperbola, 0.1, 1)]


def _constr_front() -> list[Piece]:
    return [Piece(_constr_boundary, 7 / 18, 2 / 3), Piece(_hyperbola, 2 / 3, 1)]


def _srn_front() -> list[Piece]:
    """Along the linear constraint from the least f1, up x1 = -2.5, then round the circle to the least f2."""
    least_f2 = root(lambda x1: slope(_srn_circle, 1, x1), -10, -2.5)
    return [
        Piece(_srn_line, 1.1, -2.5),
        Piece(_srn_interior, 2.5, np.sqrt(225 - 2.5**2)),
        Piece(_srn_circle, -2.5, least_f2),
    ]


def _tnk_front() -> list[Piece]:
    """The first constraint's boundary, between the two angles at which it leaves the second's disc."""
    first = root(lambda angle: _tnk_constraints(np.array([_tnk_boundary(angle)]))[0, 1], 0, np.pi / 4)
    return non_dominated_pieces(_tnk_boundary, first, np.pi / 2 - first)


def _parabolas(x: Any) -> tuple[Any, Any]:
    return x**2, (x - 2) ** 2


def _hyperbola(f1: Any) -> tuple[Any, Any]:
    return f1, 1 / f1


def _constr_boundary(f1: Any) -> tuple[Any, Any]:
    return f1, 7 / f1 - 9


def _srn_at(x1: Any, x2: Any) -> tuple[Any, Any]:
    return (x1 - 2) ** 2 + (x2 - 1) ** 2 + 2, 9 * x1 - (x2 - 1) ** 2


def _srn_line(x1: Any) -> tuple[Any, Any]:
    return _srn_at(x1, (x1 + 10) / 3)


def _srn_interior(x2: Any) -> tuple[Any, Any]:
    return _srn_at(-2.5, x2)


def _srn_circle(x1: Any) -> tuple[Any, Any]:
    return _srn_at(x1, np.sqrt(225 - x1**2))


def _tnk_boundary(angle: Any) -> tuple[Any, Any]:
    radius = np.sqrt(1 + 0.1 * np.cos(16 * angle))
    return radius * np.sin(angle), radius * np.cos(angle)
