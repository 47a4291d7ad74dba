"""What frontmark does as Snakemake starts to run jobs, and when it has succeeded."""

import os
import sys
from collections.abc import Callable
from typing import Any

from frontmark.workflow import fork_client, fork_server
from frontmark.workflow.fork_client import ADDRESS

_DEFAULT_RATE = (100, 1)  # jobs, and seconds


def add_handlers(workflow: Any, on_success: Callable[[], None]) -> None:
    os.environ.pop(ADDRESS, None)  # that of an outer workflow
    _put_first(workflow, "onstart", lambda: _prepare_for_local_jobs(workflow))
    _put_first(workflow, "onsuccess", on_success)


def job_arguments() -> str:
    """What a rule's command passes to Python. It holds no path, so that a move of frontmark reruns nothing."""
    if sys.platform != "linux":  # only Linux has the fork server
        return "-m frontmark.workflow"
    os.environ["FRONTMARK_CLIENT"] = fork_client.__file__
    return '-I -S "$FRONTMARK_CLIENT"'


def _prepare_for_local_jobs(workflow: Any) -> None:
    if not workflow.local_exec:
        return
    _lighten(workflow.scheduler)
    if _forks_jobs(workflow):
        fork_server.start()


def expect_jobs(workflow: Any) -> None:
    """The server can do its imports while Snakemake is still planning."""
    executes = workflow.executor_plugin and not workflow.dryrun
    if executes and not workflow.execution_settings.no_hooks and _forks_jobs(workflow):
        fork_server.start_importing()


def _forks_jobs(workflow: Any) -> bool:
    return bool(workflow.local_exec and not workflow.deployment_settings.deployment_method)


def _lighten(scheduler: Any) -> None:
    # With a limit on the rate of jobs, each finished job leaves a timer that wakes the scheduler every second, for
    # good. After a hundred jobs that takes a whole core. Snakemake has no option to lift its default limit.
    limiter = getattr(scheduler, "job_rate_limiter", None)
    if limiter and (limiter.max_jobs, limiter.timespan) == _DEFAULT_RATE:
        scheduler.job_rate_limiter = None
    # A job usually takes one core, so the default solver gains nothing, and it takes longer than many jobs do.
    by_solver = getattr(getattr(scheduler, "_job_selector", None), "__module__", "") == "snakemake.scheduling.milp"
    if by_solver and not any(argument.startswith("--scheduler") for argument in sys.argv):
        scheduler._job_selector = scheduler.job_selector_greedy


def _put_first(workflow: Any, event: str, ours: Callable[[], None]) -> None:
    """Snakemake keeps only the last handler of an event, so a user's own is made to follow ours."""
    register = getattr(workflow, event)

    def after_ours(theirs: Callable[[Any], None]) -> None:
        def both(log: Any) -> None:
            ours()
            theirs(log)

        register(both)

    setattr(workflow, event, after_ours)
    after_ours(getattr(workflow, f"_{event}"))  # one from above the include, or else one that does nothing
