"""The `variants` and `defaults` keys of a study, and their expansion into cells."""

import math
from itertools import product
from pathlib import Path
from typing import Any

from frontmark import _limits
from frontmark._errors import FrontmarkError, match_name
from frontmark.algorithms.catalogue import ALGORITHMS
from frontmark.interop.fronts import front_files
from frontmark.runs.api import Experiment
from frontmark.runs.choices import Named, choose_algorithm, defaults_of, find_algorithm, spelled
from frontmark.studies.keys import as_list, at, mapping, split_keys, with_keys
from frontmark.studies.names import checked_label, refuse_collisions
from frontmark.studies.study import Cell, ImportedFronts, StudyProblem, Variant

_KEYS = ("algorithm", "per_problem", "problems")
_IMPORT_KEYS = ("fronts", "columns", "decimal")


def read_cells(study: dict[str, Any], problems: tuple[StudyProblem, ...], seeds: int, folder: Path) -> list[Cell]:
    with at("defaults"):
        shared = mapping(study.get("defaults") or {}, "{F: 0.5, CR: 0.3}")
    by_label = {problem.label: problem for problem in problems}
    cells: list[Cell] = []
    taken = {name for algorithm in ALGORITHMS.values() for name in defaults_of(algorithm, skip=2)}
    with at("variants"):
        entries = _entries(study["variants"])
        for label, entry in entries.items():
            with at(label):
                if any(key.casefold() == "fronts" for key in entry):
                    cells += _imported(label, with_keys(entry, _IMPORT_KEYS), by_label, folder)
                    continue
                own, parameters = split_keys(entry, _KEYS)
                algorithm = _algorithm(label, own, parameters, folder)
                taken |= defaults_of(algorithm.target, skip=2).keys()
                room = _limits.RUNS_IN_A_STUDY // seeds - len(cells)
                cells += _computed(label, algorithm, own, parameters, shared, by_label, room, folder)
        refuse_collisions(label for _, label in dict.fromkeys((c.variant.entry, c.variant.label) for c in cells))
    with at("defaults"):
        with_keys(shared, sorted(taken - {"**"}), "parameter")
    return cells


def _entries(given: Any) -> dict[str, dict[str, Any]]:
    if not isinstance(given, dict):
        pairs = [p for item in as_list(given) for p in (item.items() if isinstance(item, dict) else [(item, None)])]
    elif not (pairs := list(given.items())):
        raise FrontmarkError("there is none; add one, as in GDE3: {algorithm: gde3}")
    refuse_collisions(checked_label(label) for label, _ in pairs)
    entries = {}
    for label, entry in pairs:
        with at(label):
            entry = {"algorithm": entry} if isinstance(entry, str) else {} if entry is None else entry
            entries[label] = mapping(entry, "{algorithm: gde3, F: 0.5}")
    return entries


def _algorithm(label: str, own: dict[str, Any], parameters: dict[str, Any], folder: Path) -> Named:
    if "algorithm" in own:
        return find_algorithm(own["algorithm"], folder)
    try:
        return find_algorithm(match_name(label, ALGORITHMS, "algorithm"), folder)
    except FrontmarkError as error:
        hint = f"its keys are {', '.join(parameters)}" if parameters else error
        raise FrontmarkError(f"the key 'algorithm' is missing, as in algorithm: gde3 ({hint})") from None


def _computed(
    label: str,
    algorithm: Named,
    own: dict[str, Any],
    parameters: dict[str, Any],
    shared: dict[str, Any],
    problems: dict[str, StudyProblem],
    room: int,
    folder: Path,
) -> list[Cell]:
    accepted = defaults_of(algorithm.target, skip=2)
    names = {name.casefold() for name in accepted}
    inherited = {key: value for key, value in shared.items() if key.casefold().replace("-", "_") in names}
    parameters = spelled(inherited, accepted) | spelled(parameters, accepted, also=_KEYS)
    with at("problems"):
        chosen = {
            match_name(p, problems, "problem of this study") for p in as_list(own.get("problems", list(problems)))
        }
    with at("per_problem"):
        overrides = with_keys(
            mapping(own.get("per_problem", {}), "{zdt4: {CR: 0.1}}"), problems, "problem of this study"
        )
        for name in overrides:
            with at(name):
                overrides[name] = spelled(mapping(overrides[name], "{CR: 0.1}"), accepted)

    cells = []
    points = _grid(parameters)
    if len(points) * len(chosen) > room:
        raise FrontmarkError(
            f"the study passes the limit of {_limits.RUNS_IN_A_STUDY:,} runs; use fewer seeds or split it"
        )
    for point in points:
        suffix = ", ".join(f"{name}={value}" for name, value in point.items())
        variant = Variant(f"{label} ({suffix})" if point else label, label, point, imported=False)
        general = choose_algorithm(algorithm, parameters | point, folder)
        for name, problem in problems.items():
            if name not in chosen:
                continue
            choice = general
            if name in overrides:
                with at(f"per_problem: {name}"):
                    if clash := sorted(overrides[name].keys() & point.keys()):
                        raise FrontmarkError(f"{clash[0]} is also a list of values; keep only one of the two")
                    choice = choose_algorithm(algorithm, parameters | point | overrides[name], folder)
            _limits.population_fits(choice.parameters.get("population_size", 1), problem.problem.n_variables)
            cells.append(Cell(variant, problem, Experiment(choice, problem.choice, problem.budget)))
    return cells


def _grid(parameters: dict[str, Any]) -> list[dict[str, Any]]:
    axes = {name: values for name, values in parameters.items() if isinstance(values, list)}
    if (size := math.prod(map(len, axes.values()))) > _limits.GRID_POINTS:
        raise FrontmarkError(f"the grid has {size:,} points, past the limit of {_limits.GRID_POINTS:,}; thin it")
    for name, values in axes.items():
        if not values or len(set(map(str, values))) < len(values):
            raise FrontmarkError(f"{name} must list one or more values, each once, not {values}")
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def _imported(label: str, entry: dict[str, Any], problems: dict[str, StudyProblem], folder: Path) -> list[Cell]:
    variant = Variant(label, label, {}, imported=True)
    options = {key: value for key, value in entry.items() if key != "fronts"}
    with at("fronts"):
        paths = with_keys(mapping(entry["fronts"], "{zdt1: fronts/zdt1.csv}"), problems, "problem of this study")
        if not paths:
            raise FrontmarkError("there is none; give a file for a problem, as in {zdt1: fronts/zdt1.csv}")
        cells = []
        for name in filter(paths.__contains__, problems):
            with at(name):
                if not isinstance(paths[name], str):
                    raise FrontmarkError(f"expected the path of a file or folder, not {paths[name]!r}")
                path = folder / paths[name].replace("\\", "/")
                front_files(path)  # refuses a path with nothing behind it
                cells.append(Cell(variant, problems[name], ImportedFronts(path, options)))
    return cells
