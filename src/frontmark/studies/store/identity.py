"""What tells runs apart: their settings, and the origin of the code and data that computed them."""

import posixpath
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from frontmark import user_code
from frontmark._digests import MISSING, code_digest, digest, file_digest, portable, run_stage
from frontmark.studies.layout import STUDIES
from frontmark.studies.names import file_name
from frontmark.studies.study import Cell

# Raise this after a correction that two replayed runs could miss. All runs are then computed again.
REVISION = 1

_NOT_SETTINGS = ("seed", "code", "files", "inputs", "revision")


@dataclass(frozen=True)
class Origin:
    """`code` stands for frontmark, Python and the libraries. `files` is the users' code, and `inputs` their data.

    A record of the first release names no files, and `files` is None.
    """

    code: str
    files: dict[str, str] | None
    inputs: dict[str, str]
    revision: int

    @property
    def id(self) -> str:
        return digest(asdict(self))


def origin_in(settings: dict[str, Any]) -> Origin:
    return Origin(
        settings.get("code", ""), settings.get("files"), settings.get("inputs", {}), settings.get("revision", 1)
    )


def origin_now(cell: Cell, *, after_a_run: bool = False) -> Origin:
    """A run can import more files than loading its study did."""
    files = user_code.files_behind(cell.code)
    named = {portable(file): files[file] for file in (files if after_a_run else cell.code)}
    return Origin(run_stage(), named, {portable(file): file_digest(file) for file in cell.inputs}, REVISION)


def edited_since(then: Origin, now: Origin) -> str | None:
    """The first of its files that is no longer as it was. One that has only moved is not edited."""
    for old, new, digest_of in (then.files or {}, now.files or {}, code_digest), (then.inputs, now.inputs, file_digest):
        for name, was in old.items():
            found = new.get(name) or digest_of(Path(name))
            if found != was and not (found == MISSING and was in (new[other] for other in new.keys() - old.keys())):
                return name
    return None


def covers(then: Origin, now: Origin) -> bool:
    """Whether a run of that origin, with none of its files edited, is sure to be what would be computed now."""
    return then.code == now.code and names_all(then, now)


def names_all(then: Origin, now: Origin) -> bool:
    files_known = then.files is not None and then.files.keys() >= (now.files or {}).keys()
    return files_known and then.inputs.keys() >= now.inputs.keys()


def essentials(settings: dict[str, Any]) -> dict[str, Any]:
    """The settings that all seeds of a cell share. An option that is left to pymoo is none of them."""
    return {name: _canonical(value) for name, value in settings.items() if name not in _NOT_SETTINGS}


def key_of(settings: dict[str, Any]) -> str:
    """Names them in the store, whatever label or study they have."""
    names = (str(settings.get(kind)).rpartition(":")[2].rpartition(".")[2][:40] for kind in ("algorithm", "problem"))
    return f"{file_name('-'.join(names))}-{digest(essentials(settings))}"


def difference(old: dict[str, Any], new: dict[str, Any]) -> str:
    """The first setting that differs, in words."""
    before, after = (_flat(essentials(settings)) for settings in (old, new))
    for name in after | before:
        if repr(was := before.get(name)) != repr(now := after.get(name)):
            brief = None not in (was, now) and len(f"{was}{now}") < 80
            return f"{name.strip()} changed" + f" from {was} to {now}" * brief
    return "the file holds another seed"


def _canonical(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _canonical(item) for key, item in value.items() if item != "default"}
    if isinstance(value, str) and ".py:" in value:  # one file has many spellings
        return posixpath.normpath(posixpath.join(STUDIES.as_posix(), value.replace("\\", "/")))
    return value


def _flat(settings: dict[str, Any]) -> dict[str, Any]:
    """A space keeps a problem's parameter apart from an algorithm's of the same name."""
    own = {name: value for name, value in settings.items() if not name.endswith("parameters")}
    of_problem = {f" {name}": value for name, value in settings.get("problem_parameters", {}).items()}
    return own | settings.get("parameters", {}) | of_problem
