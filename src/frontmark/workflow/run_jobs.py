"""The jobs that run optimisers: one for each entry of a study and batch of seeds."""

import math
import os
import sys
import time
from functools import partial
from typing import Any

from frontmark.runs.api import Experiment
from frontmark.runs.choices import code_of
from frontmark.studies.layout import Layout, record_name
from frontmark.studies.names import file_name
from frontmark.studies.store import ensure_run
from frontmark.studies.study import Cell, Study
from frontmark.workflow.job import Job

_SECONDS_BETWEEN_REPORTS = 10
_START_UP_MINUTES = 3  # with a cold compile cache


def run_jobs(study: Study, entry: str) -> list[Job]:
    cells = [cell for cell in study.cells_of(entry) if isinstance(cell.source, Experiment)]
    batches = [study.seeds[start : start + study.batch_size] for start in range(0, len(study.seeds), study.batch_size)]
    return [
        Job(
            Layout(study.quick),
            study.name,
            f"run.{file_name(entry)}.{number}",
            f"{study.name}: {entry}, seeds {seeds[0]} to {seeds[-1]}",
            "workflow.run_jobs:compute",
            (study, cells, seeds),
            partial(_settings, cells, seeds),
            memory_mb=study.memory_mb,
            minutes=_START_UP_MINUTES + math.ceil(len(cells) * len(seeds) * study.seconds_per_run / 60),
        )
        for number, seeds in enumerate(batches if cells else [], start=1)
    ]


def compute(study: Study, cells: list[Cell], seeds: range) -> None:
    """Runs that are already stored with the same settings and code are kept."""
    total, done, last_report = len(cells) * len(seeds), 0, time.monotonic()
    for cell in cells:
        computed = 0
        for seed in seeds:
            computed, done = computed + ensure_run(study, cell, seed), done + 1
            if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
                print(f"  {study.name}: {cell.variant.entry}: {done} of {total} runs", file=sys.stderr, flush=True)
                last_report = time.monotonic()
        print(f"{cell.variant.label} on {cell.problem.label}: computed {computed}, kept {len(seeds) - computed}")


def void_doubtful_receipts(jobs: list[Job]) -> None:
    """Records are not Snakemake's outputs, which it would delete before a rerun. So it is told here of a record
    that has gone or changed since its receipt was written."""
    times: dict[tuple[str, int], dict[str, int]] = {}
    for job in jobs:
        if not job.receipt.exists():
            continue
        (study, cells, seeds), written = job.arguments, job.receipt.stat().st_mtime_ns
        for cell in cells:
            if (key := (study.name, id(cell))) not in times:
                folder = job.layout.cell_folder(study.name, cell)
                times[key] = {file.name: file.stat().st_mtime_ns for file in _records_in(str(folder))}
            if any(times[key].get(record_name(seed), math.inf) > written for seed in seeds):
                job.receipt.unlink(missing_ok=True)
                break


def _records_in(folder: str) -> list[os.DirEntry[str]]:
    try:
        return [file for file in os.scandir(folder) if file.name.endswith(".npz")]
    except FileNotFoundError:
        return []


def _settings(cells: list[Cell], seeds: range) -> Any:
    runs = [
        (cell.variant.label, cell.problem.label, cell.source.settings(seeds[0]), code_of(cell.source))
        for cell in cells
        if isinstance(cell.source, Experiment)
    ]
    return runs, len(seeds)
