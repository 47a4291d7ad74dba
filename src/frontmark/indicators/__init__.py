"""Quality indicators: plain functions of fronts, given as (points, objectives) with everything minimised.

They take the points as they are, without removing dominated ones. An empty front gets the worst value,
and no indicator returns NaN.
"""

from frontmark.indicators.closeness import convergence, epsilon, igd, igd_plus
from frontmark.indicators.diversity import maximum_spread, spacing, spread
from frontmark.indicators.dominance import coverage
from frontmark.indicators.series import FrontSeries
from frontmark.indicators.volume import hypervolume, v_measure

__all__ = [
    "FrontSeries",
    "convergence",
    "coverage",
    "epsilon",
    "hypervolume",
    "igd",
    "igd_plus",
    "maximum_spread",
    "spacing",
    "spread",
    "v_measure",
]
