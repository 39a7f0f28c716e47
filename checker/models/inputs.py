"""Gathers a tube's inputs to the QRA, fills in general values, and names what is missing.

A number may be an array of samples. One that is absent or unusable is NaN, which no comparison
satisfies, so that checks on the other inputs can still be made.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import cycle
from typing import Any

from checker.case.outline import entry_at, value_at
from checker.case.tube import GOODS, PARTS, PERIODS
from checker.errors import FieldPath
from checker.rulebook import Rulebook

Number = Any  # a float, or a numpy array whose first axis holds samples
Values = dict[str, Number]

VEHICLES = ("car", "bus", "truck")
RATES = "incidents_per_vehicle_km"
NUMBERS = (
    *("length_m", "descending_m", "ascending_m", "lanes", "exit_spacing_m"),
    *(f"traffic.{key}" for key in ("vehicles_per_year", "lane_capacity_per_h")),
    *(f"traffic.{period}.{key}" for period in ("peak", "night") for key in ("hours", "share_per_hour")),
    *(f"traffic.{period}.jams_per_day" for period in PERIODS),
    *(f"traffic.{key}" for key in ("bus_share", "truck_share", "flammable_load_share")),
    *(f"traffic.speed_kmh.{kind}" for kind in ("car", "heavy")),
    *(f"traffic.occupants.{kind}" for kind in VEHICLES),
    *(f"dangerous_goods_per_year.{kind}" for kind in GOODS),
    f"{RATES}.fire",
)
# What else decides whether and how the QRA runs.
SWITCHES = (
    *("lanes", "two_way", "equipment.ventilation", "equipment.heat_resistant_lining"),
    *("equipment.loudspeakers", "equipment.radio_rebroadcast", "equipment.fire_detection"),
)


@dataclass(frozen=True)
class Default:
    """A general value that stood in for an absent field."""

    path: FieldPath
    value: Any
    source: str


@dataclass
class TubeInputs:
    """`values` is keyed by each field's path within the tube, or within the case for equipment."""

    values: Values = field(default_factory=dict)
    missing: list[FieldPath] = field(default_factory=list)
    defaults: list[Default] = field(default_factory=list)


class Facts:
    """A case, or a file's raw data in which some paths are known to be wrong."""

    def __init__(self, source: Any, unusable: Collection[FieldPath] = ()) -> None:
        self.source, self.unusable = source, unusable

    def usable(self, path: FieldPath) -> bool:
        return not self.unusable or not any(path[:n] in self.unusable for n in range(len(path) + 1))

    def get(self, *path: str | int) -> Any:
        return value_at(self.source, path) if self.usable(path) else math.nan

    def absent(self, *path: str | int) -> bool:
        return self.get(*path) is None

    def text(self, *path: str | int) -> str | None:
        value = self.get(*path)
        return value if isinstance(value, str) else None

    def indices(self, *path: str | int) -> range:
        value = self.get(*path)
        return range(len(value) if isinstance(value, list | tuple) else 0)


def tube_inputs(facts: Facts, index: int, rules: Rulebook) -> TubeInputs:
    inputs = TubeInputs()
    for name in NUMBERS:
        inputs.values[name] = _number(facts, ("tubes", index, *name.split(".")), inputs, rules)
    duration_min = facts.get("tubes", index, "traffic", "jam_duration_min")
    inputs.values["traffic.jam_duration_min"] = 0.0 if duration_min is None else duration_min
    _add_rates(facts, index, inputs, rules)
    _add_equipment(facts, inputs, rules)
    return inputs


def _number(facts: Facts, path: FieldPath, inputs: TubeInputs, rules: Rulebook) -> Number:
    value = facts.get(*path)
    if value is not None:
        return value
    entry = entry_at(path)
    if entry and entry.about.default:
        constant = rules.constant(entry.about.default)
        inputs.defaults.append(Default(path, constant.value, constant.citation))
        return constant.value
    inputs.missing.append(path)
    return math.nan


def rate_paths(facts: Facts, index: int, incident: str) -> list[FieldPath]:
    """Where a rate stands, or would stand: in one field, or in one for each part."""
    path = ("tubes", index, RATES, incident)
    by_part = isinstance(facts.get(*path), dict) or not facts.absent(*path, PARTS[0])
    return [(*path, part) for part in PARTS] if by_part else [path]


def _add_rates(facts: Facts, index: int, inputs: TubeInputs, rules: Rulebook) -> None:
    """Without a rate of its own, each kind of incident is a multiple of the one before (RWSQRA, tak 04)."""
    lanes = inputs.values["lanes"]
    general = {
        "injury": "injury_rate.three_lanes" if lanes > 2 else "injury_rate.two_lanes",
        "damage_only": "damage_only_per_injury",
        "breakdown": "breakdowns_per_damage_only",
    }
    rates: list[Number] = [1.0 if lanes > 0 else math.nan]
    for incident, name in general.items():
        path = ("tubes", index, RATES, incident)
        if facts.absent(*path):
            constant = rules.constant(f"defaults.{name}")
            rates = [rate * constant.value for rate in rates]
            paths = [path] if len(rates) == 1 else [(*path, part) for part in PARTS]
            inputs.defaults += [Default(*pair, constant.citation) for pair in zip(paths, rates, strict=True)]
        else:
            rates = [facts.get(*given) for given in rate_paths(facts, index, incident)]
        inputs.values |= {f"{RATES}.{incident}.{part}": rate for part, rate in zip(PARTS, cycle(rates))}


def _add_equipment(facts: Facts, inputs: TubeInputs, rules: Rulebook) -> None:
    def fact(item: str, needed: bool = True) -> Any:
        value = facts.get("equipment", item)
        if value is None and needed:
            inputs.missing.append(("equipment", item))
        return value

    ventilated = fact("ventilation") == "longitudinal"
    warned = any(fact(item, needed=False) is True for item in ("loudspeakers", "radio_rebroadcast"))
    for item in ("loudspeakers", "radio_rebroadcast"):
        fact(item, needed=ventilated and not warned)
    inputs.values |= {
        "equipment.ventilated": float(ventilated),
        "equipment.warned": float(warned),
        "equipment.lined": float(fact("heat_resistant_lining") != "none"),
        "equipment.fire_detection": float(fact("fire_detection", needed=ventilated) is True),
        "equipment.closure_time_min": _number(facts, ("equipment", "closure_time_min"), inputs, rules),
    }


OVERRIDABLE = ("qra", "hazards", "routes", "updated")


def model_constants(facts: Facts, rules: Rulebook, *files: str) -> Values:
    """The constants of the named files of the rules, with the case's overrides."""
    constants: Values = rules.values(*files)
    for index in facts.indices("overrides"):
        name = facts.text("overrides", index, "constant")
        if name in constants:
            constants[name] = facts.get("overrides", index, "value")
    return constants
