"""The FN chart: how often N or more people die, against the norm."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes

from checker.dossier.charts.canvas import (
    ACCENT,
    ALARM,
    INK,
    MUTED,
    drawing,
    new_axes,
    power_of_ten,
    to_svg,
    width_in_letters,
)
from checker.models.norms import Norms
from checker.models.risk import Curve
from checker.wording import Language, say, show

LOWEST_DECADE = -12
_LEGEND_ROW_IN = 0.17
_LEGEND_LETTERS = 100  # across the chart; a line and the gaps beside it take those of ten
_LINES: tuple[dict[str, Any], ...] = (
    {"color": INK, "linewidth": 1.1, "linestyle": "-"},
    {"color": ACCENT, "linewidth": 1.6, "linestyle": (0, (4, 1.5))},
    {"color": MUTED, "linewidth": 2.0, "linestyle": (0, (1, 1))},
    {"color": "#8fb3d4", "linewidth": 2.6, "linestyle": (0, (5, 1, 1, 1))},
    {"color": "#bbbbbb", "linewidth": 3.4, "linestyle": "-"},
    {"color": "#5b3a8c", "linewidth": 1.0, "linestyle": (0, (8, 3))},
    {"color": "#2d6a4f", "linewidth": 1.0, "linestyle": (0, (2, 4))},
    {"color": "#8a5a00", "linewidth": 1.0, "linestyle": (0, (6, 2, 1, 2, 1, 2))},
    {"color": INK, "linewidth": 0.5, "linestyle": (0, (1, 2))},
)


def fn_chart(curves: Sequence[tuple[Any, Curve]], norms: Norms, lang: Language) -> Markup:
    """Each curve comes with its label; the first is drawn on top, as a solid line."""
    labels = tuple(show(label, lang, "short") for label, _ in curves)
    most = max((curve[-1][0] for _, curve in curves if curve), default=1)
    with drawing():
        axes = _frame_with_lines(labels, decades_for(most), norms, lang)
        for line, (_, curve) in zip(axes.lines[1:], curves, strict=True):
            line.set_data(*steps(curve))
        return to_svg(axes, say("charts.fn").text(lang))


def decades_for(most_deaths: float) -> int:
    return max(3, math.ceil(math.log10(max(most_deaths, 1))))


def decades(values: Any) -> Any:
    """Logarithms for linear axes, which draw much faster than logarithmic ones. Zero lies below the chart."""
    return np.log10(np.maximum(values, 10.0 ** (LOWEST_DECADE - 1)))


def steps(curve: Curve) -> tuple[Any, Any]:
    """F is constant from just above one N up to and including the next."""
    points = np.array([point for point in curve if point[0] >= 1]).reshape(-1, 2)
    deaths, frequency = np.repeat(points[:, 0], 2), np.repeat(points[:, 1], 2)
    return decades(np.append(1, deaths)), decades(np.append(frequency, 0))


def fn_frame(top_decade: int, norms: Norms, lang: Language, highest: int = 0, legend_rows: int = 0) -> Axes:
    """`legend_rows` makes room for a legend above the chart."""
    legend_in = _LEGEND_ROW_IN * legend_rows
    axes = new_axes(3.1 + legend_in, right_in=0.25, top_in=0.12 + legend_in)
    across, down = range(top_decade + 1), range(LOWEST_DECADE, highest + 1, 2)
    axes.set_xticks(across, [power_of_ten(decade, lang) for decade in across])
    axes.set_yticks(down, [power_of_ten(decade, lang) for decade in down])
    axes.set(xlim=(0, top_decade), ylim=(LOWEST_DECADE, highest))
    axes.set_xlabel(say("charts.deaths").text(lang))
    axes.set_ylabel(say("charts.frequency").text(lang))
    axes.grid(visible=True)
    deaths = np.array([norms.from_deaths, 10.0**top_decade])
    label = say("charts.norm", coefficient=norms.coefficient).text(lang)
    axes.plot(decades(deaths), decades(norms.limit(deaths)), color=ALARM, linewidth=2.4, label=label)
    return axes


@lru_cache(maxsize=16)
def _frame_with_lines(labels: tuple[str, ...], top_decade: int, norms: Norms, lang: Language) -> Axes:
    """Kept, because building the frame takes longer than drawing it."""
    columns = max(_LEGEND_LETTERS // (max(map(width_in_letters, labels), default=0) + 10), 1)
    axes = fn_frame(top_decade, norms, lang, legend_rows=math.ceil((len(labels) + 1) / columns))
    for index in range(len(labels)):
        axes.plot([], [], zorder=len(labels) + 2 - index, **_LINES[index % len(_LINES)])
    names = [str(axes.lines[0].get_label()), *labels]
    axes.legend(axes.lines, names, loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderpad=0)
    return axes
