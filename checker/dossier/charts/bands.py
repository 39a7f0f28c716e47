"""The FN chart with percentile bands."""

from markupsafe import Markup

from checker.dossier.charts.canvas import INK, drawing, to_svg
from checker.dossier.charts.fn import decades, decades_for, fn_frame
from checker.models.norms import Norms
from checker.studies.uncertainty.result import TubeUncertainty
from checker.wording import Language, say


def bands_chart(tube: TubeUncertainty, percentiles: tuple[int, ...], norms: Norms, lang: Language) -> Markup:
    deaths, bands = decades(tube.deaths), decades(tube.bands)
    with drawing():
        axes = fn_frame(decades_for(tube.deaths[-1]), norms, lang)
        for low, high, colour in ((0, -1, "#cfdceb"), (1, -2, "#7f9fc2")):
            label = say("uncertainty.band", low=percentiles[low], high=percentiles[high]).text(lang)
            axes.fill_between(deaths, bands[low], bands[high], color=colour, linewidth=0, label=label)
        axes.plot(deaths, bands[len(bands) // 2], color=INK, linewidth=0.9, label=say("uncertainty.median").text(lang))
        axes.legend(loc="lower left")
        return to_svg(axes, say("uncertainty.caption", tube=tube.tube).text(lang))
