"""Crossover: (targets, mutants, CR, rng) -> trial vectors. CR is one number, or one per individual."""

import numpy as np
from numpy import empty
from numpy.random import Generator
from numpy.typing import NDArray

from frontmark._kernel import flat, inner, kernel
from frontmark.operators.arguments import entry, matrices, per_member
from frontmark.operators.sampling import below, fraction, random_bits
from frontmark.population import Array


def binomial(targets: Array, mutants: Array, CR: float | Array, rng: Generator) -> Array:
    """Takes each variable from the mutant with probability CR, and one randomly chosen variable in any case.

    >>> binomial(np.zeros((2, 5)), np.ones((2, 5)), [0, 1], np.random.default_rng(1)).sum(axis=1).tolist()
    [1.0, 5.0]
    """
    X, V = matrices(targets, mutants)
    U = empty(X.shape)
    cross_binomially(X, V, per_member("CR", CR, len(X)), rng.random(), U)
    return U


def exponential(targets: Array, mutants: Array, CR: float | Array, rng: Generator) -> Array:
    """Takes consecutive variables from the mutant, starting at a random one and continuing with probability CR.

    After the last variable it continues with the first.

    >>> exponential(np.zeros((2, 5)), np.ones((2, 5)), [0, 1], np.random.default_rng(1)).sum(axis=1).tolist()
    [1.0, 5.0]
    """
    X, V = matrices(targets, mutants)
    return _exponential(X, V, per_member("CR", CR, len(X)), rng.random())


@kernel
def cross_binomially(X: Array, V: Array, CR: float | Array, key: float, U: Array) -> None:
    n, D = X.shape
    bits = random_bits(key, n + (X.size + 1) // 2)
    draws = bits[n:].view(np.uint16)  # 16 bits a variable, so CR acts in steps of 1/65536
    if isinstance(CR, float):  # one long loop is faster than many short ones
        _mix(flat(X), flat(V), draws, CR, flat(U))
    else:
        for i in range(n):
            _mix(X[i], V[i], draws[i * D :], CR[i], U[i])
    for i in range(n):
        forced = below(D, bits[i])
        U[i, forced] = V[i, forced]


@inner
def _mix(x: Array, v: Array, draws: NDArray[np.uint16], CR: float, u: Array) -> None:
    threshold = np.int32(np.ceil(65536 * min(max(CR, 0.0), 1.0)))
    for k in range(len(u)):
        from_mutant, from_target = v[k], x[k]
        u[k] = from_mutant if draws[k] < threshold else from_target


@kernel
def _exponential(X: Array, V: Array, CR: float | Array, key: float) -> Array:
    n, D = X.shape
    bits = random_bits(key, X.size)
    U = X.copy()
    for i in range(n):
        start = below(D, bits[i * D])
        for step in range(D):
            if step and fraction(bits[i * D + step]) >= entry(CR, i):
                break
            U[i, (start + step) % D] = V[i, (start + step) % D]
    return U
