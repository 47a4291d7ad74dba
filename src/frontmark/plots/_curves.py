"""Curves over time, one panel a problem."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from frontmark._errors import FrontmarkError, match_name
from frontmark.analysis.curves import time_column
from frontmark.analysis.results import Results
from frontmark.plots._axes import literal, say, wrapped
from frontmark.plots._sheet import Sheet
from frontmark.plots._values import panels_of, value_axis
from frontmark.studies.outline import ANYTIME

_MOST_TRACE_PANELS = 48


def curves(results: Results, indicator: str | None = None, **style: Any) -> Figure:
    """An indicator over time, by default the study's first. Lines are medians over the runs, and bands the quartiles.

    Hypervolume is drawn as the share that is still missing. With more than six variants, only the baseline and
    the highlighted ones have colour: those of `highlight=[...]`, or else the three best by mean rank.
    """
    with Sheet(results, **style) as sheet:
        if results._indicator(indicator) == ANYTIME:
            raise FrontmarkError('the anytime score has no curve: it is the area under that of "hypervolume"')
        panels, title = panels_of(sheet, results, indicator)
        figure, axes = sheet.panels([panel.title for panel in panels])
        time, drawn = time_column(results._outline.axis), set()
        for ax, panel in zip(axes, panels, strict=False):
            rows = results.table("curves", indicator=panel.indicator, problem=panel.problem)
            rows = rows[rows[time] > 0]
            if not np.isfinite(rows["median"].to_numpy(dtype=float)).any():
                say(ax, "no finite median")
                continue
            axis = value_axis(results, panel, rows[["q1", "median", "q3"]])
            for variant, own in rows.groupby("variant", sort=False):
                median, *band = (axis.placed(own[column]) for column in ("median", "q1", "q3"))
                sheet.curve(ax, variant, own[time], median, band)
                drawn.add(variant)
            sheet.log_axis(ax, "x")
            axis.apply(ax, "y")
        figure.supxlabel(results._outline.axis.capitalize())
        figure.supylabel(wrapped(title, sheet._characters(0.85 * figure.get_figheight())))
        sheet.legend(figure, filter(drawn.__contains__, results.variants))
        return figure


def target(results: Results, **style: Any) -> Figure:
    """The share of runs that have reached the study's `target`, a share of the hypervolume, over evaluations."""
    with Sheet(results, **style) as sheet:
        rows = results.table("target")
        problems = list(rows["problem"].unique())
        figure, axes = sheet.panels([sheet.label(p) for p in results.problems if p in problems], sharey=True)
        if not problems:
            say(axes[0], "no run has a hypervolume over time")
        for ax, problem in zip(axes, filter(problems.__contains__, results.problems), strict=False):
            for variant, own in rows[rows["problem"] == problem].groupby("variant", sort=False):
                sheet.curve(ax, variant, own["evaluations"], own["share"])
                ax.lines[-1].set(drawstyle="steps-post", markevery=[len(own) // 2])
            ax.set(ylim=(-0.04, 1.04), yticks=(0, 0.5, 1))
            sheet.log_axis(ax, "x")
        figure.supxlabel("Evaluations")
        figure.supylabel("Share of runs at the target")
        sheet.legend(figure, filter(set(rows["variant"]).__contains__, results.variants))
        return figure


def traces(results: Results, name: str | None = None, **style: Any) -> Figure:
    """What algorithms yield beside their populations, over time: one trace, or by default all of them.

    Lines are medians over the runs, and bands span the quartiles.
    """
    rows = results.traces
    if name is not None:
        rows = rows[rows["trace"] == match_name(name, rows["trace"].unique(), "trace")]
    if len(rows):  # so that variants are highlighted among those that trace
        results = results.select(variants=filter(set(rows["variant"]).__contains__, results.variants), baseline=None)
    with Sheet(results, **style) as sheet:
        parts = dict(iter(rows.groupby(["problem", "trace"], sort=False)))
        keys = [(p, trace) for trace in rows["trace"].unique() for p in results.problems if (p, trace) in parts]
        titles = [f"{literal(trace)} on {sheet.label(problem)}" for problem, trace in keys[:_MOST_TRACE_PANELS]]
        figure, axes = sheet.panels(titles, 1.05 if len(titles) > 8 or not titles else None)
        if not keys:
            say(axes[0], "no variant yields values beside its population")
            return figure
        time = time_column(results._outline.axis)
        for ax, key in zip(axes, keys, strict=False):
            for variant, own in parts[key].groupby("variant", sort=False):
                sheet.curve(ax, variant, own[time], own["median"], [own["q1"], own["q3"]])
        cut = f" (the first {len(titles)} of {len(keys)} panels)" * (len(titles) < len(keys))
        figure.supxlabel(results._outline.axis.capitalize() + cut)
        sheet.legend(figure, results.variants)
        return figure
