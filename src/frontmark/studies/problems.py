"""The `problems` key of a study."""

from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

from frontmark import user_code
from frontmark._errors import FrontmarkError
from frontmark.indicators.scale import make_scale
from frontmark.runs.budget import Budget, make_budget
from frontmark.runs.choices import choose_problem, find_problem, problem_defaults, spelled
from frontmark.studies.data_files import read_initial, read_inputs
from frontmark.studies.grids import grid_label, grid_points
from frontmark.studies.keys import as_list, as_number, at, mapping, not_parameters, split_keys
from frontmark.studies.names import checked_label, refuse_collisions
from frontmark.studies.study import StudyProblem

DEFAULT_RECORD = 50
QUICK_GENERATIONS = 20

_KEYS = ("problem", "generations", "evaluations", "record")
_UNLESS_PARAMETERS = ("inputs", "initial", "ideal", "nadir", "reference_point")
_SIZES = ("n_variables", "n_objectives", "n_var", "n_obj")


def read_problems(given: Any, study: dict[str, Any], folder: Path) -> tuple[StudyProblem, ...]:
    """A list of names, a mapping of labels to settings, or a list with both kinds of item."""
    problems = []
    for item in as_list(given):
        for label, settings in item.items() if isinstance(item, dict) else [(item, None)]:
            with at(label):
                problems += _problems(label, settings, study, folder)
    if not problems:
        raise FrontmarkError("there is none; list some, as in [zdt1, zdt2]")
    refuse_collisions(problem.label for problem in problems)
    return tuple(problems)


def at_the_quick_size(problem: StudyProblem) -> StudyProblem:
    generations = QUICK_GENERATIONS if problem.budget.generations is None else problem.budget.generations
    return replace(problem, budget=replace(problem.budget, generations=min(generations, QUICK_GENERATIONS)))


def budget_of(keys: dict[str, Any], record: Any) -> Budget:
    recorded = list(map(as_number, record)) if isinstance(record, list) else as_number(record)
    return make_budget(as_number(keys.get("generations")), as_number(keys.get("evaluations")), recorded)


def _problems(label: Any, settings: Any, study: dict[str, Any], folder: Path) -> list[StudyProblem]:
    if isinstance(settings, str):
        settings = {"problem": settings}
    settings = mapping({} if settings is None else settings, "{problem: dtlz1, n_variables: 10}")
    own, rest = split_keys(settings, _KEYS)
    found = find_problem(own.get("problem", label), folder)
    defaults = problem_defaults(found)
    further, rest = split_keys(rest, not_parameters(_UNLESS_PARAMETERS, defaults))
    parameters = spelled(rest, defaults, also=_KEYS + _UNLESS_PARAMETERS)
    if "problem" not in own:
        label = label.replace(":", ".").rpartition(".")[2] if user_code.is_reference(label) else found.name
    entry = checked_label(label)
    budget = budget_of(
        own if own.keys() & {"generations", "evaluations"} else study, own.get("record", study["record"])
    )
    inputs = read_inputs(further.get("inputs"), folder)

    problems = []
    for point in grid_points({n: v for n, v in parameters.items() if _spans_a_grid(n, v, defaults.get(n))}):
        choice = choose_problem(found, parameters | point, folder)
        corner = further.get("reference_point", study["reference_point"])
        scale = make_scale(choice.call(), further.get("ideal"), further.get("nadir"), as_number(corner))
        initial = read_initial(further.get("initial"), choice.call(), folder)
        problems.append(StudyProblem(grid_label(entry, point), entry, point, choice, budget, scale, initial, inputs))
    return problems


def _spans_a_grid(name: str, value: Any, default: Any) -> bool:
    """Many problems take a list as one value, such as weights or bounds. Their default for it is no single value."""
    single = isinstance(default, Real) or (isinstance(default, str) and default != "default")
    return isinstance(value, list) and (single or name in _SIZES)
