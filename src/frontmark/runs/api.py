"""One run from names or objects: what `frontmark.run`, the command and the workflow share."""

import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from frontmark import _limits
from frontmark._errors import match_name
from frontmark.algorithms.form import Algorithm
from frontmark.population import Array
from frontmark.problems.problem import Problem
from frontmark.runs.budget import Budget, make_budget
from frontmark.runs.choices import Choice, choose_algorithm, choose_problem, defaults_of, find_algorithm
from frontmark.runs.designs import checked_designs
from frontmark.runs.record import Record
from frontmark.runs.runner import execute

__all__ = ["Experiment", "checked_designs", "get_problem", "is_archived", "run"]


class _NotGiven:
    """Differs from None, which an algorithm with a parameter of that name may be given."""

    def __init__(self, meaning: str) -> None:
        self.meaning = meaning

    def __repr__(self) -> str:
        return self.meaning


_NO_DESIGNS: Any = _NotGiven("no designs")
_THE_POPULATION: Any = _NotGiven("the population")


def is_archived(scored: object) -> bool:
    """From the value of the key or keyword `scored`."""
    return match_name(scored, ("population", "archive"), "value of scored") == "archive"


@dataclass(frozen=True)
class Experiment:
    """All that decides a run, but the seed. `initial` is what `checked_designs` returns."""

    algorithm: Choice
    problem: Choice
    budget: Budget
    initial: Array | None = None
    archived: bool = False

    def settings(self, seed: int) -> dict[str, Any]:
        record = self.budget.record
        return {
            "algorithm": self.algorithm.name,
            "parameters": self.algorithm.parameters,
            "problem": self.problem.name,
            "problem_parameters": self.problem.parameters,
            "seed": seed,
            **vars(self.budget),
            "record": list(record) if isinstance(record, tuple) else record,
            **({} if self.initial is None else {"initial": self.initial.tolist()}),
            **({"scored": "archive"} if self.archived else {}),  # other runs keep the settings they were stored with
        }

    def run(self, seed: int, on_generation: Callable[[int, int], None] | None = None) -> Record:
        seed = _limits.whole_number("seed", seed, 0, 2**63)
        problem, settings = self.problem.call(), self.settings(seed)
        return execute(
            self.algorithm.call, problem, seed, self.budget, settings, on_generation, self.initial, self.archived
        )

    def run_with_progress(self, seed: int) -> Record:
        from tqdm import tqdm

        by_generation = self.budget.generations is not None
        total, unit = (
            (self.budget.generations, " generations") if by_generation else (self.budget.evaluations, " evaluations")
        )
        with tqdm(total=total, unit=unit, file=sys.stderr, leave=False) as bar:
            return self.run(
                seed, lambda generation, spent: bar.update((generation if by_generation else spent) - bar.n)
            )


def run(
    algorithm: str | Algorithm,
    problem: str | Problem,
    *,
    seed: int = 1,
    generations: int | None = None,
    evaluations: int | None = None,
    record: str | int | Iterable[int] = "all",
    progress: bool = False,
    initial: ArrayLike | None = _NO_DESIGNS,
    scored: str = _THE_POPULATION,
    **parameters: Any,
) -> Record:
    """Runs an algorithm on a problem, each given by name, as `file.py:name`, or as the object itself.

    The run ends after `generations`, or before it would exceed `evaluations`, whichever comes first
    (with neither, after 250 generations). `record` says which generations are stored: "all", an approximate number
    of them, or a list. The other keywords are the algorithm's parameters.

    `initial` holds known designs, one per row, which replace the first points of the initial population.
    With scored="archive", each front is taken from all points evaluated so far instead of from the population.
    If the algorithm has its own parameter `initial` or `scored`, or takes **kwargs, the value is passed to it instead.
    """
    budget = make_budget(generations, evaluations, record)
    found = find_algorithm(algorithm, Path())
    taken, archived = {name.casefold() for name in defaults_of(found.target, skip=2)}, False
    if scored is not _THE_POPULATION:
        if {"scored", "**"} & taken:
            parameters["scored"] = scored
        else:
            archived = is_archived(scored)
    if initial is _NO_DESIGNS:
        initial = None
    elif {"initial", "**"} & taken:
        parameters["initial"], initial = initial, None
    chosen_algorithm, chosen_problem = choose_algorithm(found, parameters), choose_problem(problem, {})
    designs = None if initial is None else checked_designs(chosen_problem.call(), initial)
    experiment = Experiment(chosen_algorithm, chosen_problem, budget, designs, archived)
    return experiment.run_with_progress(seed) if progress else experiment.run(seed)


def get_problem(name: str, **parameters: Any) -> Problem:
    """Makes a problem from a built-in name (in any letter case), `file.py:name`, or a pymoo problem's import path."""
    problem: Problem = choose_problem(name, parameters).call()
    return problem
