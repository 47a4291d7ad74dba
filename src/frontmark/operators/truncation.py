"""Truncation: (population, size) -> at most `size` individuals.

Whole fronts are accepted in order of rank. The functions differ in how they truncate the front that does not fit.
"""

from collections.abc import Callable

import numpy as np
from numpy import empty

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark._kernel import glue, inner, kernel
from frontmark.operators import thinning
from frontmark.operators.contributions import least_contributors
from frontmark.operators.density import crowding_space, distances
from frontmark.operators.ranking import EACH, SUMMED, last_needed, order_and_ranks, violation
from frontmark.population import INDEX, Array, Indices, Population, Selected, checked, joined, take_from_both


def crowding(population: Population, size: int) -> Population:
    """Truncates in one step by crowding distance within the last front (NSGA-II; Zielinski and Laur's A).

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> crowding(evaluate([[0, 9], [1, 8], [5, 4], [9, 0], [9, 9]]), 3).F.tolist()
    [[0.0, 9.0], [5.0, 4.0], [9.0, 0.0]]
    """
    return _truncate(population, size, _crowding)


def crowding_all(population: Population, size: int) -> Population:
    """Truncates in one step by crowding distance over all accepted fronts and the last (Zielinski and Laur's B).

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> crowding_all(evaluate([[0, 9], [1, 8], [5, 4], [9, 0], [9, 9]]), 3).F.tolist()
    [[0.0, 9.0], [5.0, 4.0], [9.0, 0.0]]
    """
    return _truncate(population, size, _crowding_all)


def prune(population: Population, size: int) -> Population:
    """Removes the most crowded individual one at a time, updating the crowding distances after each removal (GDE3).

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> prune(evaluate([[0, 9], [1, 8], [5, 4], [9, 0], [9, 9]]), 3).F.tolist()
    [[0.0, 9.0], [5.0, 4.0], [9.0, 0.0]]
    """
    return _truncate(population, size, _prune)


def prune_mnn(population: Population, size: int) -> Population:
    """Removes one individual at a time: the one with the least product of distances to its M nearest neighbours.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> prune_mnn(evaluate([[0, 9], [1, 8], [5, 4], [9, 0], [9, 9]]), 3).F.tolist()
    [[0.0, 9.0], [5.0, 4.0], [9.0, 0.0]]
    """
    return _truncate(population, size, _prune_mnn)


def prune_hypervolume(population: Population, size: int) -> Population:
    """Removes one individual at a time: the one with the least hypervolume contribution, as in SMS-EMOA.

    The reference point is 1.2, on objectives scaled to the front's range. Beyond three objectives, where exact
    contributions cost too much, IBEA's fitness with kappa = 0.05 is used instead. Infeasible individuals are ranked
    by their total constraint violation.

    >>> from frontmark import Problem
    >>> evaluate = Problem(objectives=lambda X: X, lower=[0, 0], upper=[9, 9]).evaluate
    >>> prune_hypervolume(evaluate([[0, 9], [1, 8], [5, 4], [9, 0], [9, 9]]), 3).F.tolist()
    [[1.0, 8.0], [5.0, 4.0], [9.0, 0.0]]
    """
    return _truncate(population, size, choose_by_hypervolume)


def _truncate(population: Population, size: int, choose: Callable[..., None]) -> Population:
    if pending := type(population) is Selected:
        a, b, rows = population.parts
        pending = a._sound and b._sound
    if not pending:
        a = b = checked(population)
        rows = np.arange(len(a))
    if len(rows) <= size:
        return take_from_both(a, b, rows) if pending else population
    if size < 1:
        raise FrontmarkError(f"a truncation must keep at least one individual, not {size}")
    if type(size) is not int:
        size = _limits.whole_number("the size of a truncation", size, 1, len(rows))
    chosen = empty(size, INDEX)
    choose(a.F, a.G, b.F, b.G, rows, chosen)
    return take_from_both(a, b, chosen)


@kernel
def _crowding(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, chosen: Indices) -> None:
    F, G = joined(Fa, Fb, rows), joined(Ga, Gb, rows)
    order, rank, last, excess = _cut(F, G, len(chosen), SUMMED)
    _survivors(order, rank, last, thinning.at_once(distances(crowding_space(F, G, last)), excess), rows, chosen)


@kernel
def _crowding_all(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, chosen: Indices) -> None:
    F, G = joined(Fa, Fb, rows), joined(Ga, Gb, rows)
    order, rank, last, excess = _cut(F, G, len(chosen), SUMMED)
    # Violations and objectives are different spaces, so an infeasible front is measured on its own.
    members = last if violation(G, last[0]) > 0 else _between(order, rank, 0, rank[last[0]])
    distance, count = distances(crowding_space(F, G, members)), 0
    for position, member in enumerate(members):
        distance[count] = distance[position]
        count += rank[member] == rank[last[0]]
    _survivors(order, rank, last, thinning.at_once(distance[:count], excess), rows, chosen)


@kernel
def _prune(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, chosen: Indices) -> None:
    F, G = joined(Fa, Fb, rows), joined(Ga, Gb, rows)
    order, rank, last, excess = _cut(F, G, len(chosen), EACH)
    _survivors(order, rank, last, thinning.one_by_one(crowding_space(F, G, last), excess), rows, chosen)


@kernel
def _prune_mnn(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, chosen: Indices) -> None:
    F, G = joined(Fa, Fb, rows), joined(Ga, Gb, rows)
    order, rank, last, excess = _cut(F, G, len(chosen), EACH)
    _survivors(order, rank, last, thinning.by_nearest_neighbours(crowding_space(F, G, last), excess), rows, chosen)


@kernel
def choose_by_hypervolume(Fa: Array, Ga: Array, Fb: Array, Gb: Array, rows: Indices, chosen: Indices) -> None:
    F, G = joined(Fa, Fb, rows), joined(Ga, Gb, rows)
    order, rank, last, excess = _cut(F, G, len(chosen), SUMMED)
    _survivors(order, rank, last, least_contributors(crowding_space(F, G, last), excess), rows, chosen)


@glue
def _cut(F: Array, G: Array, size: int, summed: bool) -> tuple[Indices, Indices, Indices, int]:
    """Order and ranks, the members of the last front that is needed, and how many of them are too many."""
    order, rank = order_and_ranks(F, G, summed, size)
    last = last_needed(rank, size)
    members, total = _between(order, rank, last, last), 0
    for front in rank:
        total += front <= last
    return order, rank, members, total - size


@inner
def _survivors(order: Indices, rank: Indices, last: Indices, removed: Indices, rows: Indices, chosen: Indices) -> None:
    """They come out in order of their objectives, which spares later steps a sort."""
    last_rank, place, position = rank[last[0]], 0, 0
    for k in range(len(removed)):
        rank[last[removed[k]]] = last_rank + 1
    while place < len(chosen):
        chosen[place] = rows[order[position]]
        place, position = place + (rank[order[position]] <= last_rank), position + 1


@kernel
def _between(order: Indices, rank: Indices, best: int, worst: int) -> Indices:
    members, count = np.empty(len(order), np.int64), 0
    for member in order:
        members[count] = member
        count += (best <= rank[member]) & (rank[member] <= worst)
    return members[:count]
