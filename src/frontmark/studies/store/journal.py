"""What the store remembers of one set of settings: which folders hold its runs, and what replays have shown."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from filelock import FileLock

from frontmark._errors import FrontmarkError
from frontmark._files import write_text
from frontmark.runs.raw import read_label
from frontmark.studies.layout import Layout, records_in
from frontmark.studies.store.identity import Origin, key_of


@dataclass
class Journal:
    """`folders` gives the seeds that were put in each folder of data/raw, as a bit mask in hexadecimal.

    `equal` holds groups of origins whose replays agreed, and `unequal` pairs of ids of origins whose did not.
    """

    folders: dict[str, str] = field(default_factory=dict)
    equal: list[list[Origin]] = field(default_factory=list)
    unequal: list[list[str]] = field(default_factory=list)

    def group_of(self, origin: Origin) -> list[Origin]:
        return next((group for group in self.equal if origin in group), [origin])

    def join(self, a: Origin, b: Origin) -> None:
        joined = self.group_of(a) + [origin for origin in self.group_of(b) if origin not in self.group_of(a)]
        self.equal = [group for group in self.equal if a not in group and b not in group] + [joined]

    def holds(self, folder: str, seed: int) -> bool:
        return bool(int(self.folders.get(folder, "0"), 16) >> seed & 1)

    def lost(self, folder: str, path: Path) -> bool:
        """Whether that whole folder has been deleted."""
        return self.folders.get(folder, "0") != "0" and not path.exists()

    def distrust(self, folder: str) -> None:
        """From now on it takes no seed from elsewhere, or old and new runs would mix in it."""
        self.folders[folder] = "-1"

    def mark(self, folder: str, seeds: Iterable[int], *, present: bool = True) -> None:
        old, mask = int(self.folders.get(folder, "0"), 16), sum(1 << seed for seed in seeds)
        self.folders[folder] = f"{old | mask if present else old & ~mask:x}"


def read_journal(layout: Layout, key: str) -> Journal:
    """Losing one costs only replays, and runs that another label could have given."""
    try:
        fields = json.loads((layout.journals / f"{key}.json").read_bytes())
        return Journal(
            fields["folders"], [[Origin(**o) for o in group] for group in fields["equal"]], fields["unequal"]
        )
    except (OSError, ValueError, KeyError, TypeError):
        return Journal()


@contextmanager
def editing_journal(layout: Layout, key: str) -> Iterator[Journal]:
    with locked(layout, key):
        yield (journal := read_journal(layout, key))
        write_text(layout.journals / f"{key}.json", json.dumps(asdict(journal)))


@contextmanager
def locked(layout: Layout, name: str) -> Iterator[None]:
    """Jobs of several studies, or of several calls of Snakemake, can meet at one run."""
    lock = FileLock(layout.journals / f"{name}.lock")
    with suppress(OSError):  # a folder that cannot be written is reported by whatever writes there next
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def folder_name(layout: Layout, folder: Path) -> str:
    return folder.relative_to(layout.raw).as_posix()


def cell_folders(layout: Layout) -> list[Path]:
    return sorted(folder for folder in layout.raw.glob("[!_]*/*/*") if folder.is_dir())


def start_journals(layout: Layout) -> None:
    """Enters the runs that are there before any journal, as in a project of the first release."""
    if (started := layout.journals / "started").exists() or not layout.raw.exists():
        return
    with locked(layout, "started"):
        for folder in [] if started.exists() else cell_folders(layout):
            seeds = defaultdict(list)
            for seed, path in records_in(folder).items():
                with suppress(FrontmarkError):
                    seeds[key_of(read_label(path)[0])].append(seed)
            for key in seeds:
                with editing_journal(layout, key) as journal:
                    journal.mark(folder_name(layout, folder), seeds[key])
        write_text(started, "")
