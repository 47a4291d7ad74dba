"""Results over a grid of one or two parameters, of the variants or of the problems."""

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frontmark._errors import match_name
from frontmark.analysis.results import Results
from frontmark.plots._axes import literal, say, wrapped
from frontmark.plots._heatmap import draw_cells
from frontmark.plots._sheet import Sheet
from frontmark.plots._values import Panel, caveat, panels_of, value_axis
from frontmark.studies.outline import ANYTIME, HYPERVOLUME
from frontmark.tables.numbers import number


@dataclass(frozen=True)
class _Sweep:
    """One panel. `rows` are rows of the summary, with the column `line` and their grid point under `x` and `y`."""

    panel: Panel
    parameters: tuple[str, ...]
    rows: pd.DataFrame


def grid(results: Results, indicator: str | None = None, over: str | None = None, **style: Any) -> Figure:
    """The median final value over each grid of parameters: lines for one parameter, and a heat map for two.

    `over` is "variants" or "problems", and says whose grids are drawn; by default both are. With more than two
    parameters, a heat map is over the first two, and averages the medians over the others.
    """
    with Sheet(results, **style) as sheet:
        panels, title = panels_of(sheet, results, indicator)
        over = over and match_name(over, ("variants", "problems"), "value of over")
        sweeps = list(_over_variants(sheet, results, panels)) if over != "problems" else []
        sweeps += _over_problems(sheet, results, panels) if over != "variants" else []
        figure, axes = sheet.panels([sweep.panel.title for sweep in sweeps], 1.5 if len(sweeps) > 4 else None)
        if not sweeps:
            say(axes[0], "no variant or problem of the study has a list of values")
        lines: dict[str, None] = {}
        for ax, sweep in zip(axes, sweeps, strict=False):
            if len(sweep.parameters) == 1:
                _draw_lines(sheet, results, ax, sweep)
                ax.set_ylabel(wrapped(title, 20) * ax.get_subplotspec().is_first_col())  # type: ignore[union-attr]
                lines |= dict.fromkeys(sweep.rows["line"])
            else:
                alike = [other.rows["median"] for other in sweeps if other.panel.problem == sweep.panel.problem]
                _draw_map(sheet, results, ax, sweep, np.concatenate(alike))
        words = caveat(results)
        if any(len(sweep.parameters) > 1 for sweep in sweeps):
            name = results._indicator(indicator)
            unit = "as a percentage" if name in (HYPERVOLUME, ANYTIME) else "coloured on one scale for each problem"
            words = f"{results._outline.measures[name].title}: medians, {unit}. Brighter is better.{words}"
        if words:
            figure.supxlabel(wrapped(literal(words.strip()), sheet._characters(0.85 * sheet._width)))
        sheet.legend(figure, lines)
        return figure


def _over_variants(sheet: Sheet, results: Results, panels: list[Panel]) -> Iterator[_Sweep]:
    """Entries that vary the same one parameter share a panel."""
    groups: dict[tuple[str, ...], list[Any]] = {}
    for variant in (v for v in results._outline.variants.values() if v.grid_point):
        own = variant.entry if len(variant.grid_point) > 1 else ""
        groups.setdefault((own, *variant.grid_point), []).append(variant)
    for (own, *parameters), variants in groups.items():
        points = pd.DataFrame({"variant": v.label, "line": v.entry, **_coordinates(v.grid_point)} for v in variants)
        for panel in panels:
            rows = points.merge(results.table("summary", problem=panel.problem, indicator=panel.indicator))
            title = f"{sheet.label(own)} on {panel.title}" if own else panel.title
            if rows["runs"].any():
                yield _Sweep(Panel(panel.problem, panel.indicator, title), tuple(parameters), rows)


def _over_problems(sheet: Sheet, results: Results, panels: list[Panel]) -> Iterator[_Sweep]:
    groups: dict[tuple[str, str], list[Any]] = {}
    for panel in panels:
        if (problem := results._outline.problems[panel.problem]).grid_point:
            groups.setdefault((problem.entry, panel.indicator), []).append(problem)
    for (entry, indicator), problems in groups.items():
        first = problems[0]
        points = pd.DataFrame({"problem": p.label, **_coordinates(p.grid_point)} for p in problems)
        rows = points.merge(results.table("summary", indicator=indicator)).query("runs > 0")
        rows, name = rows.assign(line=rows["variant"]), literal(first.title[: len(entry)])
        for variant, own in rows.groupby("variant", sort=False) if len(first.grid_point) > 1 else [("", rows)]:
            title = f"{sheet.label(variant)} on {name}" if variant else name
            if len(own):
                yield _Sweep(Panel(first.label, indicator, title), tuple(first.grid_point), own)


def _coordinates(point: dict[str, Any]) -> dict[str, str]:
    return {
        axis: f"{v:g}" if type(v) is float else str(v)
        for axis, v in zip("yx"[len(point) == 1 :], point.values(), strict=False)
    }


def _ordered(values: pd.Series) -> list[str]:
    """Numbers by size, and anything else as the study lists it."""
    distinct = list(values.unique())
    return distinct if pd.to_numeric(pd.Series(distinct), errors="coerce").isna().any() else sorted(distinct, key=float)


def _draw_lines(sheet: Sheet, results: Results, ax: Axes, sweep: _Sweep) -> None:
    """Values lie at equal steps, each with its own tick."""
    values, axis = _ordered(sweep.rows["x"]), value_axis(results, sweep.panel, sweep.rows[["q1", "median", "q3"]])
    for line, own in sweep.rows.groupby("line", sort=False):
        own = own.assign(place=own["x"].map(values.index)).sort_values("place")
        sheet.curve(ax, line, own["place"], axis.placed(own["median"]), [axis.placed(own[q]) for q in ("q1", "q3")])
        ax.lines[-1].set_markevery(None)
    _ticks(ax, "x", values, sweep.parameters[0])
    axis.apply(ax, "y")


def _draw_map(sheet: Sheet, results: Results, ax: Axes, sweep: _Sweep, on_one_scale: np.ndarray) -> None:
    rows, share = sweep.rows, sweep.panel.indicator in (HYPERVOLUME, ANYTIME)
    xs, ys = _ordered(rows["x"]), _ordered(rows["y"])[::-1]
    medians = rows.groupby(["y", "x"])["median"].mean().unstack().reindex(index=ys, columns=xs).to_numpy()
    room = sheet._characters(0.7 * sheet._width / ax.get_gridspec().ncols / len(xs))  # type: ignore[union-attr]
    texts = [[_cell_text(value, share, room) for value in row] for row in medians]
    if max(len(text) for row in texts for text in row) > room or len(ys) > 8:
        texts = [[""] * len(xs)] * len(ys)
    finite = on_one_scale[np.isfinite(on_one_scale)]
    low, high = (0, 1) if share or not len(finite) else (finite.min(), finite.max())
    maximised = results._outline.maximised(sweep.panel.indicator, sweep.panel.problem)
    image = draw_cells(ax, medians, texts, "viridis" if maximised else "viridis_r", low, high)
    if not texts[0][0]:
        ax.figure.colorbar(image, ax=ax, format=lambda value, _: _cell_text(value, share, 3))
    _ticks(ax, "x", xs, sweep.parameters[1])
    _ticks(ax, "y", ys, sweep.parameters[0])


def _cell_text(value: Real, share: bool, room: int) -> str:
    return f"{100 * float(value):.{int(room > 5)}f}" if share and value == value else literal(number(float(value), 2))


def _ticks(ax: Axes, which: str, values: list[str], name: str) -> None:
    step, crowded = 1 + (len(values) - 1) // 8, which == "x" and sum(len(value) + 1 for value in values) > 20
    getattr(ax, f"set_{which}ticks")(
        range(len(values))[::step], list(map(literal, values))[::step], rotation=90 * crowded
    )
    getattr(ax, f"set_{which}label")(literal(name))
