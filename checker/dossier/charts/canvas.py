"""What all charts share: one style whatever the user's settings, and SVG that is the same every time."""

import hashlib
import io
import re
import textwrap
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
from markupsafe import Markup, escape
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from checker.wording import Language, shorten, show

INK, ACCENT, ALARM, MUTED, FAINT = "#111111", "#1f4e79", "#a11212", "#777777", "#dddddd"
WIDTH_IN = 6.7
_BOTTOM_IN = 0.45
_NAME_LETTERS = 52

_STYLE: dict[Any, Any] = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"},
    "svg.fonttype": "none",
    "svg.hashsalt": "tunnelcheck",
    "font.family": "DejaVu Sans",
    "font.size": 8,
    "text.parse_math": False,  # a user's "$" is a dollar sign
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": FAINT,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "legend.handlelength": 3.5,
}
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOCK = threading.Lock()


@contextmanager
def drawing() -> Iterator[None]:
    """Matplotlib's settings are global, so one chart is drawn at a time."""
    with _LOCK, matplotlib.rc_context(), warnings.catch_warnings():
        dict.update(matplotlib.rcParams, _STYLE)  # validating 300 known-good settings takes longer than drawing
        warnings.filterwarnings("ignore", "Glyph .* missing")  # text stays text; the viewer's fonts draw it
        yield


def new_axes(height_in: float, *, left_in: float = 0.7, right_in: float = 0.2, top_in: float = 0.12) -> Axes:
    """Margins are fixed: a layout engine would cost more than the rest of the chart."""
    figure = Figure(figsize=(WIDTH_IN, height_in))
    width, height = WIDTH_IN - left_in - right_in, height_in - _BOTTOM_IN - top_in
    axes = figure.add_axes((left_in / WIDTH_IN, _BOTTOM_IN / height_in, width / WIDTH_IN, height / height_in))
    # Placed by hand, since automatic placement measures every tick label.
    axes.xaxis.set_label_coords(0.5, -0.26 / height)
    axes.yaxis.set_label_coords(-0.49 / width, 0.5)
    axes.set_title("", y=1)
    return axes


def number_axis(axes: Axes, low: float, high: float, label: Any, lang: Language) -> None:
    """A linear horizontal axis with round numbers."""
    ticks = [tick for tick in MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low, high) if low <= tick <= high]
    axes.set_xticks(ticks, [show(float(tick), lang) for tick in ticks])
    axes.set(xlim=(low, high), xlabel=show(label, lang))


def name_rows(axes: Axes, names: Sequence[Any], lang: Language) -> None:
    """Row 0 is the top one. A name takes at most two lines."""
    axes.set_yticks([])
    axes.set_ylim(len(names) - 0.5, -0.5)
    for row, name in enumerate(names):
        whole = show(name, lang)
        line = _NAME_LETTERS * len(whole) // width_in_letters(whole)
        text = textwrap.fill(shorten(whole, 2 * line - 12), line, max_lines=2, placeholder="…")
        axes.text(-0.015, row, text, ha="right", va="center", size=7, transform=axes.get_yaxis_transform())


def width_in_letters(text: str) -> int:
    """About how many average letters would be as wide. An estimate, so that no font is measured."""
    widths = (2 if c in "MWmw@%" or ord(c) > 0x2E7F else 1.4 if c.isupper() or c.isdigit() else 1 for c in text)
    return max(round(sum(widths)), 1)


def power_of_ten(exponent: int, lang: Language) -> str:
    return show(10**exponent, lang) if 0 <= exponent <= 4 else "10" + str(exponent).translate(_SUPERSCRIPT)


def to_svg(axes: Axes, description: str) -> Markup:
    """An `<svg>` element without styles or shared ids, fit for a page with others and for a strict CSP."""
    output = io.StringIO()
    assert isinstance(axes.figure, Figure)
    FigureCanvasSVG(axes.figure).print_svg(output, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = output.getvalue()
    svg = re.sub(r"<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    own = hashlib.sha256((description + svg).encode()).hexdigest()[:6]

    def tidy(tag: re.Match[str]) -> str:
        text = re.sub(r'^<g id="[^"]*"', "<g", tag[0])
        text = re.sub(r'( id="|href="#|url\(#)', rf"\1c{own}", " ".join(text.split()))
        return re.sub(r'style="([^"]*)"', _as_attributes, text)

    svg = re.sub(r"<[a-zA-Z][^<>]*>", tidy, svg)
    return Markup(svg.replace("<svg ", f'<svg class="chart" role="img" aria-label="{escape(description)}" ', 1))


def _as_attributes(style: re.Match[str]) -> str:
    declarations = (declaration.split(":", 1) for declaration in style[1].split(";") if ":" in declaration)
    return " ".join(f'{name.strip()}="{value.strip()}"' for name, value in declarations)
