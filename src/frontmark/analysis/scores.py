"""Every run's indicator values and traces over time: the one pass over the raw records that every study makes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any
from zipfile import ZipFile

import numpy as np
import pandas as pd

from frontmark._errors import NotApplicable
from frontmark.analysis.curves import quartiles_over_time
from frontmark.analysis.final_fronts import append_front, open_for
from frontmark.analysis.ordering import BOX_DISTANCE
from frontmark.analysis.references import reference_of
from frontmark.analysis.tidy import Columns
from frontmark.indicators.catalogue import INDICATORS, Indicator
from frontmark.indicators.reference import Reference, box_distance
from frontmark.population import Array, Indices
from frontmark.runs.record import Record
from frontmark.studies.keys import at
from frontmark.studies.outline import BEST, HYPERVOLUME, Outline
from frontmark.studies.store.reading import as_scored, imported_fronts, n_objectives, stored_runs
from frontmark.studies.study import Cell, ImportedFronts, Study

MOST_SCORED_GENERATIONS = 60
_ROWS_A_PART = 10_000  # for a few rows, pandas takes longer than the scoring
_COLUMNS = ["variant", "problem", "seed", "generation", "evaluations", "invalid", "failed", "points", "note", "remark"]


def outline_after_runs(study: Study) -> Outline:
    """With the number of objectives also of the problems that do not state it."""
    counts = {problem.label: n_objectives(study, problem) for problem in study.problems}
    problems = {label: replace(p, n_objectives=counts[label]) for label, p in study.outline.problems.items()}
    return replace(study.outline, problems=problems)


def indicator_of(study: Study, name: str) -> Indicator:
    return study.indicators[name].indicator if name in study.indicators else INDICATORS[name]


def scores(study: Study, cells: list[Cell], traces: list[Columns], finals: ZipFile) -> Iterator[pd.DataFrame]:
    """A table in parts. A cell has a row for each run and generation, or one row whose `note` says why it has none.

    Each cell's traces are added to `traces` on the way, and its final fronts to `finals`.
    """
    outline, references = outline_after_runs(study), {}
    columns = _COLUMNS + list(dict.fromkeys((HYPERVOLUME, *study.indicators, BEST, BOX_DISTANCE)))
    waiting: list[dict[str, Any]] = []
    for cell in cells:
        labels = {"variant": cell.variant.label, "problem": cell.problem.label}
        if cell.problem.label not in references:
            references[cell.problem.label] = reference_of(study, cell.problem)
        reference, doubt = references[cell.problem.label]
        indicators = {name: indicator_of(study, name) for name in outline.measured_on(cell.problem.label)}
        values = partial(_values, f"{study.path}: {cell}", indicators, reference)
        remarks: list[str] = []
        traced: dict[str, list[Columns]] = defaultdict(list)
        try:
            with open_for(finals, cell) as kept:
                rows: list[dict[str, Any]] = []
                if isinstance(cell.source, ImportedFronts):
                    fronts, remarks = imported_fronts(study, cell)
                    for run, front in enumerate(fronts, start=1):
                        rows.append({"seed": run, "points": len(front), **values(front)})
                        append_front(kept, front)
                else:
                    for seed, record in zip(study.seeds, stored_runs(study, cell), strict=True):
                        rows += [row | values(front) for row, front in _generations(seed, record, traced)]
                        append_front(kept, as_scored(record.front()))
            rows[0]["remark"] = "; ".join(remark.rstrip(".") for remark in (doubt, *remarks) if remark)
        except NotApplicable as refusal:
            rows = [{"note": " ".join(str(refusal).split()) or "no reason given"}]
        for name, runs in traced.items():
            over_runs = {column: np.concatenate([run[column] for run in runs]) for column in runs[0]}
            traces.append(labels | {"trace": name} | quartiles_over_time(over_runs, "value", study.axis))
        waiting += (row | labels for row in rows)
        if len(waiting) >= _ROWS_A_PART or cell is cells[-1]:
            yield pd.DataFrame(waiting, columns=columns)
            waiting = []


def _values(place: str, indicators: dict[str, Indicator], reference: Reference, front: Array) -> dict[str, float]:
    with at(place):
        values = {name: indicator.compute(front, reference) for name, indicator in indicators.items()}
    if HYPERVOLUME in values:
        values[BOX_DISTANCE] = 0.0 if values[HYPERVOLUME] else box_distance(front, reference)
    return values


def _generations(seed: int, record: Record, traced: dict[str, list[Columns]]) -> Iterator[tuple[dict, Array]]:
    points, starts = record._stacked_fronts()
    scored = _thinned(record)
    seeds = np.full(len(scored), seed)
    when = {"seed": seeds, "generation": record.generations[scored], "evaluations": record.evaluation_counts[scored]}
    for name, values in record.trace.items():
        traced[name].append(when | {"value": values[scored]})
    for k, generation, evaluations in np.column_stack((scored, when["generation"], when["evaluations"])).tolist():
        front = as_scored(points[starts[k] : starts[k + 1]])
        row = {"seed": seed, "generation": generation, "evaluations": evaluations}
        yield row | {"invalid": record.invalid, "failed": record.failed, "points": len(front)}, front


def _thinned(record: Record) -> Indices:
    """Positions among the recorded generations: all of a few, or of many a sample that is denser early."""
    last = len(record.generations) - 1
    if last < MOST_SCORED_GENERATIONS:
        return np.arange(last + 1)
    return np.unique(np.round(last * np.linspace(0, 1, 51) ** 2).astype(np.int64))
