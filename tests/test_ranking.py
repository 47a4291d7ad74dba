"""Non-dominated sorting and crowding distance against their definitions, moocore and pymoo."""

import subprocess
import sys
from contextlib import suppress

import brute_force as brute
import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from frontmark import FrontmarkError
from frontmark.operators import crowding_distance, pareto_ranks, ranks
from frontmark.operators.genetic import rank_and_crowding
from frontmark.operators.ranking import in_best_front, non_dominated

CLOUDS = {
    "uniform": lambda rng, shape: rng.random(shape),
    "few values": lambda rng, shape: rng.integers(6, size=shape).astype(float),
    "clustered": lambda rng, shape: rng.random(shape) ** 40,
    "sorted": lambda rng, shape: np.sort(rng.random(shape), axis=0),
    "reversed": lambda rng, shape: np.sort(rng.random(shape), axis=0)[::-1],
    "range overflows": lambda rng, shape: rng.uniform(-1, 1, shape) * 1.7e308,
    "subnormal": lambda rng, shape: rng.integers(50, size=shape) * 5e-324,
    "signed zeros": lambda rng, shape: rng.choice([-0.0, 0.0, 1.0], shape),
}


@given(brute.populations(range(1, 25)), st.booleans())
def test_ranks_follow_constraint_domination(members, summed):
    expected = brute.ranks(members, summed)
    assert ranks(members, summed=summed).tolist() == expected
    assert in_best_front(members, summed=summed).tolist() == [rank == 0 for rank in expected]


@given(brute.populations(range(1, 25)))
def test_the_front_is_distinct_finite_feasible_and_sorted(members):
    assert members.F[non_dominated(members.F, members.G)].tolist() == brute.front(members)


@pytest.mark.parametrize("cloud", CLOUDS)
@pytest.mark.parametrize("M", [2, 3, 4, 8])
def test_ranks_of_many_points_agree_with_moocore(cloud, M):
    points = CLOUDS[cloud](np.random.default_rng(M), (400, M))
    places = np.column_stack([np.unique(column, return_inverse=True)[1] for column in points.T])
    expected = moocore.pareto_rank(places)
    assert_array_equal(pareto_ranks(points), expected - expected.min())


def test_violations_compare_one_by_one_or_summed():
    members = brute.population([[0], [0], [0], [9]], [[1, -5], [0, 3], [2, 2], [0, 0]])
    assert ranks(members).tolist() == [1, 1, 2, 0]
    assert ranks(members, summed=True).tolist() == [1, 2, 3, 0]


@pytest.mark.parametrize("M", [0, 1, 2, 3, 5])
def test_no_points_have_no_ranks_and_no_distances(M):
    assert pareto_ranks(np.empty((0, M))).shape == crowding_distance(np.empty((0, M))).shape == (0,)


@given(brute.populations(range(1, 25)))
def test_crowding_distance_follows_its_formula(members):
    expected = brute.crowding(dict(enumerate(members.F.tolist())))
    assert_allclose(crowding_distance(members.F), list(expected.values()))


@given(brute.populations(range(2, 25)), st.randoms(use_true_random=False))
def test_crowding_of_distinct_points_ignores_their_order(members, random):
    points = np.array(sorted({tuple(row) for row in members.F.tolist()}))
    order = random.sample(range(len(points)), len(points))
    assert_array_equal(crowding_distance(points[order]), crowding_distance(points)[order])


@pytest.mark.parametrize("M", [2, 3, 5])
def test_crowding_distance_is_m_times_pymoos(M):
    metrics = pytest.importorskip("pymoo.operators.survival.rank_and_crowding.metrics")
    points = np.random.default_rng(M).dirichlet(np.full(M, 0.5), 300) * 10.0 ** np.arange(M)
    assert_allclose(crowding_distance(points), M * metrics.calc_crowding_distance(points))


@given(brute.populations(range(1, 25)), st.booleans())
def test_a_tournament_sees_crowding_within_each_front(members, summed):
    rank, distance = rank_and_crowding(members, summed=summed)
    assert rank.tolist() == brute.ranks(members, summed)
    for front in set(rank):
        expected = brute.crowding({i: brute.space(members, i) for i in np.flatnonzero(rank == front)})
        assert_allclose(distance[rank == front], list(expected.values()))


@pytest.mark.parametrize("measure", [pareto_ranks, crowding_distance])
def test_points_must_be_rows(measure):
    with pytest.raises(FrontmarkError, match="one row per individual"):
        measure([1, 2, 3])


@pytest.mark.parametrize("measure", [pareto_ranks, crowding_distance])
def test_a_population_is_never_measured_by_its_variables(measure):
    members = brute.population([(1, 1), (0, 2), (2, 0)])
    with suppress(FrontmarkError):
        assert_array_equal(measure(members), measure(members.F))


def test_a_point_with_nan_is_refused_or_ranked_last():
    # In a process of its own, since a kernel that indexes by a NaN can crash the interpreter.
    code = """
import contextlib, numpy as np
from frontmark import FrontmarkError
from frontmark.operators import pareto_ranks
for row in range(6):
    points = np.array([(3, 1), (0, 4), (5, 5), (2, 2), (4, 0), (1, 3)], dtype=float)
    points[row] = np.nan, -1
    with contextlib.suppress(FrontmarkError):
        rank = pareto_ranks(points)
        assert rank[row] > np.delete(rank, row).max(), (row, rank)
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
