"""The claims of Zielinski and Laur."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

import pandas as pd

from frontmark import Results, statistics
from frontmark.reports import agrees, by_interval, cases, claim, holds, leads, ties

from .analysis import VARIANTS

_SOLVED = ["zdt1", "zdt2", "zdt3", "zdt6"]
_ONE_OVER_TWO = [(a, b) for a in ("1A", "1B") for b in ("2A", "2B")]
_AVERAGE = "Lead in coverage, averaged over runs"
_COMBINED = "Lead in coverage of the combined fronts"
_WHOLE_RUN = "over the whole run"


def _extremes(results: Results, measures: list[str]) -> pd.DataFrame:
    return cases(results.table("extremes"), "{problem}", problem=_SOLVED, measure=measures)


def _lead(
    results: Results, wanted: Sequence[tuple[str, str]], solutions: str, stage: str, problems: list[str] = _SOLVED
) -> pd.DataFrame:
    naming = "{problem}" if len(wanted) == 1 else "{a} over {b}" if len(problems) == 1 else "{a} over {b} on {problem}"
    rows = results.table("leads", problem=problems, solutions=solutions, stage=stage)
    return by_interval(cases(rows.loc[[pair in wanted for pair in zip(rows["a"], rows["b"], strict=True)]], naming))


def _median_ending(results: Results, measure: str, problems: list[str]) -> pd.DataFrame:
    runs = results.table("endings", problem=problems, variant=VARIANTS)
    medians = runs.groupby(["variant", "problem"], as_index=False).agg(measured=(measure, "median"))
    return cases(medians, "{variant}")


_claim = partial(claim, source="Zielinski and Laur", position=1)


@_claim(
    "The least f2 found on T1, T2, T3 and T6.",
    id="Z1",
    where="Table I",
    published="0.00430; 0.00814; -0.760; 0.00998",
    rule=agrees(),
    count=4,
)
def least_f2(results: Results) -> pd.DataFrame:
    return _extremes(results, ["f2_min"])


@_claim("The other extremes of f1 and f2.", id="Z2", where="Table I", published="12 numbers", rule=agrees(), count=12)
def other_extremes(results: Results) -> pd.DataFrame:
    return _extremes(results, ["f1_min", "f1_max", "f2_max"])


@_claim(
    "Every variant reaches the front of T1, T2, T3 and T6 by the last generation.",
    id="Z3",
    where="IV, Figs. 1-4",
    published="seen in plots",
    rule=holds("the median run has 95% of the true hypervolume", lambda share: share >= 0.95),
    count=16,
)
def all_reach_the_front(results: Results) -> pd.DataFrame:
    return _median_ending(results, "hypervolume", _SOLVED)


@_claim(
    "No variant solves T4.",
    id="Z4",
    where="IV",
    published="results left out",
    rule=holds("the median run has under 95% of the true hypervolume", lambda share: share < 0.95),
    count=4,
)
def none_solves_t4(results: Results) -> pd.DataFrame:
    return _median_ending(results, "hypervolume", ["zdt4"])


@_claim(
    "The population collapses on T4.",
    id="Z5",
    where="IV",
    published="to one point",
    rule=holds("the median run's population spans under 1% of each variable's range", lambda extent: extent < 0.01),
    count=4,
)
def collapse_on_t4(results: Results) -> pd.DataFrame:
    return _median_ending(results, "extent", ["zdt4"])


@_claim(
    "Variant 2 converges faster than variant 1 (see also Z18).",
    id="Z6",
    where="II B, IV",
    published="expected; seen early on T1 and T6",
    rule=leads(f"{_AVERAGE}, after a tenth of the run", most=True),
    count=8,
)
def two_is_faster(results: Results) -> pd.DataFrame:
    return _lead(results, [("2A", "1A"), ("2B", "1B")], "average", "early")


@_claim(
    "Variant 1 ends better than variant 2.",
    id="Z7",
    where="II B, IV",
    published="expected; seen on T1 and T6",
    rule=leads(f"{_AVERAGE}, at the end", most=True),
    count=8,
)
def one_ends_better(results: Results) -> pd.DataFrame:
    return _lead(results, [("1A", "2A"), ("1B", "2B")], "average", "final")


@_claim(
    "On T6, 1A and 1B both end ahead of 2A and 2B.",
    id="Z8",
    where="IV, Fig. 12",
    published="the clearest difference",
    rule=leads(f"{_AVERAGE}, at the end"),
    count=4,
)
def one_ends_better_on_t6(results: Results) -> pd.DataFrame:
    return _lead(results, _ONE_OVER_TWO, "average", "final", ["zdt6"])


@_claim(
    "On T1, crowding A is better with selection 1, and B with selection 2.",
    id="Z9",
    where="IV, Fig. 9",
    published="small, and only in some generations",
    rule=leads(f"{_AVERAGE}, {_WHOLE_RUN}"),
    count=2,
)
def crowding_on_t1(results: Results) -> pd.DataFrame:
    return _lead(results, [("1A", "1B"), ("2B", "2A")], "average", "overall", ["zdt1"])


@_claim(
    "By their combined fronts, 1A and 1B beat 2A and 2B, apart from the exceptions that the paper names.",
    id="Z10",
    where="V, Figs. 13-16",
    published="generally",
    rule=leads(f"{_COMBINED}, {_WHOLE_RUN}", most=True),
    count=12,
)
def combined_fronts(results: Results) -> pd.DataFrame:
    """Against 2B, the paper excepts T3 for 1A, and asserts only T6 for 1B."""
    found = _lead(results, _ONE_OVER_TWO, "combined", "overall")
    return found.query("b == '2A' or (a == '1A' and problem != 'zdt3') or problem == 'zdt6'")


@_claim(
    "2B beats 2A.",
    id="Z11",
    where="IV, V",
    published="mostly",
    rule=leads(f"{_COMBINED}, {_WHOLE_RUN}", most=True),
    count=4,
)
def b_beats_a(results: Results) -> pd.DataFrame:
    return _lead(results, [("2B", "2A")], "combined", "overall")


@_claim(
    "2B beats 2A early in the run.",
    id="Z12",
    where="IV",
    published="especially then",
    rule=leads(f"{_COMBINED}, after a tenth of the run", most=True),
    count=4,
)
def b_beats_a_early(results: Results) -> pd.DataFrame:
    return _lead(results, [("2B", "2A")], "combined", "early")


@_claim(
    "Neither of 1A and 1B is the better.",
    id="Z13",
    where="IV, V",
    published="undecided",
    rule=ties(f"{_COMBINED}, {_WHOLE_RUN}"),
    count=4,
)
def neither_1a_nor_1b(results: Results) -> pd.DataFrame:
    return _lead(results, [("1A", "1B")], "combined", "overall")


@_claim(
    "1A beats 2B, but on T3 2B beats 1A.",
    id="Z14",
    where="IV",
    published="seen in plots",
    rule=leads(f"{_COMBINED}, {_WHOLE_RUN}"),
    count=4,
)
def exception_on_t3(results: Results) -> pd.DataFrame:
    found = _lead(results, [("1A", "2B")], "combined", "overall")
    return found.assign(opposite=found["problem"] == "zdt3")


@_claim(
    "Hypervolume hardly tells the variants apart.",
    id="Z15",
    where="IV, Figs. 5-8",
    published="almost no difference",
    rule=holds("the mean hypervolumes stay within 0.02 of each other in all generations", lambda gap: gap <= 0.02),
    count=4,
)
def hypervolume_is_blind(results: Results) -> pd.DataFrame:
    curves = results.table("over-time", measure="hypervolume", problem=_SOLVED, variant=VARIANTS)
    means = curves.groupby(["problem", "generation"])["mean"]
    widest = (means.max() - means.min()).groupby("problem").max()
    return cases(widest.rename("measured").reset_index(), "{problem}")


@_claim(
    "On T6, hypervolume shows 2B converging fastest.",
    id="Z16",
    where="IV, Fig. 8",
    published="indicated",
    rule=leads("Separate 95% intervals of the mean hypervolume after a tenth of the run"),
    count=3,
)
def fastest_on_t6(results: Results) -> pd.DataFrame:
    rows = results.table("checkpoints", problem="zdt6")
    rows = rows[rows["generation"] == rows["generation"].min()]
    own, others = rows[rows["variant"] == "2B"], rows[rows["variant"].isin(["1A", "1B", "2A"])]
    apart = others.assign(low=own["low"].min() - others["high"], high=own["high"].max() - others["low"])
    return by_interval(cases(apart.dropna(subset="low"), "over {variant}"))


@_claim(
    "Spacing and maximum spread do not separate the variants.",
    id="Z17",
    where="III",
    published="not significant",
    rule=ties("Paired tests of the final values, Holm-corrected over the six pairs"),
    count=8,
)
def diversity_is_blind(results: Results) -> pd.DataFrame:
    rows = []
    for problem, runs in results.table("endings", problem=_SOLVED, variant=VARIANTS).groupby("problem"):
        samples = dict(iter(runs.groupby("variant")))
        for measure in ("spacing", "maximum_spread"):
            tests = [
                statistics.compare(samples[a][measure], samples[b][measure], paired=True, maximise=True).p
                for a, b in combinations(samples, 2)
            ]
            if tests:
                rows.append(
                    (problem, measure.replace("_", " "), statistics.outcome(statistics.holm(tests).min(), True))
                )
    return cases(pd.DataFrame(rows, columns=["problem", "measure", "outcome"]), "{measure} on {problem}")


@_claim(
    "Variant 2 leads in the first generations.",
    id="Z18",
    where="IV",
    published="seen on T1 and T6",
    rule=leads(f"{_AVERAGE}, in the first twentieth of the run (a span chosen after seeing the curves)", most=True),
    count=8,
)
def two_leads_at_first(results: Results) -> pd.DataFrame:
    return _lead(results, [("2A", "1A"), ("2B", "1B")], "average", "opening")


@_claim(
    "On T1, 1A and 1B later overtake 2A.",
    id="Z19",
    where="IV, Fig. 9",
    published="small differences",
    rule=leads(f"{_AVERAGE}, at the end"),
    count=2,
)
def one_overtakes_on_t1(results: Results) -> pd.DataFrame:
    return _lead(results, [("1A", "2A"), ("1B", "2A")], "average", "final", ["zdt1"])


@_claim(
    "On T6, 1B beats 2B by their combined fronts.",
    id="Z20",
    where="IV, Fig. 16",
    published="seen in a plot",
    rule=leads(f"{_COMBINED}, {_WHOLE_RUN}"),
    count=1,
)
def combined_fronts_on_t6(results: Results) -> pd.DataFrame:
    return _lead(results, [("1B", "2B")], "combined", "overall", ["zdt6"])
