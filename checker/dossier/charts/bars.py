"""Named values as horizontal bars."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from checker.dossier.charts.canvas import ACCENT, INK, drawing, name_rows, new_axes, number_axis, to_svg
from checker.wording import Language, Message


def bars_chart(bars: Sequence[tuple[Any, float]], measure: Message, mark: float | None, lang: Language) -> Markup:
    """`mark` is a value to draw a line at."""
    values = [value for _, value in bars]
    with drawing():
        axes = new_axes(0.65 + 0.26 * len(bars), left_in=3.0, right_in=0.35)
        axes.barh(range(len(bars)), values, height=0.6, color=ACCENT)
        name_rows(axes, [name for name, _ in bars], lang)
        number_axis(axes, 0, max(*values, mark or 0) * 1.05 or 1, measure, lang)
        if mark is not None:
            axes.axvline(mark, color=INK, linewidth=1, linestyle="--")
        return to_svg(axes, measure.text(lang))
