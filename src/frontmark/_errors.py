"""Errors that reach users as a message, without a traceback."""

import difflib
from collections.abc import Iterable


class FrontmarkError(ValueError):
    """Bad input. The message names what is wrong and how to mend it."""


class NotApplicable(FrontmarkError):
    """Raised by an algorithm that cannot take a problem. A study shows the reason in place of results."""


class FrontmarkWarning(UserWarning):
    """Input that was taken, but of which the user should know something."""


def _plain(name: object) -> str:
    return str(name).strip().casefold().replace("_", "-")


def match_name(name: object, valid: Iterable[str], kind: str) -> str:
    """The valid name that `name` means, in any letter case and with - or _; else the nearest is suggested."""
    names = list(valid)
    if name in names:
        return str(name)
    by_plain = {_plain(candidate): candidate for candidate in names}
    if _plain(name) in by_plain:
        return by_plain[_plain(name)]
    if not names:
        raise FrontmarkError(f"unknown {kind} {name!r}: there is none to choose from here, so remove it")
    nearest = by_plain[difflib.get_close_matches(_plain(name)[:100], by_plain, n=1, cutoff=0)[0]]
    listed = ", ".join(names[:40]) + (", ..." if len(names) > 40 else "")
    raise FrontmarkError(f"unknown {kind} {name!r}; did you mean {nearest!r}? Valid: {listed}")
