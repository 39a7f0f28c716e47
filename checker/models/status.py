"""Statuses, and how they combine."""

from collections.abc import Iterable
from typing import Literal

Verdict = Literal["pass", "fail", "undecided"]


def combine(statuses: Iterable[str]) -> Verdict:
    """`fail` outranks `undecided`, which outranks `pass`. What was blocked is not known to pass."""
    seen = set(statuses)
    if "fail" in seen:
        return "fail"
    return "undecided" if seen & {"undecided", "blocked"} else "pass"


def verdict_of(met: bool | None) -> Verdict:
    if met is None:
        return "undecided"
    return "pass" if met else "fail"
