"""Chen, Shi and Teng's tables, with our numbers beside theirs."""

from typing import Any

from frontmark import Results
from frontmark.reports import table
from frontmark.tables import SIGNS, Cell, Table, number, plus_minus

from .analysis import ONE_SHOT

_LETTERS = {"gamma": "\N{GREEK SMALL LETTER GAMMA}", "delta": "\N{GREEK CAPITAL LETTER DELTA}"}


@table(
    "Chen, Shi and Teng's Table 4: convergence \N{GREEK SMALL LETTER GAMMA}, "
    "under both readings of the truncation. Ours are means "
    "over the runs \N{PLUS-MINUS SIGN} half their 95% interval.",
    name="table-4",
)
def gamma(results: Results) -> Table:
    return _beside_published(results, "gamma")


@table(
    "Chen, Shi and Teng's Table 5: spread \N{GREEK CAPITAL LETTER DELTA}, "
    "generalised on the three DTLZ problems, under both readings "
    "of the truncation. Ours are means over the runs \N{PLUS-MINUS SIGN} half their 95% interval.",
    name="table-5",
)
def delta(results: Results) -> Table:
    return _beside_published(results, "delta")


@table(
    "GDE-EDA against GDE3 and NSGA-II: + is better, \N{MINUS SIGN} worse and = not significantly different (paired "
    "rank tests, Holm-corrected over the problems, at 5%)."
)
def tests(results: Results) -> Table:
    rows = results.table("tests")
    problems = list(rows["problem"].unique())
    signs = {(row.a, row.b, row.measure, row.problem): SIGNS[row.outcome] for row in rows.itertuples()}
    groups = [
        [
            [
                title * (not k),
                rival,
                letter,
                *(signs.get((f"GDE-EDA{suffix}", label, measure, problem), "n/a") for problem in problems),
            ]
            for k, (rival, label, measure, letter) in enumerate(
                (rival, label, *metric)
                for rival, label in (("GDE3", f"GDE3{suffix}"), ("NSGA-II", "NSGA-II"))
                for metric in _LETTERS.items()
            )
        ]
        for title, suffix in (("Pruning", ""), ("One-shot", ONE_SHOT))
    ]
    return Table("lll" + "c" * len(problems), [["Reading", "Against", "", *map(results.title, problems)]], groups)


def _beside_published(results: Results, measure: str) -> Table:
    groups: list[list[Any]] = []
    for problem, rows in results.table("beside-published", measure=measure).groupby("problem", sort=False):
        found = {row.variant: row for row in rows.itertuples()}
        groups.append([])
        for variant, row in found.items():
            if not variant.endswith(ONE_SHOT):
                printed = [
                    f"{value:.6f}" if value == value else "" for value in (row.published, row.published_variance)
                ]
                groups[-1].append(
                    [
                        results.title(problem) * (not groups[-1]),
                        variant,
                        *printed,
                        *_ours(row),
                        *_ours(found.get(variant + ONE_SHOT)),
                    ]
                )
    spans = [Cell(title, span=2) for title in ("Published", "Ours, pruning", "Ours, one-shot")]
    notes = ["NSGA-II has only its own truncation. The paper calls GDE3 GDE."]
    return Table("llrrlrlr", [["", "", *spans], ["Problem", "Algorithm", *["Mean", "Variance"] * 3]], groups, notes)


def _ours(row: Any) -> tuple[str, str]:
    return ("", "") if row is None else (plus_minus(row.measured, row.low, row.high), number(row.variance, 2))
