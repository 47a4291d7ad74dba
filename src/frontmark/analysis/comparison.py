"""What every study yields from its scores: per-run values, curves, and summaries with tests and ranks."""

from collections.abc import Iterator

import pandas as pd

from frontmark.analysis import curves
from frontmark.analysis.summary import NOT_APPLICABLE, ranks, summary
from frontmark.analysis.tidy import Tables, stacked, table
from frontmark.studies.outline import ANYTIME, HYPERVOLUME, Outline


def comparison(outline: Outline, scores: Iterator[pd.DataFrame]) -> Tables:
    """`scores` comes in parts that each hold whole cells, and only one part is held at a time."""
    finals, over_time, targets, notes = [], [], [], []
    for part in scores:
        for (variant, problem), cell in part.groupby(["variant", "problem"], sort=False):
            labels, names = {"variant": variant, "problem": problem}, outline.measured_on(problem)
            if reason := cell["note"].iloc[0]:
                notes.append((variant, problem, NOT_APPLICABLE + reason))
                continue
            finals.append(cell.drop_duplicates("seed", keep="last").assign(anytime=curves.anytime(cell, outline.axis)))
            notes.append((variant, problem, _remarks(outline, finals[-1], cell["remark"].iloc[0])))
            if cell["generation"].notna().all():
                for name in names:
                    curve = curves.quartiles_over_time(cell, name, outline.axis)
                    over_time.append(curve.assign(indicator=name, **labels))
                if HYPERVOLUME in names:
                    targets.append(curves.reached(cell, outline.target).assign(**labels))
    measured = dict.fromkeys(name for problem in outline.problems for name in outline.summarised_on(problem))
    names = sorted(measured, key=[*dict.fromkeys((HYPERVOLUME, *outline.indicators, *measured))].index)
    names.sort(key=ANYTIME.__eq__)
    runs = stacked(finals, " ".join(("variant problem seed evaluations invalid points", *names)))
    remarks = table((row for row in notes if row[2]), "variant problem note")
    summarised = summary(outline, runs, remarks)
    return {
        "runs": runs,
        "notes": remarks,
        "summary": summarised,
        "curves": stacked(over_time, curves.CURVES),
        "target": stacked(targets, curves.TARGET),
        "ranks": ranks(outline, summarised),
    }


def _remarks(outline: Outline, runs: pd.DataFrame, from_scoring: str) -> str:
    variant, problem = outline.variants[runs["variant"].iloc[0]], outline.problems[runs["problem"].iloc[0]]
    beyond = (runs[HYPERVOLUME] > 1.01).sum() * problem.has_front
    counts = {
        "imported runs": len(runs) * variant.imported,
        "empty fronts": (runs["points"] == 0).sum(),
        "evaluations not finite": runs["invalid"].sum() - runs["failed"].sum(),
        "evaluations that raised an error": runs["failed"].sum(),
        "runs that beat the true front (does `maximize` name the right objectives?)": beyond,
    }
    return "; ".join(filter(None, (*(f"{what}: {int(n)}" for what, n in counts.items() if n), from_scoring)))
