"""The read-only figures that the form shows between its fields. The models compute them."""

from collections.abc import Callable
from typing import NamedTuple

from checker.case.schema import Case
from checker.errors import FieldPath
from checker.models.inputs import Facts, Number, Values, model_constants, tube_inputs
from checker.models.qra import traffic
from checker.rulebook import load_rulebook


class Derived(NamedTuple):
    """`compute` takes a tube's inputs and the model's constants. The label is `web.derived_<name>`."""

    name: str
    unit: str
    style: str
    compute: Callable[[Values, Values], Number]


def _flow(period: int) -> Derived:
    return Derived("flow", "/h", ".0f", lambda v, c: traffic.vehicles_per_h(v, c)[period])


# By the field of a tube that they follow.
_AFTER: dict[FieldPath, tuple[Derived, ...]] = {
    ("ascending_m",): (Derived("level", "m", "", lambda v, _: traffic.part_lengths_m(v)[1]),),
    ("traffic", "peak", "jams_per_day"): (_flow(0),),
    ("traffic", "night", "jams_per_day"): (_flow(1),),
    ("traffic", "day", "jams_per_day"): (
        Derived("hours", "h/day", "", lambda v, _: traffic.period_hours(v)[2]),
        _flow(2),
    ),
    ("traffic", "truck_share"): (Derived("car_share", "", "", lambda v, _: traffic.vehicle_shares(v)["car"]),),
    ("traffic", "occupants", "truck"): (
        Derived("occupants", "", "sig", lambda v, _: traffic.mean_occupants(v)),
        Derived("person_km", "/year", ".0f", lambda v, _: traffic.person_km_per_year(v)),
    ),
}


def derived_after(path: FieldPath) -> tuple[Derived, ...]:
    return _AFTER.get(path[2:], ()) if path[:1] == ("tubes",) else ()


def tube_values(case: Case, index: int) -> tuple[Values, Values]:
    facts, rules = Facts(case), load_rulebook()
    return tube_inputs(facts, index, rules).values, model_constants(facts, rules, "qra")
