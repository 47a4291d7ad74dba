"""Signs in a function's code that it keeps one row per point.

A square batch hides a function of one point, and a square result hides a transposed one. Only another call can
expose them, which a function that counts its calls or draws noise would notice. These signs spare most correct
functions that call. They never refuse a function.
"""

import dis
import inspect
from functools import lru_cache
from itertools import pairwise
from types import CodeType
from typing import Any, NamedTuple

_COLUMN_BUILDERS = {"column_stack", "c_", "hstack"}


class Signs(NamedTuple):
    reads_columns: bool = False  # as X[:, 0] and X.sum(axis=1) do
    builds_columns: bool = False  # as np.column_stack and F[:, 0] = ... do
    stacks_rows: bool = False  # as np.array([X[:, 0], X[:, 1]]) does, which is a sign of a transposed result


def signs_of(function: Any) -> Signs:
    if str(getattr(function, "__module__", "")).startswith("frontmark."):
        return Signs(True, True)
    code = getattr(function, "__code__", None)
    return _signs(code, inspect.ismethod(function)) if isinstance(code, CodeType) else Signs()


@lru_cache(maxsize=256)
def _signs(code: CodeType, is_method: bool) -> Signs:
    steps = list(dis.get_instructions(code))
    operations = [step.opname for step in steps]
    points = code.co_varnames[is_method] if code.co_argcount > is_method else ""
    indexed = [k for k in range(len(steps)) if _is_column_index(steps[k + 1 : k + 5])]
    along_rows = ("axis",) in code.co_consts and any(
        step.opname in ("LOAD_CONST", "LOAD_SMALL_INT")
        and step.argval in (1, -1)
        and (following.opname == "KW_NAMES" or following.argval == ("axis",))
        for step, following in pairwise(steps)
    )
    reads = along_rows or any(steps[k].argval == points for k in indexed)
    builds = (
        not _COLUMN_BUILDERS.isdisjoint(code.co_names)
        or (along_rows and not {"stack", "concatenate"}.isdisjoint(code.co_names))
        or any("STORE_SUBSCR" in operations[k : k + 7] for k in indexed)
        or any(step.argval == "T" and following.opname == "RETURN_VALUE" for step, following in pairwise(steps))
    )
    return Signs(reads, builds, reads and not builds and ("BUILD_LIST" in operations or "vstack" in code.co_names))


def _is_column_index(steps: list[dis.Instruction]) -> bool:
    """Whether the steps begin an index `[:, ...`. From Python 3.14 on, the slice is a constant."""
    operands = [step.argval for step in steps]
    if operands[:3] == [None, None, 2] and steps[2].opname == "BUILD_SLICE":
        return steps[3].opname.startswith("LOAD")
    return bool(operands) and isinstance(operands[0], tuple) and operands[0][:1] in ((slice(None),), (...,))
