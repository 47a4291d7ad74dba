"""A study's jobs up to its standard tables: run, score, compare, and collect the fronts."""

import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

from frontmark import user_code
from frontmark.interop.fronts import front_files
from frontmark.runs.api import Experiment
from frontmark.studies.layout import COMPARISON, FRONTS, record_name
from frontmark.studies.names import file_name
from frontmark.studies.store.identity import REVISION
from frontmark.studies.study import Cell, ImportedFronts, Study
from frontmark.workflow.job import Job

_START_UP_MINUTES = 3  # with a cold compile cache


def study_jobs(study: Study) -> list[Job]:
    runs = {entry: _runs(study, entry) for entry in study.entries}
    every_run = [job for jobs in runs.values() for job in jobs]
    scoring = [
        _score(study, name, cells, every_run if cells == list(study.cells) else runs[cells[0].variant.entry])
        for name, cells in scoring_groups(study).items()
    ]
    compare = _compare(study, every_run, scoring)
    return [*every_run, *scoring, compare, _fronts(study)]


def jobs_like(study: Study, job: Job) -> list[Job]:
    """The study's jobs of that rule and variant, without their inputs. Planning all its jobs is much slower."""
    match job.rule, job.wildcards:
        case "run", (_, name, _):
            return [run for entry in study.entries if file_name(entry) == name for run in _runs(study, entry)]
        case "score_runs", (_, name):
            return [_score(study, name, cells, [])] if (cells := scoring_groups(study).get(name)) else []
        case "compare_variants", _:
            return [_compare(study, [], [])]
    return [_fronts(study)]


def batches(study: Study) -> list[range]:
    return [study.seeds[start : start + study.batch_size] for start in range(0, len(study.seeds), study.batch_size)]


def computed_cells(study: Study, entry: str) -> list[Cell]:
    return [cell for cell in study.cells_of(entry) if isinstance(cell.source, Experiment)]


def scoring_groups(study: Study) -> dict[str, list[Cell]]:
    """Where a best front is pooled from all variants, a new one changes the scores of the others."""
    if all(problem.has_front for problem in study.problems):
        return {file_name(entry): study.cells_of(entry) for entry in study.entries}
    return {"all": list(study.cells)}


def kept_fronts_file(study: Study, group: str) -> Path:
    return study.layout.results / study.name / "scores" / f"{group}.zip"


def scoring_code(study: Study) -> tuple[Path, ...]:
    """The users' files that give a study's true fronts and indicators."""
    files = [file for problem in study.problems for file in problem.choice.files]
    return tuple(user_code.files_behind(files + [file for own in study.indicators.values() for file in own.files]))


def minutes_to_run(study: Study, runs: int) -> int:
    return _START_UP_MINUTES + math.ceil(runs * study.seconds_per_run / 60)


def minutes_for(runs: int) -> int:
    """At a fifth of a second a run, which is ten times what the shipped studies take to analyse."""
    return 5 + math.ceil(runs / 300)


def _runs(study: Study, entry: str) -> list[Job]:
    cells = computed_cells(study, entry)
    folders = list(map(study.folder_of, cells))
    settings = [(cell.variant.label, cell.problem.label, _source(cell)) for cell in cells]
    return [
        Job(
            rule="run",
            wildcards=(study.name, file_name(entry), str(number)),
            message=f"{study.name}: runs of {entry}, seeds {seeds[0]} to {seeds[-1]}",
            quick=study.layout.quick,
            settings={"entry": entry, "seeds": [seeds[0], seeds[-1]], "cells": settings, "revision": REVISION},
            inputs=(),
            outputs=(study.layout.batches / study.name / file_name(entry) / f"batch-{number}.csv",),
            side_files=tuple(folder / record_name(seed) for folder in folders for seed in seeds),
            data=tuple(dict.fromkeys(file for cell in cells for file in cell.inputs)),
            code=tuple(dict.fromkeys(file for cell in cells for file in cell.code)),
            memory_mb=study.memory_mb,
            minutes=minutes_to_run(study, len(cells) * len(seeds)),
        )
        for number, seeds in enumerate(batches(study) if cells else [], start=1)
    ]


def _score(study: Study, group: str, cells: list[Cell], runs: list[Job]) -> Job:
    folder = study.layout.results / study.name
    return Job(
        rule="score_runs",
        wildcards=(study.name, group),
        message=f"{study.name}: indicators of {cells[0].variant.entry if group != 'all' else 'all variants'}",
        quick=study.layout.quick,
        settings=[_measured(study, cells), study.axis],
        inputs=tuple(job.outputs[0] for job in runs),
        outputs=(
            folder / "scores" / f"{group}.csv",
            folder / "traces" / f"{group}.csv",
            kept_fronts_file(study, group),
        ),
        data=_data(study, cells),
        code=scoring_code(study),
        minutes=minutes_for(len(cells) * len(study.seeds)),
    )


def _compare(study: Study, runs: list[Job], scoring: list[Job]) -> Job:
    return Job(
        rule="compare_variants",
        wildcards=(study.name,),
        message=f"{study.name}: summary, curves and tests",
        quick=study.layout.quick,
        settings=[asdict(study.outline), _measured(study, list(study.cells))],
        inputs=tuple(path for job in (*scoring, *runs) for path in job.outputs if path.suffix == ".csv"),
        outputs=(study.layout.outline(study.name), *(study.layout.table(study.name, name) for name in COMPARISON)),
        minutes=minutes_for(len(study.cells) * len(study.seeds)),
    )


def _fronts(study: Study) -> Job:
    layout = study.layout
    return Job(
        rule="collect_fronts",
        wildcards=(study.name,),
        message=f"{study.name}: median fronts and attainment surfaces",
        quick=layout.quick,
        settings=_measured(study, list(study.cells)),
        inputs=(
            *(layout.outline(study.name), layout.table(study.name, "runs"), layout.table(study.name, "records")),
            *(kept_fronts_file(study, group) for group in scoring_groups(study)),
        ),
        outputs=tuple(layout.table(study.name, name) for name in FRONTS),
        data=_data(study, list(study.cells)),
        code=scoring_code(study),
        minutes=minutes_for(len(study.cells) * len(study.seeds)),
    )


def _source(cell: Cell) -> Any:
    if isinstance(cell.source, Experiment):
        return cell.source.settings(0)
    return cell.problem.choice.name, cell.problem.choice.parameters, cell.source.options, front_files(cell.source.path)


def _measured(study: Study, cells: list[Cell]) -> Any:
    described = [(c.variant.label, c.problem.label, _source(c), vars(c.problem.scale)) for c in cells]
    return described, {name: own.source for name, own in study.indicators.items()}


def _data(study: Study, cells: list[Cell]) -> tuple[Path, ...]:
    imported = (front_files(cell.source.path) for cell in cells if isinstance(cell.source, ImportedFronts))
    of_problems = (problem.inputs for problem in study.problems)
    return tuple(dict.fromkeys(file for files in (study.inputs, *of_problems, *imported) for file in files))
