"""Cost against risk, for the combinations of measures."""

import math

import numpy as np
from markupsafe import Markup

from checker.dossier.charts.canvas import ACCENT, ALARM, INK, MUTED, drawing, new_axes, number_axis, to_svg
from checker.studies.measures.study import MeasureSearch
from checker.wording import Language, say, show


def costs_chart(study: MeasureSearch, lang: Language) -> Markup:
    cost, ratio = np.array(study.cloud).T
    millions, decades = cost / 1e6, np.log10(ratio)
    with drawing():
        axes = new_axes(3.5, top_in=0.45)
        axes.axhline(0, color=ALARM, linewidth=2, label=say("results.norm").text(lang))
        for code, shown, marker, colour in (("meets", ratio <= 1, "o", ACCENT), ("misses", ratio > 1, "x", MUTED)):
            label = say(f"measures.{code}").text(lang)
            axes.plot(millions[shown], decades[shown], marker, color=colour, markersize=3, label=label)
        for code, found, marker, size in (("no_measure", study.nothing, "s", 7), ("chosen", study.best, "*", 12)):
            if (
                found
                and found.total_eur is not None
                and (worst := max(found.personal_ratio or 0, found.group_ratio or 0))
            ):
                point, label = (found.total_eur / 1e6, math.log10(worst)), say(f"measures.{code}").text(lang)
                axes.plot(*point, marker, color=INK, markerfacecolor="white", markersize=size, label=label)

        margin = np.ptp(millions) / 20 or 1
        number_axis(axes, max(millions.min() - margin, 0), millions.max() + margin, say("measures.axis_cost"), lang)
        low, high = math.floor(min(decades.min(), 0) - 0.05), math.ceil(max(decades.max(), 0) + 0.05)
        axes.set_yticks(range(low, high + 1), [show(10.0**decade, lang) for decade in range(low, high + 1)])
        axes.set(ylim=(low, high), ylabel=say("measures.axis_ratio").text(lang))
        axes.grid(visible=True)
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, handlelength=1.5, borderpad=0)
        return to_svg(axes, say("measures.caption").text(lang))
