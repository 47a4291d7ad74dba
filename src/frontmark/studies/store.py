"""A study's stored runs: computing those that are missing, and reading them back one at a time."""

import shlex
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from frontmark._errors import FrontmarkError, NotApplicable
from frontmark.population import Array
from frontmark.runs import user_code
from frontmark.runs.api import Experiment
from frontmark.runs.choices import code_of
from frontmark.runs.raw import DamagedRecord, read_outcome, write_not_applicable, write_record
from frontmark.runs.record import Record
from frontmark.studies.layout import Layout
from frontmark.studies.study import Cell, ImportedFronts, Study


def ensure_run(study: Study, cell: Cell, seed: int) -> bool:
    """Computes and stores the run, unless it is stored with these settings and this code. True if it ran."""
    experiment = cell.source
    assert isinstance(experiment, Experiment)
    path, settings = Layout(study.quick).record(study.name, cell, seed), experiment.settings(seed)
    wanted = settings | {"code": code_of(experiment)}
    if path.exists() and _read(study, path)[0] == wanted:
        return False
    try:
        record = attempt(cell, seed)
    except NotApplicable as refusal:
        write_not_applicable(wanted, str(refusal), path)
    else:
        write_record(replace(record, settings=wanted), path)
    return True


def attempt(cell: Cell, seed: int, on_generation: Callable[[int, int], None] | None = None) -> Record:
    """Runs the cell once. An error names variant, problem, seed and the user's line."""
    assert isinstance(cell.source, Experiment)
    try:
        return cell.source.run(seed, on_generation)
    except NotApplicable:
        raise
    except (Exception, SystemExit) as error:
        where = f"variant {cell.variant.label} on problem {cell.problem.label}, seed {seed}"
        raise FrontmarkError(f"{where}: {user_code.describe(error)}") from error


def stored_run(study: Study, cell: Cell, seed: int) -> Record:
    """Raises NotApplicable if that is what the run found."""
    assert isinstance(cell.source, Experiment)
    path = Layout(study.quick).record(study.name, cell, seed)
    if not path.exists():
        raise FrontmarkError(f"{path} has not been computed; run: {Layout(study.quick).command}")
    settings, outcome = _read(study, path)
    expected = cell.source.settings(seed)
    if differing := [key for key in expected if settings.get(key) != expected[key]]:
        raise _rebuild(study, path, f"{path} differs from the study in its {' and '.join(differing)}")
    if isinstance(outcome, str):
        raise NotApplicable(outcome)
    return outcome


def stored_runs(study: Study, cell: Cell) -> Iterator[Record]:
    return (stored_run(study, cell, seed) for seed in study.seeds)


def final_fronts(study: Study, cell: Cell) -> Iterator[Array]:
    if isinstance(cell.source, ImportedFronts):
        return iter(cell.source.read(cell.problem))
    return (as_scored(record.front()) for record in stored_runs(study, cell))


def as_scored(points: Array) -> Array:
    """A problem with only constraints counts as having one objective that is always 0: any feasible point is best."""
    return points if points.shape[1] else np.zeros((len(points), 1))


def ran(study: Study, cell: Cell) -> bool:
    """Whether the cell has records: it is not imported, and its algorithm took the problem."""
    if isinstance(cell.source, ImportedFronts):
        return False
    try:
        stored_run(study, cell, study.seeds[0])
    except NotApplicable:
        return False
    return True


def _read(study: Study, path: Path) -> tuple[dict[str, Any], Record | str]:
    try:
        return read_outcome(path)
    except DamagedRecord as error:
        raise _rebuild(study, path, str(error)) from None


def _rebuild(study: Study, path: Path, fault: str) -> FrontmarkError:
    return FrontmarkError(f"{fault}. Rebuild it with: rm {shlex.quote(str(path))} && {Layout(study.quick).command}")
