"""The rule `run`."""

import csv
import sys
import time
from collections import Counter

from frontmark._digests import file_digest
from frontmark._errors import FrontmarkError
from frontmark._files import atomic
from frontmark.studies.store.finding import CellRuns
from frontmark.studies.store.journal import start_journals
from frontmark.studies.store.providing import provide
from frontmark.workflow.job import Job, Observed
from frontmark.workflow.stages.planned import planned_study
from frontmark.workflow.study_jobs import batches, computed_cells

_SECONDS_BETWEEN_REPORTS = 10


def run(job: Job) -> Observed:
    """Its output lists the batch's records with their checksums, so it changes exactly when a result does."""
    data = list(map(file_digest, job.data))  # before the users' code is loaded, which may read it
    study, entry = planned_study(job), job.settings["entry"]
    cells, seeds = computed_cells(study, entry), batches(study)[int(job.wildcards[2]) - 1]
    stores = [CellRuns(study, cell) for cell in cells]
    if data != list(map(file_digest, job.data)):
        raise FrontmarkError("a file under `inputs:` changed as the runs began; run the command again")
    start_journals(study.layout)
    rows, code, replays, last_report = [], dict[str, str](), Counter[bool | None](), time.monotonic()
    for runs in stores:
        cell, ways = runs.cell, Counter[str]()
        for done in provide(runs, seeds):
            rows.append((cell.variant.label, cell.problem.label, done.seed, done.found.path, done.found.checksum))
            code |= done.found.files
            ways[done.how] += 1
            replays[done.replay] += 1
            if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
                print(f"  {study.name}: {entry}: {len(rows)} of {len(cells) * len(seeds)} runs", file=sys.stderr)
                last_report = time.monotonic()
        print(f"{cell}: {', '.join(f'{how} {count}' for how, count in ways.items())}")
    for agreed, words in (
        (True, "agree with the stored runs, which are kept"),
        (False, "differ, so the stored runs are set aside"),
    ):
        if count := replays[agreed]:
            print(f"  {study.name}: {entry}: in {count} cell{'s' * (count > 1)}, the replays {words}", file=sys.stderr)
    with atomic(job.outputs[0]) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([("variant", "problem", "seed", "path", "checksum"), *rows])
    return Observed(code)
