"""Preparations that many jobs need, such as loading a kernel.

A job announces each one that it makes. Its fork server makes it too, and so later jobs find it done.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

Preparation = Callable[[], object]

_listeners: list[Callable[[Preparation], None]] = []


def listen(listener: Callable[[Preparation], None]) -> None:
    _listeners.append(listener)


def announce(function: Callable[..., object], *arguments: Any) -> None:
    """`function` must be frontmark's own, and remember its work. Nothing in the arguments may be users' code."""
    for listener in _listeners:
        listener(partial(function, *arguments))
