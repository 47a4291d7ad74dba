"""The tables of any study."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from frontmark.analysis.results import Results
from frontmark.analysis.summary import TOO_FEW_RUNS
from frontmark.statistics import deviation
from frontmark.studies.names import spelling
from frontmark.studies.outline import BEST
from frontmark.tables.numbers import SIGNS, number
from frontmark.tables.table import Cell, Row, Table

_DIGITS = 4


def summary(
    results: Results,
    indicator: str | None = None,
    *,
    statistic: str | None = None,
    rows: Sequence[str] | None = None,
    columns: Sequence[str] | None = None,
    **style: Any,
) -> str:
    """An indicator's final values as LaTeX, with a row for each problem and a column for each variant.

    `statistic` is "median", with the interquartile range, or "mean", with the standard deviation; by default it
    is the style's. The best value is bold. Against the baseline, + is better, - is worse and = is not significantly
    different, and the last row counts these signs. A question mark says that there are too few runs to tell.

    `rows` and `columns` show a part of the table, with the tests and bold values of the whole. For those of a
    subset, pass `results.select(...)`. Further keywords are keys of `style:`, such as width and labels.
    """
    results = results.with_style(**style | ({"statistic": statistic} if statistic else {}))
    outline, name, by = results._outline, results._indicator(indicator), results._style.statistic
    variants = [spelling(label, results.variants, "variant") for label in columns or results.variants]
    shown = {problem: outline.shown_on(problem, name) for problem in map(results._problem, rows or results.problems)}
    groups: list[list[Row]] = []
    listed = []
    for problem, own in shown.items():
        found = results.table("summary", problem=problem, indicator=own).set_index("variant", drop=False)
        if len(found):
            best = found[by].max() if outline.maximised(own, problem) else found[by].min()
            runs = results.table("runs", problem=problem).groupby("variant")[own]
            digits = _telling_digits(found[by]) if own == BEST or outline.measures[own].own else _DIGITS
            found = found.assign(best=(found[by] == best) & (found[by].nunique() > 1), std=runs.agg(deviation)).loc[
                variants
            ]
            cells = [_cells(row, by, digits) for row in found.to_dict("records")]
            title = _label(results, problem, results.title(problem))
            title = replace(title, text=title.text + " (best value)" * (own != name))
            lines: list[Row] = [[title, *(upper for upper, _ in cells)], ["", *(lower for _, lower in cells)]]
            groups.append(lines[: 1 + (by == "median")])
            listed.append(found)
    every = pd.concat(listed, ignore_index=True) if listed else results.summary[:0]
    outcomes = ["better", "worse", "tie"] + [TOO_FEW_RUNS] * bool((every["outcome"] == TOO_FEW_RUNS).any())
    counts = [
        " / ".join(str(((every["variant"] == v) & (every["outcome"] == o)).sum()) for o in outcomes) for v in variants
    ]
    last = [
        " / ".join(SIGNS[o] for o in outcomes),
        *("baseline" if v == results.baseline else c for v, c in zip(variants, counts, strict=True)),
    ]
    groups = groups if by == "median" else [[line for group in groups for line in group]]
    header: Row = ["Problem", *(_label(results, variant, variant) for variant in variants)]
    notes = ["Signs are from rank tests, which a few poor runs move less than they move a mean."] * (by == "mean")
    return Table("l" * len(header), [header], [*groups, [last]], notes + _notes(results, every)).latex(
        results._style.width
    )


def _label(results: Results, label: str, plain: str) -> Cell:
    labels = results._style.labels
    return Cell(labels.get(label, plain), formulas=label in labels)


def _telling_digits(values: pd.Series) -> int:
    """Values that are not normalised may differ only in late digits."""
    distinct = values.dropna().unique()
    return next((d for d in range(_DIGITS, 10) if len({number(value, d) for value in distinct}) == len(distinct)), 10)


def _cells(row: dict[str, Any], statistic: str, digits: int) -> tuple[Cell, str]:
    if not row["runs"]:
        return Cell("n/a"), ""
    value, sign = number(row[statistic], digits), SIGNS[row["outcome"]]
    if statistic == "mean":
        return Cell(f"{value} ({number(row['std'], 2, small=1e-2)}) {sign}".strip(), bold=row["best"]), ""
    spread = row["q3"] - row["q1"] if math.isfinite(row["q3"] + row["q1"]) else math.inf
    effect = "" if math.isnan(row["effect"]) else f" A {row['effect']:.2f}"
    return Cell(f"{value} {sign}".strip(), bold=row["best"]), f"({number(spread, 1)}){effect}"


def _notes(results: Results, rows: pd.DataFrame) -> list[str]:
    """Each remark once, with the variants and problems that it concerns."""
    pooled = rows["problem"][(rows["reference"] != "true front") & (rows["indicator"] != BEST)].unique()
    names = ", ".join(map(results.title, pooled))
    notes = [f"Measured against the pooled best front, as the true one is not known: {names}."] * bool(names)
    for problem in map(results._outline.problems.__getitem__, rows["problem"].unique()):
        goals = [
            f"{'maximise' if j in problem.maximize else 'minimise'} {n}" for j, n in enumerate(problem.objective_names)
        ]
        notes += [f"{problem.title}: {', '.join(goals)}."] * bool(goals)
    problems, variants = defaultdict(list), defaultdict(list)
    for variant, problem, note in rows.loc[rows["note"] != "", ["variant", "problem", "note"]].to_numpy():
        for remark in [note] if note.startswith("not applicable") else note.split("; "):
            problems[variant, remark].append(results.title(problem))
    for (variant, remark), titles in problems.items():
        variants[", ".join(titles), remark].append(variant)
    return notes + [f"{', '.join(who)} on {where}: {remark.rstrip('.')}." for (where, remark), who in variants.items()]
