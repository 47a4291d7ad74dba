"""Seeding the random numbers that pymoo's own `seed` does not reach."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

import numpy as np


@contextmanager
def replaced(owner: Any, name: str, value: Any) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, original)


@contextmanager
def seeded(*seed: int) -> Iterator[None]:
    """Within the block, what would be unseeded depends on `seed` alone. The caller's streams are put back.

    pymoo makes an unseeded generator wherever it forgets to pass its own on, as in its archives. Operators
    written for older versions of pymoo draw from NumPy's or Python's global stream.
    """
    import pymoo.util

    seeds = np.random.default_rng(seed)

    def default_rng(given: Any = None) -> np.random.Generator:
        return np.random.default_rng(seeds.integers(2**63) if given is None else given)

    numpy = SimpleNamespace(**vars(np) | {"random": SimpleNamespace(**vars(np.random) | {"default_rng": default_rng})})
    numpy_state, python_state = np.random.get_state(), random.getstate()
    np.random.seed(seeds.integers(2**32))
    random.seed(int(seeds.integers(2**32)))
    try:
        with replaced(pymoo.util, "np", numpy):
            yield
    finally:
        np.random.set_state(numpy_state)
        random.setstate(python_state)
