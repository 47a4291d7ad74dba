"""Snakemake's `config`, validated, and the studies that it selects."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from frontmark._errors import FrontmarkError, match_name
from frontmark.studies.keys import as_list, as_switch, at, with_keys
from frontmark.studies.layout import CONFIG, LEDGER, STUDIES
from frontmark.studies.names import refuse_collisions
from frontmark.studies.style import read_style
from frontmark.studies.yaml_file import read_yaml
from frontmark.workflow.stages import STAGES

# A study is a target by its name, and has a folder of that name in figures/.
RESERVED = ("all", "everything", "paper", "benchmark", LEDGER, "stored_record", "analysed_table", *STAGES)
_DEFAULTS: dict[str, Any] = {"quick": False, "studies": "all", "style": None}


@dataclass(frozen=True)
class Config:
    quick: bool
    files: dict[str, Path]
    selected: tuple[str, ...]
    style: dict[str, Any]


def study_files() -> dict[str, Path]:
    paths = sorted(p for p in STUDIES.glob("*") if p.suffix.lower() in (".yaml", ".yml") and not p.name.startswith("."))
    with at(STUDIES):
        refuse_collisions(path.stem for path in paths)
    for path in paths:
        if path.stem.casefold() in RESERVED:
            raise FrontmarkError(f"{path}: the workflow has a target called {path.stem}; rename the file")
    return {path.stem: path for path in paths}


def read_config(given: dict[str, Any]) -> Config:
    files = study_files()
    if not files:
        raise FrontmarkError(f"{STUDIES} holds no study; add a .yaml file there, as `frontmark init DIR` writes one")
    with at("workflow/config.yaml or --config"):
        keys = _DEFAULTS | with_keys(given, _DEFAULTS)
        quick, chosen, style = as_switch("quick", keys["quick"]), keys["studies"], read_style(keys["style"], Path())
        if isinstance(chosen, str):
            chosen = list(files) if chosen.casefold() == "all" else chosen.split(",")
        with at("studies"):
            names = {match_name(name, files, "study") for name in as_list(chosen)}
    return Config(quick, files, tuple(name for name in files if name in names), style)


def configured_style() -> dict[str, Any]:
    """The config's style, outside Snakemake."""
    with at(CONFIG):
        return read_style(with_keys(read_yaml(CONFIG), _DEFAULTS).get("style"), Path()) if CONFIG.is_file() else {}
