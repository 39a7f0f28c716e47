"""When and where an incident happens, who is there, and how the tunnel responds (branches 01-04, 11-16).

Every array broadcasts over five axes: samples, exit blocked, jam downstream, ventilation running, and
the 18 situations (closure on time or late × period × part). The last three share one axis because
numpy is slow on short innermost axes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checker.case.tube import PARTS, PERIODS
from checker.models.inputs import RATES, VEHICLES, Number, Values
from checker.models.qra import traffic
from checker.models.qra.traffic import METRES_PER_KM, MINUTES_PER_HOUR

BLOCKED = np.array([False, True]).reshape(1, 2, 1, 1, 1)
JAM = np.array([False, True]).reshape(1, 1, 2, 1, 1)
VENTILATING = np.array([False, True]).reshape(1, 1, 1, 2, 1)
CLOSED_LATE, PERIOD, PART = np.indices((2, len(PERIODS), len(PARTS))).reshape(3, 1, 1, 1, 1, -1)


def on_sample_axis(values: Values) -> Values:
    return {k: v.reshape(-1, 1, 1, 1, 1) if isinstance(v, np.ndarray) else v for k, v in values.items()}


def pick(index: Number, options: Sequence[Number]) -> Number:
    chosen = options[0]
    for position, option in enumerate(options[1:], 1):
        chosen = np.where(index == position, option, chosen)
    return chosen


def _chance(happens: Number, probability: Number) -> Number:
    return np.where(happens, probability, 1 - probability)


@dataclass(frozen=True)
class Side:
    """One side of the incident: how far the portal is, and how much queue stands inside and outside it."""

    portal_m: Number
    inside_m: Number
    outside_m: Number


@dataclass(frozen=True)
class Queues:
    people_per_m: Number
    upstream: Side
    downstream: Side  # as it is in a jam; otherwise nobody is there


def queues(v: Values, c: Values) -> Queues:
    """Reading R12, with the closure times of R9."""
    shares = traffic.vehicle_shares(v)
    m_per_vehicle = sum(shares[kind] * c[f"qra.queue_length_m.{kind}"] for kind in VEHICLES) / v["lanes"]
    descending_m, level_m, ascending_m = traffic.part_lengths_m(v)
    x_m = pick(PART, [descending_m / 2, descending_m + level_m / 2, v["length_m"] - ascending_m / 2])

    h_per_km = shares["car"] / v["traffic.speed_kmh.car"] + (1 - shares["car"]) / v["traffic.speed_kmh.heavy"]
    on_time_min = v["equipment.closure_time_min"]
    closure_min = pick(CLOSED_LATE, [on_time_min, np.maximum(on_time_min, c["qra.late_closure_min"])])
    filling_h = x_m / METRES_PER_KM * h_per_km + closure_min / MINUTES_PER_HOUR
    queue_m = pick(PERIOD, traffic.vehicles_per_h(v, c)) * filling_h * m_per_vehicle

    to_exit_m = v["length_m"] - x_m
    return Queues(
        people_per_m=traffic.mean_occupants(v) / m_per_vehicle,
        upstream=Side(x_m, np.minimum(queue_m, x_m), np.maximum(queue_m - x_m, 0.0)),
        downstream=Side(to_exit_m, to_exit_m, c["qra.jam_beyond_exit_m"]),
    )


def incidents_per_year(v: Values, c: Values, incident: str) -> Number:
    """Per situation: its period, its part, and whether the operator closes the tube on time."""
    vehicles_per_day = pick(PERIOD, traffic.vehicles_per_h(v, c)) * pick(PERIOD, traffic.period_hours(v))
    per_vehicle = [
        length_m / METRES_PER_KM * v[f"{RATES}.{incident}.{part}"]
        for part, length_m in zip(PARTS, traffic.part_lengths_m(v), strict=True)
    ]
    closure = _chance(CLOSED_LATE == 0, c["qra.response.operator_acts"])
    return vehicles_per_day * c["qra.days_per_year"] * pick(PART, per_vehicle) * closure


def jam_probabilities(v: Values) -> list[Number]:
    """Per period (R7)."""
    jam_h = [v[f"traffic.{p}.jams_per_day"] * v["traffic.jam_duration_min"] / MINUTES_PER_HOUR for p in PERIODS]
    return [np.minimum(traffic.divide(h, of), 1.0) for h, of in zip(jam_h, traffic.period_hours(v), strict=True)]


def blocked_probability(v: Values, c: Values) -> Number:
    """Reading R11."""
    return np.minimum(c["qra.incident_length_m"] / v["exit_spacing_m"], 1.0)


def ventilation_starts(v: Values, c: Values, *, fire: bool) -> tuple[Number, Number]:
    """The probabilities that the operator, when acting, and that the detection start it (R10)."""
    fitted = v["equipment.ventilated"]
    automatic = c["qra.response.automatic_ventilation"] * v["equipment.fire_detection"] if fire else 0.0
    return fitted * c["qra.response.operator_starts_ventilation"], fitted * automatic


def state_probability(v: Values, c: Values, *, fire: bool) -> Number:
    """Given a situation, the probability of each combination of blocked exit, jam and ventilation."""
    by_operator, automatic = ventilation_starts(v, c, fire=fire)
    running = 1 - np.where(CLOSED_LATE == 0, 1 - by_operator, 1.0) * (1 - automatic)
    jam = _chance(JAM, pick(PERIOD, jam_probabilities(v)))
    return _chance(VENTILATING, running) * jam * _chance(BLOCKED, blocked_probability(v, c))
