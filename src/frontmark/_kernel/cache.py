"""Compiled kernels on disk, in the user's cache folder, shared safely between processes."""

import hashlib
import logging
import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from filelock import FileLock
from numba.core import caching


@cache
def _cache_folder(file: str) -> Path:
    """Named by the code alone, so that every checkout and install of the same code shares it."""
    # Kernels call across files only into population.py and operators/, and within indicators/ and problems/.
    package, own = Path(__file__).parents[1], Path(file)
    folders = {"_kernel", "operators", own.parent.name} & {"_kernel", "operators", "indicators", "problems"}
    sources = [package / "population.py", own]
    sources += sorted(source for name in folders for source in (package / name).glob("*.py"))
    digest = hashlib.sha256(b"".join(map(_bytes_of, sources))).hexdigest()[:16]
    base = os.environ.get("NUMBA_CACHE_DIR") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base) / "frontmark" / f"{numba.__version__}-{own.stem}-{digest}"


_bytes_of = cache(Path.read_bytes)


class _Locator(caching._CacheLocator):
    def __init__(self, function: Any, file: str) -> None:
        self._py_file, self._line = file, function.__code__.co_firstlineno

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(_cache_folder(self._py_file))

    def get_source_stamp(self) -> str:
        return hashlib.sha256(Path(self._py_file).read_bytes()).hexdigest()  # for a module that is edited and reloaded

    def get_disambiguator(self) -> str:
        return str(self._line)


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]  # noqa: RUF012 (numba's attribute)


@cache
def _announce_compiling() -> None:
    logging.getLogger("frontmark").info("Compiling kernels. This is done only once, and takes about 20 seconds.")


class SharedCache(caching.FunctionCache):
    """numba's cache under a lock: its index and data are separate files, which two jobs could interleave.

    A cache that cannot be used (full disk, files cut short by a crash) only costs a compilation.
    """

    _impl_class = _Storage

    def lock(self, name: str = "index", timeout: float = -1) -> FileLock:
        return FileLock(Path(self.cache_path) / f"{name}.lock", timeout=timeout)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(OSError), self.lock():
            try:
                if (compiled := super().load_overload(sig, target_context)) is not None:
                    return compiled
            except Exception:
                self.flush()
        _announce_compiling()
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError), self.lock():
            super().save_overload(sig, data)
