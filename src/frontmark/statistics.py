"""The summaries and tests that studies use. They accept infinite worst values and samples that are all equal.

Tests are two-sided, intervals cover 95%, and an outcome is decided at the 5% level.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "Comparison",
    "bootstrap",
    "compare",
    "deviation",
    "extreme_interval",
    "holm",
    "mean_interval",
    "means",
    "outcome",
    "percentile_interval",
    "quartiles",
    "resampled_seeds",
    "t_test",
]

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

ALPHA = 0.05
RESAMPLES = 400
# In an exponential tail, another sample's extreme passes ours by more than c times the gap between our first and tenth
# value with the chance 1 - E[(1 + U^(c + 1))^-10], where U is Beta(1, 9). This c keeps that below 2.5%.
_TAIL_REACH = 2.4
_HUGE = 1e300  # stands in for inf wherever two values are subtracted


@dataclass(frozen=True)
class Comparison:
    """`effect` is Vargha and Delaney's A: the chance that a run of a beats a run of b, ties counting half."""

    p: float
    favours_a: bool
    effect: float


def quartiles(values: ArrayLike) -> Array:
    """First quartile, median and third quartile, over the first axis."""
    found = np.quantile(np.clip(np.asarray(values, dtype=float), -_HUGE, _HUGE), (0.25, 0.5, 0.75), axis=0)
    return np.where(np.abs(found) > _HUGE * 1e-10, np.copysign(np.inf, found), found)


def mean_interval(values: ArrayLike) -> tuple[float, float, float]:
    """The mean and its 95% t interval, which is NaN for a single run."""
    sample = np.asarray(values, dtype=float)
    mean = float(sample.mean())
    if len(sample) < 2 or not math.isfinite(mean):
        return mean, math.nan, math.nan
    half = float(scipy.stats.t.ppf(1 - ALPHA / 2, len(sample) - 1) * sample.std(ddof=1) / math.sqrt(len(sample)))
    return mean, mean - half, mean + half


def deviation(values: ArrayLike) -> float:
    """The sample's standard deviation, which is NaN for a single run or if a value is infinite."""
    sample = np.asarray(values, dtype=float)
    return float(sample.std(ddof=1)) if len(sample) > 1 and np.isfinite(sample).all() else math.nan


def means(values: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """For each group of rows, the mean of the column `value` as `measured`, with `low`, `high` and `deviation`."""
    groups = values.groupby(by, sort=False)["value"]
    rows = [(*key, *mean_interval(sample), deviation(sample)) for key, sample in groups]
    return pd.DataFrame(rows, columns=[*by, "measured", "low", "high", "deviation"])


def resampled_seeds(count: int) -> Indices:
    """The bootstrap's resamples, as positions among `count` seeds. The same ones every time."""
    return np.random.default_rng(0).integers(count, size=(RESAMPLES, count))


def resampled_medians(values: Array) -> Array:
    """The median of one value a seed, on each of the bootstrap's resamples."""
    ordered = np.sort(values[_shared_resamples(len(values))], axis=1)
    return np.asarray(ordered[:, (len(values) - 1) // 2] / 2 + ordered[:, len(values) // 2] / 2)


@lru_cache(maxsize=2)
def _shared_resamples(count: int) -> Indices:
    return resampled_seeds(count)


def rank_interval(mean_ranks: Array, resampled: Iterable[Array]) -> tuple[Array, Array]:
    """95% intervals of mean ranks, from each problem's scores as (resamples, variants) with lower better.

    Resampling adds noise, which draws every mean rank towards the middle. Percentiles would carry that bias, so only
    the bootstrap's standard error is used. It is too small where variants are equal, because every resample inherits
    the order that they have by chance. That hides up to half of the variance, so the variance is doubled.
    """
    total, problems = np.zeros((RESAMPLES, len(mean_ranks))), 0
    for scores in resampled:
        total, problems = total + scipy.stats.rankdata(scores, axis=1), problems + 1
    half = scipy.stats.norm.ppf(1 - ALPHA / 2) * np.sqrt(2 * total.var(axis=0, ddof=1)) / problems
    return np.maximum(mean_ranks - half, 1), np.minimum(mean_ranks + half, len(mean_ranks))


def percentile_interval(estimates: ArrayLike) -> tuple[float, float]:
    """The 95% interval of a statistic, from its values on the resamples."""
    low, high = np.quantile(np.asarray(estimates, dtype=float), (ALPHA / 2, 1 - ALPHA / 2), method="nearest")
    return float(low), float(high)


def bootstrap(values: ArrayLike, statistic: Callable[..., Array]) -> tuple[float, float, float]:
    """A statistic of one value a seed, such as np.median, with its 95% percentile interval.

    The interval is too narrow for a minimum or a maximum. Use `extreme_interval` for those.
    """
    sample = np.asarray(values, dtype=float)
    return float(statistic(sample)), *percentile_interval(statistic(sample[resampled_seeds(len(sample))], axis=1))


def extreme_interval(values: ArrayLike, *, largest: bool = False) -> tuple[float, float, float]:
    """The smallest or largest value, and the 95% interval for that of another sample of the same size.

    The interval is NaN for fewer than ten values. It assumes a tail that falls off at least exponentially.
    """
    sign = -1 if largest else 1
    ordered = np.sort(sign * np.asarray(values, dtype=float)).tolist()
    if len(ordered) < 10:
        return sign * ordered[0], math.nan, math.nan
    # The other extreme falls short of our sixth value with a chance below 2^-6, whatever the distribution.
    ends = sign * (ordered[0] - _TAIL_REACH * (ordered[9] - ordered[0])), sign * ordered[5]
    return sign * ordered[0], min(ends), max(ends)


def compare(a: ArrayLike, b: ArrayLike, *, paired: bool, maximise: bool) -> Comparison:
    """Wilcoxon's signed-rank test of paired samples, else Mann and Whitney's; two-sided."""
    x, y = (np.clip(np.asarray(sample, dtype=float), -_HUGE, _HUGE) * (1 if maximise else -1) for sample in (a, b))
    effect = float((scipy.stats.rankdata(np.concatenate((x, y)))[: len(x)].mean() - (len(x) + 1) / 2) / len(y))
    if not paired:
        p = 1.0 if np.ptp(np.concatenate((x, y))) == 0 else float(scipy.stats.mannwhitneyu(x, y).pvalue)
        return Comparison(p, effect > 0.5, effect)
    gains = (x - y)[x != y]
    if not len(gains):
        return Comparison(1.0, False, effect)
    signed_ranks = np.sign(gains) * scipy.stats.rankdata(np.abs(gains))
    return Comparison(_signed_rank_p(tuple(np.sort(signed_ranks).tolist())), bool(signed_ranks.sum() > 0), effect)


@lru_cache(maxsize=1024)
def _signed_rank_p(signed_ranks: tuple[float, ...]) -> float:
    """The test sees only these, and a study has the same ones again and again, as for every clean sweep."""
    return float(scipy.stats.wilcoxon(signed_ranks).pvalue)


def t_test(a: ArrayLike, b: ArrayLike, *, maximise: bool) -> Comparison:
    """The standard two-sample t-test; where a sample holds inf or neither varies, the rank test stands in."""
    x, y = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    by_ranks = compare(x, y, paired=False, maximise=maximise)
    if math.isnan(deviation(x) + deviation(y)) or np.ptp(x) == np.ptp(y) == 0:
        return by_ranks
    p = scipy.stats.ttest_ind_from_stats(x.mean(), deviation(x), len(x), y.mean(), deviation(y), len(y)).pvalue
    return Comparison(float(p), bool(x.mean() > y.mean()) == maximise, by_ranks.effect)


def holm(p_values: ArrayLike) -> Array:
    """Holm's step-down adjustment of one family of tests."""
    p = np.asarray(p_values, dtype=float)
    order = np.argsort(p, kind="stable")
    adjusted = np.empty_like(p)
    adjusted[order] = np.minimum(np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)), 1)
    return adjusted


def outcome(p: float, favours_a: bool) -> str:
    """One of "better", "worse" and "tie"."""
    return "tie" if p >= ALPHA else "better" if favours_a else "worse"


def least_p(runs: int, other_runs: int, *, paired: bool) -> float:
    """The p of `compare` when every run of one sample beats every run of the other."""
    return 2 / (2**runs if paired else math.comb(runs + other_runs, runs))


def friedman(scores: Array) -> tuple[Array, float, float]:
    """Of (problems, variants) with lower better: mean ranks, Friedman's p, and Nemenyi's critical difference."""
    n, k = scores.shape
    ranks = scipy.stats.rankdata(np.minimum(scores, _HUGE), axis=1)
    mean, variation = ranks.mean(axis=0), np.square(ranks - (k + 1) / 2).sum()
    if k < 2:
        return mean, 1.0, 0.0
    # This form allows for ties and for two variants, which scipy's does not take.
    p = scipy.stats.chi2.sf((k - 1) * n**2 * np.square(mean - (k + 1) / 2).sum() / variation, k - 1) if variation else 1
    q = scipy.stats.studentized_range.ppf(1 - ALPHA, k, np.inf) / math.sqrt(2)
    return mean, float(p), float(q * math.sqrt(k * (k + 1) / (6 * n)))
