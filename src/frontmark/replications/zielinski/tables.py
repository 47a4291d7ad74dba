"""The tables of the 1000-generation study."""

from itertools import combinations
from typing import Any

from frontmark import Results
from frontmark.reports import table
from frontmark.tables import Cell, Table, number

_STAGES = {
    ("average", "opening"): "Average, opening",
    ("average", "early"): "Average, early",
    ("average", "final"): "Average, final",
    ("combined", "overall"): "Combined",
}


@table(
    "Zielinski and Laur's Table I: the extremes of the non-dominated points of all runs and generations. "
    "Intervals are 95% bootstrap intervals over the seeds."
)
def extremes(results: Results) -> Table:
    def printed(value: float) -> str:
        return number(value if abs(value) >= 5e-7 or value != value else 0.0, 4)  # the paper prints such values as 0

    groups = [
        [
            [
                results.title(problem) * (not k),
                row.measure.replace("_", " "),
                printed(row.published),
                printed(row.measured),
                f"[{printed(row.low)}, {printed(row.high)}]",
            ]
            for k, row in enumerate(rows.itertuples())
        ]
        for problem, rows in results.table("extremes").groupby("problem", sort=False)
    ]
    return Table("llrrl", [["Problem", "Extreme", "Published", "Ours", "95% interval"]], groups)


@table(
    "The lead of a over b in set coverage, C(a, b) \N{MINUS SIGN} C(b, a). Averaged over runs: during the first "
    "twentieth of the run, after a tenth, and at its end. Of the combined solutions: over the whole run. "
    "Bold where the 95% bootstrap interval excludes 0."
)
def leads(results: Results) -> Table:
    rows = results.table("leads")
    problems = list(rows["problem"].unique())
    found = {(r.a, r.b, r.problem, r.solutions, r.stage): r for r in rows.itertuples()}
    groups: list[list[Any]] = []
    for stage, title in _STAGES.items():
        groups.append([])
        for a, b in combinations(rows["a"].unique(), 2):
            cells = [
                Cell(f"{r.lead:+.3f}".replace("-", "\N{MINUS SIGN}"), bold=r.low > 0 or r.high < 0)
                if (r := found.get((a, b, problem, *stage)))
                else "n/a"
                for problem in problems
            ]
            groups[-1].append([title * (not groups[-1]), a, b, *cells])
    return Table("lll" + "r" * len(problems), [["Coverage", "a", "b", *map(results.title, problems)]], groups)
