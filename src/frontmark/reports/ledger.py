"""The ledger: every claim of a project's reports, with a verdict computed from the results."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from frontmark.analysis.results import Results
from frontmark.analysis.tidy import table
from frontmark.reports.collect import running
from frontmark.reports.items import TABLE, Claim, Exhibit
from frontmark.reports.rules import VERDICTS, Verdict
from frontmark.tables.table import Cell, Row, Table


def row_of(claim: Claim, file: Path, results: Results | None, quick: bool) -> tuple[str, ...]:
    """From `where` to `verdict`."""
    with running(file, f"the claim {claim.id}"):
        verdict = Verdict(None, "its study was not run") if results is None else claim(results)
        word = verdict.word
    if quick:
        verdict = Verdict(None, f"quick size, so no verdict; {verdict.measured}")
    return (
        claim.where,
        claim.text,
        claim.published,
        str(verdict.measured),
        claim.rule_text,
        verdict.word if quick else word,
    )


def ledger_of(rows: Sequence[Sequence[str]]) -> pd.DataFrame:
    return table(rows, "id paper where claim published measured rule verdict")


def _verdicts(claims: pd.DataFrame) -> Table:
    def counted(name: str, rows: pd.DataFrame) -> Row:
        return [name, str(len(rows)), *(str((rows["verdict"] == verdict).sum()) for verdict in VERDICTS)]

    by_paper = [counted(paper, rows) for paper, rows in claims.groupby("paper", sort=False)]
    return Table("lrrrrr", [["Paper", "Claims", *map(str.capitalize, VERDICTS)]], [by_paper, [counted("All", claims)]])


def _ledger(claims: pd.DataFrame) -> Table:
    """Many claims share a rule, so each rule is printed once, at the end."""
    claims = claims.fillna("")
    rules = {rule: f"R{number}" for number, rule in enumerate(claims["rule"].unique(), start=1)}
    groups: list[list[Row]] = []
    for paper, rows in claims.groupby("paper", sort=False):
        groups.append([[Cell(paper, bold=True, span=6)]])
        for row in rows.itertuples():
            claim = row.claim + f" ({row.where})" * bool(row.where)
            groups.append([[row.id, claim, row.published, row.measured, rules[row.rule], Cell(row.verdict, bold=True)]])
    groups.append([[Cell("Rules", bold=True, span=6)]])
    groups += [[[name, Cell(rule, span=5)]] for rule, name in rules.items()]
    ids = min(0.02 + 0.011 * max(4, claims["id"].str.len().max()), 0.26)
    widths = (float(ids), float(0.32 - ids / 2), 0.15, float(0.32 - ids / 2), 0.06, 0.15)
    return Table(widths, [["", "Claim (where)", "Published", "Measured", "Rule", "Verdict"]], groups)


# They are made from the ledger's own table, where others are from a study's results.
EXHIBITS: Mapping[str, Exhibit] = {
    "verdicts": Exhibit(TABLE, "verdicts", "The verdicts on each paper's claims.", _verdicts),
    "ledger": Exhibit(
        TABLE,
        "ledger",
        "The testable claims, the rule that decides each, and the verdict computed from the runs.",
        _ledger,
    ),
}
