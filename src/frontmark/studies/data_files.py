"""The data files that a study names: `inputs`, and known designs under `initial`."""

from pathlib import Path
from typing import Any

from frontmark._errors import FrontmarkError
from frontmark.interop.designs import read_designs
from frontmark.population import Array
from frontmark.problems.problem import Problem
from frontmark.runs.api import checked_designs
from frontmark.studies.keys import as_list, at, path_from


def read_inputs(given: Any, folder: Path) -> tuple[Path, ...]:
    """Each item is a file, a folder or a pattern."""
    with at("inputs"):
        paths = [] if given is None or given == [] else [path_from(folder, item) for item in as_list(given)]
        return tuple(dict.fromkeys(file.resolve() for path in paths for file in _files(path)))


def _files(path: Path) -> list[Path]:
    base = next(place for place in (path, *path.parents) if place.exists())
    matches = [path] if base == path else sorted(base.glob(str(path.relative_to(base))))
    files = []
    for match in matches:
        within = sorted(match.rglob("*")) if match.is_dir() else []
        # Editors and Python leave files of their own in a folder.
        files += [f for f in within if not any(p.startswith((".", "__pycache__")) for p in f.relative_to(match).parts)]
        files.append(match)
    if not (files := [file for file in files if file.is_file()]):
        raise FrontmarkError(f"there is no file at {path}; in a study, paths start from the study file's folder")
    return files


def read_initial(given: Any, problem: Problem, folder: Path) -> Array | None:
    """A list of designs, or the path of a table with one design per row."""
    if given is None:
        return None
    with at("initial"):
        designs = read_designs(path_from(folder, given), problem) if isinstance(given, str) else given
        return checked_designs(problem, designs)
