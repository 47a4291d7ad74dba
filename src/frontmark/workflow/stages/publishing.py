"""The rules `gallery`, `sources` and `typeset`."""

from frontmark.reports.paper import engine
from frontmark.reports.paper.assemble import Float, assemble
from frontmark.reports.render import write_gallery
from frontmark.workflow.job import Job, Observed


def gallery(job: Job) -> None:
    write_gallery(job.layout, job.settings, list(job.inputs))


def sources(job: Job) -> Observed:
    exhibits = [Float(*fields) for fields in job.settings["exhibits"]]
    return Observed(made=assemble(job.layout, job.settings["tables"], exhibits))


def typeset(job: Job) -> None:
    engine.typeset(job.layout.paper / "build", job.outputs[0])
