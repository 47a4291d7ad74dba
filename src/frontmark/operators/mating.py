"""Choosing parents and donors, and the variation operators of genetic algorithms."""

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark.operators.arguments import matrix
from frontmark.operators.genetic import cross_pairs, crowded_tournament, perturb, rank_and_crowding
from frontmark.operators.mutation import donor_key
from frontmark.operators.sampling import others
from frontmark.population import Array, Indices, Population
from frontmark.problems.problem import Problem, check_inside


def distinct_donors(size: int, count: int, rng: Generator, *, among: ArrayLike | None = None) -> Indices:
    """For each target i of `size`, a row of `count` random indices with r1 != r2 != ... != i (Storn and Price, 1997).

    With `among`, the donors of target i come from the indices in among[i], such as its neighbours.

    >>> rng = np.random.default_rng(1)
    >>> np.sort(distinct_donors(3, 2, rng)).tolist()
    [[1, 2], [0, 2], [0, 1]]
    >>> distinct_donors(3, 1, rng, among=[[0, 1], [1, 2], [2, 1]]).tolist()
    [[1], [2], [1]]
    """
    size = _limits.whole_number("size", size, 1, _limits.POPULATION)
    count = _limits.whole_number("count", count, 1, _limits.POPULATION)
    if among is None:
        return others(size, count, donor_key("distinct_donors", size, count, rng))
    pools = matrix(among)
    if len(pools) != size or not np.isin(pools, np.arange(size)).all():
        raise FrontmarkError(f"among must have {size} rows of indices from 0 to {size - 1}, not {among!r:.80}")
    pools = np.sort(pools)
    barred = (pools == np.arange(size)[:, None]) | (np.diff(pools, prepend=-1) == 0)
    available = (~barred).sum(axis=1)
    if available.min() < count:
        raise FrontmarkError(
            f"among[{available.argmin()}] offers {available.min()} donors besides its target, and {count} are needed; "
            "make the neighbourhoods larger"
        )
    order = np.argsort(rng.random(pools.shape) + barred, axis=1)
    return np.take_along_axis(pools, order[:, :count], axis=1).astype(np.int64)


def tournament(entrants: Population | ArrayLike, count: int, rng: Generator) -> Indices:
    """The indices of `count` winners of binary tournaments, in which all individuals take part equally often.

    In a population, i beats j if rank_i < rank_j, or if the ranks are equal and i has the larger crowding distance
    (Deb et al., 2002). Constraint violations are summed. In a list of numbers, the smaller number wins.

    >>> tournament([5.0, 2.0], 3, np.random.default_rng(1)).tolist()
    [1, 1, 1]
    """
    count = _limits.whole_number("count", count, 0, _limits.POPULATION_TIMES_VARIABLES)
    if isinstance(entrants, Population):
        rank, distance = rank_and_crowding(entrants, summed=True)
    else:
        fitness = np.asarray(entrants)
        if fitness.ndim != 1 or fitness.dtype.kind not in "iuf" or np.isnan(fitness).any():
            raise FrontmarkError(
                f"a tournament needs a population, or one number per individual and no NaN, not {entrants!r:.80}"
            )
        rank, distance = np.zeros(len(fitness), np.int64), -fitness.astype(float)
    if not len(rank):
        raise FrontmarkError("a tournament needs at least one individual, and was given none")
    return crowded_tournament(rank, distance, count, rng)


def sbx(parents: Population | Array, p_c: float, eta: float, problem: Problem, rng: Generator) -> Array:
    """Simulated binary crossover (Deb and Agrawal, 1995) of rows 0 and 1, 2 and 3, and so on.

    A pair crosses with probability p_c, and then in each variable with probability 1/2. The children's values are
    (a + b) / 2 -+ beta |a - b| / 2, in random order. The density of beta is proportional to beta^eta up to 1 and to
    beta^-(eta + 2) beyond, and is cut off at the bounds. A last row without a partner is copied.

    >>> from frontmark import get_problem
    >>> problem = get_problem("zdt1", n_variables=2)
    >>> children = sbx([[0.4, 0.4], [0.6, 0.6]], 1.0, 20, problem, np.random.default_rng(1))
    >>> children.mean(axis=0).round(6).tolist()
    [0.5, 0.5]
    """
    X = _within_bounds(parents, problem, "crossing")
    p_c, eta = _limits.real_number("p_c", p_c, 0, 1), _limits.real_number("eta", eta, 0)
    children = X.copy()
    cross_pairs(children, p_c, eta, problem._tiled_bounds, rng.random())
    return children


def polynomial_mutation(X: Population | Array, p_m: float, eta: float, problem: Problem, rng: Generator) -> Array:
    """With probability p_m, a variable becomes x + delta (upper - lower) (Deb and Goyal, 1996).

    The density of delta is proportional to (1 - |delta|)^eta. Each sign has probability 1/2, and is cut off at its
    bound. X must be within the bounds, so repair it first.

    >>> from frontmark import get_problem
    >>> X = np.full((100, 30), 0.5)
    >>> Y = polynomial_mutation(X, 0.1, 20, get_problem("zdt1"), np.random.default_rng(1))
    >>> float((Y != X).mean().round(1))
    0.1
    """
    Y = _within_bounds(X, problem, "mutating").copy()
    p_m, eta = _limits.real_number("p_m", p_m, 0, 1), _limits.real_number("eta", eta, 0)
    perturb(Y, p_m, eta, problem._tiled_bounds, rng.random())
    return Y


def _within_bounds(points: Population | Array, problem: Problem, action: str) -> Array:
    X = matrix(points)
    if X.shape[1] != problem.n_variables:
        raise FrontmarkError(f"{action} needs shape (points, {problem.n_variables}), not {X.shape}")
    check_inside(problem, X, action)
    return X
