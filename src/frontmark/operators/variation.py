"""The classic DE/rand/1/bin, in fewer calls than its three steps take one by one."""

from collections.abc import Callable

import numpy as np
from numpy import empty
from numpy.random import Generator

from frontmark._kernel import kernel, next_random
from frontmark.operators.crossover import binomial, cross_binomially
from frontmark.operators.mutation import mutate_at_random, rand_1
from frontmark.operators.repair import midpoint, midpoint_all, reflect, reflect_all
from frontmark.operators.sampling import source_of
from frontmark.population import Array, Population
from frontmark.problems.problem import Problem, vouched


def rand_1_bin(
    population: Population, F: float, CR: float, repair: Callable[..., Array], problem: Problem, rng: Generator
) -> Array:
    """Exactly repair(binomial(X, rand_1(X, F, rng), CR, rng), X, problem, rng)."""
    X = population.X
    if not population._sound or len(X) <= 3:  # these need the checks of the public operators
        return repair(binomial(X, rand_1(X, F, rng), CR, rng), X, problem, rng)
    U, reflects, halves = empty(X.shape), repair is reflect, repair is midpoint
    _rand_1_bin(X, F, CR, source_of(rng), reflects, halves, problem._tiled_bounds, U)
    return vouched(problem, U) if reflects or halves else repair(U, X, problem, rng)


@kernel
def _rand_1_bin(
    X: Array, F: float, CR: float, source: int, reflects: bool, halves: bool, bounds: Array, U: Array
) -> None:
    V = np.empty(X.shape)
    mutate_at_random(X, 3, next_random(source), F, V)
    cross_binomially(X, V, CR, next_random(source), U)
    if reflects:
        reflect_all(U, X, bounds)
    elif halves:
        midpoint_all(U, X, bounds)
