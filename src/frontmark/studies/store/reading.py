"""Reading a study's runs and imported fronts, one at a time."""

import shlex
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from frontmark._errors import FrontmarkError, FrontmarkWarning, NotApplicable
from frontmark.indicators.scale import signs_of
from frontmark.interop.fronts import read_fronts
from frontmark.operators.ranking import non_dominated
from frontmark.population import Array
from frontmark.problems.problem import Problem
from frontmark.runs.api import Experiment
from frontmark.runs.raw import DamagedRecord, read_outcome
from frontmark.runs.record import Record
from frontmark.runs.solutions import legend_of
from frontmark.studies.layout import Layout, record_name
from frontmark.studies.store.identity import difference, key_of
from frontmark.studies.study import Cell, ImportedFronts, Study, StudyProblem


def stored_run(study: Study, cell: Cell, seed: int) -> Record:
    """Raises NotApplicable if that is what the run found."""
    assert isinstance(cell.source, Experiment)
    path, expected = study.folder_of(cell) / record_name(seed), cell.source.settings(seed)
    if not path.exists():
        raise FrontmarkError(f"{path} has not been computed; run: {study.layout.command}")
    with naming_the_fix(study.layout, path):
        settings, outcome = read_outcome(path)
    if key_of(settings) != key_of(expected) or settings.get("seed") != seed:
        raise FrontmarkError(f"{path} is out of date: {difference(settings, expected)}. Run: {study.layout.command}")
    if isinstance(outcome, str):
        raise NotApplicable(outcome)
    return outcome


def stored_runs(study: Study, cell: Cell) -> Iterator[Record]:
    return (stored_run(study, cell, seed) for seed in study.seeds)


def final_fronts(study: Study, cell: Cell) -> Iterator[Array]:
    if isinstance(cell.source, ImportedFronts):
        return iter(imported_fronts(study, cell)[0])
    return (as_scored(record.front()) for record in stored_runs(study, cell))


def as_scored(points: Array) -> Array:
    """A problem with only constraints counts as having one objective that is always 0: any feasible point is best."""
    return points if points.shape[1] else np.zeros((len(points), 1))


def imported_fronts(study: Study, cell: Cell) -> tuple[list[Array], list[str]]:
    """Each run's distinct non-dominated points, minimised as a record of ours gives them; and the reader's remarks."""
    fronts, remarks = _read_imported(cell)
    M = n_objectives(study, cell.problem) or 1
    if widths := {front.shape[1] for front in fronts if len(front)} - {M}:
        assert isinstance(cell.source, ImportedFronts)
        raise FrontmarkError(
            f"{cell.source.path} has {widths.pop()} columns, and {cell.problem.label} has {M} objectives; "
            "pick them with `columns:` in the variant"
        )
    signs = signs_of(cell.problem.problem.maximize, M)
    fronts = [np.ascontiguousarray(front.reshape(len(front), M) * signs) for front in fronts]
    return [front[non_dominated(front, np.empty((len(front), 0)))] for front in fronts], remarks


def n_objectives(study: Study, problem: StudyProblem) -> int | None:
    """As the problem states, or else as its runs show: nothing is evaluated to find out."""
    if problem.problem._n_objectives is not None:
        return problem.problem._n_objectives
    cells = study.cells_on(problem)
    for cell in (cell for cell in cells if isinstance(cell.source, Experiment)):
        with suppress(FrontmarkError):
            return int(stored_run(study, cell, study.seeds[0]).population.F.shape[1])
    imported = (cell for cell in cells if isinstance(cell.source, ImportedFronts))
    return next((front.shape[1] for cell in imported for front in _read_imported(cell)[0] if len(front)), None)


@contextmanager
def naming_the_fix(layout: Layout, path: Path) -> Iterator[None]:
    try:
        yield
    except DamagedRecord as error:
        raise FrontmarkError(f"{error}. Rebuild it with: rm {shlex.quote(str(path))} && {layout.command}") from None


def _read_imported(cell: Cell) -> tuple[list[Array], list[str]]:
    assert isinstance(cell.source, ImportedFronts)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FrontmarkWarning)
        fronts = read_fronts(cell.source.path, names=cell.problem.problem.objective_names, **cell.source.options)
    return fronts, [str(warning.message) for warning in caught if warning.category is FrontmarkWarning]


def with_legend(record: Record, problem: Callable[[], Problem]) -> Record:
    """So that `solutions()` also works on a record of the first release, which does not say how to decode it."""
    return record if record._legend else replace(record, _legend=legend_of(problem()))
