"""What a kernel needs and numba's Python cannot express."""

from collections.abc import Callable
from typing import Any, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic


def _copy_row(typing: Any, target: Any, i: Any, a: Any, b: Any, row: Any, width: Any) -> Any:
    """In a kernel: target[i] = np.vstack((a, b))[row] for contiguous floats, as one memcpy and no branch."""

    def generate(context: Any, code: Any, signature: Any, values: Any) -> None:
        to, first, second = (context.make_array(signature.args[k])(context, code, values[k]) for k in (0, 2, 3))
        i, row, width, size = values[1], values[4], values[5], code.extract_value(first.shape, 0)
        in_first = code.icmp_signed("<", row, size)
        offset = code.mul(code.select(in_first, row, code.sub(row, size)), width)
        source = code.gep(code.select(in_first, first.data, second.data), [offset])
        cgutils.raw_memcpy(code, code.gep(to.data, [code.mul(i, width)]), source, width, 8)

    if all(array.layout == "C" and array.dtype == numba.float64 for array in (target, a, b)):
        return numba.void(target, numba.intp, a, b, numba.intp, numba.intp), generate
    return None


copy_row: Callable[..., None] = cast(Any, intrinsic)(_copy_row)


def _flat(typing: Any, array: Any) -> Any:
    """In a kernel: array.ravel() for a contiguous array. It owns no memory, so it must not outlive the array."""
    result = array.copy(ndim=1)

    def generate(context: Any, code: Any, signature: Any, values: Any) -> Any:
        whole, view = context.make_array(array)(context, code, values[0]), context.make_array(result)(context, code)
        size = whole.itemsize
        context.populate_array(view, data=whole.data, shape=[whole.nitems], strides=[size], itemsize=size, meminfo=None)
        return view._getvalue()

    return (result(array), generate) if array.layout == "C" else None


flat: Callable[[Any], Any] = cast(Any, intrinsic)(_flat)


def _next_random(typing: Any, source: Any) -> Any:
    """In a kernel: rng.random(), given the address of the generator's `bitgen_t` in NumPy's C interface."""

    def generate(context: Any, code: Any, signature: Any, values: Any) -> Any:
        pointer = cgutils.voidptr_t
        fields = code.inttoptr(values[0], pointer.as_pointer())  # state, next_uint64, next_uint32, next_double
        state, next_double = (code.load(cgutils.gep(code, fields, position)) for position in (0, 3))
        return code.call(code.bitcast(next_double, ir.FunctionType(ir.DoubleType(), [pointer]).as_pointer()), [state])

    return numba.float64(numba.intp), generate


next_random: Callable[[int], float] = cast(Any, intrinsic)(_next_random)
