"""What the rules ask of a project: for a rule and its wildcards, the inputs, the message and the resources."""

import logging
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient

from frontmark._digests import portable
from frontmark._errors import FrontmarkError
from frontmark._escape import rst
from frontmark.reports.paper.engine import MAIN, NO_ENGINE, find_engine
from frontmark.tuning.search import require_optuna
from frontmark.workflow.config import read_config
from frontmark.workflow.console import Brevity, speak_plainly
from frontmark.workflow.job import Job, why_stale, write_job
from frontmark.workflow.leftovers import retired_outputs, sweep
from frontmark.workflow.project import load_project, refuse_unsettled
from frontmark.workflow.project_jobs import LEDGER_TITLE
from frontmark.workflow.stages import RECHECK, TUNE

_SETTINGS = Path(".snakemake/frontmark")
_NO_SUCH_FILE = "<no study of this project makes that file>"
Function = Callable[[Any], Any]  # of Snakemake's wildcards


def _settings_path(job: Job) -> Path:
    return _SETTINGS / ("quick" if job.quick else "") / job.name


class Plan:
    def __init__(self, config: dict[str, Any], is_main_process: bool, on_stale_job: Callable[[], None]) -> None:
        speak_plainly()
        try:
            self._project = load_project(read_config(config))
        except FrontmarkError as error:
            sys.exit(f"Error: {error}")
        self.layout, self._is_main_process = self._project.layout, is_main_process
        self._on_stale_job = on_stale_job
        self._jobs = {(job.rule, *job.wildcards): job for job in self._project.jobs}
        self._reasons: dict[tuple[str, ...], str | None] = {}  # of the jobs that this call is about
        self._rules: set[str] = set()  # and their rules
        logging.getLogger("snakemake.logging").addFilter(Brevity(self._reasons, str(_SETTINGS)))
        if is_main_process:
            for warning in (warning for own in self._project.studies.values() for warning in own.study.warnings):
                print(f"Warning: {warning}", file=sys.stderr)
            # Snakemake lists each folder only once, so all settings files must be there before it asks for the first.
            for path in (path for path in map(_settings_path, self._project.jobs) if not path.exists()):
                with suppress(OSError):  # reported when the file is needed
                    path.parent.mkdir(parents=True, exist_ok=True)
                    path.touch()

    @property
    def targets(self) -> dict[str, list[Path]]:
        return {name: [path for job in jobs for path in job.outputs] for name, jobs in self._project.targets.items()}

    def inputs(self, rule: str) -> Function:
        """A file that no job makes gets an input that is missing, so that Snakemake turns to the user's own rules."""
        if rule in ("sources", "typeset") and not MAIN.exists():
            return lambda wildcards: f"<{MAIN} is missing; `frontmark init DIR` writes a template for it>"
        return self._asking(rule, lambda job: [*job.inputs, *map(portable, job.data)], [])

    def settings(self, rule: str) -> Function:
        """The file from which a job takes its settings. It is renewed whenever the job is stale."""
        return self._asking(rule, self._settings_file, _NO_SUCH_FILE)

    def maker_of(self, pattern: Path) -> Function:
        """For a side file, the output of the job that makes it."""
        return lambda wildcards: self._makers.get(Path(str(pattern).format(**wildcards)), _NO_SUCH_FILE)

    def message(self, rule: str) -> Function:
        return self._asking(rule, lambda job: job.message, "")

    def caption(self, rule: str) -> Function:
        return self._asking(rule, lambda job: rst(job.settings["caption"]), "")

    def memory(self, rule: str) -> Function:
        return self._asking(rule, lambda job: job.memory_mb, 1)

    def minutes(self, rule: str) -> Function:
        return self._asking(rule, lambda job: job.minutes, 1)

    def title(self, wildcards: Any) -> str:
        own = self._project.studies.get(wildcards.study)
        return own.study.title if own else LEDGER_TITLE

    def finish(self, dag: Any) -> None:
        """Tidies up, and says what the user should know."""
        kept = {(job.rule.name, *job.wildcards) for job in dag.jobs}  # --until and --omit-from drop planned jobs
        jobs = [self._jobs[key] for key in self._reasons if key in kept]
        sweep(self._project, jobs)
        made = {job.rule: job.outputs for job in jobs}
        lines = made["sources"][-1].read_text(encoding="utf-8").splitlines() if "sources" in made else []
        lines += [NO_ENGINE] * ("sources" in made and not find_engine())
        if "gallery" in made:
            lines.append(f"All figures and tables are in the gallery, {self.layout.gallery}")
        else:
            drawn = dict.fromkeys(job.outputs[0].parent for job in jobs if job.rule in ("draw_figure", "write_table"))
            lines += [f"The figures and tables are in {folder}/" for folder in drawn]
        lines += [path.read_text(encoding="utf-8").rstrip() for path in made.get(RECHECK, ())]
        lines += [f"The paper is {path}" for path in made.get("typeset", ())]
        sys.stderr.writelines(f"{line}\n" for line in lines)

    def _asking(self, rule: str, answer: Callable[[Job], Any], otherwise: Any) -> Function:
        return lambda wildcards: answer(job) if (job := self._jobs.get((rule, *wildcards))) else otherwise

    @cached_property
    def _makers(self) -> dict[Path, Path]:
        return {path: job.outputs[0] for job in self._project.jobs for path in job.side_files}

    def _settings_file(self, job: Job) -> Any:
        path, key = _settings_path(job), (job.rule, *job.wildcards)
        if self._is_main_process and key not in self._reasons:
            reason = why_stale(job)
            if job.rule == "gallery" and any(retired_outputs(self._project, [job])):
                reason = reason or "some outputs belong to no study any more"  # so that `finish` is reached
            self._reasons[key] = reason
            try:
                self._check_possible(job)
                self._write_settings(job, path, reason)
            except FrontmarkError as error:
                sys.exit(f"Error: {error}")
            if reason:
                self._on_stale_job()
        return str(path) if self._reasons.get(key) else ancient(str(path))

    def _check_possible(self, job: Job) -> None:
        if job.rule == TUNE:
            require_optuna()
        elif own := self._project.studies.get(job.study or ""):
            refuse_unsettled(own.study)
        self._rules.add(job.rule)
        if {TUNE, "run"} <= self._rules:  # the runs were planned with the settings that tuning is about to replace
            raise FrontmarkError("one call cannot both tune and run studies; tune first, and then call snakemake again")

    def _write_settings(self, job: Job, path: Path, reason: str | None) -> None:
        # Snakemake reruns a job for an input that is newer than its outputs and has new contents.
        write_job(job, path, reason=reason, asked_at=time.time_ns() if reason else 0)
        written = path.stat().st_mtime
        for output in job.outputs if reason else ():
            with suppress(OSError):
                if output.stat().st_mtime >= written:  # clocks differ, or are coarse
                    os.utime(output, (written - 2, written - 2))
