"""The facts that a rule can read: fields of the case, and a few figures that follow from them."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from checker.case.outline import Entry, outline, value_at
from checker.case.schema import Case
from checker.errors import FieldPath, path_text
from checker.rulebook import Rulebook
from checker.rulebook.conditions import FactType
from checker.wording import Message, Text, say

AS_OF = "law.as_of"

_KMH_PER_M_PER_S = 3.6
# A quotient that is exactly at a threshold on paper must be so as a binary float.
_DECIMALS = 9


class Fact(NamedTuple):
    type: FactType
    label: Text | Message
    unit: str
    fields: tuple[str, ...]  # the fields that it is read or computed from


class Derived(NamedTuple):
    """`compute` takes the days of a year and, for each tube in view, the values of `fields`."""

    unit: str
    fields: tuple[str, ...]
    compute: Callable[[float, list[list[Any]]], float]


# For the tunnel, the tube with the highest value counts.
_DERIVED = {
    "tunnel.length_m": Derived("m", ("tube.length_m",), lambda _, tubes: max(length for (length,) in tubes)),
    "tunnel.tubes": Derived("", ("tube.length_m",), lambda _, tubes: len(tubes)),
    "tunnel.truck_share": Derived("", ("tube.traffic.truck_share",), lambda _, tubes: max(s for (s,) in tubes)),
    "tunnel.traffic_per_lane": Derived(
        "/day",
        ("tube.traffic.vehicles_per_year", "tube.lanes"),
        lambda days, tubes: max(vehicles / days / lanes for vehicles, lanes in tubes),
    ),
    "tube.lane_change_s": Derived(
        "s",
        ("tube.layout.lane_change_m", "tube.layout.speed_limit_kmh"),
        lambda _, tubes: tubes[0][0] * _KMH_PER_M_PER_S / tubes[0][1],
    ),
}


@cache
def all_facts() -> dict[str, Fact]:
    case = outline().children
    roots = {"law": case["law"], "equipment": case["equipment"], "tube": case["tubes"].item}
    facts = {name: fact for key, root in roots.items() if root for name, fact in _fields(key, root)}
    for name, derived in _DERIVED.items():
        facts[name] = Fact(FactType("number"), say(f"law.{name}"), derived.unit, derived.fields)
    facts["category"] = Fact(FactType("choice", case["requested_category"].choices), say("law.category"), "", ())
    return facts


def _fields(name: str, entry: Entry, group: Text | None = None) -> Iterator[tuple[str, Fact]]:
    label = entry.about.label
    if entry.kind == "group":
        for key, child in entry.children.items():
            yield from _fields(f"{name}.{key}", child, label)
    elif entry.kind in ("flag", "number", "integer", "date", "choice") and not entry.children:
        if group and name.startswith("tube.") and name.count(".") > 2:  # "Jams" says too little without "Peak"
            label = Text(*(f"{own} ({outer.lower()})" for own, outer in zip(label, group, strict=True)))
        kind = "number" if entry.kind == "integer" else entry.kind
        yield name, Fact(FactType(kind, entry.choices), label, entry.about.unit, (name,))


def fact_type(name: str) -> FactType | None:
    return all_facts()[name].type if name in all_facts() else None


def fields_read(names: Iterable[str] | None = None) -> frozenset[FieldPath]:
    """The fields outside `law` and `layout` behind these facts, as paths without list indices.

    By default those behind every fact, since an applicant's own pack may read any.
    """
    facts = all_facts()
    fields = (field for name in (facts if names is None else names) if name in facts for field in facts[name].fields)
    paths = (("tubes" if root == "tube" else root, *keys) for root, *keys in (field.split(".") for field in fields))
    return frozenset(path for path in paths if path[0] != "law" and "layout" not in path)


class Reading(NamedTuple):
    value: Any
    missing: tuple[str, ...] = ()


class Situation:
    """A case under one category. No general value ever stands in for a fact here."""

    def __init__(self, case: Case, category: str, rules: Rulebook) -> None:
        self.case, self.category = case, category
        self._days = rules.constant("qra.days_per_year").value
        self._read: dict[tuple[str, int], Reading] = {}

    def read(self, name: str, tube: int = 0) -> Reading:
        key = name, tube if name.startswith("tube.") else 0
        if key not in self._read:
            self._read[key] = self._derive(*key) if name in _DERIVED else self._field(*key)
        return self._read[key]

    def _field(self, name: str, tube: int) -> Reading:
        if name == "category":
            return Reading(self.category)
        if name == "tube.two_way":
            return Reading(bool(self.case.tubes[tube].two_way))
        root, *keys = name.split(".")
        path: FieldPath = ("tubes", tube, *keys) if root == "tube" else (root, *keys)
        value = value_at(self.case, path)
        return Reading(value, (path_text(path),) if value is None else ())

    def _derive(self, name: str, tube: int) -> Reading:
        tubes = [tube] if name.startswith("tube.") else range(len(self.case.tubes))
        inputs = [[self.read(field, index) for field in _DERIVED[name].fields] for index in tubes]
        if missing := tuple(field for row in inputs for reading in row for field in reading.missing):
            return Reading(None, missing)
        values = [[reading.value for reading in row] for row in inputs]
        return Reading(round(_DERIVED[name].compute(self._days, values), _DECIMALS))
