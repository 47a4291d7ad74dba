"""The parts that recent variants need, and two such variants written with nothing else."""

from collections import Counter
from itertools import permutations, product
from pathlib import Path

import brute_force as brute
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import default_rng
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from frontmark import FrontmarkError, Population, get_problem, run
from frontmark import operators as op
from frontmark.indicators import igd
from frontmark.operators.genetic import offspring

UNLIKELY = 1e-5
SUCCESS_HISTORY = f"{Path(__file__).parents[1]}/workflow/variants/success_history.py:success_history_gde3"


def assert_uniform_over(found, possible):
    counts = Counter(found)
    assert set(counts) == set(possible)
    assert stats.chisquare(list(counts.values())).pvalue > UNLIKELY


@pytest.mark.parametrize("among", [None, [[0, 4, 2, 2, 1]] * 5])
def test_every_choice_of_distinct_donors_is_equally_likely(among):
    rng = default_rng(1)
    draws = np.array([op.distinct_donors(5, 2, rng, among=among) for _ in range(1000)])
    for i in range(5):
        pool = set(among[i] if among else range(5)) - {i}
        assert_uniform_over(map(tuple, draws[:, i].tolist()), permutations(pool, 2))


def test_current_to_pbest_draws_from_the_best_share_and_the_archive():
    X, rng = np.eye(7), default_rng(1)
    population = Population(X[:5], [[3], [0], [1], [2], [-9]], [[0], [0], [0], [0], [1]])
    found = [tuple(op.current_to_pbest_1(population, 0.5, rng, p=0.4, archive=X[5:])[0]) for _ in range(3000)]
    expected = Counter(
        tuple(X[0] + 0.5 * (X[best] - X[0]) + 0.5 * (X[a] - X[b]))
        for best, a, b in product((1, 2), range(1, 5), range(1, 7))
        if a != b
    )
    counts = Counter(found)
    assert set(counts) == set(expected)
    assert stats.chisquare([counts[v] for v in expected], [75 * n for n in expected.values()]).pvalue > UNLIKELY


def test_a_tournament_of_a_population_goes_by_feasibility_rank_and_crowding():
    members = brute.population([(0, 9), (1, 8), (5, 4), (9, 0), (9, 9), (0, 0)], [[0]] * 5 + [[1]])
    wins = np.bincount(op.tournament(members, 30_000, default_rng(1)), minlength=6)
    assert_allclose(wins / 10_000, np.array([4.5, 2, 3, 4.5, 1, 0]) / 5, atol=0.02)


def test_nsga2s_offspring_are_those_of_the_public_operators():
    problem, rng = get_problem("zdt4"), default_rng(2)
    X, parents = op.uniform(problem, 7, default_rng(1)), np.array([6, 0, 3, 3, 1, 5, 2, 0])
    expected = op.polynomial_mutation(op.sbx(X[parents], 0.9, 15, problem, rng)[:7], 0.3, 20, problem, rng)
    assert_array_equal(offspring(X, parents, 0.9, 15.0, 0.3, 20.0, problem, default_rng(2)), expected)


def test_a_mutated_array_is_still_checked_when_it_is_evaluated():
    problem = get_problem("zdt1")
    X = op.polynomial_mutation(np.zeros((1, 30)), 0.1, 20, problem, default_rng(1))
    X += 5
    with pytest.raises(FrontmarkError, match="outside the bounds"):
        problem.evaluate(X)


@given(brute.pairs(), st.integers(1, 8), st.sampled_from([op.one_to_one, op.direct, op.pooled, op.less_crowded]))
def test_survived_agrees_with_labels_carried_through_selection(pair, size, select):
    targets, trials = pair[0].with_data(trial=-1), pair[1].with_data(trial=range(len(pair[1])))
    kept = op.prune(select(targets, trials), size)
    assert set(np.flatnonzero(op.survived(trials, kept))) == set(kept.data["trial"]) - {-1}


def in_order(W):
    return sorted(np.round(W, 12).tolist())


@pytest.mark.parametrize(("M", "outer", "inner"), [(2, 99, 0), (3, 12, 0), (3, 6, 3), (8, 3, 2), (15, 2, 1)])
def test_reference_directions_are_pymoos(M, outer, inner):
    from pymoo.util.ref_dirs import get_reference_directions as theirs

    layers = [theirs("das-dennis", M, n_partitions=p, scaling=s) for p, s in ((outer, 1.0), (inner, 0.5)) if p]
    assert_allclose(in_order(op.reference_directions(M, outer, inner)), in_order(theirs("multi-layer", *layers)))


def test_one_objective_has_one_direction():
    assert op.reference_directions(1, 5, 2).tolist() == [[1]]


def test_scalarising_functions_are_pymoos():
    from pymoo.decomposition.pbi import PBI
    from pymoo.decomposition.tchebicheff import Tchebicheff
    from pymoo.decomposition.weighted_sum import WeightedSum

    F, W, z = default_rng(1).random((7, 3)), op.reference_directions(3, 3), np.array([-1, 0, -0.5])
    assert_allclose(op.tchebycheff(F[:, None], W, z), Tchebicheff().do(F, W, ideal_point=z))
    assert_allclose(op.pbi(F[:, None], W, z, theta=3), PBI(theta=3).do(F, W, ideal_point=z))
    assert_allclose(op.weighted_sum(F[:, None], W), WeightedSum().do(F, W))


@pytest.mark.filterwarnings("error")
def test_an_invalid_point_is_worst_even_under_a_weight_of_zero():
    F, w = [[np.inf, np.inf], [2, 0]], [1, 0]
    for values in (op.weighted_sum(F, w), op.tchebycheff(F, w, [0, 0]), op.pbi(F, w, [0, 0])):
        assert values.tolist() == [np.inf, 2]


SCH, RNG, THREE = get_problem("sch"), default_rng(1), brute.population([[0], [1], [2]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: op.distinct_donors(3, 3, RNG), "at least 4, not 3"),
        (lambda: op.distinct_donors(2, 1, RNG, among=[[1], [2]]), "from 0 to 1"),
        (lambda: op.distinct_donors(2, 1, RNG, among=[[1], [1]]), r"among\[1\] offers 0"),
        (lambda: op.tournament([], 2, RNG), "at least one"),
        (lambda: op.tournament([1, np.nan], 2, RNG), "no NaN"),
        (lambda: op.tournament(THREE.F, 2, RNG), "one number per individual"),
        (lambda: op.tournament(THREE, -1, RNG), "count must be"),
        (lambda: op.sbx(np.zeros((2, 9)), 1, 20, SCH, RNG), r"\(points, 1\), not \(2, 9\)"),
        (lambda: op.sbx(THREE, 20, 1, SCH, RNG), "p_c must be"),
        (lambda: op.polynomial_mutation([[2000]], 1, 20, SCH, RNG), "Repair points before mutating"),
        (lambda: op.polynomial_mutation(THREE, 1, -1, SCH, RNG), "eta must be"),
        (lambda: op.current_to_pbest_1(THREE.X, 0.5, RNG), "evaluated population"),
        (lambda: op.current_to_pbest_1(THREE, 0.5, RNG, p=10), "from 0 to 1, not 10"),
        (lambda: op.current_to_pbest_1(THREE, 0.5, RNG, archive=[[1, 2]]), r"\(points, 1\)"),
        (lambda: op.current_to_pbest_1(THREE[:2], 0.5, RNG), "at least 3, not 2"),
        (lambda: op.survived([[1, 2]], THREE), "2 variables"),
        (lambda: op.reference_directions(15, 12), "directions, which exceeds the limit"),
        (lambda: op.reference_directions(3, 0), "partitions must be"),
        (lambda: op.weighted_sum([[1, 2]], [1]), "one entry per objective"),
        (lambda: op.weighted_sum(np.ones((3, 2)), np.ones((4, 2))), r"F\[:, None\]"),
        (lambda: op.pbi([1, 2], [0, 0], [0, 0]), "not all 0"),
        (lambda: op.tchebycheff([1, 2], [1, -1], [0, 0]), "not negative"),
        (lambda: op.tchebycheff([1, 2], [1, 1], [np.inf, 0]), "ideal point must be finite"),
    ],
)
def test_arguments_that_make_no_sense(call, message):
    with pytest.raises(FrontmarkError, match=message):
        call()


def moead_de(problem, rng, *, partitions=29, T=8, delta=0.9, n_r=2, F=0.5):
    """Li and Zhang's MOEA/D-DE with CR = 1, as a user would write it."""
    W = op.reference_directions(problem.n_objectives, partitions)
    n, neighbours = len(W), np.linalg.norm(W[:, None] - W, axis=2).argsort(axis=1)[:, :T]
    population = problem.evaluate(op.uniform(problem, n, rng))
    ideal = population.F.min(axis=0)
    while True:
        yield population
        near, far = op.distinct_donors(n, 2, rng, among=neighbours), op.distinct_donors(n, 2, rng)
        for i in range(n):
            pool, (a, b) = (neighbours[i], near[i]) if rng.random() < delta else (np.arange(n), far[i])
            X = population.X
            U = op.clip(X[[i]] + F * (X[a] - X[b]), X[[i]], problem)
            trial = problem.evaluate(op.polynomial_mutation(U, 1 / problem.n_variables, 20, problem, rng))
            ideal = np.minimum(ideal, trial.F[0])
            better = op.tchebycheff(trial, W[pool], ideal) < op.tchebycheff(population.F[pool], W[pool], ideal)
            replaced = rng.permutation(pool[better])[:n_r]
            population.X[replaced], population.F[replaced] = trial.X, trial.F


def test_a_users_moead_de_finds_the_optimum_of_each_subproblem():
    record = run(moead_de, get_problem("zdt1", n_variables=5), generations=150)
    assert record.evaluations == 30 * 151
    W, F = op.reference_directions(2, 29)[1:-1], record.population.F[1:-1]
    # On f2 = 1 - sqrt(f1), the optimum has w1 f1 = w2 f2, which is a quadratic in sqrt(f1).
    root = (np.sqrt(W[:, 1] ** 2 + 4 * W[:, 0] * W[:, 1]) - W[:, 1]) / (2 * W[:, 0])
    assert_allclose(F, np.column_stack([root**2, 1 - root]), atol=0.02)


@pytest.mark.parametrize(("name", "length"), [("zdt1", 1.48), ("constr", 8.1)])
def test_the_success_history_example_converges_and_traces_its_memory(name, length):
    record = run(SUCCESS_HISTORY, name, generations=500)
    best_possible = length / 400  # of 100 points at equal steps along a front of this length
    assert igd(record.front(), get_problem(name).pareto_front()) < 1.25 * best_possible
    assert list(record.trace) == ["memory of F", "memory of CR"]
    for values in record.trace.values():
        assert values[0] == 0.5 != values[-1] and ((values > 0) & (values <= 1)).all()
