"""Short hashes of values, files and code, by which stale work is told from current work."""

import ast
import hashlib
import json
import sys
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from frontmark._rehearsal import rehearsed

PACKAGE = Path(__file__).resolve().parent
MISSING = "missing"
_LENGTH = 16


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:_LENGTH]


def bytes_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:_LENGTH]
    except OSError:
        return MISSING


def file_digest(path: Path) -> str:
    """Of its bytes. Data can be large, so a file is read again only if it has been written to."""
    try:
        status = path.stat()
    except OSError:
        return MISSING
    return _digest_as_of(path.absolute(), status.st_ino, status.st_size, status.st_ctime_ns)


def code_digest(path: Path) -> str:
    """Of a Python file, leaving out its comments, docstrings and layout. Of any other file, of its bytes."""
    if path.suffix == ".py":
        with suppress(OSError, SyntaxError, ValueError, RecursionError):
            return _syntax_digest(path.read_bytes())
    return bytes_digest(path)


@cache
def stage_digest(parts: tuple[str, ...], libraries: tuple[str, ...]) -> str:
    """Of the bytes of these modules and packages of frontmark, and the versions of Python and these libraries."""
    paths = [path for part in parts for path in PACKAGE.glob(part)]
    files = sorted({file for path in paths for file in (path.rglob("*.py") if path.is_dir() else [path])})
    code = [bytes_digest(file) for file in files if file.suffix == ".py"]
    return digest((code, sys.version_info[:2], list(map(_version, libraries))))


def run_stage() -> str:
    """Of all in frontmark and around it that can change a run."""
    parts = (
        "_*.py",
        "_kernel",
        "population.py",
        "problems",
        "operators",
        "algorithms",
        "runs",
        "user_code",
        "interop/pymoo*",
    )
    return stage_digest(parts, ("numpy", "numba", "llvmlite", "scipy", "pymoo"))


def portable(path: Path) -> str:
    """From the project's folder if it is inside, so that the project can move."""
    path, project = path.resolve(), Path.cwd().resolve()
    return (path.relative_to(project) if path.is_relative_to(project) else path).as_posix()


@cache
def _digest_as_of(path: Path, *status: int) -> str:
    return bytes_digest(path)


@cache
def _version(library: str) -> str | None:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return None


@rehearsed
def _syntax_digest(source: bytes) -> str:
    return digest(_essence(ast.parse(source)))


def _essence(node: Any) -> Any:
    """Unlike `ast.dump`, the same in every Python: later versions add fields, which older syntax leaves empty."""
    if isinstance(node, list):
        return [_essence(item) for item in node if not _is_docstring(item)]
    if isinstance(node, ast.JoinedStr):  # some versions of Python put empty pieces in an f-string
        return [_essence(piece) for piece in node.values if getattr(piece, "value", None) != ""]
    if isinstance(node, ast.AST):
        fields = {name: _essence(value) for name, value in ast.iter_fields(node) if value not in (None, [])}
        return type(node).__name__, fields
    return ascii(node)


def _is_docstring(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
