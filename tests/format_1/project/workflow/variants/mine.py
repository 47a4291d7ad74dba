import numpy as np
from scales import F

import frontmark
from frontmark.operators import binomial, one_to_one, prune, rand_1, reflect, uniform


def mine(problem, rng, *, population_size=8):
    population = problem.evaluate(uniform(problem, population_size, rng))
    while True:
        yield population
        trials = reflect(binomial(population.X, rand_1(population, F, rng), 0.5, rng), population.X, problem)
        population = prune(one_to_one(population, problem.evaluate(trials)), population_size)


def steps(*, weights=(1, 1)):
    def objectives(X):
        return np.column_stack([X[:, 0] + X[:, 1], (3 - X[:, 0]) * (3 - X[:, 0]) + X[:, 1]]) * weights

    return frontmark.Problem(objectives=objectives, lower=[0, 0], upper=[3, 1], integers=[0])
