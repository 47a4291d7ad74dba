"""How much a trial achieves, as a reward for the way in which it was made."""

import numpy as np

from frontmark._kernel import kernel
from frontmark.operators.selection import paired
from frontmark.operators.trials import infeasibilities
from frontmark.population import Array, Population

_HUGE = 1e300  # a sum of larger gains could overflow


def improvement(population: Population, trials: Population) -> Array:
    """Each trial's reward: its gain over the whole population, plus its gain over its target if it dominates it.

    The first term is min over x of max over j of f_j(x) - f_j(u), the additive epsilon indicator, or 0 if that is
    negative. The second is the sum of the differences between the target's objectives and the trial's. Both terms use
    the feasible individuals, with each objective divided by its range. While no individual is feasible, the reward
    is the decrease in total constraint violation from target to trial.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> improvement(evaluate([[0, 8], [4, 4], [8, 0]]), evaluate([[2, 6], [3, 3], [9, 9]])).tolist()
    [0.25, 0.375, 0.0]
    """
    population, trials = paired(population, trials)
    gains = np.empty(len(trials))
    _improvement(population.F, population.G, trials.F, trials.G, gains)
    return gains


@kernel
def _improvement(Fx: Array, Gx: Array, Fu: Array, Gu: Array, gains: Array) -> None:
    before, after = infeasibilities(Fx, Gx), infeasibilities(Fu, Gu)
    feasible = Fx[before == 0]
    if not len(feasible):
        for i in range(len(gains)):
            gains[i] = before[i] - after[i] if after[i] < before[i] < _HUGE else 0.0
        return
    span = spans(feasible)
    reach = margins(Fu, feasible, span)
    for i in range(len(gains)):
        total, dominates = 0.0, before[i] == 0
        for j in range(len(span)):
            total, dominates = total + (Fx[i, j] - Fu[i, j]) / span[j], dominates & (Fu[i, j] <= Fx[i, j])
        gain = max(reach[i], 0.0) + (total if dominates else 0.0)
        gains[i] = gain if after[i] == 0 and gain < _HUGE else 0.0


@kernel
def margins(points: Array, front: Array, span: Array) -> Array:
    """For each point, min over the front of the largest lead in an objective. It is above 0 unless one is as good."""
    n, M = points.shape
    width = max((M + 1) // 2 * 2, 2)  # a pass takes two objectives, and the spare one never leads
    columns, values = np.full((width, n), np.inf), np.zeros(width)
    lead, least = np.full(n, -np.inf), np.full(n, np.inf)
    for j in range(M):
        for i in range(n):
            columns[j, i] = points[i, j] / span[j]
    for other in range(len(front)):  # the inner loops run over the points, and so are vectorised
        for j in range(M):
            values[j] = front[other, j] / span[j]
        for j in range(2, width, 2):
            a, b = values[j], values[j + 1]
            for i in range(n):
                lead[i] = max(lead[i] if j > 2 else -np.inf, a - columns[j, i], b - columns[j + 1, i])
        a, b = values[0], values[1]
        for i in range(n):
            least[i] = min(least[i], max(lead[i], a - columns[0, i], b - columns[1, i]))
    return least


@kernel
def spans(F: Array) -> Array:
    """The range of each column's finite values, or infinity where it has none, so that the column drops out."""
    span = np.empty(F.shape[1])
    for j in range(len(span)):
        low, high = np.inf, -np.inf
        for i in range(len(F)):
            low, high = min(low, F[i, j]), max(high, F[i, j] if F[i, j] < np.inf else high)
        span[j] = high - low if high > low else np.inf
    return span
