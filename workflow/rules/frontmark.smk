# study YAML -> runs -> data/raw -> scores, statistics, claims -> data/results -> figures/, paper/
#
# The plan expands the study files into jobs, and gives each rule its inputs. A job's input `settings` holds its part
# of the study. The plan renews that file whenever the job's settings, code, inputs or outputs have changed.
import sys

from frontmark.workflow.handlers import add_handlers, expect_jobs, job_arguments
from frontmark.workflow.plan import Plan

plan = Plan(config, workflow.is_main_process, on_stale_job=lambda: expect_jobs(workflow))
_layout = plan.layout
_JOB = "{params.python:q} " + job_arguments() + " {input.settings:q} {log:q}"


include: "runs.smk"
include: "results.smk"
include: "reports.smk"
include: "tuning.smk"
include: "targets.smk"
include: "benchmark.smk"
include: "reference_fronts.smk"


add_handlers(workflow, on_success=lambda: plan.finish(workflow.dag))
