"""Kukkonen and Lampinen's tables, with our numbers beside theirs."""

from typing import Any

from frontmark import Results
from frontmark.reports import table
from frontmark.tables import Cell, Table, interval, number, plus_minus

_STATISTICS = {"evaluations_min": "fewest", "evaluations": "mean", "evaluations_max": "most"}
_MEASURES = {"spacing": "S", "coverage": "C", "v": "V"}
_WINNER = {"better": "GDE3", "worse": "NSGA-II", "tie": "neither"}


@table(
    "Kukkonen and Lampinen's Table 1: evaluations until the objective falls to 0.01, with our 95% intervals.",
    name="table-1",
)
def evaluations(results: Results) -> Table:
    found = _by_key(results)
    groups = [
        [
            [
                results.title(problem) * (not k),
                name,
                number(row.published),
                number(row.measured),
                interval(row.low, row.high),
            ]
            for k, (measure, name) in enumerate(_STATISTICS.items())
            if (row := found.get(("GDE3", problem, measure)))
        ]
        for problem in results.table("beside-published", measure="evaluations")["problem"].unique()
    ]
    shares = [
        f"{results.title(row.problem)} {row.measured:.0%}"
        for row in results.table("beside-published", measure="reached").itertuples()
    ]
    notes = [f"Of the runs that reach it: {', '.join(shares)}."]
    return Table("llrrl", [["Function", "Evaluations", "Published", "Ours", "95% interval"]], groups, notes)


@table(
    "Kukkonen and Lampinen's Table 2: calls of each constraint and objective of the spring. Ours are "
    "means over the runs \N{PLUS-MINUS SIGN} half their 95% interval.",
    name="table-2",
)
def calls(results: Results) -> Table:
    found, variants = _by_key(results), ("GDE", "GDE2", "GDE3")
    rows = [
        [function, *(text for variant in variants for text in _beside(found.get((variant, "spring", function))))]
        for function in (*(f"g{k}" for k in range(1, 9)), "f1", "f2")
    ]
    return Table("l" + "rl" * 3, [["", *(Cell(v, span=2) for v in variants)], ["", *["Published", "Ours"] * 3]], [rows])


@table(
    "Kukkonen and Lampinen's Table 3 and section 5.2: spacing S, and each algorithm's coverage C and "
    "measure V against the other. Ours are means over the runs "
    "\N{PLUS-MINUS SIGN} half their 95% interval. The last column"
    " is the winner of their t-test on our runs.",
    name="table-3",
)
def quality(results: Results) -> Table:
    found = _by_key(results)
    winners = {
        (row.problem, row.measure): _WINNER[row.outcome] for row in results.table("tests", b="NSGA-II").itertuples()
    }
    groups: list[list[Any]] = []
    for problem in results.table("beside-published", measure="spacing").dropna(subset="published")["problem"].unique():
        groups.append([])
        for measure, letter in _MEASURES.items():
            if problem != "minex" or measure == "spacing":
                texts = [
                    text for variant in ("GDE3", "NSGA-II") for text in _beside(found.get((variant, problem, measure)))
                ]
                groups[-1].append(
                    [results.title(problem) * (not groups[-1]), letter, *texts, winners.get((problem, measure), "n/a")]
                )
    header: list[Any] = [
        ["", "", Cell("GDE3", span=2), Cell("NSGA-II", span=2), ""],
        ["Problem", "", *["Published", "Ours"] * 2, "Better"],
    ]
    return Table("llrlrll", header, groups)


def _by_key(results: Results) -> dict[tuple[str, str, str], Any]:
    return {(row.variant, row.problem, row.measure): row for row in results.table("beside-published").itertuples()}


def _beside(row: Any) -> tuple[str, str]:
    if row is None:
        return "", "n/a"
    printed = (
        "" if row.published != row.published else f"{row.published:.4f}" if row.published < 1 else number(row.published)
    )
    return printed, plus_minus(row.measured, row.low, row.high)
