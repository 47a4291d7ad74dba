"""Putting a cell's runs in its folder: kept, taken from elsewhere, confirmed by a replay, or computed."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from itertools import islice
from pathlib import Path

from frontmark import user_code
from frontmark._errors import FrontmarkError, NotApplicable
from frontmark._files import atomic
from frontmark.runs.api import Experiment
from frontmark.runs.raw import read_label, write_not_applicable, write_record
from frontmark.runs.record import Record
from frontmark.studies.layout import Layout, record_name, records_in
from frontmark.studies.store.finding import CellRuns, Found, State
from frontmark.studies.store.identity import edited_since, key_of, origin_in, origin_now
from frontmark.studies.store.journal import editing_journal, folder_name, locked
from frontmark.studies.study import Cell

KEPT, TAKEN, COMPUTED = "kept", "taken from elsewhere", "computed"


@dataclass(frozen=True)
class Provided:
    """`replay` says whether a replay that this run called for agreed with the stored runs."""

    seed: int
    how: str
    found: Found
    replay: bool | None


def provide(runs: CellRuns, seeds: range) -> Iterator[Provided]:
    layout = runs.study.layout
    folder = folder_name(layout, runs.folder)
    with editing_journal(layout, runs.key) as journal:
        if journal.lost(folder, runs.folder):
            journal.distrust(folder)
        journal.mark(folder, ())  # so that another study's job looks here, even while this one is at work
    for seed in seeds:
        with locked(layout, f"{runs.key}.{seed}"):
            provided = _provide(runs, seed)
            with suppress(OSError):  # at worst, two jobs compute the same run
                (layout.journals / f"{runs.key}.{seed}.lock").unlink()
        yield provided
    with editing_journal(layout, runs.key) as journal:
        journal.mark(folder, seeds)


def attempt(cell: Cell, seed: int, on_generation: Callable[[int, int], None] | None = None) -> Record:
    """Runs the cell once. An error names variant, problem, seed and the user's line."""
    assert isinstance(cell.source, Experiment)
    try:
        with user_code.beside(cell.source.problem.files + cell.source.algorithm.files):
            return cell.source.run(seed, on_generation)
    except NotApplicable:
        raise
    except (Exception, SystemExit) as error:
        raise FrontmarkError(f"{cell}, seed {seed}: {user_code.describe(error)}") from error


def set_aside(layout: Layout, path: Path) -> None:
    """Gives the run a second name, under which it is found again if its settings return."""
    settings = read_label(path)[0]
    key, seed = key_of(settings), int(path.stem.removeprefix("seed-"))
    _link(path, layout.aside / key / origin_in(settings).id / record_name(settings.get("seed", seed)))
    with editing_journal(layout, key) as journal:
        journal.mark(folder_name(layout, path.parent), [seed], present=False)


def _provide(runs: CellRuns, seed: int) -> Provided:
    layout, path, replay = runs.study.layout, runs.folder / record_name(seed), None
    while (found := runs.find(seed)).state == State.DOUBTFUL:
        with locked(layout, f"{runs.key}.replay"):
            if runs.find(seed) == found:  # or another batch's job has just replayed
                replay = _replay(runs, seed, found)
                if runs.find(seed) == found:
                    raise FrontmarkError(f"{runs.cell}: a file changed while it was running; run the command again")
    how = COMPUTED if found.state == State.WANTED else KEPT if found.path == path else TAKEN
    if how != KEPT:
        occupied = path.exists()
        source = found.path if how == TAKEN and found.path else _compute(runs, seed, None if occupied else path)
        if occupied:
            set_aside(layout, path)
        if source != path:
            _link(source, path)
        if source.is_relative_to(layout.aside):
            source.unlink(missing_ok=True)
        found = runs.judge(path, seed, runs.journal())
    return Provided(seed, how, found, replay)


def _compute(runs: CellRuns, seed: int, path: Path | None = None) -> Path:
    """Without a path, the run goes among the set-aside ones, where it displaces nothing."""
    try:
        outcome: Record | str = attempt(runs.cell, seed)
    except NotApplicable as refusal:
        outcome = str(refusal)
    origin = origin_now(runs.cell, after_a_run=True)
    if origin.inputs != runs.now.inputs:  # the run may have read either version
        raise FrontmarkError(f"{edited_since(runs.now, origin)} changed during the runs; run the command again")
    path = path or runs.study.layout.aside / runs.key / origin.id / record_name(seed)
    settings = runs.experiment.settings(seed) | asdict(origin)
    if isinstance(outcome, str):
        write_not_applicable(settings, outcome, path)
    else:
        write_record(replace(outcome, settings=settings), path)
    return path


def _replay(runs: CellRuns, seed: int, doubtful: Found) -> bool:
    """Computes this run and the last one like it again. Their outcome decides for all runs of their origin."""
    assert doubtful.origin
    agreed, origin, computed = True, runs.now, []
    for replayed, stored in islice(_alike(runs, seed, doubtful), 2):
        fresh = next((f.path for f in runs.elsewhere(replayed, runs.journal()) if f.state == State.CURRENT), None)
        if fresh is None:
            computed.append(fresh := _compute(runs, replayed))
        settings, checksum = read_label(fresh)
        origin = origin_in(settings)
        if not (agreed := checksum == stored.checksum):
            break
    with editing_journal(runs.study.layout, runs.key) as journal:
        if agreed:
            journal.join(doubtful.origin, origin)
        else:
            journal.unequal.append([doubtful.origin.id, runs.now.id])
    for path in computed if agreed else ():  # otherwise they are the first of the new runs
        path.unlink(missing_ok=True)
    return agreed


def _alike(runs: CellRuns, seed: int, doubtful: Found) -> Iterator[tuple[int, Found]]:
    assert doubtful.path and doubtful.origin
    yield seed, doubtful
    journal = runs.journal()
    for other, path in reversed(records_in(doubtful.path.parent).items()):
        with suppress(FrontmarkError):
            found = runs.judge(path, other, journal)
            if other != seed and found.state == State.DOUBTFUL and found.origin in journal.group_of(doubtful.origin):
                yield other, found


def _link(source: Path, target: Path) -> None:
    with atomic(target) as partial:
        try:
            os.link(source, partial)
        except OSError:  # the file system has no hard links
            shutil.copy2(source, partial)
