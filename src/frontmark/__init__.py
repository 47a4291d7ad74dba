"""A reproducible benchmark for multi-objective Differential Evolution.

Public are the names below and those that `frontmark.operators` and `frontmark.indicators` list in
`__all__`. Every other module is private, and may change in any release.
"""

from frontmark import indicators, operators
from frontmark._errors import FrontmarkError, NotApplicable
from frontmark.interop.fronts import read_fronts, write_fronts
from frontmark.population import Population
from frontmark.problems.problem import Problem
from frontmark.runs.api import get_problem, run
from frontmark.runs.raw import read_record, write_record
from frontmark.runs.record import Record

__all__ = [
    "FrontmarkError",
    "NotApplicable",
    "Population",
    "Problem",
    "Record",
    "get_problem",
    "indicators",
    "operators",
    "read_fronts",
    "read_record",
    "run",
    "write_fronts",
    "write_record",
]
