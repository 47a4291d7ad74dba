"""The summary of a study's final values: quartiles, and tests and effect sizes against the baseline."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from frontmark import statistics
from frontmark.analysis.ordering import BOX_DISTANCE, BY_VOLUME
from frontmark.statistics import Array
from frontmark.studies.outline import Outline

NOT_APPLICABLE = "not applicable: "
UNEQUAL_EFFORT = "the evaluations differ"
TOO_FEW_RUNS = "inconclusive"  # as an outcome
_COLUMNS = (
    "variant problem indicator runs median q1 q3 mean baseline outcome p effect reference note "
    f"difference feasible {BOX_DISTANCE}"
)
TOLERATED_DIFFERENCE = 0.02  # in evaluations


def summary(outline: Outline, runs: pd.DataFrame, notes: pd.DataFrame) -> pd.DataFrame:
    columns = {name: runs[name].to_numpy(dtype=float) for name in runs.columns.drop(["variant", "problem"])}
    cells = runs.groupby(["variant", "problem"], sort=False).indices
    samples = {cell: {name: values[own] for name, values in columns.items()} for cell, own in cells.items()}
    remarks = {(variant, problem): note for variant, problem, note in notes.to_numpy()}
    rows = [
        row
        for problem in outline.problems
        for indicator in outline.summarised_on(problem)
        for row in _rows(outline, problem, indicator, samples, remarks)
    ]
    found = pd.DataFrame(rows).reindex(columns=[*_COLUMNS.split(), "least_p"])
    return _corrected(found).drop(columns="least_p")


def seeds_needed(n_problems: int) -> int:
    """The fewest with which a paired test can be significant after Holm's correction."""
    return next(n for n in range(2, 64) if statistics.least_p(n, n, paired=True) * n_problems < statistics.ALPHA)


def _rows(outline: Outline, problem: str, indicator: str, samples: Any, remarks: Any) -> Iterator[dict[str, Any]]:
    found = {label: samples[label, problem] for label in outline.variants if (label, problem) in samples}
    found = {label: runs for label, runs in found.items() if not np.isnan(runs[indicator]).any()}
    quartiles = {label: statistics.quartiles(runs[indicator]).tolist() for label, runs in found.items()}
    for label in outline.variants:
        row = {"variant": label, "problem": problem, "indicator": indicator, "runs": 0}
        row |= {"baseline": outline.baseline, "outcome": "", "reference": outline.problems[problem].reference}
        note = remarks.get((label, problem), "")
        if label not in found:
            reason = "only final fronts" if (label, problem) in samples else "not given for this problem"
            yield row | {"note": note if note.startswith(NOT_APPLICABLE) else NOT_APPLICABLE + reason}
            continue
        values, (q1, median, q3) = found[label][indicator], quartiles[label]
        row |= {"runs": len(values), "median": median, "q1": q1, "q3": q3, "mean": values.mean()}
        row["feasible"] = found[label]["found_feasible"].mean()
        if indicator in BY_VOLUME:
            row[BOX_DISTANCE] = statistics.quartiles(found[label][BOX_DISTANCE])[1]
        if label != outline.baseline and outline.baseline in found:
            theirs = found[outline.baseline][indicator]
            paired = not (outline.variants[label].imported or outline.variants[outline.baseline].imported)
            maximise = outline.maximised(indicator, problem)
            test = statistics.compare(values, theirs, paired=paired, maximise=maximise)
            row |= {"outcome": "better" if test.favours_a else "worse", "p": test.p, "effect": test.effect}
            row["difference"] = median - quartiles[outline.baseline][1]
            row["least_p"] = statistics.least_p(len(values), len(theirs), paired=paired)
            note = _joined(note, _unequal_effort(found[label], found[outline.baseline]))
        yield row | {"note": note}


def _unequal_effort(runs: dict[str, Array], baseline: dict[str, Array]) -> str:
    own, theirs = (rows["evaluations"].mean() for rows in (runs, baseline))
    unequal = abs(own - theirs) > TOLERATED_DIFFERENCE * max(own, theirs)
    return f"{UNEQUAL_EFFORT} ({own:,.0f} against the baseline's {theirs:,.0f})" if unequal else ""


def _corrected(rows: pd.DataFrame) -> pd.DataFrame:
    """A Holm family is one variant on all problems, so that adding a variant changes no other's outcome."""
    if not len(tested := rows.dropna(subset="p")):
        return rows
    p, least_p = tested["p"].to_numpy(dtype=float, copy=True), tested["least_p"].to_numpy()
    outcomes, notes = (tested[name].to_numpy(dtype=object, copy=True) for name in ("outcome", "note"))
    for family in tested.groupby(["variant", "indicator"]).indices.values():
        p[family] = statistics.holm(p[family])
        advice = f"too few runs for any difference to be significant (use at least {seeds_needed(len(family))} seeds)"
        for row, least in zip(family, statistics.holm(least_p[family]), strict=True):
            outcomes[row] = statistics.outcome(p[row], outcomes[row] == "better")
            # Where not even a clean sweep would be significant, "no difference" would be no finding.
            if least >= statistics.ALPHA and outcomes[row] == "tie":
                outcomes[row], notes[row] = TOO_FEW_RUNS, _joined(notes[row], advice)
    for name, values in {"p": p, "outcome": outcomes, "note": notes}.items():
        rows.loc[tested.index, name] = values
    return rows


def _joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))
