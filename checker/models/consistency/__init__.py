"""Mistakes that no single value shows: fields that contradict each other or the rules."""

from collections.abc import Iterator

from checker.errors import FieldPath
from checker.models.consistency import overrides, routes, tubes
from checker.models.inputs import Facts
from checker.rulebook import Rulebook
from checker.wording import Message


def inconsistencies(facts: Facts, rules: Rulebook) -> Iterator[tuple[FieldPath, Message]]:
    wrong_overrides = list(overrides.mistakes(facts, rules))
    yield from wrong_overrides
    if wrong_overrides:
        facts = Facts(facts.source, {*facts.unusable, *((*path[:2], "value") for path, _ in wrong_overrides)})
    yield from tubes.mistakes(facts, rules)
    yield from routes.mistakes(facts)
    if not facts.absent("other_goods"):
        from checker.models.consistency import other_goods

        yield from other_goods.mistakes(facts)
    if not facts.absent("studies"):
        from checker.models.consistency import studies

        yield from studies.mistakes(facts, rules)
    if not facts.absent("law"):
        from checker.models.consistency import law

        yield from law.mistakes(facts, rules)
