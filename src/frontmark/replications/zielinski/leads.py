"""Which variant leads in set coverage, C(a, b) - C(b, a), with a 95% bootstrap interval over paired seeds.

Coverage of combined fronts is a single noisy number, so only resampling the seeds can tell a lead from luck.
"""

import numpy as np
import pandas as pd

from frontmark import statistics
from frontmark.indicators import FrontSeries

# Positions among the ten checkpoints, which are at every tenth of the run.
STAGES = {"early": slice(0, 1), "final": slice(9, 10), "overall": slice(0, 10)}


def leads(
    coverage: dict[tuple[str, str], np.ndarray], checkpoints: np.ndarray, fronts: dict[str, list[list[np.ndarray]]]
) -> pd.DataFrame:
    """`coverage` is (seeds, generations) for each ordered pair; `fronts` is by variant, seed and checkpoint."""
    seeds = len(next(iter(fronts.values())))
    samples = np.vstack((np.arange(seeds), statistics.resampled_seeds(seeds)))  # the real sample comes first
    chosen = np.zeros(samples.shape, dtype=bool)
    np.put_along_axis(chosen, samples, True, axis=1)

    combined: dict[tuple[str, str], list[np.ndarray]] = {pair: [] for pair in coverage}
    for checkpoint in range(10):
        stacks = {
            variant: FrontSeries.of_subsets([run[checkpoint] for run in runs], chosen)
            for variant, runs in fronts.items()
        }
        for a, b in coverage:
            combined[a, b].append(stacks[a].coverage(stacks[b]))

    rows = []
    for a, b in coverage:
        by_seed = coverage[a, b] - coverage[b, a]
        # The opening is the first twentieth of the run: all generations up to half of the first checkpoint.
        found, *resampled = by_seed[:, : checkpoints[0] // 2 + 1].mean(axis=1)[samples].mean(axis=1)
        rows.append((a, b, "average", "opening", found, *statistics.percentile_interval(resampled)))
        by_solutions = {
            "average": by_seed[:, checkpoints][samples].mean(axis=1),
            "combined": np.transpose(combined[a, b]) - np.transpose(combined[b, a]),
        }
        for solutions, lead in by_solutions.items():
            for stage, span in STAGES.items():
                found, *resampled = lead[:, span].mean(axis=1)
                rows.append((a, b, solutions, stage, found, *statistics.percentile_interval(resampled)))
    return pd.DataFrame(rows, columns=["a", "b", "solutions", "stage", "lead", "low", "high"])
