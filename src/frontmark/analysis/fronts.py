"""Final fronts to look at: each cell's median run, and for two objectives its attainment surfaces.

Objectives are in the user's own units and signs.
"""

from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from frontmark.analysis.final_fronts import kept_fronts
from frontmark.analysis.references import reference_of
from frontmark.analysis.tidy import Tables, joined, points_table, with_objectives_last
from frontmark.indicators.reference import Reference
from frontmark.indicators.scale import signs_of
from frontmark.population import Array
from frontmark.studies.outline import Outline
from frontmark.studies.study import Study

_ATTAINMENT = "variant problem position surface f1 f2"
_DIFFERENCE = "variant problem position difference"
_POSITIONS = np.linspace(-1.1, 1.1, 221)


def fronts(study: Study, outline: Outline, runs: pd.DataFrame, kept: dict[str, Path]) -> Tables:
    """`kept` gives, for each variant, the file in which the scoring kept its final fronts."""
    shown, surfaces, differences = [], [], []
    rows_of, seeds = runs.groupby(["variant", "problem"]).indices, runs["seed"].to_numpy()
    for problem in study.problems:
        reference = reference_of(study, problem)[0]
        shown.append(points_table(reference.in_units(reference.points), problem=problem.label, variant=""))
        M, indicator = len(reference.ideal), outline.measured_on(problem.label)[0]
        signs = signs_of(problem.problem.maximize, M)
        reached = {}
        for cell in study.cells_on(problem):
            label = cell.variant.label
            if (own := rows_of.get((label, problem.label))) is None:
                continue
            finals = kept_fronts(kept[label], cell)
            position = int(np.argsort(runs[indicator].to_numpy()[own], kind="stable")[(len(own) - 1) // 2])
            if M == 2:
                reached[label] = np.empty((len(own), len(_POSITIONS)))
            for run, front in enumerate(islice(finals, None if label in reached else position + 1)):
                if run == position:
                    seed = seeds[own[run]]
                    shown.append(points_table(front * signs, problem=problem.label, variant=label, seed=seed))
                if label in reached:
                    reached[label][run] = crossings(reference.normalise(front), _POSITIONS)
        for label, depths in reached.items():
            labels = {"variant": label, "problem": problem.label}
            surfaces.append(labels | _surfaces(depths, reference))
            if label != study.baseline and study.baseline in reached:
                difference = largest_difference(depths, reached[study.baseline])
                differences.append(labels | {"position": _POSITIONS, "difference": difference})
    return {
        "fronts": with_objectives_last(shown),
        "attainment": joined(surfaces, _ATTAINMENT),
        "attainment-difference": joined(differences, _DIFFERENCE),
    }


def crossings(front: Array, positions: Array) -> Array:
    """Where a front's attainment surface crosses each diagonal (t + position / 2, t - position / 2), as t."""
    depths = np.maximum(front[:, :1] - positions / 2, front[:, 1:] + positions / 2)
    return np.asarray(depths.min(axis=0, initial=np.inf))


def largest_difference(a: Array, b: Array) -> Array:
    """Along each diagonal, the greatest difference between two empirical attainment functions; a minus b."""
    depths = np.concatenate((a, b))
    order = np.argsort(depths, axis=0, kind="stable")
    ordered = np.take_along_axis(depths, order, axis=0)
    lead = np.cumsum(np.where(order < len(a), len(b), -len(a)), axis=0) / (len(a) * len(b))
    # Only after the last of several equal depths have both functions made their step.
    lead[:-1][np.isclose(ordered[:-1], ordered[1:], rtol=0, atol=1e-12)] = 0
    return np.take_along_axis(lead, np.abs(lead).argmax(axis=0)[None], axis=0)[0]


def _surfaces(depths: Array, reference: Reference) -> dict[str, Any]:
    t = np.sort(depths, axis=0)[[0, (len(depths) - 1) // 2, -1]].ravel()
    positions, names = np.tile(_POSITIONS, 3), np.repeat(("best", "median", "worst"), len(_POSITIONS))
    f1, f2 = reference.in_units(np.column_stack((t + positions / 2, t - positions / 2))).T
    return {"position": positions, "surface": names, "f1": f1, "f2": f2}
