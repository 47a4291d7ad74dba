"""The study behind a job."""

from frontmark._errors import FrontmarkError
from frontmark.studies.study import Study
from frontmark.workflow.job import Job, settings_digest
from frontmark.workflow.second_block import load_block
from frontmark.workflow.study_jobs import jobs_like


def planned_study(job: Job) -> Study:
    """It is read again, and must still ask of this job what it did when the call began."""
    if study := load_block(job.wildcards[0], job.quick):
        for other in jobs_like(study, job):
            if other.name == job.name and settings_digest(other) == settings_digest(job):
                return study
    raise FrontmarkError(f"the study {job.study} changed while the workflow was running; run the command again")
