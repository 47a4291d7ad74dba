"""How a fork of the server turns into a job, and how it ends."""

import atexit
import ctypes
import os
import socket
import sys
from contextlib import ExitStack
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from frontmark import user_code
from frontmark.workflow.worker import main

_last_of_all = ExitStack()
atexit.register(_last_of_all.close)  # before the libraries and the job register their handlers, so it runs after them


@dataclass(frozen=True)
class Request:
    """A job's command: its connection, its three standard streams, its arguments and its environment."""

    connection: socket.socket
    streams: list[int]
    arguments: list[str]
    environment: dict[str, str]


def work(request: Request) -> None:
    _take_over(request)
    open_at_start, status = _open_files(), main()
    if not user_code.was_used():
        _exit_now(status)
    _last_of_all.callback(_end_early, status, open_at_start)  # users' threads and exit handlers come first
    sys.exit(status)


def _take_over(request: Request) -> None:
    request.connection.close()
    for number, stream in enumerate(request.streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.argv = request.arguments
    os.environ.clear()
    os.environ.update(request.environment)
    import_module("numpy.random").seed()  # unseeded draws must differ between jobs, as between new processes


def _open_files() -> set[Path]:
    return set(Path("/proc/self/fd").iterdir())


def _end_early(status: int, open_at_start: set[Path]) -> None:
    """Taking the libraries apart again would take longer than many jobs do. It only matters if a file is still open."""
    if _open_files() <= open_at_start:
        _exit_now(status)


def _exit_now(status: int) -> None:
    sys.stdout.flush()
    sys.stderr.flush()
    ctypes.CDLL(None).fflush(None)  # what C code has printed
    os._exit(status)
