"""Preparations that many jobs need, such as loading a kernel.

A job announces each one that it makes. Its fork server makes it too, and so later jobs find it done.
"""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Any, TypeVar, cast

Preparation = Callable[[], object]
Function = TypeVar("Function", bound=Callable[..., Any])

_listeners: list[Callable[[Preparation], None]] = []


def listen(listener: Callable[[Preparation], None]) -> None:
    _listeners.append(listener)


def announce(function: Callable[..., object], *arguments: Any) -> None:
    """`function` must be frontmark's own, and remember its work. Nothing in the arguments may be users' code."""
    for listener in _listeners:
        listener(partial(function, *arguments))


def rehearsed(function: Function) -> Function:
    """Remembers the results of a function of plain values, and announces each new call. Callers share a result."""

    @lru_cache(maxsize=256)
    @wraps(function)
    def once(*arguments: Any) -> Any:
        result = function(*arguments)
        announce(once, *arguments)
        return result

    return cast(Function, once)
