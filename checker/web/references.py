"""The names that a case refers to (rules, documents, constants, tubes, fields), and the lines that packs ask for."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from checker.case.outline import entry_at, label_of, unit_label, value_at
from checker.case.packs import ALL
from checker.errors import FieldPath, path_text
from checker.models.consistency.overrides import overridable
from checker.models.law.packs import our_pack
from checker.rulebook import load_rulebook
from checker.starting import blank_data, rule_note
from checker.web.draft import Draft, is_blank
from checker.wording import Message, Text, say

PACKS = ("law", "packs")

Names = dict[str, Message | Text | str]


def list_at(draft: Draft, *path: str | int) -> list[Any]:
    value = value_at(draft, path)
    return value if isinstance(value, list) else []


def chosen_packs(draft: Draft) -> tuple[str, ...]:
    return tuple(name for name in ALL if name in list_at(draft, *PACKS))


def known_names(draft: Draft) -> dict[str, Names]:
    """For a text field with this key: the names to suggest, and what each stands for."""
    tubes = (value_at(tube, ("name",)) for tube in list_at(draft, "tubes"))
    own: Names = {name: "" for name in tubes if isinstance(name, str)}
    return {"tube": own, "field": _field_names(), **_rulebook_names(chosen_packs(draft))}


@cache
def _field_names() -> Names:
    """The fields that a study can vary: those of a tube by their path in it, and the equipment's."""

    def below(path: FieldPath, skip: int) -> Iterator[tuple[str, Text]]:
        entry = entry_at(path)
        if entry and entry.kind == "group":
            for key in entry.children:
                yield from below((*path, key), skip)
        elif entry and entry.kind not in ("list", "text"):
            yield path_text(path[skip:]), label_of(path, skip)

    return dict([*below(("tubes", 0), 2), *below(("equipment",), 0)])


@cache
def _rulebook_names(chosen: tuple[str, ...]) -> dict[str, Names]:
    rules = load_rulebook()
    packs = [our_pack(name, rules) for name in chosen]
    return {
        "rule": {rule.id: rule_note(rule) for pack in packs for rule in pack.rules},
        "document": {document.id: document.title for pack in packs for document in pack.documents},
        "constant": {
            name: say("web.constant", value=constant.value, unit=unit_label(constant.unit), source=constant.citation)
            for name, constant in overridable(rules).items()
        },
    }


@cache
def _asked(chosen: tuple[str, ...]) -> dict[str, list[dict[str, str]]]:
    law = blank_data("en", chosen).get("law", {})
    return {key: lines for key, lines in law.items() if key != PACKS[-1]}


def follow_packs(draft: Draft) -> None:
    """Adds a blank line for each item that the packs ask for, and drops the blank lines of other packs."""
    law, asked = draft["law"], _asked(chosen_packs(draft))
    for key, of_all_packs in _asked(ALL).items():
        if not isinstance(lines := law.get(key) or [], list):
            continue
        wanted = asked.get(key, [])
        kept = [line for line in lines if _stated(line) in wanted or _stated(line) not in of_all_packs]
        new = [line for line in wanted if not any(line.items() <= _stated(other).items() for other in kept)]
        law[key] = [*kept, *map(dict, new)] or None


def _stated(line: Any) -> dict[str, Any]:
    return {key: value for key, value in line.items() if not is_blank(value)} if isinstance(line, dict) else {}
