"""What a person sees of the workflow, and of the command."""

import logging
import warnings
from collections.abc import Mapping
from typing import Any

from frontmark._errors import FrontmarkWarning

_LONGEST_REASON = 200
_MOST_FILES = 12


def speak_plainly() -> None:
    """frontmark's notices and warnings go to the terminal as sentences, without a place in its source."""
    usual = warnings.formatwarning

    def plain(message: Warning | str, category: type[Warning], *place: Any, **line: Any) -> str:
        return f"Warning: {message}\n" if category is FrontmarkWarning else usual(message, category, *place, **line)

    logger = logging.getLogger("frontmark")
    if not logger.handlers:
        warnings.formatwarning = plain
        logger.addHandler(logging.StreamHandler())
        logger.setLevel(logging.INFO)


class Brevity(logging.Filter):
    """Snakemake lists every file behind a job, on one line. This gives the cause, and the first few files."""

    def __init__(self, reasons: Mapping[tuple[str, ...], str | None], settings_folder: str) -> None:
        super().__init__()
        self.reasons, self.settings_folder = reasons, settings_folder

    def filter(self, record: Any) -> bool:
        if isinstance(reason := getattr(record, "reason", None), str):
            key = (record.rule_name, *record.wildcards.values())
            if self.settings_folder in reason and self.reasons.get(key):
                record.reason = self.reasons[key]
            elif len(reason) > _LONGEST_REASON:
                record.reason = reason[:_LONGEST_REASON].rpartition(" ")[0] + " ..."
        for name in ("input", "output"):
            if isinstance(files := getattr(record, name, None), list) and len(files) > _MOST_FILES:
                setattr(record, name, [*files[:3], f"and {len(files) - 3:,} more"])
        # The files of these two rules are always made beforehand, by another job.
        warned = str(record.msg).partition(" were not present when the DAG was created")[0]
        return not warned.endswith(("of rule stored_record", "of rule analysed_table"))
