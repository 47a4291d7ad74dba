"""Zielinski and Laur's results, from records of every generation. Runs are read one seed at a time.

Table I's extremes are over all generations.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations, permutations

import numpy as np
import pandas as pd
import scipy

from frontmark import FrontmarkError, Results, statistics
from frontmark.indicators import FrontSeries, hypervolume
from frontmark.reports import analysis

from .leads import average_leads, combined_leads, with_outcomes

VARIANTS = ["1A", "1B", "2A", "2B"]
_CORNER = 1.1  # the paper's reference point
_COLUMNS = {
    "extremes": "variant problem measure measured low high",
    "over-time": "variant problem measure generation mean q1 median q3",
    "coverage": "a b problem generation mean q1 q3 combined lead low high",
    "checkpoints": "variant problem generation average low high combined",
    "combined-fronts": "variant problem generation f1 f2",
    "endings": "variant problem seed points extent lag hypervolume spacing maximum_spread",
    "leads": "a b problem solutions stage lead low high p",
}


@dataclass
class _Gathered:
    """One value a seed and generation; and whole fronts only at every tenth of the run."""

    generations: np.ndarray
    checkpoints: np.ndarray
    series: dict[tuple[str, str], list[np.ndarray]] = field(default_factory=lambda: defaultdict(list))
    coverage: dict[tuple[str, str], list[np.ndarray]] = field(default_factory=lambda: defaultdict(list))
    fronts: dict[str, list[list[np.ndarray]]] = field(default_factory=lambda: defaultdict(list))
    combined: dict[str, FrontSeries] = field(default_factory=dict)
    endings: list[tuple[object, ...]] = field(default_factory=list)


@analysis(*_COLUMNS)
def tables(results: Results) -> dict[str, pd.DataFrame]:
    parts = defaultdict(list)
    for problem in results.problems:
        if (variants := results.recorded(problem)) and len(results.reference(problem).ideal) == 2:
            for name, part in _of_problem(results, problem, variants):
                parts[name].append(part.assign(problem=problem))
    found = {
        name: pd.concat(parts[name] or [pd.DataFrame()], ignore_index=True).reindex(columns=columns.split())
        for name, columns in _COLUMNS.items()
    }
    keys = ["variant", "problem", "measure"]
    extremes = found["extremes"].astype(dict.fromkeys(keys, str))
    extremes = extremes.merge(results.published("zielinski"), how="left", on=keys)
    return found | {"extremes": extremes, "leads": with_outcomes(found["leads"])}


def _of_problem(results: Results, problem: str, variants: list[str]) -> Iterator[tuple[str, pd.DataFrame]]:
    # A variant that a user adds must not move the normalisation of the paper's own.
    theirs = [variant for variant in variants if variant in VARIANTS] or variants
    least, most = _extremes(results, problem, theirs)
    limits = [
        ("all", f"f{j + 1}_{name}", *statistics.extreme_interval(values[:, j], largest=name == "max"))
        for j in (0, 1)
        for name, values in (("min", least), ("max", most))
    ]
    yield "extremes", _rows("extremes", limits)

    found = _gather(results, problem, variants, least.min(axis=0), most.max(axis=0))
    generation, reference = found.generations, results.reference(problem)
    for (variant, measure), values in found.series.items():
        q1, median, q3 = statistics.quartiles(values)
        curve = {"generation": generation, "mean": np.mean(values, axis=0), "q1": q1, "median": median, "q3": q3}
        yield "over-time", pd.DataFrame({"variant": variant, "measure": measure, **curve})
    for (a, b), values in found.coverage.items():
        q1, _, q3 = statistics.quartiles(values)
        combined = found.combined[a].coverage(found.combined[b])
        curve = {"generation": generation, "mean": np.mean(values, axis=0), "q1": q1, "q3": q3, "combined": combined}
        lead = _mean_with_band(np.subtract(values, found.coverage[b, a]))
        yield "coverage", pd.DataFrame({"a": a, "b": b, **curve, **lead})
    yield "checkpoints", _rows("checkpoints", _own_normalisation(found, theirs))
    for k in np.unique(found.checkpoints[[0, 1, -1]]):
        fronts = {"": reference.in_units(reference.points)} | {v: series[k] for v, series in found.combined.items()}
        for variant, front in fronts.items():
            yield (
                "combined-fronts",
                pd.DataFrame(front, columns=["f1", "f2"]).assign(variant=variant, generation=generation[k]),
            )
    yield "endings", _rows("endings", found.endings)
    yield "leads", _rows("leads", _leads(found))


def _leads(found: _Gathered) -> Iterator[tuple[object, ...]]:
    """In coverage, averaged over the runs and between the combined fronts, and in mean hypervolume."""
    for a, b in combinations(found.fronts, 2):
        coverage = np.subtract(found.coverage[a, b], found.coverage[b, a])
        volume = np.subtract(found.series[a, "hypervolume"], found.series[b, "hypervolume"])
        for solutions, stages in (
            ("average", average_leads(coverage, found.generations, found.checkpoints)),
            ("combined", combined_leads(found.fronts[a], found.fronts[b])),
            ("hypervolume", average_leads(volume, found.generations, found.checkpoints)),
        ):
            for stage, of_a, of_b in stages:
                yield a, b, solutions, stage, *of_a
                yield b, a, solutions, stage, *of_b


def _mean_with_band(values: np.ndarray) -> dict[str, np.ndarray]:
    """The mean over the seeds in each generation, with its 95% t interval."""
    count, mean = len(values), values.mean(axis=0)
    half = scipy.stats.t.ppf(0.975, count - 1) * scipy.stats.sem(values) if count > 1 else np.nan
    return {"lead": mean, "low": mean - half, "high": mean + half}


def _rows(table: str, rows: Iterable[tuple[object, ...]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=[name for name in _COLUMNS[table].split() if name != "problem"])


def _extremes(results: Results, problem: str, variants: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """For each seed, the least and greatest objectives on any variant's front in any generation."""
    found = np.array([[FrontSeries.of_record(r).extremes() for r in results.records(v, problem)] for v in variants])
    return found[:, :, 0].min(axis=0), found[:, :, 1].max(axis=0)


def _gather(results: Results, label: str, variants: list[str], low: np.ndarray, high: np.ndarray) -> _Gathered:
    problem, reference = results.problem(label), results.reference(label)
    generations = next(results.records(variants[0], label)).generations
    checkpoints = np.searchsorted(generations, generations[-1] * np.arange(1, 11) / 10)
    found = _Gathered(generations, checkpoints)
    for seed, *records in zip(results.seeds, *(results.records(variant, label) for variant in variants), strict=True):
        stacks = {}
        for variant, record in zip(variants, records, strict=True):
            if not np.array_equal(record.generations, generations):
                raise FrontmarkError("this report needs the same generations of all variants; set `generations:`")
            fronts = stacks[variant] = FrontSeries.of_record(record)
            share = fronts.hypervolume(reference.ideal, reference.nadir, reference.corner) / (
                reference.hypervolume or 1
            )
            series = {
                "hypervolume": fronts.hypervolume(low, high, _CORNER),
                "gap": 1 - share,
                "spacing": fronts.spacing(),
                "maximum_spread": fronts.maximum_spread(),
            }
            for measure, values in series.items():
                found.series[variant, measure].append(values)
            found.fronts[variant].append([fronts[k] for k in found.checkpoints])
            found.combined[variant] = found.combined.get(variant, fronts).combined(fronts)
            last = found.fronts[variant][-1][-1]
            extent = np.max(np.ptp(record.population.X, axis=0) / np.maximum(problem.upper - problem.lower, 1e-300))
            lag = reference.distances(reference.normalise(last)).min() if len(last) else np.inf
            ending = (share[-1], series["spacing"][-1], series["maximum_spread"][-1])
            found.endings.append((variant, seed, len(last), extent, lag, *ending))
        for a, b in permutations(stacks, 2):
            found.coverage[a, b].append(stacks[a].coverage(stacks[b]))
    return found


def _own_normalisation(found: _Gathered, theirs: list[str]) -> Iterator[tuple[object, ...]]:
    """Hypervolumes at each checkpoint, scaled by the extremes of that generation's fronts alone."""
    for recorded, k in zip(*np.unique(found.checkpoints, return_index=True), strict=True):
        fronts = {variant: [run[k] for run in runs] for variant, runs in found.fronts.items()}
        everything = np.concatenate([front for variant in theirs for front in fronts[variant]])
        if len(everything):
            low, span = everything.min(axis=0), np.maximum(np.ptp(everything, axis=0), 1e-300)
            for variant, runs in fronts.items():
                average = statistics.mean_interval([hypervolume((front - low) / span, _CORNER) for front in runs])
                combined = hypervolume((np.concatenate(runs) - low) / span, _CORNER)
                yield variant, found.generations[recorded], *average, combined
