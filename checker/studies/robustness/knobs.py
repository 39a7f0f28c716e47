"""The inputs that the robustness study turns, one at a time, in all tubes together."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from checker.case.outline import entry_at, label_of
from checker.case.schema import Case
from checker.case.tube import GOODS, PARTS
from checker.errors import FieldPath
from checker.models.categories import Category
from checker.models.fields import bounds_at
from checker.models.inputs import RATES, Number
from checker.models.qra.traffic import mean_rate
from checker.studies.study import Start
from checker.wording import Message, Text, say

WIDEST = 100.0  # no input is followed further than this factor up or down

TRAFFIC = "traffic.vehicles_per_year"
TANKERS = tuple(f"dangerous_goods_per_year.{kind}" for kind in GOODS)
INJURY = f"{RATES}.injury"

# Those that move frequencies alone come first: blocks that hold no others are much faster.
_RISK_FIELDS = (
    *(INJURY, f"{RATES}.fire", *TANKERS, "traffic.flammable_load_share"),
    *("traffic.jam_duration_min", "traffic.peak.jams_per_day", "traffic.day.jams_per_day"),
    *(TRAFFIC, "traffic.peak.share_per_hour", "traffic.truck_share", "traffic.bus_share"),
    *("traffic.occupants.car", "traffic.occupants.bus", "exit_spacing_m", "equipment.closure_time_min"),
)
_ROUTE_FIELDS = (
    *("valuation.risk_aversion", "valuation.euro_per_life", "routes.price_level", "routes.repair_cost_eur"),
    *("routes.rebuild_cost_eur", "routes.economic_loss_eur", "routes.trip_cost_eur_per_km"),
)


@dataclass(frozen=True)
class Knob:
    """At setting x its fields are x times what they were. With a `step`, x above 1 adds (x − 1) steps to each."""

    id: str
    label: Text | Message
    unit: str
    present: float  # the value that is shown
    fields: Mapping[FieldPath, float]
    lowest: float
    highest: float
    step: float | None = None

    def changes(self, setting: Number) -> dict[FieldPath, Number]:
        return {path: self._at(value, setting) for path, value in self.fields.items()}

    def turned(self, start: Start, setting: float) -> Case:
        return start.with_samples({path: float(value) for path, value in self.changes(setting).items()})

    def value(self, setting: float) -> float:
        return float(self._at(self.present, setting))

    def _at(self, value: float, setting: Number) -> Number:
        if self.step is None:
            return value * setting
        return value * np.minimum(setting, 1) + self.step * np.maximum(setting - 1, 0)


def risk_knobs(start: Start, category: Category, shown_tube: int) -> list[Knob]:
    carried = {f"dangerous_goods_per_year.{kind}" for kind in category.goods}
    fields = (field for field in _RISK_FIELDS if field in carried or field not in TANKERS)
    return [knob for field in fields if (knob := _field_knob(start, field, shown_tube))]


def route_knobs(start: Start, shown_tube: int) -> list[Knob]:
    knobs = (_field_knob(start, field, shown_tube) for field in (INJURY, *_ROUTE_FIELDS))
    return [*filter(None, knobs), *_section_knobs(start)]


def _field_knob(start: Start, field: str, shown_tube: int) -> Knob | None:
    fields = {path: start.value(path) for path in start.paths(field)}
    if None in fields.values() or (field not in TANKERS and not any(fields.values())):
        return None
    used = [int(path[1]) for path, value in fields.items() if value and path[0] == "tubes"]
    tube = used[0] if used and shown_tube not in used else shown_tube  # a multiple of 0 would say nothing
    shown = next(path for path in fields if path[0] != "tubes" or path[1] == tube)
    v = start.tubes[tube].values
    present = float(mean_rate(v, "injury") if field == INJURY else fields[shown])
    if not np.isfinite(present):  # the parts' lengths are unknown, so the rate is the same in all
        present = fields[shown]
    path = shown[:-1] if shown[-1] in PARTS else shown
    entry = entry_at(path)
    assert entry is not None
    label: Text | Message = label_of(path, skip=3 if field in TANKERS else 2 if path[0] == "tubes" else 1)
    if tube != shown_tube:
        label = say("robustness.in_tube", label=label, tube=start.case.tubes[tube].name)
    lowest, highest = _limits(fields)
    step = max(present, 1.0) if field in (TRAFFIC, *TANKERS) else None  # so that headroom holds for each tube
    if step and field in TANKERS:
        # One step past the number of trucks, so that the search meets that limit.
        lowest, highest = lowest if used else 1.0, 2 + v[TRAFFIC] * v["traffic.truck_share"] / step
    return Knob(field, label, entry.about.unit, present, fields, lowest, highest, step)


def _section_knobs(start: Start) -> Iterator[Knob]:
    """The open road's injury rates on each route, and the diversion's length. They are shown as factors."""
    liquids, routes = start.assessment.flammable_liquids, start.case.routes
    assert liquids is not None and routes is not None
    for route, key in (("tunnel", "injury_rate"), ("diversion", "injury_rate"), ("diversion", "length_km")):
        pairs = enumerate(zip(getattr(routes, route), getattr(liquids, f"{route}_sections"), strict=True))
        fields: dict[FieldPath, float] = {}
        for index, (section, result) in pairs:
            own_key = "accident_rate" if key == "injury_rate" and section.accident_rate is not None else key
            if section.tube is None:
                fields["routes", route, index, own_key] = getattr(section, own_key) or getattr(result, key)
        if any(fields.values()):
            yield Knob(f"routes.{route}.{key}", say(f"robustness.{route}_{key}"), "×", 1.0, fields, *_limits(fields))


def _limits(fields: Mapping[FieldPath, float]) -> tuple[float, float]:
    """The settings between which every field stays within its own bounds, with room for rounding."""
    lowest, highest = 1 / WIDEST, WIDEST
    for path, value in fields.items():
        if value:
            low, high = bounds_at(path)
            lowest, highest = max(lowest, low / value * (1 + 1e-12)), min(highest, high / value * (1 - 1e-12))
    return min(lowest, 1.0), max(highest, 1.0)
