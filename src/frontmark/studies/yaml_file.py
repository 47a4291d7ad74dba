"""YAML as people type it.

PyYAML's safe loader parses, and the values are built here from its events: its own rules are those of
YAML 1.1, where `1e-3` is text, `no` is false, and the second of two equal keys wins unseen.
"""

import copy
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from frontmark._errors import FrontmarkError
from frontmark._limits import YAML_BYTES, YAML_DEPTH, YAML_NODES
from frontmark._rehearsal import rehearsed
from frontmark._text import error_at, read_text

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_INTEGER = re.compile(rf"[-+]?{_DIGITS}")
_REAL = re.compile(rf"[-+]?(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:e[-+]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[-+]?\.inf|\.nan")
_LONGEST_NUMBER = 100
# Text pasted from a web page or a word processor brings spaces that YAML takes for letters.
_PLAIN_SPACES = str.maketrans("\xa0\u2002\u2003\u2007\u2009\u202f\u3000", " " * 7, "\u200b\u2060")
_CURLY_QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e"
_STRAIGHTEN = "Replace the curly quotes with straight ones (' or \")"


def read_yaml(path: str | Path) -> dict[str, Any]:
    """The mapping in a YAML file. Keys are text as typed; values are typed as by `parse_value`."""
    return copy.deepcopy(_settings_in(read_text(path, YAML_BYTES), path))


@rehearsed
def _settings_in(text: str, path: str | Path) -> dict[str, Any]:
    builder = _Builder(text, path)
    settings = builder.document()
    if settings is None:
        raise error_at(path, 1, "the file is empty. Write its settings as `key: value` lines")
    if not isinstance(settings, dict):
        kind = "a list" if isinstance(settings, list) else "a single value"
        raise error_at(
            path,
            builder.first_line,
            f"the file holds {kind}, not settings. Write `key: value` lines, with a space after each colon",
        )
    return settings


def parse_value(text: str) -> Any:
    """One value as a study file would give it: number, true or false, None, text, list or mapping."""
    source = f"the value {_shown(text)}"
    if len(text) > YAML_BYTES:
        raise FrontmarkError(f"{source}: the file is longer than the limit of {YAML_BYTES:,} characters. Shorten it")
    return _Builder(text, source).document()


def _shown(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


class _Builder:
    """Builds one document event by event, so that a limit stops the parser as soon as it is passed."""

    def __init__(self, text: str, source: object) -> None:
        self.lines = [line.rstrip(" \t") for line in text.translate(_PLAIN_SPACES).split("\n")]
        self.text = "\n".join(self.lines)
        self.source = source
        self.events = self.parse()
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, number of nodes, height
        self.nodes = 0
        self.first_line = 1

    def error(self, event: Any, message: str) -> FrontmarkError:
        return error_at(self.source, event.start_mark.line + 1, message)

    def parse(self) -> Iterator[Any]:
        try:
            loader = yaml.SafeLoader(self.text)
        except yaml.reader.ReaderError as error:
            line = self.text.count("\n", 0, error.position) + 1
            message = f"the invisible character U+{error.character:04X} is not allowed. Type the line again"
            raise error_at(self.source, line, message) from None
        try:
            while loader.check_event():
                yield loader.get_event()
        except yaml.MarkedYAMLError as error:
            raise self.syntax_error(error) from None
        except (ValueError, OverflowError):  # PyYAML lets these through, for escapes such as \UFFFFFFFF
            message = "an escape code is out of range. Put text with backslashes in single quotes"
            raise error_at(self.source, loader.line + 1, message) from None

    def syntax_error(self, error: Any) -> FrontmarkError:
        line = min(error.problem_mark.line + 1, len(self.lines))
        typed, cause = self.lines[line - 1], error.problem
        if error.context_mark and error.context_mark.line + 1 != line:
            cause += f", {error.context} that starts on line {error.context_mark.line + 1}"
        if "\t" in typed:
            cause, fix = "a tab", "Replace tabs with spaces"
        elif any(quote in typed for quote in _CURLY_QUOTES):
            fix = _STRAIGHTEN
        elif "escape" in cause:
            fix = "Put text with backslashes in single quotes"
        elif re.search("flow|quoted", error.context or ""):
            fix = "Close every bracket and quote, and put commas between entries"
        else:
            fix = (
                "Check the indentation and the space after each colon, here and on the line before, and put "
                "quotes around text that holds ': ' or starts with a symbol"
            )
        return error_at(self.source, line, f"not valid YAML ({cause}). {fix}")

    def document(self) -> Any:
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            return None
        first = next(self.events)
        self.first_line = first.start_mark.line + 1
        value, _ = self.node(first, 0)
        next(self.events)
        if isinstance(after := next(self.events), yaml.DocumentStartEvent):
            raise self.error(after, "a second document starts here. Remove the `---`, or use two files")
        return value

    def node(self, event: Any, depth: int) -> tuple[Any, int]:
        """The value that starts with `event`, and how many levels of lists and mappings it has."""
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(
                    event,
                    f"the alias *{event.anchor} refers to no complete anchor. Define &{event.anchor} "
                    "earlier, and not around its own alias; put quotes around text that starts with *",
                )
            value, nodes, height = self.anchors[event.anchor]
            self.count(event, nodes, depth + height)
            return copy.deepcopy(value), height
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self.error(event, f"the tag {_shown(event.tag)} is not supported. Remove it, or use quotes")
        before = self.nodes
        self.anchors.pop(event.anchor, None)
        self.count(event, 1, depth + isinstance(event, yaml.CollectionStartEvent))
        if isinstance(event, yaml.ScalarEvent):
            value, height = self.scalar(event), 0
        elif isinstance(event, yaml.SequenceStartEvent):
            items = [self.node(item, depth + 1) for item in self.members()]
            value, height = [item for item, _ in items], 1 + max((height for _, height in items), default=0)
        else:
            value, height = self.mapping(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.nodes - before, height
        return value, height

    def count(self, event: Any, nodes: int, depth: int) -> None:
        self.nodes += nodes
        if depth > YAML_DEPTH:
            raise self.error(event, f"this is nested deeper than the limit of {YAML_DEPTH} levels. Flatten it")
        if self.nodes > YAML_NODES:
            raise self.error(
                event, f"over the limit of {YAML_NODES:,} keys and values once aliases are expanded. Split the study"
            )

    def members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def mapping(self, depth: int) -> tuple[dict[str, Any], int]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        lines: dict[str, int] = {}
        tallest = 0
        for event in self.members():
            if not isinstance(event, yaml.ScalarEvent) or not event.value:
                raise self.error(event, "a key must be a name. Write one, in quotes if it has symbols")
            self.node(event, depth)
            key, following = event.value, next(self.events)
            self.check_key(event, following, lines)
            value, height = self.node(following, depth)
            tallest = max(tallest, height)
            if key != "<<" or event.style:
                own[key] = value
                continue
            for part in value if isinstance(value, list) else [value]:
                if not isinstance(part, dict):
                    raise self.error(event, "`<<` merges mappings only. Write `<<: *name` or `<<: [*a, *b]`")
                merged.update({name: part[name] for name in part if name not in merged})
        return merged | own, tallest + 1

    def check_key(self, key: Any, following: Any, lines: dict[str, int]) -> None:
        if key.value in lines:
            raise self.error(
                key, f"the key {_shown(key.value)} is already on line {lines[key.value]}. Remove or rename one"
            )
        lines[key.value] = key.start_mark.line + 1
        # To YAML, both {F:0.5} and {F: 0,5} hold a key that needs no value.
        if ":" not in self.text[key.end_mark.index : following.start_mark.index]:
            raise self.error(
                key,
                f"{_shown(key.value)} has no value. Write `key: value` with a space after the colon, "
                "and numbers with a decimal point and no commas",
            )

    def scalar(self, event: Any) -> Any:
        if event.style or event.tag:
            return event.value
        if event.value.startswith(tuple(_CURLY_QUOTES)):
            raise self.error(event, f"{_shown(event.value)} has quotes that YAML does not recognise. {_STRAIGHTEN}")
        word = event.value.lower().replace("\N{MINUS SIGN}", "-")
        if _NOT_FINITE.fullmatch(word):
            return float(word.replace(".", ""))
        if not _REAL.fullmatch(word):
            return _WORDS.get(word, event.value)
        if len(word) > _LONGEST_NUMBER:
            raise self.error(event, f"this is a number longer than {_LONGEST_NUMBER} characters. Shorten it")
        return int(word) if _INTEGER.fullmatch(word) else float(word)
