"""Categories A to E: the tunnel restriction codes of ADR 8.6.4, and the mixed loads of 8.6.3."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.case.loads import CARRIAGES, Load
from checker.errors import InputError, Problem
from checker.models.cargo.results import Answer, ItemOutcome, agreed
from checker.wording import Message, say

if TYPE_CHECKING:
    from checker.case.load_tables import TableA


class _Item(NamedTuple):
    load: Load
    name: str | None
    codes: tuple[str, ...]
    uncoded: str | None = None  # what Table A says instead of a code
    note: Message | None = None
    by_group: bool = False  # its packing group would narrow the codes


def _counts(load: Load) -> bool:
    return not load.exempt and not load.limited_quantity_kg


def _total(masses_kg: Iterator[float | None]) -> float:
    """Rounded, so that masses that add up to a limit on paper do so here."""
    return round(math.fsum(mass or 0 for mass in masses_kg), 6)


class TransportUnit:
    """Each item is judged by its own carriage and the unit's total net explosive mass."""

    def __init__(
        self, loads: Sequence[Load], nem_kg: float | None, table: "TableA | None", rules: Mapping[str, Any]
    ) -> None:
        self.rules = rules
        found = [_identify(load, table) for load in loads]
        if problems := [problem for problem in found if isinstance(problem, Problem)]:
            raise InputError(*problems)
        self.items = [item for item in found if isinstance(item, _Item)]
        self.limited_kg = _total(load.limited_quantity_kg for load in loads)
        listed_kg = _total(load.nem_kg for load in loads)
        if nem_kg is not None and nem_kg < listed_kg:
            raise InputError(Problem(say("cargo.total_too_low", value=nem_kg, listed=listed_kg), path=("nem_kg",)))
        self.nem_kg = listed_kg if nem_kg is None else nem_kg
        self.nem_known = nem_kg is not None or all(i.load.nem_kg is not None for i in self.items if self._explosive(i))

    def _explosive(self, item: _Item) -> bool:
        """Class 1 has the UN numbers below 1000."""
        by_code = any("nem_above_kg" in self.rules["codes"][code] for code in item.codes)
        return by_code or (item.load.un or "").startswith("0") or (item.load.adr_class or "").startswith("1")

    def outcomes(self, category: str) -> Iterator[ItemOutcome]:
        for item in self.items:
            yield ItemOutcome(item.load, item.name, item.codes, *self._answer(item, category))
        if self.limited_kg:
            limit = self.rules["limited_quantity"]
            barred = self.limited_kg > limit["above_kg"] and category in limit["barred"]
            reason = say("cargo.limited", total=self.limited_kg, limit=limit["above_kg"], barred=limit["barred"])
            yield ItemOutcome(None, None, (), "fail" if barred else "pass", reason, ())

    def notes(self) -> Iterator[Message]:
        yield from (item.note for item in self.items if item.note)
        if len(self.items) > 1 and self.nem_known and any(map(self._explosive, self.items)):
            yield say("cargo.total_nem", total=self.nem_kg)
        if any(item.load.exempt for item in self.items):
            yield say("cargo.exemption_stated")
        yield say("cargo.edition")

    def _barred(self, code: str, carriage: str, nem_kg: float) -> str:
        row = self.rules["codes"][code]
        holds = carriage in row.get("carriage", ()) or nem_kg > row.get("nem_above_kg", math.inf)
        return str(row["then" if holds else "barred"])

    def _answer(self, item: _Item, category: str) -> Answer:
        load = item.load
        if not _counts(load):
            return Answer("pass", say("cargo.in_limited_quantities" if load.limited_quantity_kg else "cargo.exempt"))
        options: dict[str, Sequence[Any]] = {
            "code": item.codes,
            "carriage": (load.carriage,) if load.carriage else CARRIAGES,
            "nem_kg": (self.nem_kg,) if self.nem_known else (self.nem_kg, math.inf),
        }
        bans = {
            (code, carriage, nem_kg): self._barred(code, carriage, nem_kg)
            for code in options["code"]
            for carriage in options["carriage"]
            for nem_kg in options["nem_kg"]
        }
        status = agreed(category in barred for barred in bans.values())
        if item.uncoded is not None and not (load.code and status == "fail"):
            return Answer("undecided", say("cargo.uncoded", un=load.un, text=item.uncoded or None), ("code",))
        if status == "pass" and category != "A" and load.un in self.rules["special_arrangement"]:
            return Answer("undecided", say("cargo.special_arrangement", un=load.un))
        missing = tuple(
            name
            for index, name in enumerate(options)
            if any(
                (category in barred) != (category in bans[(*key[:index], other, *key[index + 1 :])])
                for key, barred in bans.items()
                for other in options[name]
            )
        )
        missing += ("packing_group",) * ("code" in missing and item.by_group)
        return Answer(status, self._reason(item, sorted(set(bans.values()), key=len)), missing)

    def _reason(self, item: _Item, bans: list[str]) -> Message:
        given: list[Any] = [say("cargo.code_is", codes=item.codes)]
        rows = [self.rules["codes"][code] for code in item.codes]
        if item.load.carriage and any("carriage" in row for row in rows):
            given.append(say(f"cargo.in_{item.load.carriage}"))
        if (self.nem_known or self.nem_kg) and any("nem_above_kg" in row for row in rows):
            given.append(say("cargo.nem_is" if self.nem_known else "cargo.nem_at_least", total=self.nem_kg))
        surely, perhaps = bans[0], tuple(name for name in bans[-1] if name not in bans[0])
        ban = say("cargo.barred_from", categories=tuple(surely)) if surely else say("cargo.unrestricted")
        if perhaps:
            ban = say("cargo.perhaps_also" if surely else "cargo.perhaps", ban=ban, categories=perhaps)
        return say("cargo.reason", given=tuple(given), ban=ban)


def _identify(load: Load, table: "TableA | None") -> _Item | Problem:
    """The code on the transport document and the codes in Table A are all taken to be possible."""
    stated = (load.code,) if load.code else ()
    entries = table.entries.get(load.un or "", ()) if table else ()
    if not entries or not _counts(load):
        if stated or not _counts(load):
            return _Item(load, load.name, stated)
        if table and load.un:
            return load.problem(say("cargo.not_in_table", un=load.un, file=table.file))
        return load.problem(say("cargo.needs_table" if load.un else "cargo.needs_code"))
    fitting = [e for e in entries if not load.packing_group or e.packing_group in (None, load.packing_group)]
    if not fitting:
        groups = tuple(dict.fromkeys(entry.packing_group for entry in entries))
        return load.problem(say("cargo.wrong_group", value=load.packing_group, un=load.un, groups=groups))
    listed = tuple(dict.fromkeys(code for entry in fitting for code in entry.codes))
    name = load.name or fitting[0].name
    uncoded = next((entry.text for entry in fitting if not entry.codes), None)
    if not stated:
        return _Item(load, name, listed, uncoded, by_group=len({entry.packing_group for entry in fitting}) > 1)
    if load.code in listed:
        return _Item(load, name, stated)
    note = say("cargo.codes_differ", un=load.un, code=load.code, listed=listed) if listed else None
    return _Item(load, name, stated + listed, uncoded, note)
