"""The fields that a study names in words, such as `traffic.vehicles_per_year`, and the values that they take."""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

from checker.case.outline import Entry, entry_at, outline
from checker.case.validation import FLAG_WORDS
from checker.errors import FieldPath
from checker.models.inputs import NUMBERS, RATES, Facts

# The parts of a case, besides its tubes, that a design variant can change.
_SECTIONS = ("requested_category", "equipment", "routes", "valuation")


@cache
def changeable() -> dict[str, tuple[bool, Entry]]:
    """By name: whether it is a field of a tube, and its entry."""
    case = outline().children
    tube = case["tubes"].item
    assert tube is not None
    in_tube = [found for key, entry in tube.children.items() if key != "name" for found in _singles(key, entry)]
    in_case = [found for key in _SECTIONS for found in _singles(key, case[key])]
    return {name: (True, entry) for name, entry in in_tube} | {name: (False, entry) for name, entry in in_case}


def _singles(name: str, entry: Entry) -> Iterator[tuple[str, Entry]]:
    if entry.kind in ("number", "integer", "flag", "choice"):
        yield name, entry
    for key, child in entry.children.items():
        yield from _singles(f"{name}.{key}", child)


def is_sampled(field: str) -> bool:
    """Whether the field is a number that the QRA reads and that can take any value in a range."""
    return field != "lanes" and (
        field in (*NUMBERS, "traffic.jam_duration_min", "equipment.closure_time_min") or field.startswith(f"{RATES}.")
    )


def paths_of(facts: Facts, field: str, tube: str | None = None) -> list[FieldPath]:
    """Where the field stands: once in the case, in the named tube, or in every tube."""
    keys = tuple(field.split("."))
    if not changeable()[field][0]:
        return [keys]
    chosen = (i for i in facts.indices("tubes") if tube is None or facts.text("tubes", i, "name") == tube)
    return [("tubes", index, *keys) for index in chosen]


def bounds_of(entry: Entry) -> tuple[float, float]:
    low = math.nextafter(entry.bounds["gt"], math.inf) if "gt" in entry.bounds else entry.bounds["ge"]
    return low, entry.bounds["le"]


def bounds_at(path: FieldPath) -> tuple[float, float]:
    entry = entry_at(path)
    assert entry is not None
    return bounds_of(entry)


def as_value_of(entry: Entry, value: Any) -> Any:
    """The value as this field takes it, or None if it cannot."""
    if entry.kind == "flag":
        return value if isinstance(value, bool) else FLAG_WORDS.get(str(value).strip().lower())
    if entry.kind == "choice":
        return next((choice for choice in entry.choices if choice.lower() == str(value).strip().lower()), None)
    low, high = bounds_of(entry)
    if type(value) not in (int, float) or not low <= value <= high:
        return None
    if entry.kind == "integer":
        return int(value) if value == int(value) else None
    return float(value)
