"""A cell's runs over time. Each function takes a table with a row for each run and generation, in order."""

import numpy as np
import pandas as pd

from frontmark import statistics
from frontmark.statistics import Array

CURVES = "variant problem indicator generation evaluations q1 median q3"
TRACES = "variant problem trace generation evaluations q1 median q3"
TARGET = "variant problem evaluations share"


def time_column(axis: str) -> str:
    return "generation" if axis == "generations" else axis


def anytime(cell: pd.DataFrame, axis: str) -> list[float]:
    """Each run's mean hypervolume over its budget. Imported fronts have no history, and get NaN."""
    times, volumes = _by_run(cell, time_column(axis), "hypervolume")
    return [
        np.nan if np.isnan(t[0]) else np.trapezoid(v, t) / (t[-1] - t[0]) if len(t) > 1 else v[0]
        for t, v in zip(times, volumes, strict=True)
    ]


def quartiles_over_time(cell: pd.DataFrame, column: str, axis: str) -> pd.DataFrame:
    """At the times of the longest run; each other run counts with its latest value by then, if it has one."""
    times, generations, evaluations, values = _by_run(cell, time_column(axis), "generation", "evaluations", column)
    longest = max(range(len(times)), key=lambda run: times[run][-1])
    latest = [np.maximum(np.searchsorted(t, times[longest], side="right") - 1, 0) for t in times]
    aligned = np.array([v[k] for v, k in zip(values, latest, strict=True)])
    found = statistics.quartiles(aligned)
    for time in np.flatnonzero(np.isnan(aligned).any(axis=0) & ~np.isnan(aligned).all(axis=0)):
        found[:, time] = statistics.quartiles(aligned[~np.isnan(aligned[:, time]), time])
    when = {"generation": generations[longest], "evaluations": evaluations[longest]}
    return pd.DataFrame(when | dict(zip(("q1", "median", "q3"), found, strict=True)))


def reached(cell: pd.DataFrame, target: float) -> pd.DataFrame:
    """The share of all runs that have reached the target, wherever it changes, from start to end."""
    firsts = np.sort(cell[cell["hypervolume"] >= target].drop_duplicates("seed")["evaluations"].to_numpy())
    times = np.unique([cell["evaluations"].min(), *firsts, cell["evaluations"].max()])
    share = np.searchsorted(firsts, times, side="right") / cell["seed"].nunique()
    return pd.DataFrame({"evaluations": times, "share": share})


def _by_run(cell: pd.DataFrame, *columns: str) -> list[list[Array]]:
    starts = np.flatnonzero(np.diff(cell["seed"].to_numpy())) + 1
    return [np.split(cell[column].to_numpy(dtype=float), starts) for column in columns]
