"""Zitzler and Künzli, "Indicator-Based Selection in Multiobjective Search" (2004)."""

import numpy as np
from numpy.random import Generator

from frontmark._errors import match_name
from frontmark.algorithms.form import Generations, Repair
from frontmark.operators import reflect, uniform
from frontmark.operators.genetic import crowded_tournament, offspring
from frontmark.operators.indicator_fitness import fittest
from frontmark.operators.variation import rand_1_bin
from frontmark.population import take
from frontmark.problems.problem import Problem

VARIATIONS = ("sbx", "de")


def ibea(
    problem: Problem,
    rng: Generator,
    *,
    population_size: int = 100,
    kappa: float = 0.05,
    variation: str = "sbx",
    p_c: float = 1.0,
    mutations: float = 1.0,
    eta_c: float = 20.0,
    eta_m: float = 20.0,
    F: float = 0.5,
    CR: float = 0.3,
    repair: Repair = reflect,
) -> Generations:
    """Adaptive IBEA with the additive epsilon indicator (Zitzler and Künzli, 2004).

    With variation="sbx" it uses p_c, mutations, eta_c and eta_m. With variation="de" it makes offspring by
    DE/rand/1/bin, and uses F, CR and repair.
    """
    by_de = match_name(variation, VARIATIONS, "variation") == "de"
    alpha, p_m, equal_rank = population_size, mutations / problem.n_variables, np.zeros(population_size, np.int64)
    P = problem.evaluate(uniform(problem, alpha, rng))  # step 1
    while True:
        survivors, fitness = fittest(P.F, P.G, alpha, kappa)  # 2 and 3
        P = take(P, survivors)
        yield P
        if by_de:
            children = rand_1_bin(P, F, CR, repair, problem, rng)
        else:
            parents = crowded_tournament(equal_rank, fitness, alpha + alpha % 2, rng)  # 5
            children = offspring(P.X, parents, p_c, eta_c, p_m, eta_m, problem, rng)  # 6
        P = P + problem.evaluate(children)
