"""Rule packs, as the terminal shows them."""

from collections.abc import Sequence
from typing import Any

from checker.case.outline import unit_label
from checker.cli._terminal import Terminal
from checker.models.law.listing import case_facts
from checker.models.law.phrases import describe
from checker.rulebook.packs import Pack, Rule
from checker.wording import Message, say


def print_rules(out: Terminal, packs: Sequence[Pack]) -> None:
    """One rule is explained; several are listed."""
    rules = [(pack, rule) for pack in packs for rule in pack.rules]
    if len(rules) == 1:
        _explain(out, *rules[0])
        return
    for pack in packs:
        out.heading(pack.title)
        out.line(say("law.pack_applies", condition=describe(pack.applies), citation=pack.scope.citation))
        # No table: a narrow one would break the ids that people copy.
        width = max((len(rule.id) for rule in pack.rules), default=0)
        for rule in pack.rules:
            cited = {"citation": rule.citation, "date": rule.source.date.isoformat(), "kind": _kind(rule)}
            out.line(rule.id.ljust(width + 1), say("law.rule_line", title=rule.title, **cited))
        for document in () if pack.rules else pack.documents:
            out.line("-", say("law.asks_document", citation=document.citation, title=document.title))
        for provision in pack.unchecked:
            out.line("-", say("law.not_checked", citation=provision.citation, title=provision.title))
    out.line()
    out.line(say("law.explain_hint"))


def _kind(rule: Rule) -> tuple[Message, ...]:
    kinds = [f"basis_{rule.basis}", *["unconfirmed"] * (not rule.confirmed), *["advisory"] * (not rule.binding)]
    return tuple(say(f"law.{kind}") for kind in kinds)


def _explain(out: Terminal, pack: Pack, rule: Rule) -> None:
    source = rule.source
    out.console.print(out.text(say("law.stated", fact=rule.id, value=rule.title)), style="bold")
    rows: dict[str, Any] = {
        "article": rule.citation,
        "source": out.lines(filter(None, (source.title, source.copy))),
        "date": source.date,
        "kind": (*_kind(rule), *[say("law.confirmed")] * rule.confirmed),
        "scope": describe(pack.applies),
        "when": describe(rule.when),
        "require": describe(rule.require),
        "exception_label": rule.exception,
        "derogation": rule.derogation or say("law.no_derogation"),
        "facts": out.lines(case_facts(rule)),
        "in_case": f"law.attested: {{rule: {rule.id}, met: true, evidence: …}}" if rule.attestable else None,
        "note": rule.note,
    }
    head, *body = ([say(f"law.{key}"), value] for key, value in rows.items() if value)
    out.table(head, body)


def print_documents(out: Terminal, packs: Sequence[Pack]) -> None:
    for pack in packs:
        out.heading(pack.title)
        if not pack.documents:
            out.line(say("law.no_documents"))
            continue
        out.table(
            [say("law.document_id"), say("law.document"), say("law.article"), say("law.when")],
            ([d.id, d.title, d.citation, describe(d.when)] for d in pack.documents),
        )


def print_facts(out: Terminal, rows: Sequence[dict[str, Any]]) -> None:
    for row in rows:
        values = row["choices"] or say(f"law.kind_{row['kind']}")
        shown = say("law.fact_line", name=row["name"], label=row["label"], values=values)
        out.line(shown, *([f"[{out.text(unit_label(row['unit']))}]"] if row["unit"] else []))
