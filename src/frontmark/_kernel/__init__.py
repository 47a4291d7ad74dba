"""The one way that frontmark compiles: numba, no fastmath, cached on disk in the user's cache folder."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from importlib import import_module
from typing import Any, TypeVar, cast

import numba
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher

from frontmark._kernel.cache import SharedCache
from frontmark._kernel.calls import Pipeline
from frontmark._kernel.intrinsics import copy_row, flat, next_random
from frontmark._rehearsal import announce

__all__ = ["copy_row", "flat", "glue", "inner", "kernel", "next_random", "step"]

Function = TypeVar("Function", bound=Callable[..., Any])

_LONGEST_WAIT_SECONDS = 60  # for another process's compilation, since that process may be suspended

_kernels: dict[tuple[str, str], "_Compiler"] = {}  # by module and name


class _Compiler(CPUDispatcher):
    """What numba.njit returns, but it compiles nothing twice."""

    _cache: Any
    _fold_args = False  # Python passes no keywords and omits no defaults, which spares a copy of the arguments

    def get_call_template(self, args: Any, kws: Any) -> Any:
        # numba would compile a function anew for each constant, such as 0 or True, that a kernel passes to it.
        return super().get_call_template(tuple(map(numba.types.unliteral, args)), kws)

    def compile(self, sig: Any) -> Any:
        cached, for_python = isinstance(self._cache, SharedCache), not global_compiler_lock.is_locked()
        # Of two jobs that need the same kernel, the second waits and then finds it in the cache.
        with global_compiler_lock, ExitStack() as turn:
            if cached:
                with suppress(OSError):
                    turn.enter_context(self._cache.lock(self.py_func.__qualname__, _LONGEST_WAIT_SECONDS))
            entry = super().compile(sig)
        if cached and for_python and self.py_func.__module__.startswith("frontmark."):
            announce(_load, self.py_func.__module__, self.py_func.__qualname__, sig)
        return entry


def _load(module: str, name: str, signature: Any) -> None:
    import_module(module)
    _kernels[module, name].compile(signature)


def _compiler(function: Function, **options: Any) -> Any:
    options |= {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    return _Compiler(function, targetoptions=options, pipeline_class=Pipeline)


def kernel(function: Function, **options: Any) -> Function:
    """Compiles `function` on first use. Division follows NumPy: by zero it gives inf or NaN."""
    compiled = _kernels[function.__module__, function.__qualname__] = _compiler(function, **options)
    compiled.is_frontmark_kernel = True
    with suppress(OSError, RuntimeError):  # no source, or no home folder
        compiled._cache = SharedCache(function)
    return cast(Function, compiled)


def glue(function: Function) -> Function:
    """For a short kernel that calls long ones. Its source is pasted into its callers.

    numba optimises and compiles all that a kernel calls once more, so each level of calls adds to the cold start.
    """
    return kernel(function, inline="always")


def inner(function: Function) -> Function:
    """For a helper that only kernels call, and that allocates nothing.

    It is inlined and keeps no reference counts, which otherwise cost more than a short helper's work.
    """
    return cast(Function, _compiler(function, _nrt=False, forceinline=True, no_cpython_wrapper=True))


def step(function: Function) -> Function:
    """Like `inner`, but Python can call it too."""
    return kernel(function, _nrt=False, forceinline=True)
