"""Crossover: (targets, mutants, CR, rng) -> trial vectors. CR is a number, or one a member."""

import numpy as np
from numpy.random import Generator

from frontmark._kernel import kernel
from frontmark.operators.arguments import entry, matrices, per_member
from frontmark.operators.sampling import below, fraction, random_bits
from frontmark.population import Array


def binomial(targets: Array, mutants: Array, CR: float | Array, rng: Generator) -> Array:
    """Each variable comes from the mutant with probability CR, and one drawn at random always does.

    >>> binomial(np.zeros((2, 5)), np.ones((2, 5)), [0, 1], np.random.default_rng(1)).sum(axis=1).tolist()
    [1.0, 5.0]
    """
    X, V = matrices(targets, mutants)
    rate, U = per_member("CR", CR, len(X)), V.copy()
    cross_binomially(X, U, rate if type(rate) is float else np.repeat(rate, X.shape[1]), rng.random())
    return U


def exponential(targets: Array, mutants: Array, CR: float | Array, rng: Generator) -> Array:
    """From a random variable on, and wrapping round, the mutant's are taken while draws stay below CR.

    >>> exponential(np.zeros((2, 5)), np.ones((2, 5)), [0, 1], np.random.default_rng(1)).sum(axis=1).tolist()
    [1.0, 5.0]
    """
    X, V = matrices(targets, mutants)
    return _exponential(X, V, per_member("CR", CR, len(X)), rng.random())


@kernel
def cross_binomially(X: Array, U: Array, CR: float | Array, key: float) -> None:
    """Turns the mutants in U into trials. CR is one number, or one for each entry of U."""
    n, D = X.shape
    bits = random_bits(key, n + (X.size + 1) // 2)
    draws = bits[n:].view(np.uint16)  # 16 bits a variable, so CR acts in steps of 1/65536
    forced = np.empty(n)
    for i in range(n):
        forced[i] = U[i, below(D, bits[i])]
    x, u = X.ravel(), U.ravel()  # one long loop is vectorised, and many short ones are not
    for k in range(len(u)):
        from_mutant, from_target = u[k], x[k]
        u[k] = from_mutant if draws[k] < 65536 * entry(CR, k) else from_target
    for i in range(n):
        U[i, below(D, bits[i])] = forced[i]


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
