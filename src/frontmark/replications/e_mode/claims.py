"""The claims of Parashar, Patro and Srinivas. They print no number, so NSGA-II is the yardstick for "good"."""

from functools import partial

import pandas as pd

from frontmark import Results
from frontmark.reports import cases, claim, holds

_PROBLEMS = ["zdt1", "zdt2", "zdt3"]
_NEAR = holds("the median run has 95% of the true hypervolume", lambda share: share >= 0.95)


def _median(results: Results, variant: str, indicator: str) -> pd.DataFrame:
    rows = cases(results.table("summary"), "{problem}", variant=variant, indicator=indicator, problem=_PROBLEMS)
    return rows.assign(measured=rows["median"]).dropna(subset="measured")


def _over_nsga2(results: Results, variant: str, indicator: str) -> pd.DataFrame:
    ours, theirs = _median(results, variant, indicator), _median(results, "NSGA-II", indicator)
    ratios = ours["measured"] / ours["problem"].map(theirs.set_index("problem")["measured"])
    return ours.assign(measured=ratios).dropna(subset="measured")


_EVEN = holds("the median Delta over NSGA-II's is at most 1.1", lambda ratio: ratio <= 1.1)

_claim = partial(claim, source="Parashar, Patro and Srinivas", position=4)


@_claim(
    "E-MODE finds the fronts of ZDT1 to ZDT3, without Ceil.",
    id="P1",
    where="V, VI",
    published="seen in plots",
    rule=_NEAR,
    count=3,
)
def finds_the_fronts(results: Results) -> pd.DataFrame:
    return _median(results, "E-MODE", "hypervolume")


@_claim("It does so as printed, with Ceil.", id="P2", where="V, VI", published="seen in plots", rule=_NEAR, count=3)
def finds_them_with_ceil(results: Results) -> pd.DataFrame:
    return _median(results, "E-MODE with Ceil", "hypervolume")


@_claim("Its solutions are well spread, without Ceil.", id="P3", where="VI", published="good", rule=_EVEN, count=3)
def spreads_well(results: Results) -> pd.DataFrame:
    return _over_nsga2(results, "E-MODE", "spread")


@_claim("They are so as printed, with Ceil.", id="P4", where="VI", published="good", rule=_EVEN, count=3)
def spreads_well_with_ceil(results: Results) -> pd.DataFrame:
    return _over_nsga2(results, "E-MODE with Ceil", "spread")


@_claim(
    "It converges fast, without Ceil.",
    id="P5",
    where="VI",
    published="fast",
    rule=holds("the median anytime score over NSGA-II's is at least 0.9", lambda ratio: ratio >= 0.9),
    count=3,
)
def converges_fast(results: Results) -> pd.DataFrame:
    return _over_nsga2(results, "E-MODE", "anytime")


@_claim(
    "It does not get stuck, without Ceil.",
    id="P6",
    where="Abstract",
    published="an aim of its design",
    rule=holds("at most 5% of runs end below half of the true hypervolume", lambda share: share <= 0.05),
    count=3,
)
def does_not_stall(results: Results) -> pd.DataFrame:
    runs = results.table("runs", variant="E-MODE", problem=_PROBLEMS)
    stuck = (runs["hypervolume"] < 0.5).groupby(runs["problem"]).mean()
    return cases(stuck.rename("measured").reset_index(), "{problem}")
