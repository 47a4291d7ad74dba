"""The standard tables."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from frontmark.analysis.results import Results
from frontmark.reports.items import Exhibit, several, table
from frontmark.reports.standard.pages import chunks, measured, page_name
from frontmark.studies.outline import ANYTIME
from frontmark.tables import summary

_TABLE_ROWS = 20
_COLUMN_WIDTH = {"median": 2.3, "mean": 3.0}  # centimetres


@several
def tables(results: Results) -> Iterator[Exhibit]:
    anytime = any(ANYTIME in results._outline.summarised_on(problem) for problem in results.problems)
    return summary_tables(results, results.indicators + [ANYTIME] * anytime)


def summary_tables(results: Results, indicators: Sequence[str] | None = None) -> Iterator[Exhibit]:
    """The standard report's tables of these indicators, split to fit the page. For a function under @several."""
    statistic = results._style.statistic
    columns = max(2, int((results._style.width - 1.8) / _COLUMN_WIDTH[statistic]))
    for name in indicators or results.indicators:
        title = results._outline.measures[name].title + " (mean hypervolume over the run)" * (name == ANYTIME)
        spread = "median (interquartile range)" if statistic == "median" else "mean (standard deviation)"
        effect = "; A is the chance that a run beats one of the baseline" * (statistic == "median")
        caption = (
            f"{title}: {spread}, the best of all variants in bold. Against {results.baseline}, + is better, "
            "\N{MINUS SIGN} worse and = not significantly different (rank tests, paired where seeds are, "
            f"Holm-corrected over the problems, at 5%){effect}."
        )
        pages = product(chunks(measured(results, name), _TABLE_ROWS), chunks(results.variants, columns))
        for number, (rows, variants) in enumerate(pages, start=1):
            make = partial(summary, indicator=name, rows=rows, columns=variants)
            yield table(caption, name=page_name(f"table-{name}", number))(make)
