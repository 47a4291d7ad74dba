"""Deb, Pratap, Agarwal and Meyarivan, "A Fast and Elitist Multiobjective Genetic Algorithm: NSGA-II" (2002)."""

from numpy.random import Generator

from frontmark.algorithms.form import Generations
from frontmark.operators import uniform
from frontmark.operators.genetic import crowded_best, crowded_tournament, offspring, rank_and_crowding
from frontmark.problems.problem import Problem


def nsga2(
    problem: Problem,
    rng: Generator,
    *,
    population_size: int = 100,
    p_c: float = 0.9,
    mutations: float = 1.0,
    eta_c: float = 20.0,
    eta_m: float = 20.0,
) -> Generations:
    """Real-coded NSGA-II. A variable mutates with probability p_m = mutations / n_variables."""
    p_m, n_parents = mutations / problem.n_variables, population_size + population_size % 2
    population = problem.evaluate(uniform(problem, population_size, rng))
    rank, distance = rank_and_crowding(population, summed=True)
    while True:
        yield population
        parents = crowded_tournament(rank, distance, n_parents, rng)
        children = offspring(population.X, parents, p_c, eta_c, p_m, eta_m, problem, rng)  # SBX, then mutation
        population, rank, distance = crowded_best(population, problem.evaluate(children))
