"""Chen, Shi and Teng's Tables 4 and 5, in the problems' own units, under both readings of the truncation."""

from itertools import product

import pandas as pd

from frontmark import Results, statistics
from frontmark.indicators import convergence, spread
from frontmark.reports import analysis

ONE_SHOT = " one-shot"
_KEYS = ["variant", "problem", "measure"]
_PAIRS = [
    (a + reading, b if b == "NSGA-II" else b + reading)
    for reading in ("", ONE_SHOT)
    for a, b in (("GDE-EDA", "GDE3"), ("GDE-EDA", "NSGA-II"), ("GDE3", "NSGA-II"))
]


@analysis("measures", "beside-published", "tests")
def tables(results: Results) -> dict[str, pd.DataFrame]:
    rows = []
    for variant, label in product(results.variants, results.problems):
        problem = results.problem(label)
        if variant in results.recorded(label) and (true_front := problem.pareto_front()) is not None:
            for seed, record in zip(results.seeds, results.records(variant, label), strict=True):
                values = {"gamma": convergence(record.front(), problem), "delta": spread(record.front(), true_front)}
                rows += [(variant, label, name, seed, value) for name, value in values.items()]
    measures = pd.DataFrame(rows, columns=[*_KEYS, "seed", "value"])
    printed = results.published("gde-eda")
    both_readings = pd.concat([printed, printed.assign(variant=printed["variant"] + ONE_SHOT)])
    ours = statistics.means(measures, _KEYS).assign(variance=lambda found: found["deviation"] ** 2)
    return {
        "measures": measures,
        "beside-published": ours.merge(both_readings, how="left", on=_KEYS),
        "tests": _tests(measures),
    }


def _tests(measures: pd.DataFrame) -> pd.DataFrame:
    """Paired tests, Holm-corrected over the problems, since the paper's claims are about all ten."""
    samples = {key: part["value"].to_numpy() for key, part in measures.groupby(_KEYS, sort=False)}
    rows = []
    for a, b in _PAIRS:
        for measure in ("gamma", "delta"):
            tests = {
                problem: statistics.compare(
                    samples[a, problem, measure], samples[b, problem, measure], paired=True, maximise=False
                )
                for problem in measures["problem"].unique()
                if (a, problem, measure) in samples and (b, problem, measure) in samples
            }
            for (problem, test), p in zip(tests.items(), statistics.holm([t.p for t in tests.values()]), strict=True):
                rows.append((a, b, problem, measure, statistics.outcome(p, test.favours_a), p))
    return pd.DataFrame(rows, columns=["a", "b", "problem", "measure", "outcome", "p"])
