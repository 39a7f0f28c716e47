"""Categories I and II: the table in annex 1 of TNO 90-027."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from checker.case.loads import CLASSES, Load
from checker.errors import InputError
from checker.models.cargo.results import Answer, ItemOutcome
from checker.wording import Message, say

Row = Mapping[str, Any]


class OldLoad:
    def __init__(self, loads: Sequence[Load], rules: Mapping[str, Any]) -> None:
        # Class 1 was then split into 1a, 1b and 1c.
        wanted = say("cargo.needs_class", classes=tuple(name for name in CLASSES if name != "1"))
        if problems := [load.problem(wanted) for load in loads if load.adr_class in (None, "1")]:
            raise InputError(*problems)
        self.loads, self.rules = loads, rules

    def outcomes(self, category: str) -> Iterator[ItemOutcome]:
        for load in self.loads:
            yield ItemOutcome(load, load.name, (), *self._answer(load, category))

    def notes(self) -> Iterator[Message]:
        yield say("cargo.ended")
        yield say("cargo.empties")

    def _answer(self, load: Load, category: str) -> Answer:
        if category not in self.rules:
            return Answer("pass", say("cargo.no_table"))
        rows = self.rules[category].get(load.adr_class, ())
        if not rows:
            return Answer("fail", say("cargo.class_barred", name=load.adr_class))
        if _number(load) == self.rules["empty_item"].get(load.adr_class, -1):
            return Answer("undecided", say("cargo.empties"), ("item",))
        reason = say("cargo.class_admits", name=load.adr_class, rows=tuple(map(_described, rows)))
        unlettered = _number(load) in self.rules["unlettered_items"].get(load.adr_class, ())
        fits = (_fit(load, row) for row in rows if not (unlettered and "letters" in row))
        open_ones = [missing for missing in fits if missing is not None]
        if not open_ones:
            return Answer("fail", reason)
        if not all(open_ones):
            return Answer("pass", reason)
        return Answer("undecided", reason, tuple(dict.fromkeys(name for names in open_ones for name in names)))


def _number(load: Load) -> int | None:
    digits = re.sub(r"\D", "", load.item or "")
    return int(digits) if digits else None


def _fit(load: Load, row: Row) -> tuple[str, ...] | None:
    """None if the load does not fit; otherwise the facts that are needed to be sure that it does."""
    number, letter = _number(load), re.sub(r"\d", "", load.item or "") or None
    tests: dict[str, tuple[str, Any, Callable[[Any], bool]]] = {
        "items": ("item", number, lambda ranges: any(low <= number <= high for low, high in ranges)),
        "letters": ("item", letter, lambda letters: letter in letters),
        "groups": ("group", load.group, lambda groups: load.group in groups),
        "carriage": ("carriage", load.carriage, lambda ways: load.carriage in ways),
        "flash_point_below_c": ("flash_point_c", load.flash_point_c, lambda limit: load.flash_point_c < limit),
    }
    missing: list[str] = []
    for key, (name, value, holds) in tests.items():
        if key in row and value is None:
            missing.append(name)
        elif key in row and not holds(row[key]):
            return None
    excluded = _fit(load, row["unless"]) if "unless" in row else None
    return None if excluded == () else (*missing, *(excluded or ()))


def _described(row: Row) -> Message:
    parts = []
    if "items" in row:
        ranges = tuple(f"{low}–{high}" if low < high else str(low) for low, high in row["items"])
        parts.append(say("cargo.row_items", values=ranges))
    parts += [say(f"cargo.row_{key}", values=tuple(row[key])) for key in ("letters", "groups") if key in row]
    parts += [say(f"cargo.in_{way}") for way in row.get("carriage", ())]
    if "flash_point_below_c" in row:
        parts.append(say("cargo.row_flash_point", limit=row["flash_point_below_c"]))
    if "unless" in row:
        parts.append(say("cargo.row_unless", row=_described(row["unless"])))
    return say("cargo.row", parts=tuple(parts)) if parts else say("cargo.row_all")
