"""When growth first takes the tunnel past a norm, and when the next inspection and exercise are due."""

import calendar
import datetime
from dataclasses import dataclass
from typing import Literal

import numpy as np

from checker.case.outline import value_at
from checker.models.norms import meets
from checker.studies.robustness.knobs import TANKERS, TRAFFIC
from checker.studies.screening import is_consistent, norm_ratios
from checker.studies.study import Start

HORIZON_YEARS = 100


@dataclass(frozen=True)
class Forecast:
    """Traffic and tankers grow alike, and all else stays. `year` is the first in which `ends_with` happens."""

    growth_per_year: float
    traffic_year: int
    ends_with: Literal["group_risk", "personal_risk", "capacity", "horizon"]
    year: int


@dataclass(frozen=True)
class Due:
    """Counted from the last one, or else from the tunnel's opening. With neither, it is not known."""

    what: Literal["inspection", "full_exercise"]
    interval_years: int
    source: str
    counted_from: datetime.date | None = None
    due: datetime.date | None = None
    overdue: bool | None = None


def forecast(start: Start, growth_per_year: float, traffic_year: int) -> Forecast:
    factors = (1 + growth_per_year) ** np.arange(HORIZON_YEARS + 1)
    grown = {path: start.value(path) * factors for field in (TRAFFIC, *TANKERS) for path in start.paths(field)}
    case = start.with_samples(grown)
    personal, group = norm_ratios(case, start.reached, start.rules)
    stops = np.broadcast_arrays(~is_consistent(case, start.rules), ~meets(group), ~meets(personal))
    if not np.any(stops):
        return Forecast(growth_per_year, traffic_year, "horizon", traffic_year + HORIZON_YEARS)
    years = int(np.any(stops, axis=0).argmax())
    return Forecast(
        growth_per_year,
        traffic_year,
        "capacity" if stops[0][years] else "group_risk" if stops[1][years] else "personal_risk",
        traffic_year + years,
    )


def due(
    start: Start, what: Literal["inspection", "full_exercise"], last: datetime.date | None, today: datetime.date
) -> Due:
    interval = start.rules.constant(f"intervals.{what}_years")
    years = int(interval.value)
    since = last or value_at(start.case, ("law", f"last_{what}")) or value_at(start.case, ("law", "opened"))
    if since is None or since.year + years > datetime.MAXYEAR:
        return Due(what, years, interval.citation)
    day = min(since.day, calendar.monthrange(since.year + years, since.month)[1])
    date = datetime.date(since.year + years, since.month, day)
    return Due(what, years, interval.citation, since, date, today > date)
