"""The data files that a study names: `inputs`, and known designs under `initial`."""

from pathlib import Path
from typing import Any

from frontmark._errors import FrontmarkError
from frontmark.interop.designs import read_designs
from frontmark.population import Array
from frontmark.problems.problem import Problem
from frontmark.runs.api import checked_designs
from frontmark.studies.keys import as_list, at, path_from
from frontmark.studies.layout import Layout


def read_inputs(given: Any, folder: Path) -> tuple[Path, ...]:
    """Each item is a file, a folder or a pattern. A file may be missing, since a user's rule may make it."""
    with at("inputs"):
        paths = [] if given is None or given == [] else [path_from(folder, item) for item in as_list(given)]
        return tuple(dict.fromkeys(file.resolve() for path in paths for file in _files(path)))


def _files(path: Path) -> list[Path]:
    base = next(place for place in (path, *path.parents) if place.exists())
    pattern = str(path.relative_to(base))
    if not path.is_dir() and not any(sign in pattern for sign in "*?["):
        return [path]
    matches = [path] if base == path else base.glob(pattern)
    found = sorted(file for match in matches for file in (match, *match.rglob("*")) if file.is_file())
    if not (files := [file for file in found if not _is_generated(file, base)]):
        raise FrontmarkError(f"there is no file at {path}; in a study, paths start from the study file's folder")
    return files


def _is_generated(file: Path, base: Path) -> bool:
    """By an editor, by Python, or by the workflow itself."""
    full, quick = Layout(quick=False), Layout(quick=True)
    ours = (full.raw, full.results, full.figures, full.logs, full.paper / "build", quick.root)
    hidden = any(part.startswith((".", "__pycache__")) for part in file.relative_to(base).parts)
    return hidden or any(file.resolve().is_relative_to(folder.resolve()) for folder in ours)


def read_initial(given: Any, problem: Problem, folder: Path) -> Array | None:
    """A list of designs, or the path of a table with one design per row."""
    if given is None:
        return None
    with at("initial"):
        designs = read_designs(path_from(folder, given), problem) if isinstance(given, str) else given
        return checked_designs(problem, designs)
