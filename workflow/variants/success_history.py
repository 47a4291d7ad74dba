"""A second worked example: control parameters that are learnt from the trials that survive."""

from collections.abc import Iterator

import numpy as np

from frontmark import Population, Problem
from frontmark.operators import binomial, current_to_pbest_1, midpoint, one_to_one, prune, survived, uniform


def success_history_gde3(
    problem: Problem, rng: np.random.Generator, *, population_size: int = 100, memory_size: int = 10, p: float = 0.2
) -> Iterator[tuple[Population, dict[str, float]]]:
    """GDE3 with the mutation and the memory of SHADE (Tanabe and Fukunaga, 2013). All survivors weigh the same."""
    n = population_size
    population = problem.evaluate(uniform(problem, n, rng))
    archive, memory_F, memory_CR, slot = population.X[:0], np.full(memory_size, 0.5), np.full(memory_size, 0.5), 0
    while True:
        yield population, {"memory of F": memory_F.mean(), "memory of CR": memory_CR.mean()}
        drawn = rng.integers(memory_size, size=n)
        CR = rng.normal(memory_CR[drawn], 0.1).clip(0, 1)
        # A Cauchy distribution around the memory, drawn by angle so that only its positive part is used.
        angle = rng.uniform(np.arctan(-memory_F[drawn] / 0.1), np.pi / 2)
        F = np.minimum(memory_F[drawn] + 0.1 * np.tan(angle), 1)
        U = binomial(population.X, current_to_pbest_1(population, F, rng, p=p, archive=archive), CR, rng)
        targets, trials = population, problem.evaluate(midpoint(U, population.X, problem))
        population = prune(one_to_one(targets, trials), n)
        archive = rng.permutation(np.vstack([archive, targets.X[~survived(targets, population)]]))[:n]
        if (won := survived(trials, population)).any():
            memory_F[slot], memory_CR[slot] = (F[won] ** 2).sum() / F[won].sum(), CR[won].mean()
            slot = (slot + 1) % memory_size
