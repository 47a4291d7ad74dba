"""One job of the workflow, and whether its outputs are still what it would make.

Snakemake goes by the times of files. It sees no edit to an imported module, and takes an output that git has
restored for a new one. So a finished job leaves a receipt with digests of all that it read and made, and it is
stale if any of them differs.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from frontmark._digests import MISSING, code_digest, file_digest, portable, run_stage, stage_digest
from frontmark._files import write_text
from frontmark.studies.layout import Layout
from frontmark.workflow.stages import STAGES

_LIBRARIES = ("pandas", "moocore", "matplotlib", "seaborn", "pillow")
_REMEMBERED_VERSIONS = 20


@dataclass(frozen=True)
class Job:
    """`inputs` are made by other jobs, `data` by people, and `code` is users' Python files.

    `side_files` are made too, but their number depends on the study, and a rule with wildcards has a fixed number.
    """

    rule: str
    wildcards: tuple[str, ...]
    message: str
    quick: bool
    settings: Any
    inputs: tuple[Path, ...]
    outputs: tuple[Path, ...]
    side_files: tuple[Path, ...] = ()
    data: tuple[Path, ...] = ()
    code: tuple[Path, ...] = ()
    memory_mb: int = 2000
    minutes: int = 10

    @property
    def layout(self) -> Layout:
        return Layout(self.quick)

    @property
    def study(self) -> str | None:
        return self.wildcards[0] if self.wildcards else None

    @property
    def name(self) -> Path:
        return Path("/".join((self.rule, *self.wildcards)) + ".json")


@dataclass(frozen=True)
class Observed:
    """What a job turned out to use and make, beyond what was planned."""

    code: dict[str, str] = field(default_factory=dict)
    made: Iterable[Path] = ()


def write_job(job: Job, path: Path, **more: Any) -> None:
    write_text(path, json.dumps({"job": vars(job), **more}, default=str))


def read_job(path: Path) -> Job:
    fields = json.loads(path.read_bytes())["job"]
    paths = {name: tuple(map(Path, fields[name])) for name in ("inputs", "outputs", "side_files", "data", "code")}
    return Job(**fields | paths | {"wildcards": tuple(fields["wildcards"])})


def basis_of(job: Job) -> dict[str, Any]:
    """All that its outputs depend on, as it is now."""
    return {
        "settings": settings_digest(job),
        "frontmark": frontmark_digests(job.rule),
        "read": {str(path): file_digest(path) for path in job.inputs} | {portable(p): file_digest(p) for p in job.data},
        "code": {portable(path): code_digest(path) for path in job.code},
    }


def frontmark_digests(rule: str) -> list[str]:
    parts = STAGES[rule].parts
    return [run_stage(), stage_digest(parts, _LIBRARIES if parts else ())]


def settings_digest(job: Job) -> str:
    return hashlib.sha256(json.dumps(job.settings, default=str).encode()).hexdigest()[:16]


def leave_receipt(job: Job, basis: dict[str, Any], observed: Observed) -> None:
    """`basis` is from before the job, so that an edit in the meantime makes it stale."""
    path = job.layout.receipts / job.name
    made = {str(file): _digest_of_made(file) for file in (*job.outputs, *job.side_files, *observed.made)}
    ever = read_receipt(path).get("ever", {})  # by these, an output that no job makes any more is known as ours
    for name in (str(file) for file in (*job.outputs, *job.side_files) if file.suffix != ".npz"):
        ever[name] = list(dict.fromkeys((made[name], *ever.get(name, ()))))[:_REMEMBERED_VERSIONS]
    code = basis["code"] | observed.code
    write_text(path, json.dumps(basis | {"study": job.study, "code": code, "made": made, "ever": ever}))


def read_receipt(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError):
        return {}


def why_stale(job: Job) -> str | None:
    if not (then := read_receipt(job.layout.receipts / job.name)):
        return "it has not been done here before"
    now = basis_of(job)
    if then.get("settings") != now["settings"]:
        return "its settings changed"
    if then.get("frontmark") != now["frontmark"]:
        return "frontmark, Python or a library changed"
    code = now["code"] | {name: code_digest(Path(name)) for name in then["code"]}
    made = {name: _digest_of_made(Path(name)) for name in then["made"]}
    for old, new in ((then["code"], code), (then["read"], now["read"]), (then["made"], made)):
        for name in new | old:
            if old.get(name) != new.get(name) or new[name] == MISSING:
                return f"{name} {'is gone' if new.get(name, MISSING) == MISSING else 'changed'}"
    return None


def _digest_of_made(path: Path) -> str:
    """Records are many and large, but their last bytes hold the checksums of all their arrays."""
    if path.suffix != ".npz":
        return file_digest(path)
    try:
        with path.open("rb", buffering=0) as file:
            size = file.seek(0, 2)
            file.seek(max(0, size - 2048))
            return hashlib.sha256(file.read() + b"%d" % size).hexdigest()[:16]
    except OSError:
        return MISSING
