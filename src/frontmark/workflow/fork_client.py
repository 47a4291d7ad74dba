"""Every rule's command: hands the job to the fork server, or if there is none, starts a Python that does it.

It runs as a script without site-packages and imports little, as every job waits for it.
"""

import json
import os
import signal
import socket
import sys

ADDRESS = "FRONTMARK_FORK_SERVER"
_READ_AT_START = ("PYTHON", "LD_", "NUMBA_", "MPL", "OMP_", "XDG_CACHE_HOME")


def start_up_settings(environment: dict[str, str]) -> dict[str, str]:
    """What a process reads only as it starts. A job that differs from the server in these needs its own process."""
    return {name: value for name, value in environment.items() if name.startswith(_READ_AT_START)}


def _delegate() -> int | None:
    """The job's exit status, or None if no server took the job."""
    address, settings = json.loads(os.environ.get(ADDRESS, "[null, null]"))
    if settings != start_up_settings(dict(os.environ)):
        return None
    with socket.socket(socket.AF_UNIX) as connection, connection.makefile() as answers:
        try:
            connection.connect(address)
            socket.send_fds(connection, [b"\n"], [0, 1, 2])
            connection.sendall(json.dumps([sys.argv, dict(os.environ)]).encode() + b"\n")
            if not answers.readline():
                return None
        except OSError:
            return None
        except KeyboardInterrupt:
            return 128 + signal.SIGINT
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the job gets Ctrl-C too, and its status says so
        status = int(answers.readline() or 1)
    if status < 0:
        print(f"\nError: the job was ended by a signal ({signal.strsignal(-status)})\n", file=sys.stderr)
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    if (outcome := _delegate()) is None:
        os.execv(sys.executable, [sys.executable, "-m", "frontmark.workflow", *sys.argv[1:]])
    sys.exit(outcome)
