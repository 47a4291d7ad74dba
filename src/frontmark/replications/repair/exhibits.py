"""The figure and the table of the effect of bound repair."""

from typing import Any

from matplotlib.figure import Figure

from frontmark import Results
from frontmark.plots import Sheet
from frontmark.reports import figure, table
from frontmark.tables import Cell, Table


@figure(
    "The share of the true hypervolume that is missing at the end, by bound repair: medians over the "
    "runs, with the quartiles as a bar.",
    name="by-repair",
)
def by_repair(results: Results) -> Figure:
    sheet, rows = Sheet(results), results.table("by-repair")
    problems, repairs, entries = (list(rows[column].unique()) for column in ("problem", "repair", "entry"))
    drawn, axes = sheet.grid(1, len(problems), 1.2, sharey=True)
    for ax, problem in zip(axes[0], problems, strict=False):
        for k, entry in enumerate(entries):
            own = results.table("by-repair", problem=problem, entry=entry)
            y = [repairs.index(name) + 0.6 * ((k + 0.5) / len(entries) - 0.5) for name in own["repair"]]
            ax.hlines(y, 1 - own["q3"], 1 - own["q1"], color=sheet.look(entry).colour, linewidth=0.8)
            ax.plot(1 - own["median"], y, **sheet.look(entry).dots(4))
        ax.set_yticks(range(len(repairs)), list(map(sheet.label, repairs)))
        ax.set(title=sheet.label(problem), ylim=(len(repairs) - 0.5, -0.5))
        if (results.table("by-repair", problem=problem)["q3"] < 1).all():
            sheet.log_axis(ax, "x")
    drawn.supxlabel("Missing share of the hypervolume")
    sheet.legend(drawn, entries, linestyle="")
    return drawn


@table(
    "Median final hypervolume, as a share of the true front's, by bound repair. An effect is the range of"
    " the medians over one factor, averaged over the other."
)
def effects(results: Results) -> Table:
    repairs = list(results.table("by-repair")["repair"].unique())
    groups: list[list[Any]] = []
    for effect in results.table("effects").itertuples():
        groups.append([])
        for entry, rows in results.table("by-repair", problem=effect.problem).groupby("entry", sort=False):
            medians, best = dict(zip(rows["repair"], rows["median"], strict=True)), rows["median"].max()
            cells = [Cell(f"{medians[r]:.4f}", bold=medians[r] == best > 0) if r in medians else "n/a" for r in repairs]
            first = not groups[-1]
            sizes = [f"{value:.4f}" * first for value in (effect.of_repair, effect.of_variant)]
            groups[-1].append([results.title(effect.problem) * first, entry, *cells, *sizes])
    header: list[Any] = [
        [*[""] * (2 + len(repairs)), Cell("Effect of", span=2)],
        ["Problem", "Variant", *map(str, repairs), "repair", "variant"],
    ]
    return Table("ll" + "r" * (len(repairs) + 2), header, groups)
