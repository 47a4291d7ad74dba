"""Finding the uses of frontmark's macros in a LaTeX source."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from frontmark._errors import FrontmarkError

_ARGUMENTS = {"result": 1, "supported": 2, "ifresult": 3, "exhibit": 1, "exhibitref": 1}
_MACRO = re.compile(rf"\\({'|'.join(_ARGUMENTS)})(?![A-Za-z])\s*(?:\[([^\]]*)\])?")


@dataclass(frozen=True)
class Use:
    """Each argument comes with the line on which it starts."""

    macro: str
    option: str
    arguments: tuple[tuple[str, int], ...]
    line: int

    @property
    def key(self) -> str:
        """The first argument as TeX reads it."""
        return re.sub(r"\s+", " ", self.arguments[0][0])


def without_comments(text: str) -> str:
    return re.sub(r"(\\.)|%.*", lambda match: match[1] or "", text)


def uses(text: str, first_line: int = 1) -> Iterator[Use]:
    """The outermost ones."""
    position = 0
    while match := _MACRO.search(text, position):
        line, position, arguments = first_line + text.count("\n", 0, match.start()), match.end(), []
        for _ in range(_ARGUMENTS[match[1]]):
            start, position = _group(
                text, position, f"line {line}: \\{match[1]} needs {_ARGUMENTS[match[1]]} arguments in braces"
            )
            arguments.append((text[start : position - 1], first_line + text.count("\n", 0, start)))
        yield Use(match[1], match[2] or "", tuple(arguments), line)


def _group(text: str, position: int, complaint: str) -> tuple[int, int]:
    """Where the contents of the next pair of braces start, and the position after it."""
    if opening := re.compile(r"\s*\{").match(text, position):
        depth = 1
        for token in re.compile(r"\\.|[{}]").finditer(text, opening.end()):
            depth += (token[0] == "{") - (token[0] == "}")
            if not depth:
                return opening.end(), token.end()
    raise FrontmarkError(complaint)
