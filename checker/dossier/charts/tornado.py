"""The tornado chart: how far a ratio moves when one input is lower or higher."""

from collections.abc import Sequence

from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.collections import PolyCollection

from checker.dossier.charts.canvas import ACCENT, ALARM, INK, drawing, name_rows, new_axes, number_axis, to_svg
from checker.studies.robustness.result import Sensitivity
from checker.wording import Language, Message, say


def tornado_chart(
    inputs: Sequence[Sensitivity], ratio: float, swing: float, measure: Message, lang: Language
) -> Markup:
    with drawing():
        axes = new_axes(0.85 + 0.26 * len(inputs), left_in=3.0, top_in=0.3)
        ends = [ratio]
        handles: list[Artist] = []
        for key, shift, colour in (("lower", -0.19, "white"), ("higher", 0.19, ACCENT)):
            values = [ratio if getattr(found, key) is None else getattr(found, key) for found in inputs]
            outlines = [_box(ratio, value, row + shift) for row, value in enumerate(values)]
            bars = PolyCollection(outlines, facecolors=colour, edgecolors=INK, linewidths=0.6)
            bars.set_label(say(f"robustness.input_{key}", swing=swing).text(lang))
            handles.append(axes.add_collection(bars, autolim=False))
            ends += values
        name_rows(axes, [found.label for found in inputs], lang)
        margin = (max(ends) - min(ends)) / 20
        number_axis(axes, min(ends) - margin, max(ends) + margin, measure, lang)
        axes.axvline(ratio, color=INK, linewidth=0.8)
        if min(ends) < 1 < max(ends):
            limit = say("results.limit").text(lang)
            handles.append(axes.axvline(1, color=ALARM, linewidth=2, linestyle="--", label=limit))
        axes.legend(handles=handles, loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderpad=0, handlelength=1.5)
        return to_svg(axes, say("robustness.caption", swing=swing).text(lang))


def _box(start: float, end: float, middle: float) -> list[tuple[float, float]]:
    return [(start, middle - 0.17), (end, middle - 0.17), (end, middle + 0.17), (start, middle + 0.17)]
