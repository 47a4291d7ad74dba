"""E-MODE's fronts, and the standard tables. Its paper prints no numbers to set ours beside."""

from matplotlib.figure import Figure

from frontmark import Results, plots
from frontmark.reports import figure, several, summary_tables


@figure(
    "The final front of the run of median hypervolume, with the true front in grey. The line is the "
    "median attainment surface, and the band spans the best to the worst."
)
def fronts(results: Results) -> Figure:
    return plots.fronts(results)


summaries = several(summary_tables)
