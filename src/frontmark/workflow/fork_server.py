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
from functools import partial
from importlib import import_module
from pathlib import Path

from frontmark import _rehearsal, user_code
from frontmark.workflow.fork_client import ADDRESS, start_up_settings
from frontmark.workflow.job import frontmark_digests
from frontmark.workflow.stages import STAGES, TUNE
from frontmark.workflow.worker import main

# Snakemake sets these for a job with one thread, and the libraries read them on import.
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
_LATE_IMPORTS = ("frontmark.plots", "frontmark.tables", "matplotlib.backends.backend_pdf", "scipy.stats", "seaborn")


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


def _serve(listener: socket.socket) -> socket.socket:
    """Returns, with the job's connection, only in a fork."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # finished forks need no waiting for
    for rule in STAGES:  # now, so that any later edit to frontmark leaves the jobs stale
        frontmark_digests(rule)
    heard, said = socket.socketpair(type=socket.SOCK_DGRAM)
    warm = False
    while sys.stdin not in (ready := select.select([listener, heard, sys.stdin], [], [])[0]):
        warm = warm or _warm_up()
        if listener not in ready:
            _repeat_preparation(heard)
            continue
        connection, _ = listener.accept()
        gc.freeze()  # or the collector would copy every page into every fork
        if not os.fork():
            listener.close()
            heard.close()
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            _rehearsal.listen(partial(_pass_on, said))
            return connection
        connection.close()
    shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)  # Snakemake may have been killed
    os._exit(0)


def _warm_up() -> bool:
    stages = {f"frontmark.workflow.stages.{stage.module}" for rule, stage in STAGES.items() if rule != TUNE}
    for module in (*sorted(stages), *_LATE_IMPORTS):
        import_module(module)
    import_module("numba.core.registry").cpu_target.target_context.refresh()  # numba's own imports, at its first call
    return True


def _pass_on(server: socket.socket, preparation: _rehearsal.Preparation) -> None:
    with suppress(OSError):  # a busy server misses it, and hears it from the next job
        server.send(pickle.dumps(preparation), socket.MSG_DONTWAIT)


def _repeat_preparation(jobs: socket.socket) -> None:
    with suppress(Exception):  # the next job that needs it will report what is wrong
        pickle.loads(jobs.recv(2**16))()


def _become_the_job(connection: socket.socket) -> None:
    """Forks once more. The child returns to do the job, and the parent reports how it ended."""
    streams = socket.recv_fds(connection, 1, 3)[1]
    with connection.makefile() as requests:
        if not (request := requests.readline()):
            os._exit(0)
    if job := os.fork():
        _answer(connection, "started")
        _answer(connection, _wait_for(job, connection))
        os._exit(0)
    connection.close()
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.argv, environment = json.loads(request)
    os.environ.clear()
    os.environ.update(environment)
    import_module("numpy.random").seed()  # unseeded draws must differ between jobs, as between new processes


def _answer(connection: socket.socket, line: object) -> None:
    with suppress(OSError):
        connection.sendall(f"{line}\n".encode())


def _wait_for(job: int, connection: socket.socket) -> int:
    while not (ended := os.waitpid(job, os.WNOHANG))[0]:
        if select.select([connection], [], [], 0.01)[0]:  # the job's command was killed
            os.kill(job, signal.SIGKILL)
    return os.waitstatus_to_exitcode(ended[1])


def _end(status: int) -> None:
    if user_code.was_used():  # it may have left files open, or handlers to be run at the exit
        sys.exit(status)
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)  # taking the libraries apart again would cost a short job a fifth of its time


if __name__ == "__main__":
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the jobs
    _become_the_job(_serve(socket.socket(fileno=int(sys.argv[1]))))
    signal.signal(signal.SIGINT, usual)
    _end(main())
