"""Python calls kernels through frontmark's own wrapper, which must count references as numba's does."""

import gc
import sys
import weakref

import numba
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from frontmark._kernel import kernel


@kernel
def doubled_sum(x):
    if x[0] < 0:
        raise ValueError("negative")
    return (2 * x).sum()


@kernel
def tail(x):
    return x[1:]


def test_a_call_leaves_the_reference_counts_as_they_were():
    x, negative = np.arange(4.0), -np.ones(2)
    doubled_sum(x), tail(x)
    gc.collect()
    before = [sys.getrefcount(counted) for counted in (x, negative, np.ndarray)]
    for _ in range(100):
        assert doubled_sum(x) == 12
        assert type(tail(x)) is np.ndarray
        with pytest.raises(ValueError, match="negative"):
            doubled_sum(negative)
    assert [sys.getrefcount(counted) for counted in (x, negative, np.ndarray)] == before


def test_a_returned_view_keeps_its_argument_alive_and_then_frees_it():
    tail(np.zeros(2))
    x = np.arange(4.0)
    argument, view = weakref.ref(x), tail(x)
    del x
    assert argument() is not None
    assert_array_equal(view, [1, 2, 3])
    del view
    assert argument() is None


def test_other_users_of_numba_keep_its_own_wrapper():
    tail(np.zeros(2))
    theirs = numba.njit(lambda x: x[1:])
    theirs(np.zeros(2))
    code = theirs.inspect_llvm(theirs.signatures[0])
    assert "numba_unpickle" in code and "frontmark_ndarray" not in code
