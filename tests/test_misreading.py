"""Functions, arrays, algorithms and names that could pass for something that they are not."""

import numpy as np
import pytest
from numpy.random import default_rng
from numpy.testing import assert_array_equal

from frontmark import FrontmarkError, Problem, _limits, run
from frontmark._errors import FrontmarkWarning, match_name
from frontmark.operators import uniform


def cube(D, **functions):
    return Problem(**functions, lower=[0] * D, upper=[1] * D)


OF_ONE_POINT = {
    "listed": {"objectives": [lambda x: x[0], lambda x: 1 - x[0] + sum(x[1:])]},
    "sum": {"objectives": lambda x: sum(np.asarray(x) ** 2)},
    "last": {"objectives": lambda x: x[0] + x[len(x) - 1]},
    "stacked": {"objectives": lambda x: np.column_stack([x[0], x[1]])},
    "constraint": {"objectives": lambda X: X[:, 0], "constraints": lambda x: x[0] - x[1]},
    "equality": {"objectives": [lambda X: X[:, 0]], "equalities": [lambda x: x[-1] - 0.5]},
}


@pytest.mark.parametrize("algorithm", ["gde3", "nsga2"])
@pytest.mark.parametrize("D", [2, 4, 5, 30])
@pytest.mark.parametrize("kind", OF_ONE_POINT)
def test_a_function_of_one_point_is_refused_where_the_population_is_square(algorithm, D, kind):
    with pytest.raises(FrontmarkError, match="vectorized=False"):
        run(algorithm, cube(D, **OF_ONE_POINT[kind]), population_size=D, generations=0)


@pytest.mark.parametrize("on_error", ["raise", "invalid"])
def test_a_function_of_one_point_that_needs_every_variable(on_error):
    problem = cube(30, objectives=lambda x: np.arange(30) @ x + x[29], on_error=on_error)
    with pytest.raises(FrontmarkError, match="vectorized=False"):
        run("gde3", problem, population_size=30, generations=0)


@pytest.mark.parametrize("D", [5, 8])
@pytest.mark.parametrize(
    ("objectives", "generations"),
    [
        (lambda X: np.array([X[:, 0], X[:, 1], X[:, 2], X[:, 3], X[:, 4]]), 0),
        (lambda X: [X[:, 0], X[:, 1], X[:, 2], X[:, 3], X[:, 4]], 0),
        (lambda X: np.array([[x[j] for x in X] for j in range(5)]), 1),
        (lambda X: X.T[:5], 1),
    ],
)
def test_a_transposed_result_is_refused_where_it_is_square(D, objectives, generations):
    with pytest.raises(FrontmarkError, match="must return shape"):
        run("gde3", cube(D, objectives=objectives), population_size=5, generations=generations)


@pytest.mark.parametrize("size", [2, 6])
@pytest.mark.parametrize("style", range(4))
def test_a_function_of_columns_is_called_once_for_each_batch(size, style):
    batches = []

    def stacked(X):
        batches.append(len(X))
        return np.column_stack([X[:, 0], X[:, 1]])

    def turned(X):
        batches.append(len(X))
        return np.array([X[:, 0], X[:, 1]]).T

    def filled(X):
        batches.append(len(X))
        F = np.ones((len(X), 2))
        F[:, 0] = X[:, 0]
        return F

    def summed(X):
        batches.append(len(X))
        return X.sum(axis=1)

    objectives = (stacked, turned, filled, summed)[style]
    run("nsga2", cube(size, objectives=objectives), population_size=size, generations=3)
    assert batches == [size] * 4


def test_a_noisy_loop_over_points_sees_each_once_and_in_order():
    noise, seen, latest = default_rng(1), [], {}

    def objectives(X):
        seen.extend(X.tolist())
        latest["G"] = -X
        return [[x[0] + noise.normal(), x[1]] for x in X]

    X = default_rng(2).random((6, 6))
    population = cube(6, objectives=objectives, constraints=lambda X: latest["G"]).evaluate(X)
    assert seen == X.tolist()
    assert_array_equal(population.F[:, 0], X[:, 0] + default_rng(1).normal(size=6))
    assert_array_equal(population.G, -X)


def test_a_function_that_needs_a_fixed_number_of_points_still_works():
    X = default_rng(2).random((6, 6))
    assert_array_equal(cube(6, objectives=lambda X: X + np.ones((6, 6))).evaluate(X).F, X + 1)


@pytest.mark.parametrize("vectorized", [False, True])
def test_complex_results_are_refused_unless_they_are_real(vectorized):
    problem = cube(1, objectives=lambda X: np.sqrt(X - 0.75 + 0j), vectorized=vectorized)
    assert problem.evaluate([[1]]).F.tolist() == [[0.5]]
    with pytest.raises(FrontmarkError, match=r"complex number 0\.5j"):
        problem.evaluate([[1], [0.5]])


@pytest.mark.parametrize(
    ("objectives", "vectorized"),
    [
        (np.ma.log, True),
        (lambda X: [np.ma.log(x) for x in X], True),
        (lambda x: (np.ma.log(x[0]), 0.0), False),
    ],
)
def test_a_masked_result_is_invalid(objectives, vectorized):
    F = cube(2, objectives=objectives, vectorized=vectorized).evaluate([[1, 1], [0, 1], [1, 1]]).F
    assert F.tolist() == [[0, 0], [np.inf, np.inf], [0, 0]]


@pytest.mark.parametrize("algorithm", ["gde3", "nsga2"])
@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("role", ["objectives", "constraints"])
@pytest.mark.parametrize("later", [1, 3])
def test_a_changing_number_of_columns_is_refused(algorithm, vectorized, role, later):
    calls = []

    def function(X):
        calls.append(X)
        return -X[..., : 2 if len(calls) < 3 else later]

    functions = {"objectives": [lambda X: X[..., 0]], "constraints": [lambda X: -X[..., 0]], role: function}
    with pytest.raises(FrontmarkError, match=f"returned {later} values for a point, where 2"):
        run(algorithm, cube(3, **functions, vectorized=vectorized), population_size=8, generations=5)


def stops_yielding(problem, rng, yields=1, size=1000):
    for _ in range(yields):
        yield problem.evaluate(uniform(problem, size, rng))
    while True:
        problem.evaluate(uniform(problem, size, rng))


@pytest.mark.parametrize("yields", [0, 1, 3])
@pytest.mark.parametrize(
    "budget", [{"generations": 5}, {"evaluations": 20_000}, {"generations": 5, "evaluations": _limits.EVALUATIONS}]
)
def test_an_algorithm_that_stops_yielding_is_an_error(yields, budget):
    with pytest.raises(FrontmarkError, match=r"without a yield.*inside its loop"):
        run(stops_yielding, "sch", yields=yields, **budget)


def test_a_result_that_misses_some_generations_comes_with_a_warning():
    with pytest.warns(FrontmarkWarning, match="last 5,000 evaluations without a yield"):
        run(stops_yielding, "sch", yields=15, evaluations=20_000)


KEYS = ["seeds", "generations", "variants", "problems", "population_size", "schwefel", "zdt1", "reflect", "csv", "F"]


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        ("seed", "seeds"),
        ("ztd1", "zdt1"),
        ("cvs", "csv"),
        ("gen", "generations"),
        ("pop_size", "population_size"),
        ("reflection", "reflect"),
        ("Runs", "seeds"),
        ("n-gens", "generations"),
    ],
)
def test_a_near_name_or_a_synonym_is_suggested(word, meant):
    with pytest.raises(FrontmarkError, match=f"did you mean '{meant}'"):
        match_name(word, KEYS, "key", {"runs": "seeds", "n_gen": "generations"})


@pytest.mark.parametrize("word", ["runs", "n_gen", "wfg4", "G", "", 7, "budget"])
def test_no_far_fetched_name_is_suggested(word):
    with pytest.raises(FrontmarkError, match=r"^unknown key \S+\. Valid: seeds, "):
        match_name(word, KEYS, "key", {"budget": "evaluations"})
