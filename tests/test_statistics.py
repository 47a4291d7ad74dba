"""The statistics, against SciPy, worked examples and brute force."""

import moocore
import numpy as np
import pytest
from scipy import stats

from frontmark import statistics
from frontmark.analysis.fronts import crossings, largest_difference
from frontmark.indicators import FrontSeries, coverage, hypervolume, maximum_spread, spacing
from frontmark.plots._ranks import cliques

RNG = np.random.default_rng(0)
A, B = RNG.normal(size=(2, 30)) + np.array([[0.6], [0]])


def random_front(rng):
    front = moocore.filter_dominated(rng.integers(0, 12, size=(10, 2)) / 10)
    return front[np.argsort(front[:, 0])]


def test_holm_on_a_worked_example():
    assert statistics.holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


def test_rank_tests_and_the_effect_size():
    paired = statistics.compare(A, B, paired=True, maximise=True)
    assert paired.p == pytest.approx(stats.wilcoxon(A, B).pvalue) and paired.favours_a
    assert paired.effect == pytest.approx(np.mean(A[:, None] > B))
    unpaired = statistics.compare(A, B[:20], paired=False, maximise=False)
    assert unpaired.p == pytest.approx(stats.mannwhitneyu(A, B[:20]).pvalue) and not unpaired.favours_a


def test_runs_with_no_finite_value_count_as_the_worst():
    failed = statistics.compare([np.inf] * 12, np.arange(12), paired=True, maximise=False)
    assert (statistics.outcome(failed.p, failed.favours_a), failed.effect) == ("worse", 0)
    assert statistics.quartiles([1, 2, np.inf, np.inf, np.inf]).tolist() == [2, np.inf, np.inf]


def test_the_t_test_and_the_interval_of_a_mean():
    assert statistics.t_test(A, B, maximise=True).p == pytest.approx(stats.ttest_ind(A, B).pvalue)
    assert statistics.mean_interval(A)[1:] == pytest.approx(tuple(stats.ttest_1samp(A, 0).confidence_interval()))


def test_friedman_with_ties_and_nemenyis_tabled_value():
    scores = RNG.integers(0, 4, size=(14, 4)).astype(float)
    ranks, p, critical = statistics.friedman(scores)
    assert p == pytest.approx(stats.friedmanchisquare(*scores.T).pvalue)
    assert ranks.sum() == pytest.approx(10)
    assert critical == pytest.approx(2.569 * np.sqrt(4 * 5 / (6 * 14)), rel=1e-3)


def test_bars_join_the_longest_stretches_within_the_critical_difference():
    assert cliques(np.array([1, 1.5, 2.2, 2.4, 5]), 1.3) == [(0, 2), (1, 3)]


def test_attainment_differences_against_counting():
    rng, positions = np.random.default_rng(1), np.linspace(-1, 1, 9)
    a, b = ([random_front(rng) for _ in range(count)] for count in (5, 7))
    found = largest_difference(*(np.array([crossings(front, positions) for front in runs]) for runs in (a, b)))
    for position, difference in zip(positions, found, strict=True):
        goals = [(t + position / 2, t - position / 2) for t in np.arange(-0.9875, 2, 0.025)]
        shares = [[np.mean([(f <= goal).all(axis=1).any() for f in runs]) for goal in goals] for runs in (a, b)]
        assert abs(difference) == pytest.approx(np.abs(np.subtract(*shares)).max())


def test_sweeps_over_all_generations_equal_the_indicators_of_each():
    rng = np.random.default_rng(2)
    a, b = ([random_front(rng) for _ in range(40)] for _ in range(2))
    low, high = np.array([0.1, 0.0]), np.array([0.9, 1.0])
    volumes = [hypervolume((front - low) / (high - low), 1.1) for front in a]
    ours, theirs = (FrontSeries.of_subsets(fronts, np.eye(40)) for fronts in (a, b))
    assert ours.hypervolume(low, high, 1.1) == pytest.approx(volumes)
    assert ours.coverage(theirs) == pytest.approx(list(map(coverage, a, b)))
    assert ours.maximum_spread() == pytest.approx(list(map(maximum_spread, a)))
    assert ours.spacing() == pytest.approx(list(map(spacing, a)))
    together = [np.unique(moocore.filter_dominated(np.concatenate(pair)), axis=0) for pair in zip(a, b, strict=True)]
    assert [front.tolist() for front in ours.combined(theirs)] == [front.tolist() for front in together]
