"""What `cargo` finds. `docs/cargo.md` describes it as JSON."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from checker.case.loads import Load
from checker.models.status import Verdict
from checker.plain import Result
from checker.wording import Message


class Answer(NamedTuple):
    status: Verdict
    reason: Message
    missing: tuple[str, ...] = ()


@dataclass(frozen=True)
class ItemOutcome:
    """`load` is None for the limited quantities, which count together."""

    load: Load | None
    name: str | None  # as given, or else from Table A
    codes: tuple[str, ...]  # more than one if Table A leaves a choice
    status: Verdict
    reason: Message
    missing: tuple[str, ...]


@dataclass(frozen=True)
class Passage(Result):
    format: int
    category: str
    verdict: Verdict
    categories: Mapping[str, Verdict]  # the verdict under each category of the same system
    items: tuple[ItemOutcome, ...]
    notes: tuple[Message, ...]
    source: str


def agreed(barred: Iterable[bool]) -> Verdict:
    """The verdict, if every way to fill in the unknown facts gives the same."""
    found = set(barred)
    return "undecided" if len(found) != 1 else "fail" if True in found else "pass"
