"""A process that imports the libraries once, and forks a copy of itself for each job on this machine.

Importing numba, pandas and matplotlib takes longer than most jobs do. The server itself never loads users' code,
so each job is as isolated as it would be in a new process. It does repeat the preparations that its jobs announce.
"""

import atexit
import gc
import json
import os
import pickle
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from frontmark import _rehearsal
from frontmark.workflow.fork_client import ADDRESS, start_up_settings
from frontmark.workflow.forked_job import Request, work
from frontmark.workflow.job import frontmark_digests
from frontmark.workflow.stages import STAGES, TUNE

# Snakemake sets these for a job with one thread, and the libraries read them on import.
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
_LATE_IMPORTS = ("frontmark.plots", "frontmark.tables", "matplotlib.backends.backend_pdf", "scipy.stats", "seaborn")


@cache
def start() -> None:
    """Starts a server that ends with this process. Where that is not possible, jobs import for themselves."""
    if sys.platform != "linux":  # elsewhere, system libraries do not survive a fork
        return
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        folder = tempfile.mkdtemp(prefix="frontmark-")  # no other user can enter it
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        listener.bind(address := str(Path(folder, "jobs")))
        listener.listen()
        environment, command = os.environ | _ONE_THREAD, [sys.executable, "-m", __name__, str(listener.fileno())]
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=environment)
        atexit.register(server.communicate)  # closes its input, which ends it
        os.environ[ADDRESS] = json.dumps([address, start_up_settings(environment)])


@cache
def start_importing() -> None:
    """Starts the server, and lets it import at once instead of waiting for the first job."""
    start()
    with suppress(OSError, KeyError), socket.socket(socket.AF_UNIX) as connection:
        connection.connect(json.loads(os.environ[ADDRESS])[0])


def _serve(listener: socket.socket) -> Request:
    """Returns only in a fork, with the job that it is to do."""
    for rule in STAGES:  # now, so that any later edit to frontmark leaves the jobs stale
        frontmark_digests(rule)
    (heard, said), (woken, waker) = socket.socketpair(type=socket.SOCK_DGRAM), socket.socketpair()
    waker.setblocking(False)
    signal.set_wakeup_fd(waker.fileno())
    signal.signal(signal.SIGCHLD, lambda *_: None)  # the end of a job wakes the loop
    running: dict[int, socket.socket] = {}
    sources = [sys.stdin, listener, heard]  # of new work, for as long as Snakemake lives
    while sources or running:
        ready = select.select([*sources, woken, *running.values()], [], [])[0]
        if woken in ready:
            woken.recv(4096)
        _look_after(running, ready)
        if sys.stdin in ready:
            shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)  # Snakemake may have been killed
            listener.close()
            sources = []
        elif listener in ready:
            _warm_up()
            if not (request := _accept(listener)):
                continue
            gc.freeze()  # or the collector would copy every page into every fork
            if not (job := os.fork()):
                signal.set_wakeup_fd(-1)
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                for own in (listener, heard, woken, waker, *running.values()):
                    own.close()
                _rehearsal.listen(partial(_pass_on, said))
                return request
            running[job] = request.connection
            _answer(request.connection, "started")
            for stream in request.streams:
                os.close(stream)
        elif heard in ready:
            _repeat_preparation(heard)
    os._exit(0)


def _accept(listener: socket.socket) -> Request | None:
    connection, streams = listener.accept()[0], list[int]()
    with suppress(OSError, ValueError), connection.makefile() as lines:
        streams = socket.recv_fds(connection, 1, 3)[1]
        return Request(connection, streams, *json.loads(lines.readline()))
    for stream in streams:  # no request came
        os.close(stream)
    connection.close()
    return None


def _look_after(running: dict[int, socket.socket], ready: list[Any]) -> None:
    """Reports the jobs that have ended, and ends those whose command was killed."""
    for job, connection in list(running.items()):
        killed = connection in ready
        if killed:
            os.kill(job, signal.SIGKILL)
        ended, status = os.waitpid(job, 0 if killed else os.WNOHANG)
        if ended:
            _answer(connection, os.waitstatus_to_exitcode(status))
            running.pop(job).close()


@cache
def _warm_up() -> None:
    stages = {f"frontmark.workflow.stages.{stage.module}" for rule, stage in STAGES.items() if rule != TUNE}
    for module in (*sorted(stages), *_LATE_IMPORTS):
        import_module(module)
    import_module("numba.core.registry").cpu_target.target_context.refresh()  # numba's own imports, at its first call


def _pass_on(server: socket.socket, preparation: _rehearsal.Preparation) -> None:
    with suppress(OSError):  # a busy server misses it, and hears it from the next job
        server.send(pickle.dumps(preparation), socket.MSG_DONTWAIT)


def _repeat_preparation(jobs: socket.socket) -> None:
    with suppress(Exception):  # the next job that needs it will report what is wrong
        pickle.loads(jobs.recv(2**16))()


def _answer(connection: socket.socket, line: object) -> None:
    with suppress(OSError):
        connection.sendall(f"{line}\n".encode())


if __name__ == "__main__":
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the jobs
    assigned = _serve(socket.socket(fileno=int(sys.argv[1])))
    signal.signal(signal.SIGINT, usual)
    work(assigned)
