"""The case that a new user starts from."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from checker.case.packs import ALL
from checker.case.schema import Case
from checker.case.writing import Guide, write_case
from checker.examples import example_path
from checker.loading import load_case
from checker.rulebook import load_rulebook
from checker.wording import Language, Message, Text, say

if TYPE_CHECKING:
    from checker.rulebook.packs import Rule


def blank_data(lang: Language, packs: Sequence[str] = ()) -> dict[str, Any]:
    """Only what the schema requires, and a note that tells every reader which values are still examples."""
    tube = load_case(example_path("reference")).to_data()["tubes"][0]
    law = {"law": blank_law(packs)[0]} if packs else {}
    return {
        "format": 1,
        "title": say("init.title").text(lang),
        "requested_category": "C",
        "notes": say("init.still_examples").text(lang),
        "tubes": [{key: tube[key] for key in ("name", "length_m", "dangerous_goods_per_year")}],
        **law,
    }


def blank_law(names: Sequence[str]) -> tuple[dict[str, Any], dict[str, Message | Text]]:
    """A line for each item to attest and each document of these packs; and what each line is about."""
    from checker.models.law.packs import our_pack

    packs = [our_pack(name, load_rulebook()) for name in ALL if name in names]
    rules = [rule for pack in packs for rule in pack.rules if {"attested", "excepted"} & set(rule.facts)]
    documents = {document.id: document.title for pack in packs for document in pack.documents}
    notes = {rule.id: rule_note(rule) for rule in rules}
    law = {
        "packs": [pack.id for pack in packs],
        "attested": [{"rule": rule.id} for rule in rules],
        "documents": [{"document": name} for name in documents],
    }
    return {key: value for key, value in law.items() if value}, notes | documents


def rule_note(rule: "Rule") -> Message | Text:
    """What someone who attests this rule vouches for."""
    return say("init.exception", rule=rule.title, exception=rule.exception) if rule.exception else rule.title


def guide_for(packs: Sequence[str], lang: Language, examples: dict[str, Any] | None = None) -> Guide:
    return Guide(lang, examples, tuple(packs), blank_law(packs)[1] if packs else {})


def guided_file(case: Case, name: str, lang: Language) -> bytes:
    """A case with its labels and help, in the format that the file's name asks for."""
    data = case.to_data()
    return write_case(data, name, guide_for(data.get("law", {}).get("packs", ()), lang))


def starting_file(name: str, *, example: str | None = None, lang: Language = "en", packs: Sequence[str] = ()) -> bytes:
    """A blank case or an example."""
    if example:
        return guided_file(load_case(example_path(example)), name, lang)
    examples = load_case(example_path("modern" if packs else "reference")).to_data()
    return write_case(blank_data(lang, packs), name, guide_for(packs, lang, examples))
