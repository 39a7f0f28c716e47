"""A tube's geometry, traffic and incident rates must fit each other."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

import numpy as np

from checker.case.tube import GOODS, PERIODS
from checker.models.consistency import observed
from checker.models.consistency.names import Mistakes, repeated
from checker.models.inputs import RATES, Facts, Number, Values, model_constants, tube_inputs
from checker.models.qra import traffic
from checker.rulebook import Rulebook
from checker.wording import say

# Decimal fractions that add up exactly on paper may miss by this much as binary floats.
_ROUNDING = 1e-9


class Check(NamedTuple):
    broken: Number
    field: str
    code: str
    values: dict[str, Any]


def above(value: Number, limit: Number) -> Number:
    return value > limit * (1 + _ROUNDING)


def mistakes(facts: Facts, rules: Rulebook) -> Mistakes:
    yield from repeated(facts, ("tubes",), "name")
    c = model_constants(facts, rules, "qra")
    for index in facts.indices("tubes"):
        v = tube_inputs(facts, index, rules).values
        for check in checks(v, c):
            if check.broken:
                values = {key: float(value) for key, value in check.values.items()}
                yield ("tubes", index, *check.field.split(".")), say(f"consistency.{check.code}", **values)
        if not facts.absent("tubes", index, "observed_incidents"):
            yield from observed.mistakes(facts, index)


def fits(v: Values, c: Values) -> Number:
    """Per sample, whether these inputs would be accepted in a case."""
    accepted = np.asarray(True)
    for check in checks(v, c):
        accepted = accepted & ~np.asarray(check.broken)
    return accepted


def checks(v: Values, c: Values) -> Iterator[Check]:
    sloped_m = np.nan_to_num(v["descending_m"]) + np.nan_to_num(v["ascending_m"])
    too_sloped = above(sloped_m, v["length_m"])
    yield Check(too_sloped, "descending_m", "geometry", {"sloped": sloped_m, "length": v["length_m"]})
    yield from _traffic_checks(v, c)
    yield from (check._replace(broken=check.broken & ~too_sloped) for check in _rate_checks(v, c))


def _traffic_checks(v: Values, c: Values) -> Iterator[Check]:
    hours = v["traffic.peak.hours"] + v["traffic.night.hours"]
    too_long = np.asarray(above(hours, traffic.HOURS_PER_DAY))
    yield Check(too_long, "traffic.peak.hours", "hours", {"hours": hours})
    share = traffic.peak_and_night_share(v)
    yield Check(above(share, 1), "traffic.peak.share_per_hour", "day_shares", {"share": share})
    no_hours_left = ~too_long & (traffic.period_hours(v)[2] < _ROUNDING)
    yield Check(no_hours_left & above(1, share), "traffic.peak.share_per_hour", "no_day", {"share": share})

    capacity = v["traffic.lane_capacity_per_h"] * v["lanes"]
    for period, flow, period_h in zip(PERIODS, traffic.vehicles_per_h(v, c), traffic.period_hours(v), strict=True):
        values = {"vehicles": v["traffic.vehicles_per_year"], "flow": flow, "capacity": capacity}
        broken = above(flow, capacity) & (period_h > _ROUNDING)
        yield Check(broken, "traffic.vehicles_per_year", f"capacity_{period}", values)

    has_jams = reduce(or_, (v[f"traffic.{period}.jams_per_day"] > 0 for period in PERIODS))
    yield Check(has_jams & (v["traffic.jam_duration_min"] == 0), "traffic.jam_duration_min", "jam_duration", {})

    bus, truck = v["traffic.bus_share"], v["traffic.truck_share"]
    yield Check(above(bus + truck, 1), "traffic.truck_share", "vehicle_shares", {"bus": bus, "truck": truck})
    tankers = sum(v[f"dangerous_goods_per_year.{kind}"] for kind in GOODS)
    trucks = v["traffic.vehicles_per_year"] * truck
    yield Check(above(tankers, trucks), "dangerous_goods_per_year", "tankers", {"tankers": tankers, "trucks": trucks})


def _rate_checks(v: Values, c: Values) -> Iterator[Check]:
    """Reading R8."""
    given_breakdown = np.maximum(*(traffic.fire_given_breakdown(v, c, kind) for kind in ("car", "heavy")))
    for incident, fire in (("breakdown", given_breakdown), ("injury", traffic.fire_given_injury(v, c))):
        mean = traffic.mean_rate(v, incident)
        yield Check(np.asarray(mean == 0), f"{RATES}.{incident}", "zero_rate", {})
        values = {"rate": mean, "fire": v[f"{RATES}.fire"], "probability": fire}
        yield Check(above(fire, 1), f"{RATES}.{incident}", "too_many_fires", values)
