"""The median hypervolume at each point of a grid, and each entry's loss."""

from itertools import permutations

import numpy as np
import pandas as pd

from frontmark import Results, statistics
from frontmark.reports import analysis


@analysis("grid", "losses", "leads")
def tables(results: Results) -> dict[str, pd.DataFrame]:
    """An entry's loss is the mean over its grid of how far the median hypervolume falls below its own best."""
    settings, losses, differences = [], [], []
    resamples = np.vstack((np.arange(len(results.seeds)), statistics.resampled_seeds(len(results.seeds))))
    for problem in results.problems:
        on_problem, loss = results.table("runs", problem=problem), {}
        samples = {variant: part["hypervolume"].to_numpy() for variant, part in on_problem.groupby("variant")}
        for entry, points in results.entries.items():
            grid = {variant: point for variant, point in points.items() if point and variant in samples}
            if grid:
                medians = np.array([np.median(samples[v][resamples], axis=1) for v in grid])
                for point, median in zip(grid.values(), medians[:, 0], strict=True):
                    settings.append({"entry": entry, "problem": problem, **point, "hypervolume": median})
                loss[entry] = medians.max(axis=0) - medians.mean(axis=0)
                interval = statistics.percentile_interval(loss[entry][1:])
                losses.append((entry, problem, medians[:, 0].max(), medians[:, 0].mean(), loss[entry][0], *interval))
        for a, b in permutations(loss, 2):
            lead = loss[b] - loss[a]
            differences.append((a, b, problem, lead[0], *statistics.percentile_interval(lead[1:])))
    return {
        "grid": pd.DataFrame(settings or {"entry": [], "problem": [], "hypervolume": []}),
        "losses": pd.DataFrame(losses, columns=["entry", "problem", "best", "mean", "loss", "low", "high"]),
        "leads": pd.DataFrame(differences, columns=["a", "b", "problem", "lead", "low", "high"]),
    }
