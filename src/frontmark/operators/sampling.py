"""Random draws.

A kernel takes one number from the run's generator as its key, and expands it into the bits that it needs.
That costs a tenth of drawing them all through NumPy, and the stream still depends on the seed alone.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from frontmark import _limits
from frontmark._errors import FrontmarkError
from frontmark._kernel import inner, kernel, step
from frontmark.population import Array, Indices
from frontmark.problems.problem import Problem

Stream = NDArray[np.uint64]

_STRIDE = np.uint64(0x9E3779B97F4A7C15)


def uniform(problem: Problem, size: int, rng: Generator) -> Array:
    """`size` points drawn uniformly within the bounds: x = lower + r (upper - lower), with r in [0, 1).

    In a run with `initial`, the known designs take the place of the first points of the first call.

    >>> from frontmark import get_problem
    >>> uniform(get_problem("zdt1"), 100, np.random.default_rng(1)).shape
    (100, 30)
    """
    size = _limits.population_fits(size, problem.n_variables)
    X = problem.lower + rng.random((size, problem.n_variables)) * (problem.upper - problem.lower)
    X = np.minimum(X, problem.upper)  # rounding can overshoot
    if (designs := problem._tally.designs) is not None:
        if len(designs) > size:
            raise FrontmarkError(
                f"initial has {len(designs)} designs for an initial population of {size}; "
                "give fewer designs, or raise population_size"
            )
        X[: len(designs)], problem._tally.designs = designs, None
    return X


def source_of(rng: Generator) -> int:
    """What a kernel passes to `next_random` to draw its own keys, which spares calls of `rng.random()`."""
    return rng.bit_generator.ctypes.bit_generator.value


@kernel
def random_bits(key: float, count: int) -> NDArray[np.uint32]:
    """At least `count` pieces of 32 bits from a key in [0, 1), by SplitMix64 (Steele, Lea and Flood, 2014)."""
    words = np.empty((count + 1) // 2, np.uint64)
    state = np.uint64(key * 2.0**53)
    for i in range(len(words)):
        state += _STRIDE
        words[i] = _mixed(state)
    return words.view(np.uint32)


@inner
def _mixed(state: np.uint64) -> np.uint64:
    z = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


def stream_from(rng: Generator) -> Stream:
    return stream_of(rng.random())


@kernel
def stream_of(key: float) -> Stream:
    """SplitMix64's state, for a kernel that cannot tell in advance how many numbers it will draw."""
    return np.full(1, np.uint64(key * 2.0**53))


@step
def draw(stream: Stream) -> float:
    """A number in [0, 1)."""
    return number_after(skip(stream, 1), 0)


@inner
def skip(stream: Stream, count: int) -> np.uint64:
    """Passes over `count` draws, and returns the state before them."""
    state: np.uint64 = stream[0]
    stream[0] = state + np.uint64(count) * _STRIDE
    return state


@inner
def number_after(state: np.uint64, position: int) -> float:
    """The draw at that position after `state`. Unlike `draw` it writes nothing, so a loop of these is vectorised."""
    return float(np.int64(_mixed(state + np.uint64(position + 1) * _STRIDE) >> np.uint64(11)) * 2.0**-53)


@step
def pick(bound: int, stream: Stream) -> int:
    """A whole number from 0 to bound - 1."""
    stream[0] += _STRIDE
    return below(bound, np.uint32(_mixed(stream[0]) >> np.uint64(32)))


@inner
def below(bound: int, bits: np.uint32) -> int:
    """A whole number from 0 to bound - 1, from 32 random bits."""
    return (int(np.int64(bits)) * bound) >> 32


@inner
def fraction(bits: np.uint32) -> float:
    """A number strictly between 0 and 1, from 32 random bits."""
    return float((bits + 0.5) * 2.0**-32)


@kernel
def others(size: int, count: int, key: float) -> Indices:
    """For each of `size` members, `count` distinct other members."""
    bits = random_bits(key, size * count)
    chosen = np.empty((size, count), np.int64)
    pool = np.empty(size, np.uint32)  # unsigned spares a test for negative indices
    for i in range(size):
        pool[i] = i
    for i in range(size):
        for k in range(count):
            # A partial shuffle is uniform whatever order the previous member left the pool in.
            place = np.uint64(k + below(size - 1 - k, bits[np.uint64(i * count + k)]))
            donor, pool[place] = pool[place], pool[k]
            pool[k], chosen[i, k] = donor, donor + (donor >= i)
    return chosen
