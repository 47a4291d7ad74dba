"""What a study measures each problem's fronts against."""

import json
from contextlib import suppress
from dataclasses import replace

import numpy as np

from frontmark._errors import FrontmarkError, NotApplicable
from frontmark._rehearsal import rehearsed
from frontmark.indicators.reference import Reference, pooled_reference, true_reference
from frontmark.indicators.scale import Scale, is_lopsided, without_outliers
from frontmark.operators.ranking import non_dominated
from frontmark.problems.catalogue import PROBLEMS
from frontmark.runs.api import get_problem
from frontmark.studies.keys import at
from frontmark.studies.store.reading import final_fronts, n_objectives
from frontmark.studies.study import Study, StudyProblem

_STATE_IT = "state `ideal` and `nadir` for the problem"


def reference_of(study: Study, problem: StudyProblem) -> tuple[Reference, str]:
    """The true front, or else the best of all variants' final fronts together; and any doubt about its scale.

    Callers may share a reference, so they must not write to its arrays.
    """
    M = n_objectives(study, problem)
    with at(f"{study.path}: problems: {problem.label}"):
        if not (reference := _true(problem)):
            return _pooled(study, problem, M or 1)
        if M and len(reference.ideal) != M:
            raise FrontmarkError(
                f"it has {M} objectives, but its `front=` has {len(reference.ideal)} columns; "
                "give the front one column per objective"
            )
        return reference, ""


def _true(problem: StudyProblem) -> Reference | None:
    if problem.choice.name not in PROBLEMS:
        return true_reference(problem.problem, problem.scale)
    return _of_built_in(problem.choice.name, json.dumps(problem.choice.parameters), problem.scale)


@rehearsed
def _of_built_in(name: str, parameters: str, scale: Scale) -> Reference | None:
    """Each variant's scoring needs it, and at the quick size it takes longer than the scoring does."""
    if reference := true_reference(get_problem(name, **json.loads(parameters)), scale):
        with suppress(FrontmarkError):
            _ = reference.hypervolume  # so that it is remembered too
    return reference


def _pooled(study: Study, problem: StudyProblem, M: int) -> tuple[Reference, str]:
    best, worst = np.empty((0, M)), np.full(M, -np.inf)
    for cell in study.cells_on(problem):
        with suppress(NotApplicable):
            for front in final_fronts(study, cell):
                best, worst = np.concatenate((best, front)), np.maximum(worst, front.max(axis=0, initial=-np.inf))
                best = best[non_dominated(best, np.empty((len(best), 0)))]
    kept, scale, doubt = without_outliers(best), problem.scale, ""
    if scale.nadir is None and len(kept) and M > 1:
        flat = np.ptp(kept, axis=0) == 0
        if flat.any():  # the spread of all runs stands in, since a range of 1 would depend on the units
            scale = replace(scale, nadir=tuple(np.where(flat, worst, kept.max(axis=0))))
            doubt = f"the scale is doubtful, as the pooled front has no extent in objective {flat.argmax() + 1}"
        elif len(kept) < len(best):
            doubt = f"outliers left out of the pooled front and its scale: {len(best) - len(kept)}"
        elif is_lopsided(kept):
            doubt = "the scale is doubtful, as a few points of the pooled front decide it"
    return pooled_reference(kept, scale, problem.problem.maximize), f"{doubt} ({_STATE_IT})" * bool(doubt)
