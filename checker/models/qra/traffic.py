"""What follows from a tube's geometry and traffic (RWSQRA 1.1, tabel 2)."""

import numpy as np

from checker.case.tube import PARTS
from checker.models.inputs import RATES, VEHICLES, Number, Values

HOURS_PER_DAY = 24
MINUTES_PER_HOUR = 60
METRES_PER_KM = 1000


def divide(numerator: Number, denominator: Number) -> Number:
    """The quotient, or 0 where there is nothing to divide over."""
    nothing = denominator == 0
    return np.where(nothing, 0.0, numerator / np.where(nothing, 1.0, denominator))


def part_lengths_m(v: Values) -> list[Number]:
    level_m = np.maximum(v["length_m"] - v["descending_m"] - v["ascending_m"], 0.0)
    return [v["descending_m"], level_m, v["ascending_m"]]


def mean_rate(v: Values, incident: str) -> Number:
    """The length-weighted mean, per vehicle-km."""
    lengths_m = zip(PARTS, part_lengths_m(v), strict=True)
    return sum(v[f"{RATES}.{incident}.{part}"] * length_m for part, length_m in lengths_m) / v["length_m"]


def period_hours(v: Values) -> list[Number]:
    """Hours a day of peak, night and the rest."""
    peak, night = v["traffic.peak.hours"], v["traffic.night.hours"]
    return [peak, night, np.maximum(HOURS_PER_DAY - peak - night, 0.0)]


def peak_and_night_share(v: Values) -> Number:
    return sum(v[f"traffic.{p}.hours"] * v[f"traffic.{p}.share_per_hour"] for p in ("peak", "night"))


def vehicles_per_h(v: Values, c: Values) -> list[Number]:
    per_day = v["traffic.vehicles_per_year"] / c["qra.days_per_year"]
    rest = divide(np.maximum(1 - peak_and_night_share(v), 0.0), period_hours(v)[2])
    return [per_day * share for share in (v["traffic.peak.share_per_hour"], v["traffic.night.share_per_hour"], rest)]


def vehicle_shares(v: Values) -> dict[str, Number]:
    bus, truck = v["traffic.bus_share"], v["traffic.truck_share"]
    return {"car": np.maximum(1 - bus - truck, 0.0), "bus": bus, "truck": truck}


def mean_occupants(v: Values) -> Number:
    shares = vehicle_shares(v)
    return sum(shares[kind] * v[f"traffic.occupants.{kind}"] for kind in VEHICLES)


def person_km_per_year(v: Values) -> Number:
    return v["traffic.vehicles_per_year"] * mean_occupants(v) * v["length_m"] / METRES_PER_KM


def fire_given_breakdown(v: Values, c: Values, kind: str) -> Number:
    """Reading R8, for a `car` or a `heavy` vehicle."""
    fires = c["qra.fire.from_breakdown"] * v[f"{RATES}.fire"] * (1 - c[f"qra.fire.extinguished.{kind}"])
    return divide(fires, mean_rate(v, "breakdown"))


def fire_given_injury(v: Values, c: Values) -> Number:
    """Reading R8."""
    fires = (1 - c["qra.fire.from_breakdown"]) * v[f"{RATES}.fire"]
    return divide(fires * (1 - c["qra.fire.extinguished.after_injury"]), mean_rate(v, "injury"))
