"""The claims of Chen, Shi and Teng. Those that depend on how the truncation is read are judged under both readings."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import Any

import pandas as pd

from frontmark import Results
from frontmark.reports import agrees, cases, claim, leads, several

from .analysis import ONE_SHOT

_PROBLEMS = ["sch", "zdt1", "zdt3", "zdt6", "constr", "srn", "tnk", "dtlz1", "dtlz4", "dtlz7"]
_BUT_ZDT3 = [problem for problem in _PROBLEMS if problem != "zdt3"]
_TEST = "Paired tests, Holm-corrected over the problems"
_TABLES = {"gamma": ("Table 4", "gamma"), "delta": ("Table 5", "Delta")}


@several
def claims(results: Results) -> Iterator[Any]:
    ids = (f"C{number}" for number in count(1))

    def numbered(text: str, **keys: Any) -> Any:
        return claim(text, id=next(ids), source="Chen, Shi and Teng", position=3, **keys)

    def agreement(algorithm: str, measure: str, reading: str = "", suffix: str = "") -> Any:
        where, name = _TABLES[measure]
        mark = numbered(f"{algorithm}'s {name}{reading}.", where=where, published="10 numbers", rule=agrees(), count=10)
        return mark(partial(_numbers, variant=algorithm + suffix, measure=measure))

    yield from (agreement("NSGA-II", measure) for measure in _TABLES)
    for reading, suffix in ((", with pruning", ""), (", with one-shot crowding", ONE_SHOT)):
        yield from (agreement(name, measure, reading, suffix) for measure in _TABLES for name in ("GDE3", "GDE-EDA"))
        against = partial(_tests, a=f"GDE-EDA{suffix}")
        yield numbered(
            f"GDE-EDA beats GDE3 on both metrics{reading}.",
            where="3.4, 4",
            published="in most experiments",
            rule=leads(_TEST, most=True),
            count=20,
        )(partial(against, b=f"GDE3{suffix}", measure=["gamma", "delta"]))
        for name, label in (("GDE3", f"GDE3{suffix}"), ("NSGA-II", "NSGA-II")):
            yield numbered(
                f"GDE-EDA converges better than {name}{reading}.",
                where="3.4",
                published="on most problems",
                rule=leads(_TEST, most=True),
                count=10,
            )(partial(against, b=label, measure="gamma"))
            yield numbered(
                f"GDE-EDA spreads better than {name}{reading}.",
                where="3.4",
                published="on all but ZDT3",
                rule=leads(_TEST),
                count=9,
            )(partial(against, b=label, measure="delta", problems=_BUT_ZDT3))


def _numbers(results: Results, variant: str, measure: str) -> pd.DataFrame:
    return cases(results.table("beside-published"), "{problem}", variant=variant, measure=measure, problem=_PROBLEMS)


def _tests(results: Results, a: str, b: str, measure: Any, problems: list[str] = _PROBLEMS) -> pd.DataFrame:
    naming = "{problem}" if isinstance(measure, str) else "{measure} on {problem}"
    return cases(results.table("tests"), naming, a=a, b=b, measure=measure, problem=problems)
