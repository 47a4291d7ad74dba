"""The loop that owns seed, budget and recording."""

import math
import time
from collections.abc import Callable, Iterator
from copy import deepcopy
from typing import Any

import numpy as np

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark.population import Population
from frontmark.problems.problem import BudgetSpent, Problem, Tally, counted
from frontmark.runs.budget import Budget, recording
from frontmark.runs.history import History
from frontmark.runs.provenance import environment
from frontmark.runs.record import Record


def execute(
    algorithm: Callable[[Problem, np.random.Generator], Any],
    problem: Problem,
    seed: int,
    budget: Budget,
    settings: dict[str, Any],
    on_generation: Callable[[int, int], None] | None = None,
) -> Record:
    started = time.process_time()
    tally = Tally(budget.evaluations or math.inf, math.inf if budget.generations is None else budget.generations)
    is_due, history = recording(budget), None
    generation, spent = -1, 0
    try:
        populations = algorithm(counted(problem, tally), np.random.default_rng(seed))
        if not isinstance(populations, Iterator):
            raise FrontmarkError("an algorithm must be a generator: `yield population` once a generation")
        for population in populations:
            generation, cost = generation + 1, tally.evaluations - spent
            _check_generation(population, generation, cost)
            spent, last = tally.evaluations, population
            if spent + 4 * cost > tally.budget:  # the budget may cut the next one short, half overwritten
                last = deepcopy(population)
            if history is None:
                _limits.whole_number("the number of objectives", last.F.shape[1], 0, _limits.OBJECTIVES)
                history = History(last.F.shape[1], last.G.shape[1])
            if is_due(generation, spent):
                history.add(generation, spent, last)
            if on_generation:
                on_generation(generation, spent)
            if generation == budget.generations or spent == tally.budget:
                break
        else:
            raise FrontmarkError(
                f"the algorithm stopped after {generation + 1} yields, before its budget was spent. "
                "Loop with `while True`: the runner ends the run"
            )
    except BudgetSpent:
        pass
    if history is None:
        raise FrontmarkError(
            f"{budget.evaluations} evaluations do not cover the initial population; allow more of them"
        )
    if history.generations[-1] != generation:
        history.add(generation, spent, last)
    return Record(
        settings,
        np.array(history.generations),
        np.array(history.evaluation_counts),
        tally.evaluations,
        last,
        tally.invalid,
        tally.calls,
        environment() | {"cpu_seconds": time.process_time() - started},
        *history.finish(),
    )


def _check_generation(population: object, generation: int, evaluations: int) -> None:
    if not isinstance(population, Population):
        raise FrontmarkError(
            f"the algorithm yielded {type(population).__name__} in generation {generation}; "
            "yield a population, as problem.evaluate(X) returns"
        )
    F, G = population.F, population.G
    if F.ndim != 2 or G.ndim != 2 or not len(population.X) == len(F) == len(G):
        raise FrontmarkError(f"X, F and G of generation {generation} must each have one row a member")
    if len(F) > _limits.POPULATION:
        raise FrontmarkError(
            f"the population has grown to {len(F):,} members by generation {generation}, past the limit of "
            f"{_limits.POPULATION:,}; truncate it in each generation"
        )
    if not evaluations:
        raise FrontmarkError(
            f"the algorithm spent no evaluations in generation {generation}; "
            "call problem.evaluate(X) between one yield and the next"
        )
    if generation > _limits.GENERATIONS:
        raise FrontmarkError(f"the run passed the limit of {_limits.GENERATIONS:,} generations; lower its budget")
