"""pymoo's algorithms and problems in frontmark's form (docs/pymoo.md). pymoo is imported only when one is used."""

from frontmark.interop.pymoo_bridge._algorithm import algorithm
from frontmark.interop.pymoo_bridge._options import is_from_pymoo
from frontmark.interop.pymoo_bridge._problem import problem

__all__ = ["algorithm", "is_from_pymoo", "problem"]
