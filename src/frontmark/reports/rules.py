"""Verdicts, and the rules that reach one from a table of cases. A rule's text is made from its values."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from frontmark._errors import FrontmarkError, match_name
from frontmark.analysis.tidy import where
from frontmark.studies.names import problem_title

REPRODUCED, PARTLY, NOT_REPRODUCED, INCONCLUSIVE = "reproduced", "partly", "not reproduced", "inconclusive"
VERDICTS = (REPRODUCED, PARTLY, NOT_REPRODUCED, INCONCLUSIVE)
TOLERANCE = 0.10
_PRINTED_PRECISION = 1e-5  # a published 0 stands for anything below this


@dataclass(frozen=True)
class Verdict:
    """What a claim's function returns to say what it measured, as in `Verdict(wins == 3, f"{wins} wins of 3")`.

    `holds` is True, False, None for inconclusive, or one of the ledger's words, such as "partly".
    """

    holds: bool | str | None
    measured: str = ""

    @property
    def word(self) -> str:
        if isinstance(self.holds, str):
            return match_name(self.holds, VERDICTS, "verdict")
        if self.holds is not None and not isinstance(self.holds, bool | np.bool_):
            raise FrontmarkError(f"a claim must return True, False or a Verdict of one, not {self.holds!r:.80}")
        return INCONCLUSIVE if self.holds is None else REPRODUCED if self.holds else NOT_REPRODUCED


@dataclass(frozen=True)
class Rule:
    """Judges a table of cases, which has the column `case` and those that the rule names."""

    text: str
    judge: Callable[[pd.DataFrame], Verdict]


def agrees(tolerance: float = TOLERANCE) -> Rule:
    """Each `published` number is within the tolerance of `measured`, or lies between `low` and `high`."""

    def judge(cases: pd.DataFrame) -> Verdict:
        measured, published = cases["measured"], cases["published"]
        near = (measured - published).abs() <= (tolerance * published.abs()).clip(lower=_PRINTED_PRECISION)
        good = near | ((cases["low"] <= published) & (published <= cases["high"]))
        if len(cases) <= 4:
            shown = zip(cases["case"], measured, strict=True)
            return Verdict(_by_share(good), "; ".join(f"{case} {_number(value)}" for case, value in shown))
        ratios = (measured / published)[published != 0]
        span = f"ours over theirs from {ratios.min():.3g} to {ratios.max():.3g}"
        return Verdict(_by_share(good), f"{good.sum()} of {len(cases)} agree; {span}")

    return Rule(f"Each number within {tolerance:.0%}, or inside our 95% interval; partly if half are.", judge)


def holds(condition: str, test: Callable[[pd.Series], pd.Series]) -> Rule:
    """`test` is true of the column `measured` in every case. `condition` says so in words."""

    def judge(cases: pd.DataFrame) -> Verdict:
        good, values = test(cases["measured"]), cases["measured"]
        if len(cases) <= 4:
            shown = zip(cases["case"], values, strict=True)
            return Verdict(_by_share(good), "; ".join(f"{case} {_number(value)}" for case, value in shown))
        span = f"from {_number(values.min())} to {_number(values.max())}"
        return Verdict(_by_share(good), f"holds in {good.sum()} of {len(cases)}; {span}")

    return Rule(f"In every case, {condition}; partly if in half.", judge)


def leads(by: str, *, most: bool = False) -> Rule:
    """The `outcome` is "better" in every case, or in most. `by` names the test.

    Where a column `opposite` is true, the claim is that the outcome is "worse".
    """

    def judge(cases: pd.DataFrame) -> Verdict:
        if "opposite" in cases:
            turned = cases["outcome"].replace({"better": "worse", "worse": "better"})
            cases = cases.assign(outcome=turned.where(cases["opposite"], cases["outcome"]))
        cases = cases.assign(outcome=cases["outcome"].replace(INCONCLUSIVE, "tie"))
        won, lost = ((cases["outcome"] == outcome).sum() for outcome in ("better", "worse"))
        if won > len(cases) / 2 if most else won == len(cases):
            verdict = REPRODUCED
        else:
            verdict = PARTLY if won > lost else NOT_REPRODUCED if lost else INCONCLUSIVE
        return Verdict(verdict, _tally(cases, {"better": "for", "tie": "undecided", "worse": "against"}))

    extent = "most cases" if most else "every case"
    return Rule(f"{by}: significant in {extent}; partly if more often for than against; inconclusive if never.", judge)


def ties(by: str) -> Rule:
    """The `outcome` is "tie" in every case. `by` names the test."""

    def judge(cases: pd.DataFrame) -> Verdict:
        if (cases["outcome"] == INCONCLUSIVE).any():
            return Verdict(None, "too few runs to show any difference")
        tied = cases["outcome"] == "tie"
        found = cases.assign(outcome=tied.map({True: "tie", False: "other"}))
        return Verdict(_by_share(tied), _tally(found, {"tie": "no difference", "other": "a difference"}))

    return Rule(f"{by}: significant in no case; partly if in at most half.", judge)


def cases(rows: pd.DataFrame, naming: str, /, **values: Any) -> pd.DataFrame:
    """The rows that have these values, each named for the ledger by a format string of its columns.

    For example, `cases(results.summary, "{problem}", variant="Mine", indicator="hypervolume")`.
    """
    rows = where(rows, **values)
    records = [row | {"problem": problem_title(row.get("problem", ""))} for row in rows.to_dict("records")]
    return rows.assign(case=[naming.format(**record).replace("_", " ") for record in records])


def by_interval(rows: pd.DataFrame) -> pd.DataFrame:
    """Gives each row the `outcome` of a lead whose interval runs from `low` to `high`."""
    signs = (rows["low"] > 0).astype(int) - (rows["high"] < 0).astype(int)
    return rows.assign(outcome=signs.map({1: "better", 0: "tie", -1: "worse"}))


def _number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.3g}"


def _by_share(good: pd.Series) -> str:
    return REPRODUCED if good.all() else PARTLY if good.mean() >= 0.5 else NOT_REPRODUCED


def _tally(cases: pd.DataFrame, words: dict[str, str]) -> str:
    parts = []
    for outcome, word in words.items():
        if names := list(cases["case"][cases["outcome"] == outcome]):
            parts.append(f"{word}: {len(names)}" + f" ({', '.join(names)})" * (len(names) <= 3 and len(cases) > 1))
    return "; ".join(parts)
