"""The figures of the 1000-generation study."""

from itertools import combinations

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frontmark import Results
from frontmark.plots import Sheet
from frontmark.reports import figure

_LEAST_EXTENT = 1e-16


@figure(
    "Above: the share of the true front's hypervolume that is still missing; lines are medians over the "
    "runs, and bands span the quartiles. Below: each variant's median divided by the mean of all the "
    "medians."
)
def gap(results: Results) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    drawn, (absolute, relative) = sheet.grid(2, len(problems), 1.45, sharex=True)
    for above, below, problem in zip(absolute, relative, problems, strict=False):
        rows = results.table("over-time", problem=problem, measure="gap")
        _over_time(sheet, above, rows, "median")
        sheet.log_axis(above, "y")
        above.set_title(sheet.label(problem))
        rows = rows.assign(relative=rows["median"] / rows.groupby("generation")["median"].transform("mean"))
        for variant, own in rows.groupby("variant", sort=False):
            sheet.curve(below, variant, own["generation"], own["relative"])
    absolute[0].set_ylabel("Missing share")
    relative[0].set_ylabel("Relative to the mean")
    return _finished(sheet, drawn, variants)


@figure(
    "The non-dominated solutions of all runs combined, with the true front in grey (their Figs. 1 to 4).",
    name="combined-fronts",
)
def combined_fronts(results: Results) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    drawn, axes = sheet.grid(len(problems), 3, 1.3)
    for row, problem in zip(axes, problems, strict=False):
        for ax, (generation, rows) in zip(
            row, results.table("combined-fronts", problem=problem).groupby("generation"), strict=False
        ):
            fronts = {variant: own[["f1", "f2"]].to_numpy() for variant, own in rows.groupby("variant", sort=False)}
            reference = fronts.pop("", np.empty((0, 2)))
            for k, (variant, front) in enumerate(fronts.items()):
                sheet.front(ax, variant, front, reference[: 0 if k else None], size=1.6)
            ax.set(xlabel="", ylabel="")
            ax.set_title(f"{sheet.label(problem)}, generation {generation}")
    drawn.supxlabel("f1")
    drawn.supylabel("f2")
    sheet.legend(drawn, variants, linestyle="", marker="o")
    return drawn


@figure(
    "Hypervolume at (1.1, 1.1) (their Figs. 5 to 8). Left: the mean over runs, normalised by the extremes"
    " of all generations, with the quartiles as a band. Middle and right: the mean with its 95% interval,"
    " and that of the combined solutions, each generation normalised by its own extremes."
)
def hypervolume(results: Results) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    drawn, axes = sheet.grid(len(problems), 3, 1.35, sharex=True)
    for (over_time, average, combined), problem in zip(axes, problems, strict=False):
        _over_time(sheet, over_time, results.table("over-time", problem=problem, measure="hypervolume"), "mean")
        for variant, own in results.table("checkpoints", problem=problem).groupby("variant", sort=False):
            average.plot(own["generation"], own["average"], **sheet.look(variant).line)
            average.vlines(own["generation"], own["low"], own["high"], color=sheet.look(variant).colour, linewidth=0.7)
            combined.plot(own["generation"], own["combined"], **sheet.look(variant).line)
        over_time.set_ylabel(sheet.label(problem))
    for ax, title in zip(axes[0], ("Over time", "Average", "Combined"), strict=True):
        ax.set_title(title)
    return _finished(sheet, drawn, variants)


@figure(
    "Set coverage averaged over the runs, with the quartiles as a band (their Figs. 9 to 12). Each row is"
    " a pair of variants, and a variant's line is the share of the other's points that it covers.",
    name="coverage-average",
)
def average_coverage(results: Results) -> Figure:
    return _coverage(results, "mean")


@figure(
    "Set coverage of the combined solutions (their Figs. 13 to 16). Each row is a pair of variants, and a"
    " variant's line is the share of the other's points that it covers.",
    name="coverage-combined",
)
def combined_coverage(results: Results) -> Figure:
    return _coverage(results, "combined")


def _coverage(results: Results, column: str) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    pairs = list(combinations(variants, 2))
    drawn, axes = sheet.grid(len(pairs), len(problems), 1.05, sharex=True, sharey=True)
    curves = dict(iter(results.table("coverage").groupby(["a", "b", "problem"])))
    for row, pair in zip(axes, pairs, strict=False):
        for ax, problem in zip(row, problems, strict=False):
            for a, b in (pair, pair[::-1]):
                if (own := curves.get((a, b, problem))) is not None:
                    band = [own["q1"].to_numpy(), own["q3"].to_numpy()] if column == "mean" else None
                    sheet.curve(ax, a, own["generation"], own[column], band)
        row[0].set(
            ylabel=(" and\n" if len("".join(pair)) > 10 else " and ").join(map(sheet.label, pair)),
            ylim=(-0.03, 1.03),
            yticks=(0, 0.5, 1),
        )
    for ax, problem in zip(axes[0], problems, strict=False):
        ax.set_title(sheet.label(problem))
    return _finished(sheet, drawn, variants)


@figure(
    "Spacing (smaller is more even) and maximum spread. Lines are medians over the runs, and bands span "
    "the quartiles. A front of one point has no spacing."
)
def diversity(results: Results) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    drawn, axes = sheet.grid(2, len(problems), 1.35, sharex=True)
    for row, measure in zip(axes, ("spacing", "maximum_spread"), strict=True):
        for ax, problem in zip(row, problems, strict=False):
            _over_time(sheet, ax, results.table("over-time", problem=problem, measure=measure), "median")
            ax.set_title(sheet.label(problem) * (measure == "spacing"))
        row[0].set_ylabel(measure.replace("_", " ").capitalize())
    return _finished(sheet, drawn, variants)


@figure(
    "How each run ends: the distance from its best point to the true front, and the widest share of a "
    "variable's range that its population spans. A collapsed population lies "
    "near 0 on the right; values below 1e-16 are drawn there."
)
def endings(results: Results) -> Figure:
    sheet, problems, variants = Sheet(results), _problems(results), _variants(results)
    drawn, axes = sheet.panels(["Distance to the true front", "Extent of the population"], 2.0)
    for ax, measure in zip(axes, ("lag", "extent"), strict=True):
        for (variant, problem), own in results.table("endings").groupby(["variant", "problem"], sort=False):
            # Runs lie side by side in order of their seeds, within the variant's slot.
            slot = (variants.index(variant) + np.linspace(0.2, 0.8, len(own))) / len(variants)
            x = problems.index(problem) - 0.4 + 0.8 * slot
            look = sheet.look(variant).dots(1.8)
            ax.plot(x, own[measure].clip(lower=_LEAST_EXTENT), **look)
        ax.set_xticks(range(len(problems)), [sheet.label(problem) for problem in problems])
        sheet.log_axis(ax, "y")
    sheet.legend(drawn, variants, linestyle="")
    return drawn


def _over_time(sheet: Sheet, ax: Axes, rows: pd.DataFrame, column: str) -> None:
    for variant, own in rows.groupby("variant", sort=False):
        sheet.curve(ax, variant, own["generation"], own[column], [own["q1"], own["q3"]])


def _finished(sheet: Sheet, drawn: Figure, variants: list[str]) -> Figure:
    drawn.supxlabel("Generation")
    sheet.legend(drawn, variants)
    return drawn


def _problems(results: Results) -> list[str]:
    return list(results.table("endings")["problem"].unique())


def _variants(results: Results) -> list[str]:
    return list(results.table("endings")["variant"].unique())
