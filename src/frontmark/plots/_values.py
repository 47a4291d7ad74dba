"""How an indicator's values are put on an axis."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from frontmark.analysis.results import Results
from frontmark.analysis.summary import UNEQUAL_EFFORT
from frontmark.plots._axes import LogScale, literal
from frontmark.plots._sheet import Sheet
from frontmark.statistics import Array
from frontmark.studies.outline import BEST, HYPERVOLUME


@dataclass(frozen=True)
class Panel:
    """One problem's part of a figure. `indicator` is the best value on a problem of one objective."""

    problem: str
    indicator: str
    title: str


@dataclass(frozen=True)
class ValueAxis:
    """Hypervolumes near 1 lie on top of each other, so what they miss is shown instead."""

    missing: bool
    log: LogScale | None

    def placed(self, values: ArrayLike) -> Array:
        shown = 1 - np.asarray(values, dtype=float) if self.missing else np.asarray(values, dtype=float)
        return self.log.placed(shown) if self.log else shown

    def apply(self, ax: Axes, which: str) -> None:
        if self.log:
            self.log.apply(ax, which)


def value_axis(results: Results, panel: Panel, values: ArrayLike) -> ValueAxis:
    missing, outline = panel.indicator == HYPERVOLUME, results._outline
    shown = ValueAxis(missing, None).placed(values)
    shown = shown[np.isfinite(shown)]
    if panel.indicator == BEST or outline.measures[panel.indicator].own:  # nothing is known of their range
        logarithmic = len(shown) and 0 < 100 * shown.min() < shown.max()
    else:
        logarithmic = missing or not outline.maximised(panel.indicator, panel.problem)
    return ValueAxis(missing, LogScale.of(shown) if logarithmic else None)


def panels_of(sheet: Sheet, results: Results, indicator: str | None) -> tuple[list[Panel], str]:
    """A panel for each problem that has the indicator, and the title of their common axis."""
    outline, name = results._outline, results._indicator(indicator)
    shown = {problem: outline.shown_on(problem, name) for problem in results.problems}
    shown = {problem: own for problem, own in shown.items() if own in outline.summarised_on(problem)}
    common = BEST if set(shown.values()) == {BEST} else name
    panels = [Panel(p, own, sheet.label(p) + " (best value)" * (own != common)) for p, own in shown.items()]
    title = "Missing share of the hypervolume" if common == HYPERVOLUME else outline.measures[common].title
    if common == BEST and len(names := {outline.problems[p].objective(0) for p in shown} - {"f1"}) == len(shown) == 1:
        title = f"Best {names.pop()}"
    return panels, literal(title)


def caveat(results: Results) -> str:
    """For a figure that compares final values."""
    unequal = results.summary["note"].str.contains(UNEQUAL_EFFORT).any()
    return " The variants used different numbers of evaluations." * bool(unequal)
