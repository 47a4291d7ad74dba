"""NSGA-II's operators (Deb et al., 2002), in their bounded forms. mating.py offers them with checks."""

import numpy as np
from numpy import empty
from numpy.random import Generator

from frontmark._kernel import flat, kernel, next_random
from frontmark.operators import thinning
from frontmark.operators.density import ranks_and_distances
from frontmark.operators.power import raise_to
from frontmark.operators.ranking import SUMMED, last_needed
from frontmark.operators.sampling import below, fraction, random_bits, source_of
from frontmark.population import INDEX, Array, Indices, Population, checked, copy_rows, joined, take_from_both
from frontmark.problems.problem import Problem, vouched


def rank_and_crowding(population: Population, *, summed: bool) -> tuple[Indices, Array]:
    population = checked(population)
    return ranks_and_distances(population.F, population.G, summed, len(population))


def crowded_tournament(rank: Indices, distance: Array, count: int, rng: Generator) -> Indices:
    """`count` winners of pairs: the lower rank, then the larger distance. All members enter equally often."""
    winners = empty(count, INDEX)
    _tournament(rank, distance, source_of(rng), winners)
    return winners


def crowded_best(parents: Population, children: Population) -> tuple[Population, Indices, Array]:
    """As many as there are parents, by rank and then by larger distance; with those ranks and distances."""
    size = len(parents.X)
    rows, rank, distance = empty(size, INDEX), empty(size, INDEX), empty(size)
    _crowded_best(parents.F, parents.G, children.F, children.G, rows, rank, distance)
    return take_from_both(parents, children, rows), rank, distance


def offspring(
    X: Array, parents: Indices, p_c: float, eta_c: float, p_m: float, eta_m: float, problem: Problem, rng: Generator
) -> Array:
    """Exactly `polynomial_mutation` of the first len(X) children that `sbx` makes of X[parents]. It checks nothing."""
    Y = empty((len(parents), X.shape[1]))
    _offspring(X, parents, p_c, eta_c, p_m, eta_m, problem._tiled_bounds, source_of(rng), Y)
    return vouched(problem, Y if len(Y) == len(X) else Y[: len(X)])


@kernel
def _offspring(
    X: Array, parents: Indices, p_c: float, eta_c: float, p_m: float, eta_m: float, bounds: Array, source: int, Y: Array
) -> None:
    copy_rows(X, X, parents, Y)
    cross_pairs(Y, p_c, eta_c, bounds, next_random(source))
    perturb(Y[: len(X)], p_m, eta_m, bounds, next_random(source))


@kernel
def _tournament(rank: Indices, distance: Array, source: int, winners: Indices) -> None:
    n, count, key = len(rank), len(winners), next_random(source)
    bits, deck, entrants, dealt = random_bits(key, 2 * count), np.arange(n), np.empty(2 * count, np.int64), 0
    for draw in range(2 * count):
        pick = dealt + below(n - dealt, bits[draw])
        deck[dealt], deck[pick] = deck[pick], deck[dealt]
        entrants[draw], dealt = deck[dealt], dealt + 1 if dealt + 1 < n else 0
    for i in range(count):
        a, b = entrants[2 * i], entrants[2 * i + 1]  # in random order, so a tie needs no coin
        winners[i] = a + (b - a) * ((rank[b] < rank[a]) | ((rank[b] == rank[a]) & (distance[b] > distance[a])))


@kernel
def cross_pairs(X: Array, p_c: float, eta: float, bounds: Array, key: float) -> None:
    """Turns the parents in X into their children."""
    pairs, D, lower, upper = len(X) // 2, X.shape[1], bounds[0], bounds[1]
    x, bits = flat(X), random_bits(key, pairs * (D + 1))
    # For each variable that crosses: its place in the first parent, its column, and its bits (two coins and a draw).
    crossing = np.empty((3, pairs * D), np.uint32)
    places, columns, draws = crossing[0], crossing[1], crossing[2]
    heads, width = np.uint64(0), np.uint32(D)  # unsigned spares a test for negative indices
    for pair in range(pairs):
        if fraction(bits[pairs * D + pair]) < p_c:
            own = bits[pair * D :]
            for j in range(D):
                places[heads], heads = pair * D + j, heads + np.uint64(own[j] & 1)

    # Each child's spread factor comes from the distribution cut off where the child would leave the bounds.
    beta, count = np.empty((2, int(np.int64(heads)))), np.uint64(0)
    down, up = beta[0], beta[1]
    for k in range(heads):
        draw, j = bits[places[k]], places[k] % width
        place = places[k] + places[k] - j  # a pair has one row of bits, and two of X
        a, b = x[place], x[place + width]
        places[count], columns[count], draws[count], scale = place, j, draw, 2 / abs(a - b)
        down[count], up[count] = 1 + (min(a, b) - lower[j]) * scale, 1 + (upper[j] - max(a, b)) * scale
        count += np.uint64(abs(a - b) > 1e-14)
    for side in (down[:count], up[:count]):
        raise_to(side, -(eta + 1))
        for k in range(count):
            reach = fraction(draws[k]) * (2 - side[k])
            side[k] = reach if reach <= 1 else 1 / (2 - reach)
        raise_to(side, 1 / (eta + 1))

    for k in range(count):
        j, swap = columns[k], np.uint32(draws[k] >> 1 & 1) * width
        a, b = x[places[k]], x[places[k] + width]
        middle, half_gap = (a + b) / 2, abs(a - b) / 2
        x[places[k] + swap] = max(middle - down[k] * half_gap, lower[j])
        x[places[k] + width - swap] = min(middle + up[k] * half_gap, upper[j])


@kernel
def perturb(X: Array, p_m: float, eta: float, bounds: Array, key: float) -> None:
    D, bits, threshold = X.shape[1], random_bits(key, X.size), np.int64(min(p_m, 1.0) * 2.0**32)
    chosen, count = np.empty(X.size, np.uint32), np.uint64(0)  # unsigned spares a test for negative indices
    for k in range(X.size):
        chosen[count] = k
        count += np.uint64(bits[k] < threshold)

    # Bits below the threshold are uniform there, so they also give the draw. It moves x down or up.
    u, far, y, lower, upper = np.empty(count), np.empty(count), flat(X), bounds[0], bounds[1]
    for k in range(count):
        j, u[k] = chosen[k] % np.uint32(D), (bits[chosen[k]] + 0.5) / threshold
        behind = upper[j] - y[chosen[k]] if u[k] <= 0.5 else y[chosen[k]] - lower[j]
        far[k] = max(behind / (upper[j] - lower[j]), 1e-300) if lower[j] < upper[j] else 1.0
    raise_to(far, eta + 1)
    for k in range(count):
        far[k] = 1 - abs(1 - 2 * u[k]) * (1 - far[k])
    raise_to(far, 1 / (eta + 1))
    for k in range(count):
        j = chosen[k] % np.uint32(D)
        step = np.copysign(1 - far[k], u[k] - 0.5) * (upper[j] - lower[j])
        y[chosen[k]] = min(max(y[chosen[k]] + step, lower[j]), upper[j])


@kernel
def _crowded_best(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, ranks: Indices, distances: Array) -> None:
    size, everyone = len(rows), np.arange(len(Fa) + len(Fb))
    rank, distance = ranks_and_distances(joined(Fa, Fb, everyone), joined(Ga, Gb, everyone), SUMMED, size)
    last_rank, count, total = last_needed(rank, size), 0, 0
    last, crowding = np.empty(len(rank), np.int64), np.empty(len(rank))
    for member in everyone:
        last[count], crowding[count] = member, distance[member]
        count, total = count + (rank[member] == last_rank), total + (rank[member] <= last_rank)
    for position in thinning.at_once(crowding[:count], total - size):
        rank[last[position]] += 1
    count = 0
    for member in everyone:
        last[count], count = member, count + (rank[member] <= last_rank)
    for place in range(size):
        rows[place], ranks[place], distances[place] = last[place], rank[last[place]], distance[last[place]]
