"""Deb and Jain, "An Evolutionary Many-Objective Optimization Algorithm Using Reference-Point-Based ..." (2014)."""

import numpy as np
from numpy.random import Generator

from frontmark.algorithms.form import Generations
from frontmark.operators import uniform
from frontmark.operators.directions import directions_within
from frontmark.operators.genetic import crowded_tournament, offspring
from frontmark.operators.niching import Hyperplane, accepted_fronts, associate, niching
from frontmark.operators.trials import infeasibilities
from frontmark.population import take
from frontmark.problems.problem import Problem


def nsga3(
    problem: Problem,
    rng: Generator,
    *,
    population_size: int = 100,
    p_c: float = 1.0,
    mutations: float = 1.0,
    eta_c: float = 30.0,
    eta_m: float = 20.0,
) -> Generations:
    """NSGA-III (Deb and Jain, 2014), Algorithm 1, with as many reference directions as the population can hold."""
    N, p_m = population_size, mutations / problem.n_variables
    population = problem.evaluate(uniform(problem, N, rng))
    M, equal_rank = population.F.shape[1], np.zeros(N, np.int64)
    directions, hyperplane = directions_within(M, N), Hyperplane(M)
    while True:
        yield population
        # The smaller violation wins, so feasible parents mate at random.
        parents = crowded_tournament(equal_rank, -infeasibilities(population.F, population.G), N + N % 2, rng)
        children = offspring(population.X, parents, p_c, eta_c, p_m, eta_m, problem, rng)
        R = population + problem.evaluate(children)
        S, n_first, n_accepted, n_feasible = accepted_fronts(R.F, R.G, N)  # the last front follows the accepted ones
        normalised = hyperplane.normalise(R.F.take(S[:n_feasible], axis=0), n_first)  # Algorithm 2
        if n_feasible > N:
            niche, distance = associate(normalised, directions)  # Algorithm 3
            S = S[niching(niche, distance, n_accepted, N, len(directions), rng.random())]  # Algorithm 4
        population = take(R, S[:N])
