"""The hypervolume over each grid, and what each algorithm loses away from its best setting."""

from matplotlib.figure import Figure

from frontmark import Results, plots
from frontmark.reports import figure, table
from frontmark.tables import Cell, Table, interval, number


@figure("Median final hypervolume, against the true front's, at each setting of the parameters.")
def grid(results: Results) -> Figure:
    return plots.grid(results, "hypervolume", over="variants")


@table(
    "Median hypervolume at the best setting of the grid and on average over it. The loss is their "
    "difference, with a 95% bootstrap interval; the smallest is in bold."
)
def losses(results: Results) -> Table:
    groups = [
        [
            [
                results.title(problem) * (not k),
                row.entry,
                f"{row.best:.3f}",
                f"{row.mean:.3f}",
                Cell(number(row.loss), bold=row.loss == rows["loss"].min()),
                interval(row.low, row.high),
            ]
            for k, row in enumerate(rows.itertuples())
        ]
        for problem, rows in results.table("losses").groupby("problem", sort=False)
    ]
    return Table("llrrrl", [["Problem", "Algorithm", "Best", "Mean", "Loss", "95% interval"]], groups)
