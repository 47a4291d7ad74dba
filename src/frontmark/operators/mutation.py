"""DE mutation: (population, F, rng) -> one mutant per individual. F is one number, or one per individual."""

import numpy as np
from numpy import empty
from numpy.random import Generator

from frontmark._errors import FrontmarkError
from frontmark._kernel import glue, step
from frontmark.operators.arguments import entry, matrix, per_member
from frontmark.operators.ranking import in_best_front, ranks
from frontmark.operators.sampling import others
from frontmark.population import Array, Indices, Population


def rand_1(population: Population | Array, F: float | Array, rng: Generator) -> Array:
    """v = x_r1 + F (x_r2 - x_r3), with the donors distinct from each other and from the target.

    >>> V = rand_1(np.eye(4), 0.5, np.random.default_rng(1))  # unit vectors show each donor's weight
    >>> sorted(V[0].tolist())
    [-0.5, 0.0, 0.5, 1.0]
    """
    return _from_random_base("rand/1", matrix(population), 3, F, rng)


def rand_2(population: Population | Array, F: float | Array, rng: Generator) -> Array:
    """v = x_r1 + F (x_r2 - x_r3) + F (x_r4 - x_r5).

    >>> V = rand_2(np.eye(6), 0.5, np.random.default_rng(1))  # unit vectors show each donor's weight
    >>> sorted(V[0].tolist())
    [-0.5, -0.5, 0.0, 0.5, 0.5, 1.0]
    """
    return _from_random_base("rand/2", matrix(population), 5, F, rng)


def best_1(population: Population, F: float | Array, rng: Generator) -> Array:
    """v = x_best + F (x_r1 - x_r2), with x_best drawn for each target from the best front.

    >>> population = Population([[7], [3], [3], [3]], [[0], [1], [1], [1]], np.empty((4, 0)))
    >>> best_1(population, 0, np.random.default_rng(1)).ravel().tolist()
    [7.0, 7.0, 7.0, 7.0]
    """
    size = len(population)
    donors = np.empty((size, 3), np.int64)
    donors[:, 1:], donors[:, 0] = others(size, 2, donor_key("best/1", size, 2, rng)), _best(population, rng)
    return _from_donors(matrix(population), donors, F)


def current_to_best_1(population: Population, F: float | Array, rng: Generator) -> Array:
    """v = x_i + F (x_best - x_i) + F (x_r1 - x_r2), with x_best as in best/1.

    >>> population = Population([[7], [3], [3], [3]], [[0], [1], [1], [1]], np.empty((4, 0)))
    >>> current_to_best_1(population, 0.5, np.random.default_rng(1))[0].tolist()  # the best stays, as x_r1 = x_r2
    [7.0]
    """
    size, current = len(population), np.arange(len(population))
    pair = others(size, 2, donor_key("current-to-best/1", size, 2, rng))
    donors = np.column_stack((current, _best(population, rng), current, pair))
    return _from_donors(matrix(population), donors, F)


def current_to_pbest_1(
    population: Population,
    F: float | Array,
    rng: Generator,
    *,
    p: float | Array = 0.1,
    archive: Population | Array | None = None,
) -> Array:
    """v = x_i + F (x_pbest - x_i) + F (x_r1 - x_r2), from JADE (Zhang and Sanderson, 2009).

    x_pbest is drawn from the best round(p n) individuals, and at least one. They are ordered by `ranks`, and at
    random within a front. x_r1 comes from the population, and x_r2 from the population and the archive together.
    The two differ from each other and from x_i. Like F, p is one number or one per individual.

    >>> population = Population([[7], [3], [3], [3]], [[0], [1], [1], [1]], np.empty((4, 0)))
    >>> current_to_pbest_1(population, 0.5, np.random.default_rng(1), p=0.25, archive=[[3]])[0].tolist()
    [7.0]
    """
    rank, X = ranks(population), matrix(population)
    size, current = len(X), np.arange(len(X))
    share = per_member("p", p, size)
    if not 0 <= np.min(share) <= np.max(share) <= 1:
        raise FrontmarkError(f"p is the share of the population that counts as best, from 0 to 1, not {p!r:.80}")
    if archive is not None and len(archive):
        kept = matrix(archive)
        if kept.shape[1] != X.shape[1]:
            raise FrontmarkError(f"the archive must have shape (points, {X.shape[1]}), not {kept.shape}")
        X = np.concatenate((X, kept))
    first = others(size, 1, donor_key("current-to-pbest/1", size, 2, rng))[:, 0]
    second = rng.integers(len(X) - 2, size=size)
    second += second >= np.minimum(current, first)
    second += second >= np.maximum(current, first)
    by_merit = np.lexsort((rng.random(size), rank))
    best = by_merit[rng.integers(np.maximum(np.rint(share * size), 1).astype(np.int64), size=size)]
    return _from_donors(X, np.column_stack((current, best, current, first, second)), F)


def _best(population: Population, rng: Generator) -> Indices:
    if not isinstance(population, Population):
        raise FrontmarkError("a mutation that uses the best individuals needs the population itself, not its X")
    front = in_best_front(population).nonzero()[0]
    return front[(rng.random(len(population)) * len(front)).astype(np.int64)]


def donor_key(name: str, size: int, donors: int, rng: Generator) -> float:
    check_donors(name, size, donors)
    return rng.random()


def check_donors(name: str, size: int, donors: int) -> None:
    if size <= donors:
        raise FrontmarkError(
            f"{name} needs {donors} donors besides the target: set population_size to at least {donors + 1}, not {size}"
        )


def _from_random_base(name: str, X: Array, count: int, F: float | Array, rng: Generator) -> Array:
    key, V = donor_key(name, len(X), count, rng), empty(X.shape)
    mutate_at_random(X, count, key, per_member("F", F, len(X)), V)
    return V


def _from_donors(X: Array, donors: Indices, F: float | Array) -> Array:
    V = np.empty((len(donors), X.shape[1]))
    _mutate(X, donors, per_member("F", F, len(V)), V)
    return V


@glue
def mutate_at_random(X: Array, count: int, key: float, F: float | Array, V: Array) -> None:
    _mutate(X, others(len(X), count, key), F, V)


@step
def _mutate(X: Array, donors: Indices, F: float | Array, V: Array) -> None:
    """Fills V. Each row of donors is a base, then one or two pairs whose differences are added."""
    for i in range(len(V)):
        v, base, a, b, factor = V[i], X[donors[i, 0]], X[donors[i, 1]], X[donors[i, 2]], entry(F, i)
        for j in range(len(v)):
            v[j] = base[j] + factor * (a[j] - b[j])
    for i in range(len(V) if donors.shape[1] == 5 else 0):
        v, a, b, factor = V[i], X[donors[i, 3]], X[donors[i, 4]], entry(F, i)
        for j in range(len(v)):
            v[j] += factor * (a[j] - b[j])
