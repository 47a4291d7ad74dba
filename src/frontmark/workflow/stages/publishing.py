"""The rules `gallery`, `sources` and `paper`."""

from frontmark.reports.paper.assemble import Float, assemble
from frontmark.reports.paper.engine import typeset
from frontmark.reports.render import write_gallery
from frontmark.workflow.job import Job, Observed


def gallery(job: Job) -> None:
    write_gallery(job.layout, job.settings, list(job.inputs))


def sources(job: Job) -> Observed:
    exhibits = [Float(*fields) for fields in job.settings["exhibits"]]
    return Observed(made=assemble(job.layout, job.settings["tables"], exhibits))


def paper(job: Job) -> None:
    typeset(job.layout.paper / "build", job.outputs[0])
