"""A study's results, as figures, tables, claims and notebooks see them."""

from collections.abc import Iterable, Iterator
from contextlib import chdir
from copy import deepcopy
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd
from numpy.typing import ArrayLike
from pandas.api.types import is_list_like

from frontmark._errors import FrontmarkError, match_name
from frontmark.analysis import summary
from frontmark.analysis.budgets import at_budgets
from frontmark.analysis.ordering import BOX_DISTANCE
from frontmark.analysis.ranks import ranks
from frontmark.analysis.tidy import read_table, where
from frontmark.studies.layout import EXACT_SUMMARY, PUBLISHED, Layout, record_name
from frontmark.studies.names import spelling
from frontmark.studies.outline import Outline
from frontmark.studies.style import Style, merged, read_style

if TYPE_CHECKING:
    from frontmark.indicators.reference import Reference
    from frontmark.problems.problem import Problem
    from frontmark.runs.record import Record
    from frontmark.studies.study import Study, StudyProblem


_OUTCOMES = ("better", "worse", "tie", summary.TOO_FEW_RUNS)
# Results that an earlier release made lack these, and must still load.
_LATER_COLUMNS = {
    "runs": (BOX_DISTANCE, "found_feasible"),
    "summary": ("difference", "feasible", BOX_DISTANCE),
    "curves": (BOX_DISTANCE,),
    "ranks": ("low", "high"),
}


class UnknownLabel(FrontmarkError):
    """The study has no variant, problem or indicator of that name."""


@dataclass
class Source:
    """What all subsets of a study's results share. A study that is only being planned has no tables yet."""

    whole: Outline
    layout: Layout
    study_file: Path
    planning: bool = False
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    references: dict[str, "Reference"] = field(default_factory=dict)
    study: "Study | None" = None


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    """The results of one study. `frontmark.load_results` returns them, and a report's functions receive them.

    Variants and problems are identified by their labels in the study file. Tables are pandas DataFrames, with the
    columns that docs/data-formats.md lists.
    """

    _source: Source
    _outline: Outline
    _style: Style
    _computed: dict[str, pd.DataFrame] = field(default_factory=dict)

    def __repr__(self) -> str:
        sizes = f"{len(self.variants)} variants, {len(self.problems)} problems, {len(self.seeds)} seeds"
        return f"<Results of {self.name}: {sizes}>"

    @property
    def name(self) -> str:
        """The study's name."""
        return self._outline.name

    @property
    def variants(self) -> list[str]:
        """The variants' labels, in order."""
        return list(self._outline.variants)

    @property
    def problems(self) -> list[str]:
        """The problems' labels, in order."""
        return list(self._outline.problems)

    @property
    def suites(self) -> dict[str, list[str]]:
        """For each suite, such as ZDT, the labels of its problems in this study."""
        return self._outline.suites

    @property
    def indicators(self) -> list[str]:
        """The names of the indicators that the study asks for."""
        return list(self._outline.indicators)

    @property
    def baseline(self) -> str:
        """The variant that the others are tested against."""
        return self._outline.baseline

    @property
    def seeds(self) -> range:
        """The seeds of the runs."""
        return range(self._outline.first_seed, self._outline.first_seed + self._outline.seeds)

    @property
    def entries(self) -> dict[str, dict[str, dict[str, Any]]]:
        """For each entry under `variants:`, the labels of the variants that it expands to, with their grid values."""
        entries: dict[str, dict[str, dict[str, Any]]] = {}
        for variant in self._outline.variants.values():
            entries.setdefault(variant.entry, {})[variant.label] = dict(variant.grid_point)
        return entries

    @property
    def runs(self) -> pd.DataFrame:
        """One row per run, with the final value of each indicator."""
        return self.table("runs")

    @property
    def curves(self) -> pd.DataFrame:
        """The quartiles of each indicator over time, by variant and problem."""
        return self.table("curves")

    @property
    def summary(self) -> pd.DataFrame:
        """One row per variant, problem and indicator, with quartiles, mean and the test against the baseline."""
        return self.table("summary")

    @property
    def ranks(self) -> pd.DataFrame:
        """For each indicator, each variant's mean rank over the problems, with its 95% interval over the seeds."""
        return self.table("ranks")

    @property
    def traces(self) -> pd.DataFrame:
        """The quartiles over time of the values that algorithms yield with their populations, such as a mean F."""
        return self.table("traces")

    def table(self, name: str, /, **values: Any) -> pd.DataFrame:
        """The rows of data/results/STUDY/NAME.csv that have these column values. A list matches any of its items.

        For example, `results.table("summary", indicator="igd_plus", problem=["zdt1", "zdt2"])`.
        """
        if name not in self._computed:
            self._computed[name] = self._stored(name) if self._outline is self._source.whole else self._of_subset(name)
        rows = self._computed[name]
        values = {column: self._spelt(rows, column, value) for column, value in values.items()}
        return where(rows, **values).reset_index(drop=True)

    def published(self, name: str) -> pd.DataFrame:
        """The table data/published/NAME.csv, which holds numbers from a publication."""
        if not (path := self._source.layout.project / PUBLISHED / f"{name}.csv").is_file():
            raise FrontmarkError(f"{path} is missing; `frontmark init --papers DIR` writes the four papers' tables")
        return read_table(path)

    def select(
        self, variants: Iterable[str] | None = None, problems: Iterable[str] | None = None, baseline: str | None = None
    ) -> "Results":
        """The results of these variants on these problems, in the order given. Tests and ranks are recomputed.

        A suite's name stands for its problems. The baseline is kept if it is among the variants; otherwise the first
        variant becomes the baseline. Indicator values do not change, since the reference fronts are still those of
        the whole study.
        """
        outline = self._outline
        chosen = {label: outline.variants[label] for label in _chosen(variants, outline.variants, "variant")}
        on = {
            label: replace(found := outline.problems[label], variants=[v for v in chosen if v in found.variants])
            for label in _chosen(problems, outline.problems, "problem", outline.suites)
        }
        kept = outline.baseline if outline.baseline in chosen else next(iter(chosen))
        baseline = kept if baseline is None else spelling(baseline, chosen, "variant")
        return Results(self._source, replace(outline, variants=chosen, problems=on, baseline=baseline), self._style)

    def with_style(self, **style: Any) -> "Results":
        """The same results with keys of `style:` changed, as in `results.with_style(width="8.9 cm")`."""
        changes = read_style(style, Path(), self._source.whole)
        return replace(self, _style=merged(asdict(self._style), changes)) if changes else self

    def title(self, label: str) -> str:
        """How figures and tables print a problem's label, such as ZDT1 for zdt1."""
        return self._outline.problems[self._problem(label)].title

    def recorded(self, problem: str) -> list[str]:
        """The variants that have stored runs on a problem, which excludes imported and inapplicable ones."""
        scored = set(self.table("runs", problem=self._problem(problem))["variant"])
        return [label for label, variant in self._outline.variants.items() if label in scored and not variant.imported]

    def records(self, variant: str, problem: str) -> Iterator["Record"]:
        """A variant's runs on a problem, in the order of their seeds. They are read one at a time."""
        from frontmark.runs.raw import read_record
        from frontmark.studies.store.reading import naming_the_fix, with_legend

        variant, problem = spelling(variant, self.variants, "variant"), self._problem(problem)
        if variant not in self.recorded(problem):
            raise FrontmarkError(
                f"{variant} has no records on {problem}; the variants that do are {self.recorded(problem)}"
            )
        layout = self._source.layout

        def read(seed: int) -> "Record":
            with naming_the_fix(layout, path := layout.cell_folder(self.name, variant, problem) / record_name(seed)):
                return with_legend(read_record(path), lambda: self.problem(problem))

        return map(read, self.seeds)

    def problem(self, label: str) -> "Problem":
        """The Problem that has this label. This loads the study's own code."""
        return self._study_problem(label)[1].problem

    def reference(self, problem: str) -> "Reference":
        """A problem's reference front and its normalisation, with `ideal`, `nadir`, `normalise(front)` and more."""
        from frontmark.analysis.references import reference_of

        study, found = self._study_problem(problem)
        if found.label not in self._source.references:
            with chdir(self._source.layout.project):
                self._source.references[found.label] = deepcopy(reference_of(study, found)[0])
        return self._source.references[found.label]

    def score(self, front: ArrayLike, problem: str, indicator: str = "hypervolume") -> float:
        """The indicator value that this study would report for a front. Pass it minimised, as in `record.front()`."""
        from frontmark.analysis.score import as_scored_front
        from frontmark.analysis.scores import indicator_of
        from frontmark.indicators.catalogue import indicator_name

        study, found = self._study_problem(problem)
        name = indicator if indicator in study.indicators else indicator_name(indicator)
        return indicator_of(study, name).compute(as_scored_front(front, found.problem), self.reference(problem))

    def _as_planned(self) -> "Results":
        """With only what is known before any run."""
        problems = {
            label: problem if problem.states_objectives else replace(problem, n_objectives=None)
            for label, problem in self._outline.problems.items()
        }
        outline = replace(self._outline, problems=problems)
        return Results(replace(self._source, whole=outline, planning=True), outline, self._style)

    def _page(self, variants: list[str] | None = None, problems: list[str] | None = None) -> "Results":
        """A part to draw on one page. Unlike a subset, it keeps the tests and ranks of the whole."""
        page = self.select(variants, problems)
        page = replace(page, _outline=replace(page._outline, baseline=self.baseline))
        page._computed.update({name: page._restricted(self.table(name)) for name in ("summary", "ranks")})
        return page

    def _spelt(self, rows: pd.DataFrame, column: str, value: Any) -> Any:
        """A mistyped label would select no row, and all that is said of no rows is true."""
        whole = self._source.whole
        known: dict[str, Any] = {
            "variant": whole.variants,
            "problem": whole.problems,
            "indicator": whole.measures,
            "outcome": _OUTCOMES,
        }
        if column not in known or column not in rows:
            return value
        if is_list_like(value):
            return [self._spelt(rows, column, item) for item in value]
        if value in known[column] or (rows[column] == value).any():
            return value
        try:
            return spelling(value, known[column], column)
        except FrontmarkError as error:
            raise UnknownLabel(str(error)) from None

    def _problem(self, label: str) -> str:
        return spelling(label, self._outline.problems, "problem")

    def _indicator(self, name: str | None) -> str:
        """By default the study's first."""
        outline = self._outline
        known = [*outline.indicators, *(n for problem in outline.problems for n in outline.summarised_on(problem))]
        typed = outline.indicators[0] if name is None else str(name).replace("+", "_plus")
        return match_name(typed, dict.fromkeys(known), "indicator of this study")

    def _study_problem(self, label: str) -> tuple["Study", "StudyProblem"]:
        from frontmark.studies.load import load_study

        source = self._source
        if source.study is None:
            with chdir(source.layout.project):
                source.study = load_study(source.study_file, source.layout.quick)
        problems = {problem.label: problem for problem in source.study.problems}
        return source.study, problems[match_name(self._problem(label), problems, f"problem of {source.study_file}")]

    def _stored(self, name: str) -> pd.DataFrame:
        source = self._source
        if source.planning:
            raise FrontmarkError("a function under @several is called before any run, so it cannot read a table")
        if name not in source.tables:
            known = sorted(path.stem for path in source.layout.table(self.name, "").parent.glob("*.csv"))
            stem = match_name(name, known, "table")
            rows = read_table(source.layout.table(self.name, EXACT_SUMMARY if stem == "summary" else stem))
            source.tables[name] = rows.reindex(columns=list(dict.fromkeys((*rows, *_LATER_COLUMNS.get(stem, ())))))
        return source.tables[name]

    def _of_subset(self, name: str) -> pd.DataFrame:
        if name == "summary":
            return summary.summary(self._outline, self.runs, self.table("notes"))
        if name == "ranks":
            return ranks(self._outline, self.summary, self.runs)
        if name == "fixed-budgets":
            return at_budgets(self._outline, self.curves)
        return self._restricted(self._stored(name))

    def _restricted(self, rows: pd.DataFrame) -> pd.DataFrame:
        variants = ["", *self.variants]  # rows with no variant hold the reference front
        for column, labels in (("problem", self.problems), ("b", variants), ("a", variants), ("variant", variants)):
            # A report may use the columns a and b for pairs of variants, or for anything else.
            if column in rows and (len(column) > 1 or rows[column].isin(self._source.whole.variants).all()):
                places = rows[column].map({label: place for place, label in enumerate(labels)})
                rows = rows.loc[places.dropna().sort_values(kind="stable").index]
        return rows.reset_index(drop=True)


def _chosen(
    given: Iterable[str] | None, labels: Iterable[str], kind: str, groups: dict[str, list[str]] | None = None
) -> list[str]:
    names = list(labels) if given is None else [given] if isinstance(given, str) else list(given)
    meanings = (groups or {}) | {label: [label] for label in labels}
    chosen = [label for name in names for label in meanings[spelling(name, meanings, kind)]]
    if not chosen or len(set(chosen)) < len(chosen):
        raise FrontmarkError(f"select one or more {kind}s, each once, not {names}")
    return chosen
