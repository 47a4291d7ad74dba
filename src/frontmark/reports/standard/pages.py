"""Splitting what is too large for one page."""

from typing import Any

from frontmark.analysis.results import Results


def measured(results: Results, indicator: str) -> list[str]:
    """The problems on which it may be shown. One that does not state its number of objectives may have any."""
    outline = results._outline
    return [
        label
        for label, problem in outline.problems.items()
        if problem.n_objectives is None or outline.shown_on(label, indicator) in outline.summarised_on(label)
    ]


def page_name(name: str, number: int) -> str:
    return name + f"+{number}" * (number > 1)


def chunks(labels: list[str], most: int) -> list[Any]:
    """As few as hold them, of nearly equal size."""
    if not labels:
        return []
    size = -(-len(labels) // -(-len(labels) // most))
    return [labels[start : start + size] for start in range(0, len(labels), size)]
