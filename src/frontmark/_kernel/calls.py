"""The code through which Python calls a kernel. A generation makes so many short calls that their cost matters."""

from functools import partial
from typing import Any

import numpy as np
from llvmlite import binding
from numba import types
from numba.core.compiler import Compiler
from numba.core.pythonapi import PythonAPI

_ARRAY_CLASS = "frontmark_ndarray"
binding.add_symbol(_ARRAY_CLASS, id(np.ndarray))


class Pipeline(Compiler):
    """numba's pipeline, with cheaper calls. It changes nothing inside a kernel, or for other users of numba."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        context = self.state.targetctx  # this compilation's own copy
        context.create_cpython_wrapper = partial(_create_wrapper, context)


def _create_wrapper(context: Any, library: Any, function: Any, *arguments: Any, **options: Any) -> None:
    # If a kernel returns no array, then none of its arguments outlives the call, and they need no reference counts.
    returns_no_array = isinstance(function.restype, types.NoneType | types.Boolean | types.Number)
    plain = all(isinstance(kind, types.Array | types.Boolean | types.Number) for kind in function.argtypes)
    own = context.subtarget(enable_nrt=context.enable_nrt and not (returns_no_array and plain))
    own.get_python_api = partial(_Api, own)
    type(own).create_cpython_wrapper(own, library, function, *arguments, **options)


class _Api(PythonAPI):
    """numba would unpickle the class np.ndarray anew for each array that a kernel returns."""

    def serialize_object(self, obj: Any) -> Any:
        return obj if obj is np.ndarray else super().serialize_object(obj)

    def unserialize(self, structptr: Any) -> Any:
        return self.get_c_object(_ARRAY_CLASS) if structptr is np.ndarray else super().unserialize(structptr)
