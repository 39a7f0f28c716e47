"""Conditions and observations in words."""

from collections.abc import Iterable
from typing import Any

from checker.case.outline import choice_label, unit_label
from checker.models.law.facts import all_facts
from checker.models.law.logic import Seen
from checker.rulebook.conditions import CLAIMS, Condition, Test
from checker.wording import Message, say

_NAMES = {"==": "is", "!=": "is_not", "<": "below", "<=": "at_most", ">": "above", ">=": "at_least"}


def describe(condition: Condition, nested: bool = False) -> Message:
    if isinstance(condition, Test):
        if condition.fact in CLAIMS:
            return say(f"law.{condition.fact}_{'yes' if condition.value else 'no'}")
        return say("law.stated", fact=all_facts()[condition.fact].label, value=_demand(condition))
    if not condition.parts:
        return say("law.always")
    joined, *others = (describe(part, True) for part in condition.parts)
    for other in others:
        joined = say(f"law.joined_{condition.word}", first=joined, second=other)
    return say("law.bracketed", inner=joined) if nested else joined


def _demand(test: Test, other: Any = None) -> Any:
    if isinstance(test.value, bool):
        return test.value
    if test.operator not in _NAMES:
        return say(f"law.{test.operator}", years=test.value)
    target = _quantity(test.fact, test.value)
    if test.other:
        target = all_facts()[test.other].label
        if other is not None:
            target = say("law.other_fact", fact=target, value=_quantity(test.other, other))
    dated = "date_" if all_facts()[test.fact].type.kind == "date" else ""
    return say(f"law.{dated}{_NAMES[test.operator]}", value=target)


def _quantity(fact: str, value: Any) -> Any:
    if isinstance(value, float) and fact.startswith("tunnel.traffic") and round(value, 1) % 1:
        value = round(value, 1)  # never onto a whole number, which could be the threshold
    unit = all_facts()[fact].unit
    if not unit:
        return choice_label(value)
    return say("law.percent" if unit == "%" else "law.quantity", value=value, unit=unit_label(unit))


def observations(seen: Iterable[Seen], *, scope: bool = False) -> tuple[Message, ...]:
    """Each fact once, with its value and with what the rule, or its `scope`, asks of it.

    Claims are left to their evidence.
    """
    by_fact: dict[str, list[Seen]] = {}
    for one in seen:
        if one.test.fact not in CLAIMS:
            by_fact.setdefault(one.test.fact, []).append(one)
    return tuple(_observation(name, tests, scope) for name, tests in by_fact.items())


def _observation(name: str, tests: list[Seen], scope: bool) -> Message:
    fact = all_facts()[name]
    value = _quantity(name, tests[0].value)
    if fact.type.kind == "flag" or (fact.type.kind == "choice" and not scope):
        return say("law.stated", fact=fact.label, value=value)
    demands = tuple(_demand(seen.test, seen.other) for seen in tests)
    return say("law.outside" if scope else "law.measured", fact=fact.label, value=value, demands=demands)
