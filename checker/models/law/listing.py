"""The packs themselves, apart from any case: what `tunnelcheck rules` finds and prints as JSON."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from checker.models.law.facts import all_facts
from checker.models.law.phrases import describe
from checker.rulebook.conditions import CLAIMS
from checker.rulebook.packs import Pack, Provision, Rule
from checker.wording import Language, Message, Text, show


def matching(packs: Sequence[Pack], word: str) -> list[Pack]:
    """The pack or the rule with this id; otherwise each pack cut down to what mentions the word."""
    word = word.strip().casefold()
    if named := [pack for pack in packs if word in ("", pack.id)]:
        return named
    exact = any(rule.id == word for pack in packs for rule in pack.rules)

    def found(item: Provision) -> bool:
        texts = (item.id, *item.title, *item.citation, *(item.facts if isinstance(item, Rule) else ()))
        return item.id == word if exact else any(word in text.casefold() for text in texts)

    cut = (
        replace(
            pack,
            rules=tuple(filter(found, pack.rules)),
            documents=tuple(filter(found, pack.documents)),
            unchecked=tuple(filter(found, pack.unchecked)),
        )
        for pack in packs
    )
    return [pack for pack in cut if pack.rules or pack.documents or pack.unchecked]


def case_facts(rule: Rule) -> tuple[str, ...]:
    return tuple(name for name in rule.facts if name not in CLAIMS)


def pack_data(pack: Pack, lang: Language) -> dict[str, Any]:
    def words(text: Text | Message | None) -> str | None:
        return None if text is None else show(text, lang)

    def cited(item: Provision) -> dict[str, Any]:
        return {
            "id": item.id,
            "title": words(item.title),
            "citation": words(item.citation),
            "text_date": item.source.date.isoformat(),
        }

    rules = [
        cited(rule)
        | {
            "confirmed": rule.confirmed,
            "binding": rule.binding,
            "basis": rule.basis,
            "when": words(describe(rule.when)),
            "require": words(describe(rule.require)),
            "facts": case_facts(rule),
            "exception": words(rule.exception),
            "derogation": words(rule.derogation),
            "note": words(rule.note),
        }
        for rule in pack.rules
    ]
    return cited(pack.scope) | {
        "own": pack.own,
        "sha256": pack.sha256,
        "applies": words(describe(pack.applies)),
        "rules": rules,
        "documents": [cited(document) | {"when": words(describe(document.when))} for document in pack.documents],
        "unchecked": [cited(provision) for provision in pack.unchecked],
    }


def fact_data(word: str, lang: Language) -> list[dict[str, Any]]:
    rows = (
        {"name": name, "label": show(fact.label, lang), "unit": fact.unit} | fact.type._asdict()
        for name, fact in all_facts().items()
    )
    return [row for row in rows if word.strip().casefold() in f"{row['name']} {row['label']}".casefold()]
