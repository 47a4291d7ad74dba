"""IBEA's fitness and environmental selection (Zitzler and Künzli, 2004), with the additive epsilon indicator.

On objectives scaled to [0, 1] the largest indicator value is 1, so x loses exp(-I(y, x) / kappa) to each other y.
With I(y, x) = max_j (y_j - x_j) that is min_j exp(x_j / kappa) exp(-y_j / kappa), which needs no exp per pair.
"""

import numpy as np

from frontmark._kernel import inner, kernel
from frontmark.operators.sorting import order_by
from frontmark.operators.trials import infeasibilities
from frontmark.population import Array, Indices

LEAST_KAPPA = 0.002  # exp(1 / kappa) must not overflow


@kernel
def fittest(F: Array, G: Array, size: int, kappa: float) -> tuple[Indices, Array]:
    """The `size` survivors, and numbers that order them as their fitness does.

    The largest violation is removed first. Fitness is assigned among the feasible, and is 1 / (1 + loss).
    """
    violations = infeasibilities(F, G)
    order, n = order_by(violations.reshape(-1, 1), 0), 0
    for violation in violations:
        n += violation == 0
    rising, falling = _exponentials(F, order[:n], kappa)
    loss, rest = np.zeros(n), np.empty(n)
    for y in range(n):
        _add_losses(loss, n, rising, falling, y, 1.0, rest)
    for last in range(n - 1, size - 1, -1):
        worst = _largest(loss, last + 1)
        _add_losses(loss, last + 1, rising, falling, worst, -1.0, rest)
        order[worst], loss[worst] = order[last], loss[last]
        for j in range(len(rising)):
            rising[j, worst], falling[j, worst] = rising[j, last], falling[j, last]
    fitness = np.empty(size)
    for k in range(size):
        fitness[k] = 1 / (1 + max(loss[k], 0.0)) if k < n else -violations[order[k]]
    return order[:size], fitness


@kernel
def _exponentials(F: Array, rows: Indices, kappa: float) -> tuple[Array, Array]:
    """exp(f / kappa) and its inverse, with one row for each objective that varies."""
    rising, falling, count = np.empty((F.shape[1], len(rows))), np.empty((F.shape[1], len(rows))), 0
    for j in range(F.shape[1]):
        low, high = np.inf, -np.inf
        for row in rows:
            low, high = min(low, F[row, j]), max(high, F[row, j])
        if 0 < high - low < np.inf:
            for k, row in enumerate(rows):
                rising[count, k] = np.exp((F[row, j] - low) / (high - low) / kappa)
                falling[count, k] = 1 / rising[count, k]
            count += 1
    return rising[:count], falling[:count]


@inner
def _add_losses(loss: Array, n: int, rising: Array, falling: Array, y: int, sign: float, rest: Array) -> None:
    """One pass takes three objectives. With fewer, one is repeated; with more, the third stands for all the rest."""
    M = len(rising)
    if not M:
        return
    second, third, own = min(1, M - 1), min(2, M - 1), loss[y]
    a, b, c = rising[0], rising[second], rising[third]
    of_a, of_b, of_c = falling[0, y], falling[second, y], falling[third, y]
    if M > 3:
        for x in range(n):
            rest[x] = c[x] * of_c
        for j in range(3, M):
            factor = falling[j, y]
            for x in range(n):
                rest[x] = min(rest[x], rising[j, x] * factor)
        c, of_c = rest, 1.0
    for x in range(n):
        loss[x] += sign * min(a[x] * of_a, b[x] * of_b, c[x] * of_c)
    loss[y] = own


@inner
def _largest(values: Array, n: int) -> int:
    # The bits of positive floats order as they do, and a maximum of integers is vectorised.
    most = np.float64(values[0]).view(np.int64)
    for k in range(n):
        most = max(most, np.float64(values[k]).view(np.int64))
    for k in range(n):
        if np.float64(values[k]).view(np.int64) == most:
            return k
    return 0
