"""Mutation, crossover and repair against their formulas, and random operators against their distributions."""

from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import default_rng
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from frontmark import FrontmarkError, Population, Problem
from frontmark.operators import (
    best_1,
    binomial,
    clip,
    current_to_best_1,
    exponential,
    midpoint,
    polynomial_mutation,
    rand_1,
    rand_2,
    reflect,
    resample,
    sbx,
    uniform,
)
from frontmark.operators.estimation import gaussian_model, three_way_crossover
from frontmark.operators.power import raise_to
from frontmark.operators.variation import rand_1_bin

UNLIKELY = 1e-5  # a p-value that a right operator falls below on hardly any seed
REPAIRS = [reflect, midpoint, clip, resample]


def box(lower, upper):
    return Problem(objectives=lambda X: X[:, 0], lower=lower, upper=upper)


def unit_vectors(n):
    """Members whose mutants show their donors. The best front is members 0 and 1; member 2 is infeasible."""
    F = np.array([(0, 1), (1, 0), (-1, -1)] + [(2, 2)] * (n - 3), dtype=float)
    return Population(np.eye(n), F, (np.arange(n) == 2).astype(float).reshape(-1, 1))


def possible_mutants(mutation, X, i, F):
    others, best = np.delete(X, i, axis=0), X[:2]
    if mutation is rand_1:
        return [a + F * (b - c) for a, b, c in permutations(others, 3)]
    if mutation is rand_2:
        return [a + F * (b - c) + F * (d - e) for a, b, c, d, e in permutations(others, 5)]
    bases = best if mutation is best_1 else X[i] + F * (best - X[i])
    return [base + F * (a - b) for base in bases for a, b in permutations(others, 2)]


@pytest.mark.parametrize("mutation", [rand_1, rand_2, best_1, current_to_best_1])
@pytest.mark.parametrize("F", [0.25, np.arange(1, 7) / 8], ids=["one F", "F a member"])
def test_mutants_follow_their_formula_with_uniform_donors(mutation, F):
    members, rng = unit_vectors(6), default_rng(1)
    mutants = np.array([mutation(members, F, rng) for _ in range(1200)])
    for i, factor in enumerate(np.broadcast_to(F, 6)):
        expected = Counter(map(tuple, possible_mutants(mutation, members.X, i, factor)))
        seen = Counter(map(tuple, mutants[:, i]))
        assert seen.keys() == expected.keys()
        shares = np.array(list(expected.values())) / expected.total()
        assert stats.chisquare([seen[v] for v in expected], 1200 * shares).pvalue > UNLIKELY


@pytest.mark.parametrize(("mutation", "least"), [(rand_2, 6), (best_1, 3), (current_to_best_1, 3)])
def test_too_few_donors_is_an_error(mutation, least):
    members = unit_vectors(6)
    assert mutation(members[:least], 0.5, default_rng(1)).shape == (least, 6)
    with pytest.raises(FrontmarkError, match=f"at least {least}, not {least - 1}"):
        mutation(members[: least - 1], 0.5, default_rng(1))


def test_operators_refuse_arguments_that_do_not_fit():
    X, rng = np.zeros((5, 3)), default_rng(1)
    with pytest.raises(FrontmarkError, match=r"one per individual \(5 here\), not 2"):
        rand_1(X, [0.5, 0.6], rng)
    with pytest.raises(FrontmarkError, match="the population itself"):
        best_1(X, 0.5, rng)
    for crossover in (binomial, exponential):
        with pytest.raises(FrontmarkError, match="differ"):
            crossover(X, X[:4], 0.5, rng)
    for repair in REPAIRS:
        with pytest.raises(FrontmarkError, match=r"\(points, 2\)"):
            repair(X, X, box([0, 0], [1, 1]), rng)


def from_mutant(crossover, CR, shape):
    targets, mutants = np.zeros(shape), np.ones(shape)
    taken = crossover(targets, mutants, CR, default_rng(1))
    assert not targets.any() and mutants.all()
    return taken.astype(int)


@pytest.mark.parametrize("CR", [0.2, 0.5, 0.8])
def test_binomial_takes_one_variable_and_each_other_with_probability_cr(CR):
    taken = from_mutant(binomial, CR, (20_001, 5))
    counts = np.bincount(taken.sum(axis=1), minlength=6)
    assert stats.chisquare(counts[1:], 20_001 * stats.binom.pmf(range(5), 4, CR)).pvalue > UNLIKELY
    assert_allclose(taken.mean(axis=0), 0.2 + 0.8 * CR, atol=0.015)


@pytest.mark.parametrize("CR", [0.2, 0.5, 0.8])
def test_exponential_takes_one_run_of_geometric_length(CR):
    taken = from_mutant(exponential, CR, (20_001, 5))
    assert (taken > np.roll(taken, 1, axis=1)).sum(axis=1).max() == 1
    shares = np.array([CR**k * (1 - CR) for k in range(4)] + [CR**4])
    assert stats.chisquare(np.bincount(taken.sum(axis=1))[1:], 20_001 * shares).pvalue > UNLIKELY
    assert_allclose(taken.mean(axis=0), taken.mean(), atol=0.015)


@pytest.mark.parametrize("crossover", [binomial, exponential])
@pytest.mark.parametrize("D", [1, 2, 7, 1000])
def test_each_member_may_have_its_own_cr(crossover, D):
    assert from_mutant(crossover, [0, 1, 1] * 99, (297, D)).sum(axis=1).tolist() == [1, D, D] * 99


def repaired_by_hand(repair, u, x, low, high):
    while not low <= u <= high:
        bound = low if u < low else high
        u = low if low == high else {reflect: 2 * bound - u, midpoint: (x + bound) / 2, clip: bound}[repair]
    return u


@pytest.mark.parametrize("repair", [reflect, midpoint, clip])
@pytest.mark.parametrize("shape", [(1, 1), (700, 1), (200, 7), (33, 30), (3, 600)])
def test_repair_follows_its_rule(repair, shape):
    rng = default_rng(1)
    lower = rng.normal(size=shape[1])
    problem = box(lower, lower + np.resize([1, 0.3, 0, 5], shape[1]))
    targets, trials = uniform(problem, shape[0], rng), rng.normal(0, 4, shape)
    before = trials.copy()
    expected = np.vectorize(repaired_by_hand)(repair, trials, targets, problem.lower, problem.upper)
    assert_allclose(repair(trials, targets, problem), expected, atol=1e-12)
    assert_array_equal(trials, before)


@pytest.mark.parametrize("repair", REPAIRS)
@given(values=st.lists(st.floats(-1e12, 1e12), min_size=4, max_size=4))
def test_repair_lands_inside_and_leaves_what_is_inside_alone(repair, values):
    (low, x, high), u = sorted(values[:3]), values[3]
    repaired = repair([[u]], [[x]], box([low], [high]), default_rng(1)).item()
    assert low <= repaired <= high
    assert (repaired == u) == (low <= u <= high)


def test_initial_and_resampled_variables_are_uniform_within_their_bounds():
    problem, rng = box([-3, 10], [1, 12]), default_rng(1)
    initial = uniform(problem, 3000, rng)
    for X in (initial, resample(np.full((3000, 2), 5.0), initial, problem, rng)):
        assert stats.kstest(X[:, 0], stats.uniform(-3, 4).cdf).pvalue > UNLIKELY
        assert stats.kstest(X[:, 1], stats.uniform(10, 2).cdf).pvalue > UNLIKELY


@pytest.mark.parametrize("repair", REPAIRS)
@pytest.mark.parametrize(("n", "D"), [(4, 1), (5, 3), (101, 30)])
def test_rand_1_bin_equals_its_three_steps(repair, n, D):
    problem, a, b = box(np.arange(D), np.arange(D) + 2), default_rng(1), default_rng(1)
    members = problem.evaluate(uniform(problem, n, default_rng(2)))
    for F, CR in ((0.5, 0.0), (1.9, 0.6), (0.9, 1.0)):
        steps = repair(binomial(members.X, rand_1(members, F, a), CR, a), members.X, problem, a)
        assert_array_equal(rand_1_bin(members, F, CR, repair, problem, b), steps)


@pytest.mark.parametrize("y", [0.0, 1.0, -1.0, 21.0, -21.0, 63.0, 64.0, 65.0, 1 / 21, 1 / 501, 2.5, -501.0])
def test_powers_agree_with_numpy(y):
    x = 2.0 ** (np.linspace(-499, 499, 4001) / max(abs(y), 1))
    expected = x**y
    raise_to(x, y)
    assert_allclose(x, expected, rtol=1e-12)


@pytest.mark.parametrize("y", [21.0, -21.0, 501.0, -501.0])
def test_powers_that_underflow_are_negligible(y):
    raise_to(result := np.array([1e-300, 1e-30, 1e-9]) ** np.sign(y), y)
    assert ((result >= 0) & (result < 1e-100)).all()


@pytest.mark.parametrize("eta", [0.0, 2.0, 2.5, 20.0, 500.0])
def test_sbx_spreads_children_by_debs_distribution_cut_at_the_bounds(eta):
    children = sbx(np.tile([[2.0], [0.0]], (8000, 1)), 0.8, eta, box([-0.1], [5]), default_rng(1))
    first, second = children.reshape(-1, 2).T
    crossed = first != 2
    assert stats.binomtest(crossed.sum(), 8000, 0.8 / 2).pvalue > UNLIKELY
    assert stats.binomtest((first < second).sum(), crossed.sum()).pvalue > UNLIKELY
    assert not second[~crossed].any()

    def cdf(beta):
        return np.where(beta <= 1, np.minimum(beta, 1) ** (eta + 1), 2 - np.maximum(beta, 1) ** -(eta + 1))

    for beta, most in ((1 - np.minimum(first, second), 1.1), (np.maximum(first, second) - 1, 4.0)):
        assert stats.kstest(cdf(beta[crossed]) / cdf(most), "uniform").pvalue > UNLIKELY


def test_sbx_leaves_equal_parents_and_an_odd_one_out_alone():
    parents = np.array([[0.0, 0.3]] * 20 + [[1.0, 1.0]])
    assert_array_equal(sbx(parents, 1.0, 20.0, box([0, 0], [1, 1]), default_rng(1)), parents)


@pytest.mark.parametrize("eta", [0.0, 2.5, 20.0, 500.0])
def test_polynomial_mutation_follows_debs_bounded_formula(eta):
    X = np.tile([0.0, 10.5], (10_000, 1))
    problem = box([-1, 10], [3, 20])
    Y = polynomial_mutation(X, 0.3, eta, problem, default_rng(1))
    for x, y, low, high in zip(X[0], Y.T, problem.lower, problem.upper, strict=True):
        step = (y[y != x] - x) / (high - low)
        assert stats.binomtest(len(step), 10_000, 0.3).pvalue > UNLIKELY
        # The formula, solved for the uniform number that gave each step.
        floor = (1 - np.where(step < 0, x - low, high - x) / (high - low)) ** (eta + 1)
        tail = ((1 - abs(step)) ** (eta + 1) - floor) / (2 * (1 - floor))
        assert stats.kstest(np.where(step < 0, tail, 1 - tail), "uniform").pvalue > UNLIKELY


@pytest.mark.parametrize("operator", [sbx, polynomial_mutation])
def test_genetic_operators_at_the_bounds(operator):
    problem, rng = box([0, 2, -1e9], [1, 2, 1e9]), default_rng(1)
    X = np.where(rng.random((500, 3)) < 0.5, problem.lower, problem.upper)
    Y = operator(X, 1.0, 20.0, problem, rng)
    assert ((problem.lower <= Y) & (problem.upper >= Y)).all() and (Y != X).any()
    assert_array_equal(operator(X, 0.0, 20.0, problem, rng), X)


@pytest.mark.parametrize("winners", [[3], [0, 3, 3, 7, 9]])
def test_the_gaussian_model_is_the_winners_mean_and_deviation(winners):
    X = default_rng(1).normal(1e6, 1, (10, 4))
    assert_allclose(gaussian_model(X, np.array(winners)), [X[winners].mean(axis=0), X[winners].std(axis=0)])


@pytest.mark.parametrize(("CR", "delta"), [(0.3, 0.4), (0.0, 1.0), (0.2, 0.9)])
def test_three_way_crossover_mixes_mutant_model_and_target(CR, delta):
    model = np.array([[100.0, 200, 300, 400, 500], [1, 2, 3, 4, 5]])
    U = three_way_crossover(np.zeros((20_001, 5)), np.ones((20_001, 5)), model, CR, delta, default_rng(1))
    assert (U == 1).any(axis=1).all()
    assert_allclose((U == 1).mean(axis=0), 0.2 + 0.8 * CR, atol=0.015)
    assert_allclose((U == 0).mean(axis=0), 0.8 * (1 - delta), atol=0.015)
    for column, mean, deviation in zip(U.T, *model, strict=True):
        assert stats.kstest(column[column > 1], stats.norm(mean, deviation).cdf).pvalue > UNLIKELY
