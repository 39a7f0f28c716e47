"""Evaluates a condition as true, false or unknown (Kleene's logic), and keeps the facts that settled it."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from checker.models.law.facts import AS_OF, Reading
from checker.rulebook.conditions import Condition, Test

_COMPARE = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Seen(NamedTuple):
    test: Test
    value: Any
    other: Any  # the value of the fact that it was held against, if any


class Truth(NamedTuple):
    """`seen` holds the tests that settle a known value; `missing` the fields that could settle an unknown one."""

    value: bool | None
    seen: tuple[Seen, ...] = ()
    missing: tuple[str, ...] = ()


def evaluate(condition: Condition, read: Callable[[str], Reading]) -> Truth:
    if isinstance(condition, Test):
        return _test(condition, read)
    parts = [evaluate(part, read) for part in condition.parts]
    decisive = condition.word == "or"
    if settling := [part for part in parts if part.value is decisive]:
        # One way to meet a condition is enough to show; of the ways to miss it, a reader wants all.
        shown = settling[:1] if decisive else settling
        return Truth(decisive, tuple(dict.fromkeys(seen for part in shown for seen in part.seen)))
    if any(part.value is None for part in parts):
        return Truth(None, missing=tuple(dict.fromkeys(field for part in parts for field in part.missing)))
    return Truth(not decisive, tuple(dict.fromkeys(seen for part in parts for seen in part.seen)))


def _test(test: Test, read: Callable[[str], Reading]) -> Truth:
    over_time = test.operator not in _COMPARE
    other_name = AS_OF if over_time else test.other
    own, other = read(test.fact), read(other_name) if other_name else Reading(test.value)
    if own.missing or other.missing:
        return Truth(None, missing=own.missing + other.missing)
    if over_time:
        then, now = own.value, other.value
        within = then <= now and (then.year + test.value, then.month, then.day) >= (now.year, now.month, now.day)
        met = within == (test.operator == "within")
    else:
        met = bool(_COMPARE[test.operator](own.value, other.value))
    return Truth(met, (Seen(test, own.value, other.value if other_name else None),))
