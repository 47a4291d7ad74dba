"""A study's jobs after its runs: measure each run, analyse the scores, draw the results."""

import math
from functools import partial
from pathlib import Path
from typing import Any

from frontmark._lazy import code_at
from frontmark.analysis.catalogue import COMPARISON, FURTHER_ANALYSES
from frontmark.interop.fronts import front_files
from frontmark.reporting.catalogue import exhibits_of
from frontmark.runs.fingerprint import PACKAGE, Source
from frontmark.studies.layout import PUBLISHED, Layout
from frontmark.studies.names import file_name
from frontmark.studies.study import Cell, ImportedFronts, Study
from frontmark.workflow.job import Job, file_stamps
from frontmark.workflow.run_jobs import run_jobs

# A job that draws spends two seconds on imports, so it takes several exhibits.
_EXHIBITS_A_JOB = 14
# A run's fingerprint leaves out its problem's true front, on which every score stands.
_FRONTS = tuple(Source(file) for file in sorted((PACKAGE / "problems").glob("*.py")))


def study_jobs(study: Study) -> list[Job]:
    runs = {entry: run_jobs(study, entry) for entry in study.entries}
    every_run = tuple(job for jobs in runs.values() for job in jobs)
    # Where the best front is pooled from all variants, a new one changes the scores of the others.
    apart = study.report == "standard" and all(problem.has_front for problem in study.problems)
    if apart:
        measures = [_measure(study, file_name(e), study.cells_of(e), tuple(runs[e])) for e in study.entries]
    else:
        measures = [_measure(study, "all", list(study.cells), every_run)]
    analyses = _analyses(study, every_run, tuple(measures))
    return [*every_run, *measures, *analyses, *_drawings(study, analyses)]


def _measure(study: Study, group: str, cells: list[Cell], runs: tuple[Job, ...]) -> Job:
    layout, action = Layout(study.quick), "workflow.analyse:measure"
    return Job(
        layout,
        study.name,
        f"measure.{group}",
        f"{study.name}: indicators of {group}",
        action,
        (study, cells, layout.scores(study.name, group)),
        lambda: (study.indicators, [_described(cell) for cell in cells]),
        code_at(action) + _FRONTS + tuple(s for cell in cells for s in cell.problem.choice.sources),
        runs,
        (layout.scores(study.name, group),),
        minutes=_minutes(study, cells),
    )


def _analyses(study: Study, runs: tuple[Job, ...], measures: tuple[Job, ...]) -> list[Job]:
    layout, action = Layout(study.quick), "workflow.analyse:compare"
    compare = Job(
        layout,
        study.name,
        "compare",
        f"{study.name}: summary, curves and tests",
        action,
        (study, [job.outputs[0] for job in measures]),
        lambda: (study.baseline, study.axis, study.target, study.variants, [p.label for p in study.problems]),
        code_at(action),
        measures,
        tuple(layout.table(study.name, name) for name in COMPARISON),
        minutes=_minutes(study, list(study.cells)),
    )
    if not (further := FURTHER_ANALYSES.get(study.report)):
        return [compare]
    action = "workflow.analyse:analyse"
    analyse = Job(
        layout,
        study.name,
        "analyse",
        f"{study.name}: {', '.join(further.tables)}",
        action,
        (study, further),
        lambda: (further, file_stamps([PUBLISHED / f"{study.report}.csv"]), [_described(c) for c in study.cells]),
        code_at(action, further.function) + _FRONTS,
        (*runs, compare) if further.needs_scores else runs,
        tuple(layout.table(study.name, name) for name in further.tables),
        minutes=_minutes(study, list(study.cells)),
    )
    return [compare, analyse]


def _drawings(study: Study, analyses: list[Job]) -> list[Job]:
    layout, action, exhibits = Layout(study.quick), "reporting.render:render", exhibits_of(study)
    count = math.ceil(len(exhibits) / _EXHIBITS_A_JOB)
    return [
        Job(
            layout,
            study.name,
            f"draw.{number + 1}",
            f"{study.name}: figures and tables, part {number + 1} of {count}",
            action,
            (study, chunk),
            partial(tuple, chunk),
            code_at(action, *(exhibit.maker for exhibit in chunk)),
            tuple(analyses),
            tuple(path for exhibit in chunk for path in exhibit.files(layout)),
            chunk,
        )
        for number in range(count)
        if (chunk := tuple(exhibits[number::count]))
    ]


def _described(cell: Cell) -> Any:
    labels = cell.variant.label, cell.problem.label
    if not isinstance(cell.source, ImportedFronts):
        return labels
    files = [Path(file) for file in front_files(cell.source.path)]
    return (labels, cell.problem.choice.name, cell.problem.choice.parameters, cell.source.options, file_stamps(files))


def _minutes(study: Study, cells: list[Cell]) -> int:
    """At a fifth of a second a run, which is ten times what the shipped studies take."""
    return 5 + math.ceil(len(cells) * len(study.seeds) / 300)
