"""One colour, line style and marker for each variant of a study, the same in every figure and subset."""

import colorsys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

import matplotlib
from matplotlib.colors import to_hex

from frontmark.plots._theme import is_default
from frontmark.studies.outline import Outline
from frontmark.studies.style import Style

REFERENCE_GREY = "#c8c8c8"
# From Okabe and Ito's and Paul Tol's colour-blind-safe sets. A dozen cannot all be told apart by colour alone, so
# lines and markers differ too.
_COLOURS = (
    *("#000000", "#0072B2", "#D55E00", "#117733", "#AA4499", "#E69F00"),
    *("#56B4E9", "#882255", "#44AA99", "#332288", "#999933", "#CC6677"),
)
_DASHES = ("-", (0, (4, 1.5)), (0, (5, 1.2, 1, 1.2)), (0, (1, 1)))
_MARKERS = "osD^vPX<>*p"


@dataclass(frozen=True)
class Look:
    """How a variant is drawn: `ax.plot(x, y, **look.line)`, or `ax.plot(x, y, **look.dots(3))`."""

    colour: str
    dashes: Any = "-"
    marker: str = ""

    @property
    def line(self) -> dict[str, Any]:
        return {"color": self.colour, "linestyle": self.dashes, "marker": self.marker}

    def dots(self, size: float) -> dict[str, Any]:
        return self.line | {"linestyle": "", "markersize": size, "markeredgewidth": size / 8}


def looks(outline: Outline, style: Style) -> dict[str, Look]:
    """By position, so a variant added at the end changes no other's. A grid's entry looks like its first variant."""
    first = {variant.entry: variant.label for variant in reversed(outline.variants.values())}
    chosen = {first.get(label, label): colour for label, colour in style.colours.items()}
    taken = {colour for label, colour in chosen.items() if label in outline.variants}
    free = _free_colours(style, taken)
    found = {
        label: Look(chosen.get(label) or next(free), _DASHES[k % len(_DASHES)], _MARKERS[k % len(_MARKERS)])
        for k, label in enumerate(outline.variants)
    }
    return {entry: found[label] for entry, label in first.items()} | found


def _free_colours(style: Style, taken: set[str]) -> Iterator[str]:
    cycle = [] if is_default("axes.prop_cycle") else matplotlib.rcParams["axes.prop_cycle"].by_key().get("color", [])
    # Steps of the golden ratio never repeat a hue.
    further = (colorsys.hls_to_rgb(k * 0.618034 % 1, 0.3 + k * 0.754878 % 0.3, 0.7) for k in count())
    for colour in (to_hex(colour).upper() for colour in chain(style.palette or cycle, _COLOURS, further)):
        if colour not in taken:
            taken.add(colour)
            yield colour
