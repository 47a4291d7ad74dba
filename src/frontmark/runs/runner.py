"""The loop that owns seed, budget and recording."""

import math
import time
import warnings
from collections.abc import Callable, Iterator
from copy import deepcopy
from itertools import chain, islice
from typing import Any

import numpy as np

from frontmark import _limits
from frontmark._errors import FrontmarkError, FrontmarkWarning
from frontmark.population import Array, Population, checked
from frontmark.problems.problem import Problem, counted
from frontmark.problems.tally import BudgetSpent, FailedStart, Overdue, Tally
from frontmark.runs.archive import Archive
from frontmark.runs.budget import Budget, recording
from frontmark.runs.history import History
from frontmark.runs.provenance import environment
from frontmark.runs.record import Record
from frontmark.runs.solutions import legend_of
from frontmark.runs.traces import Traces

Start = Callable[[Problem, np.random.Generator], Any]

_YIELD_IN_THE_LOOP = "Put `yield population` inside its loop, so that it is reached once per generation"


def execute(
    algorithm: Start,
    problem: Problem,
    seed: int,
    budget: Budget,
    settings: dict[str, Any],
    on_generation: Callable[[int, int], None] | None = None,
    initial: Array | None = None,
    archived: bool = False,
) -> Record:
    started = time.process_time()
    tally = Tally(budget.evaluations or math.inf, math.inf if budget.generations is None else budget.generations)
    tally.archive = archive = Archive(problem.n_variables) if archived else None
    if initial is not None and len(initial):
        tally.designs, tally.awaited = initial, set(map(tuple, initial.tolist()))
    try:
        yields, failed_starts = _start(algorithm, counted(problem, tally), np.random.default_rng(seed), tally)
        last, history, traces = _follow(yields, failed_starts, budget, tally, on_generation, archive)
    except Overdue:
        raise FrontmarkError(
            f"the algorithm spent over {_limits.EVALUATIONS_WITHOUT_A_YIELD:,} evaluations without a yield. "
            f"{_YIELD_IN_THE_LOOP}. If a generation does cost that much, limit the run by evaluations alone"
        ) from None
    except Exception as error:
        if tally.find_point:
            tally.find_point(error)
        raise
    if tally.failed == tally.evaluations:
        warnings.warn(_all_failed(tally), FrontmarkWarning, stacklevel=4)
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
        failed=tally.failed,
        trace=traces.finish(history.generations),
        _legend=legend_of(problem),
        _archive_X=archive.designs() if archive else None,
    )


def _start(
    algorithm: Start, problem: Problem, rng: np.random.Generator, tally: Tally
) -> tuple[Iterator[Any], list[int]]:
    """The algorithm's yields, and the evaluations spent by the end of each failed start.

    While every point has failed, F and G may have no known shape. The algorithm then starts again, further on in
    the random stream, and the failed start counts as a generation.
    """
    failed_starts: list[int] = []
    tally.starting = True
    while len(failed_starts) <= min(tally.last_generation, _limits.GENERATIONS):
        tally.yield_by = tally.evaluations + _patience(tally)
        try:
            yields = algorithm(problem, rng)
            if not isinstance(yields, Iterator):
                raise FrontmarkError("an algorithm must be a generator: `yield population` once per generation")
            first = list(islice(yields, 1))
        except FailedStart:
            failed_starts.append(tally.evaluations)
            continue
        except BudgetSpent:
            if failed_starts:
                break
            advice = f". The algorithm spent {tally.evaluations:,} of them without a yield. {_YIELD_IN_THE_LOOP}"
            raise FrontmarkError(
                f"{tally.budget} evaluations do not cover the initial population; allow more of them"
                + advice * (tally.evaluations > 0)
            ) from None
        if tally.awaited:
            raise FrontmarkError(
                f"the algorithm did not evaluate {len(tally.awaited)} of the designs in initial before its first "
                "yield; start it with problem.evaluate(uniform(problem, size, rng)), or leave initial out"
            )
        tally.starting = False
        return chain(first, yields), failed_starts
    raise FrontmarkError(_all_failed(tally)) from tally.last_failure


def _all_failed(tally: Tally) -> str:
    return (
        f"all {tally.evaluations:,} evaluations failed, the last with {tally.last_failure!r}; correct the function, "
        "or give a design that works as initial. A function of one point needs vectorized=False"
    )


def _follow(
    yields: Iterator[Any],
    failed_starts: list[int],
    budget: Budget,
    tally: Tally,
    on_generation: Callable[[int, int], None] | None,
    archive: Archive | None,
) -> tuple[Population, History, Traces]:
    is_due, history, traces, patience = recording(budget), None, Traces(), _patience(tally)
    generation, spent, dearest = len(failed_starts) - 1, max(failed_starts, default=0), 0
    final = _limits.GENERATIONS + 1 if budget.generations is None else budget.generations
    all_due, allowed = budget.record == "all", budget.evaluations
    try:
        for generation, last in enumerate(archive.following(yields) if archive else yields, len(failed_starts)):
            if traced := type(last) is tuple and len(last) == 2:
                last, values = last
            if not (type(last) is Population and last._sound):
                last = _checked_yield(last, generation)
            if len(last.F) > _limits.POPULATION:
                raise _overgrown(last, generation)
            if not (cost := tally.evaluations - spent):
                raise _idle(generation)
            if traced:
                traces.offer(generation, values)
            spent += cost
            tally.generation, tally.yield_by = generation, spent + patience
            if cost > dearest:
                dearest = cost
            if allowed and spent + 4 * dearest > allowed:  # the budget may cut the next one short, half overwritten
                last = deepcopy(last)
            if history is None:
                history = _new_history(last, failed_starts, is_due)
            if all_due or is_due(generation, spent):
                history.add(generation, spent, archive.in_place_of(last) if archive else last)
                if traced:
                    traces.keep(generation)
            if on_generation:
                on_generation(generation, spent)
            if generation == final or spent == allowed:
                break
        else:
            raise FrontmarkError(
                f"the algorithm stopped after {generation + 1 - len(failed_starts)} yields, before its budget was "
                "spent. Loop with `while True`: the runner ends the run"
            )
    except BudgetSpent:
        _check_unyielded(tally.evaluations - spent, spent, dearest, only_one_yield=generation == len(failed_starts))
    if generation > _limits.GENERATIONS:
        raise FrontmarkError(f"the run exceeded the limit of {_limits.GENERATIONS:,} generations; lower its budget")
    assert history is not None
    if history.generations[-1] != generation:
        history.add(generation, spent, archive.in_place_of(last) if archive else last)
        traces.keep(generation)
    return last, history, traces


def _patience(tally: Tally) -> float:
    """The evaluations that may pass between two yields. A budget of evaluations alone ends any run."""
    return _limits.EVALUATIONS_WITHOUT_A_YIELD if tally.last_generation < math.inf else math.inf


def _new_history(first: Population, failed_starts: list[int], is_due: Callable[[int, int], bool]) -> History:
    _limits.whole_number("the number of objectives", first.F.shape[1], 0, _limits.OBJECTIVES)
    history = History(first.F.shape[1], first.G.shape[1])
    for generation, spent in enumerate(failed_starts):
        if is_due(generation, spent):
            history.add(generation, spent, first[:0])
    return history


def _check_unyielded(lost: int, before: int, dearest: int, only_one_yield: bool) -> None:
    """The budget may cut the last generation short. A loss of several generations' worth is another matter."""
    if lost < 2 * dearest:
        return
    message = (
        f"the algorithm spent its last {lost:,} evaluations without a yield, so the result shows only the first "
        f"{before:,}. {_YIELD_IN_THE_LOOP}, or allow enough evaluations to finish the generation"
    )
    if only_one_yield or lost > max(10 * dearest, before):
        raise FrontmarkError(message) from None
    warnings.warn(message, FrontmarkWarning, stacklevel=6)


def _checked_yield(population: object, generation: int) -> Population:
    if not isinstance(population, Population):
        raise FrontmarkError(
            f"the algorithm yielded {type(population).__name__} in generation {generation}; "
            "yield a population, as problem.evaluate(X) returns, or a population and a dict of numbers"
        )
    try:
        return checked(population)
    except FrontmarkError as error:
        raise FrontmarkError(f"in generation {generation}, {error}") from None


def _overgrown(population: Population, generation: int) -> FrontmarkError:
    return FrontmarkError(
        f"the population has grown to {len(population):,} individuals by generation {generation}, "
        f"which exceeds the limit of {_limits.POPULATION:,}; truncate it in each generation"
    )


def _idle(generation: int) -> FrontmarkError:
    return FrontmarkError(
        f"the algorithm spent no evaluations in generation {generation}; "
        "call problem.evaluate(X) between one yield and the next"
    )
