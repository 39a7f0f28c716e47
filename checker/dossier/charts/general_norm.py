"""The whole tunnel's FN curve against Suddle's general norm."""

import math

from markupsafe import Markup

from checker.dossier.charts.canvas import INK, drawing, to_svg
from checker.dossier.charts.fn import decades_for, fn_frame, steps
from checker.models.norms import Norms
from checker.studies.criteria import GeneralNorm
from checker.wording import Language, say


def general_norm_chart(norm: GeneralNorm, lang: Language) -> Markup:
    line = Norms(0.0, norm.coefficient, norm.exponent, norm.from_deaths)
    most = norm.curve[-1][0] if norm.curve else 1
    with drawing():
        axes = fn_frame(decades_for(most), line, lang, highest=max(0, 2 * math.ceil(math.log10(norm.coefficient) / 2)))
        axes.set_ylabel(say("criteria.frequency").text(lang))
        axes.plot(*steps(norm.curve), color=INK, linewidth=1.1)
        axes.legend(axes.lines, [say(f"criteria.{key}").text(lang) for key in ("line", "all_tubes")], loc="lower left")
        return to_svg(axes, say("criteria.caption").text(lang))
