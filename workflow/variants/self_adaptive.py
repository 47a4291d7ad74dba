"""The worked example: an algorithm in one file of plain NumPy. Copy it to start your own."""

from collections.abc import Callable, Iterator

import numpy as np

from frontmark import Population, Problem
from frontmark.operators import binomial, one_to_one, prune, rand_1, reflect, uniform


def self_adaptive_gde3(
    problem: Problem,
    rng: np.random.Generator,
    *,
    population_size: int = 100,
    F: float = 0.5,
    CR: float = 0.3,
    tau: float = 0.1,
    repair: Callable = reflect,
) -> Iterator[tuple[Population, dict[str, float]]]:
    """GDE3 in which each member has its own F and CR, redrawn with probability tau (as in jDE)."""
    n = population_size
    population = problem.evaluate(uniform(problem, n, rng)).with_data(F=F, CR=CR)
    while True:
        # The values beside the population are traced, and a study draws them over time.
        yield population, {"F": population.data["F"].mean(), "CR": population.data["CR"].mean()}
        scale = np.where(rng.random(n) < tau, rng.uniform(0.1, 1, n), population.data["F"])
        rate = np.where(rng.random(n) < tau, rng.random(n), population.data["CR"])
        U = binomial(population.X, rand_1(population, scale, rng), rate, rng)
        # A trial carries the values that made it, so those that work survive selection with it.
        trials = problem.evaluate(repair(U, population.X, problem, rng)).with_data(F=scale, CR=rate)
        population = prune(one_to_one(population, trials), n)
