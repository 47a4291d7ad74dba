"""matplotlib's settings for a style, and a figure's files: the same bytes every time."""

import io
import logging
import warnings
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from frontmark._files import atomic
from frontmark._rehearsal import announce
from frontmark.studies.style import Style

SMALLEST_TEXT = 7  # points
_DPI = 170
_OURS = {
    **dict.fromkeys(("axes.titlesize", "axes.labelsize", "figure.labelsize"), "medium"),
    **dict.fromkeys(("axes.edgecolor", "axes.labelcolor", "text.color", "xtick.color", "ytick.color"), ".15"),
    **dict.fromkeys(("axes.linewidth", "xtick.major.width", "ytick.major.width"), 0.6),
    **dict.fromkeys(("xtick.major.size", "ytick.major.size", "xtick.major.pad", "ytick.major.pad"), 2),
    "font.size": 8,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlepad": 3,
    "figure.constrained_layout.use": True,
    "figure.dpi": _DPI,
    "legend.frameon": False,
    "lines.linewidth": 1.0,
    "lines.markersize": 3,
    "lines.markeredgewidth": 0.6,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
}
logging.getLogger("fontTools").setLevel(logging.ERROR)


def settings_of(style: Style) -> dict[Any, Any]:
    """The style's file comes first, then whatever differs from matplotlib's defaults, then our own choices."""
    with matplotlib.rc_context():
        now: Any = matplotlib.rcParams

        def fill_in(values: dict[str, Any]) -> None:
            now.update({key: value for key, value in values.items() if is_default(key)})

        fill_in(_OURS)
        if style.file:
            matplotlib.style.use(style.file)
        small = max(now["font.size"] - 1, SMALLEST_TEXT)
        fill_in(dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize"), small))
        now["figure.figsize"] = style.width / 2.54, min(0.62 * style.width / 2.54, 3)
        if "DejaVu Sans" not in now["font.family"]:  # it comes with matplotlib, and has the glyphs that others lack
            now["font.family"] = [*now["font.family"], "DejaVu Sans"]
        return {key: now[key] for key in now if key != "backend"}


def is_default(key: Any) -> bool:
    return bool(matplotlib.rcParams[key] == matplotlib.rcParamsDefault[key])


class StyledFigure(Figure):
    """matplotlib reads some settings only as it draws, so this figure keeps those under which it was made."""

    def __init__(self, size: tuple[float, float], settings: dict[Any, Any]) -> None:
        super().__init__(figsize=size, layout="constrained")
        FigureCanvasAgg(self)
        self._settings = {key: value for key, value in settings.items() if not key.startswith("savefig.")}

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with matplotlib.rc_context(self._settings):
            super().savefig(*arguments, **options)

    def draw(self, renderer: Any) -> None:
        with matplotlib.rc_context(self._settings):
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """A notebook shows it even where pyplot is not in use."""
        self.savefig(image := io.BytesIO(), format="png")
        return image.getvalue()


def save(figure: Figure, pdf: Path, png: Path) -> None:
    announce(_draw_a_sample)
    vector, picture = _rendered(figure)
    for path, contents in ((png, picture), (pdf, vector)):
        with atomic(path) as partial:
            partial.write_bytes(contents)


@cache
def _draw_a_sample() -> None:
    """A process's first figure finds the fonts, builds the parser of formulas and imports many modules."""
    with matplotlib.style.context("default"), matplotlib.rc_context(settings := settings_of(Style())):
        figure = StyledFigure((2, 2), settings)
        figure.subplots().set(xlabel="$f_{1}$", ylabel="$f_{2}$", title="sample")
        _rendered(figure)


def _rendered(figure: Figure) -> tuple[bytes, bytes]:
    """As PDF and as PNG."""
    with warnings.catch_warnings(), matplotlib.rc_context({"savefig.bbox": None}):  # which would change the width
        warnings.filterwarnings("ignore", "Glyph .* missing")
        canvas = FigureCanvasAgg(figure)
        figure.set_dpi(_DPI)
        for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis) if not axis.get_label_text()):
            axis.set_label_coords(0.5, 0.5)  # or each pass would measure all its ticks to place the empty label
        # Laying out takes longer than drawing, so it is done once for both files.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            with matplotlib.rc_context({"figure.constrained_layout.use": False, "figure.autolayout": False}):
                figure.set_layout_engine(None)  # "none" would leave a placeholder, for which savefig draws twice
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())[..., :3])
        vector, picture = io.BytesIO(), io.BytesIO()
        figure.savefig(vector, format="pdf", metadata={"CreationDate": None, "Creator": None, "Producer": None})
    image.quantize(255, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(picture, format="png")
    return vector.getvalue(), picture.getvalue()
