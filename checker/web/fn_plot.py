"""Where to draw the FN chart beside the form. `templates/web/fn_chart.html` draws it.

The dossier's chart is a page wide and takes longer to draw than the case takes to assess.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from checker.models.norms import Norms
from checker.models.risk import Curve

LEFT, RIGHT, TOP, BOTTOM = 58, 382, 8, 188
LOWEST_DECADE = -12

Point = tuple[float, float]


@dataclass(frozen=True)
class Plot:
    across: list[tuple[float, int]]  # position and power of ten
    down: list[tuple[float, int]]
    norm: tuple[Point, Point]
    paths: list[str]
    worst: Point | None
    box: tuple[int, int, int, int] = (LEFT, TOP, RIGHT, BOTTOM)


def fn_plot(curves: Sequence[Curve], norms: Norms, worst: Point | None) -> Plot:
    most = max((curve[-1][0] for curve in curves if curve), default=1)
    top_decade = max(3, math.ceil(math.log10(max(most, 1))))

    def x(deaths: Any) -> Any:
        return np.round(LEFT + (RIGHT - LEFT) * np.log10(deaths) / top_decade, 1).tolist()

    def y(frequency: Any) -> Any:
        decade = np.log10(np.clip(frequency, 10.0**LOWEST_DECADE, 1))
        return np.round(TOP + (BOTTOM - TOP) * decade / LOWEST_DECADE, 1).tolist()

    def path(curve: Curve) -> str:
        """F is constant from just above one N up to and including the next."""
        deaths, frequency = np.array([point for point in curve if point[0] >= 1]).reshape(-1, 2).T
        reach = dict(zip(y(frequency), x(deaths), strict=True))
        steps = "".join(f"V{height}H{across}" for height, across in reach.items())
        return f"M{LEFT} {next(iter(reach))}{steps}V{BOTTOM}" if reach else ""

    first, last = norms.from_deaths, 10.0**top_decade
    return Plot(
        across=[(x(10**decade), decade) for decade in range(top_decade + 1)],
        down=[(y(10.0**decade), decade) for decade in range(LOWEST_DECADE, 1, 2)],
        norm=((x(first), y(norms.limit(first))), (x(last), y(norms.limit(last)))),
        paths=[path(curve) for curve in curves],
        worst=(x(worst[0]), y(worst[1])) if worst else None,
    )
