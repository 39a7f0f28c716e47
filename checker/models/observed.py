"""Observed incidents as rates with exact limits, held against the rates that the risk model uses.

They test a rate and never replace it: a tube that has had no fire yet is not a tube that cannot burn.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from checker.case.observed import INCIDENTS
from checker.case.schema import Case
from checker.case.tube import PARTS
from checker.models.inputs import RATES, Facts, Values, tube_inputs
from checker.models.qra.traffic import METRES_PER_KM, mean_rate
from checker.rulebook import Rulebook

CONFIDENCE = 0.95

Position = Literal["below", "within", "above"]


@dataclass(frozen=True)
class ObservedRate:
    """Rates are per vehicle-km. `position` is that of the case's rate; both are None if it cannot be known."""

    tube: str
    incident: str
    count: int
    vehicle_km: float
    rate: float
    lower_limit: float
    upper_limit: float
    confidence: float
    case_rate: float | None
    position: Position | None


def poisson_limits(count: int) -> tuple[float, float]:
    """The exact two-sided limits of the mean: those at which so many, or so few, have half the remaining chance."""
    from scipy.special import gammaincinv

    tail = (1 - CONFIDENCE) / 2
    return float(gammaincinv(count, tail)) if count else 0.0, float(gammaincinv(count + 1, 1 - tail))


def observed_rates(case: Case, rules: Rulebook) -> Iterator[ObservedRate]:
    for index, tube in enumerate(case.tubes):
        if (seen := tube.observed_incidents) is None:
            continue
        v = tube_inputs(Facts(case), index, rules).values
        vehicle_km = seen.vehicle_km or math.nan
        if seen.vehicle_km is None and seen.first_day and seen.last_day:
            years = ((seen.last_day - seen.first_day).days + 1) / rules.constant("qra.days_per_year").value
            vehicle_km = v["traffic.vehicles_per_year"] * years * tube.length_m / METRES_PER_KM
        for incident in INCIDENTS:
            if (count := getattr(seen, incident)) is None:
                continue
            low, high = (limit / vehicle_km for limit in poisson_limits(count))
            used = _case_rate(v, incident)
            position: Position | None = None
            if used is not None:
                position = "below" if used < low else "above" if used > high else "within"
            yield ObservedRate(
                tube.name, incident, count, vehicle_km, count / vehicle_km, low, high, CONFIDENCE, used, position
            )


def _case_rate(v: Values, incident: str) -> float | None:
    if incident == "fire":
        return float(v[f"{RATES}.fire"])
    by_part = {v[f"{RATES}.{incident}.{part}"] for part in PARTS}
    rate = float(by_part.pop() if len(by_part) == 1 else mean_rate(v, incident))
    return None if math.isnan(rate) else rate
