"""What changes in the form with each edit, without redrawing it: mistakes, defaults, derived figures, summaries."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

from checker.case.outline import Entry, choice_label, entry_at, unit_label
from checker.errors import FieldPath
from checker.rulebook import load_rulebook
from checker.web.derived import tube_values
from checker.web.form import Form, Node
from checker.web.outcome import Outcome, in_form_words
from checker.web.sections import section_of
from checker.web.typed import localised, text_of
from checker.wording import Language, say, show

# By element id: `state` (wrong, needed or default), `note`, `placeholder`, or the element's whole `text`.
Marks = dict[str, dict[str, str]]

_FACTS_IN_SUMMARY = 6
_LONGEST_FACT = 80


def marks_of(form: Form, outcome: Outcome, lang: Language) -> Marks:
    nodes = {node.path: node for node in form.root.walk()}
    marks: Marks = defaultdict(dict)

    def mark(path: FieldPath, state: str, note: str) -> None:
        if section_of(path) != form.section:
            return
        around = [nodes[path[:depth]] for depth in range(len(path), -1, -1) if path[:depth] in nodes]
        own = marks[around[0].id]
        earlier = own["note"] if own.get("state") == state == "wrong" else ""
        own |= {"state": state, "note": f"{earlier}\n{note}".strip()}

    for path, value, source in _defaults(nodes, outcome):
        if (node := nodes.get(path)) and node.is_blank:
            mark(path, "default", say("dossier.default", source=source).text(lang))
            if isinstance(value, int | float):
                text = text_of(float(f"{value:.10g}"), node.entry)
                marks[node.id]["placeholder"] = localised(text, node.entry, lang)
    needed = say("web.needed" if outcome.assessment else "web.required").text(lang)
    for path in outcome.missing:
        mark(path, "needed", needed)
    for problem in outcome.mistakes:
        mark(problem.path, "wrong", in_form_words(problem, lang))

    for element, text in _texts(form, outcome, lang):
        marks[element]["text"] = text
    return marks


def _defaults(nodes: dict[FieldPath, Node], outcome: Outcome) -> Iterator[tuple[FieldPath, Any, str]]:
    """The general values that the schema names, then those that depend on the case."""
    for node in nodes.values():
        if node.entry.about.default and node.shape == "line":
            constant = load_rulebook().constant(node.entry.about.default)
            yield node.path, constant.value, constant.citation
    for used in outcome.assessment.defaults if outcome.assessment else ():
        yield used.path, used.value, used.source
        # A box for one rate stands empty while each part takes a default of its own.
        if used.path not in nodes and (whole := entry_at(used.path[:-1])) and whole.kind != "group":
            yield used.path[:-1], None, used.source


def _texts(form: Form, outcome: Outcome, lang: Language) -> Iterator[tuple[str, str]]:
    values_of = cache(partial(tube_values, outcome.case)) if outcome.case else None
    for node in form.root.walk():
        if node.shape == "item":
            yield f"{node.id}--summary", _summary(node, form, lang)
        for derived in node.derived:
            value = float(derived.compute(*values_of(node.path[1]))) if values_of else math.nan
            yield f"{node.id}--{derived.name}", show(None if math.isnan(value) else value, lang, derived.style)


def _summary(item: Node, form: Form, lang: Language) -> str:
    """What an item holds, in a line, so that a long list can stay folded."""
    facts: dict[str, str] = {}
    only_flag = sum(entry.kind == "flag" for entry in item.entry.children.values()) == 1
    for key, entry in item.entry.children.items():
        text = (item.value or {}).get(key)
        if isinstance(text, str) and text.strip() and (entry.kind != "flag" or only_flag or text == "true"):
            # A second length, without its label, would only confuse.
            facts.setdefault(entry.about.unit or key, _fact(text.strip(), entry, form, lang))
    return " · ".join(list(facts.values())[: _FACTS_IN_SUMMARY if form.owns(item) else 1])


def _fact(text: str, entry: Entry, form: Form, lang: Language) -> str:
    label, short = entry.about.label.text(lang).lower(), show(text[:_LONGEST_FACT], lang)
    if entry.kind == "flag":
        return label if text == "true" else f"{label}: {show(False if text == 'false' else short, lang)}"
    if entry.kind == "choice":
        return show(choice_label(short), lang)
    if entry.kind != "text":
        number, unit = localised(short, entry, lang), show(unit_label(entry.about.unit), lang)
        return f"{number} {unit}" if unit else f"{label}: {number}"
    if entry.key == "tube":
        return say("dossier.tube_named", name=short).text(lang)
    meaning = form.names.get(entry.key, {}).get(text)
    return f"{short}: {show(meaning, lang)}" if meaning else short
