"""What earlier versions of a project have left on disk.

Outputs that can be made again are removed after each call. Runs are removed only by `frontmark clean`.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from frontmark._digests import file_digest
from frontmark._errors import FrontmarkError
from frontmark._files import remove_abandoned
from frontmark.studies.layout import LEDGER, records_in
from frontmark.studies.store.journal import cell_folders
from frontmark.studies.store.providing import set_aside
from frontmark.workflow.config import study_files
from frontmark.workflow.job import Job, read_receipt
from frontmark.workflow.project import Project
from frontmark.workflow.study_jobs import computed_cells


def sweep(project: Project, jobs: list[Job]) -> None:
    """Only among the studies of these jobs, since another call may be at work on the others."""
    layout = project.layout
    for path in retired_outputs(project, jobs):
        path.unlink(missing_ok=True)
        remove_if_empty(path.parent, layout.root)
    for name in {job.study for job in jobs if job.rule == "run"}:
        study = project.studies[str(name)].study
        for cell in (cell for entry in study.entries for cell in computed_cells(study, entry)):
            for seed, path in records_in(study.folder_of(cell)).items():
                with suppress(FrontmarkError):
                    if seed not in study.seeds:  # or it would be taken for one of the study's runs
                        set_aside(layout, path)
                        path.unlink()
    for folder in (layout.raw, layout.results, layout.figures, layout.paper):
        remove_abandoned(folder)


def retired_outputs(project: Project, jobs: list[Job]) -> Iterator[Path]:
    """Files that a job once made and none makes now. One that somebody has changed since is theirs."""
    planned, studies = _planned(project), {job.study for job in jobs}
    whole, existing = any(job.rule == "gallery" for job in jobs), study_files()
    if whole:
        studies |= {LEDGER, *(job.study for job in project.targets["everything"])}
    for receipt in map(read_receipt, project.layout.receipts.rglob("*.json")):
        if receipt and (receipt["study"] in studies or (whole and receipt["study"] not in existing)):
            retired = ((Path(name), digests) for name, digests in receipt["ever"].items() if Path(name) not in planned)
            yield from (path for path, digests in retired if file_digest(path) in digests)


def unused_run_folders(project: Project) -> list[Path]:
    """Of variants, problems and studies that the project no longer has."""
    studies = [own.study for own in project.studies.values()]
    used = [
        study.folder_of(cell) for study in studies for entry in study.entries for cell in computed_cells(study, entry)
    ]
    # Not by name, since a disk may ignore letter case.
    identities = {_identity(folder) for folder in used if folder.exists()}
    return [
        folder for folder in cell_folders(project.layout) if _identity(folder) not in identities and records_in(folder)
    ]


def unused_outputs(project: Project) -> list[Path]:
    """Those too of which no receipt tells, as in a project of the first release."""
    layout, planned = project.layout, _planned(project)
    inner = [path for folder in ("scores", "traces", "report") for path in layout.results.glob(f"*/{folder}/*")]
    exhibits = {
        layout.exhibit(path.parent.parent.name, path.stem, suffix)
        for path in inner
        if path.suffix == ".rst"
        for suffix in ("pdf", "png", "tex")
    }
    found = {*inner, *exhibits, *layout.batches.rglob("*"), *(layout.raw / "_receipts").rglob("*")}
    return sorted({path for path in found - planned if path.is_file()} | set(retired_outputs(project, project.jobs)))


def remove_if_empty(folder: Path, root: Path) -> None:
    with suppress(OSError):
        for each in (folder, *folder.parents):
            if each == root:
                return
            each.rmdir()


def _planned(project: Project) -> set[Path]:
    return {path for job in project.jobs for path in job.outputs + job.side_files * (job.rule != "run")}


def _identity(folder: Path) -> tuple[int, int]:
    return folder.stat().st_dev, folder.stat().st_ino
