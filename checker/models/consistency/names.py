"""Names that must be unique, and references to them."""

from collections.abc import Iterator

from checker.case.validation import shown, suggestion
from checker.errors import FieldPath
from checker.models.inputs import Facts
from checker.wording import Message, say

Mistakes = Iterator[tuple[FieldPath, Message]]


def repeated(facts: Facts, items: FieldPath, key: str) -> Mistakes:
    first: dict[str, int] = {}
    for index in facts.indices(*items):
        name = facts.text(*items, index, key)
        if name is not None and first.setdefault(name.strip().casefold(), index) != index:
            message = say("consistency.repeated", value=shown(name), first=first[name.strip().casefold()] + 1)
            yield (*items, index, key), message


def unknown_tube(facts: Facts, path: FieldPath) -> Mistakes:
    name = facts.text(*path)
    names = [facts.text("tubes", index, "name") for index in facts.indices("tubes")]
    known = [known.strip() for known in names if known is not None]
    if name is not None and names and len(known) == len(names) and name.strip() not in known:
        hint = suggestion(name, known)
        yield path, say("consistency.unknown_tube", value=shown(name), names=tuple(known), hint=hint)
