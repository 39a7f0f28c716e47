"""The differences between two assessments' rules and findings."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from checker.assessment.result import Assessment
from checker.rulebook import Rulebook
from checker.wording import Message, Text, say

_WORST_FIRST = ("fail", "undecided", "derogated", "pass", "not_applicable")


@dataclass(frozen=True)
class RuleChange:
    """A constant with both its values; or a file of the rules, without them."""

    name: str
    old: float | None
    new: float | None


@dataclass(frozen=True)
class FindingChange:
    """A status is None where that assessment did not have this finding."""

    id: str
    subject: Message | Text
    old: str | None
    new: str | None


def rule_changes(old: Rulebook, new: Rulebook) -> tuple[RuleChange, ...]:
    files = [name for name in sorted({*old.files, *new.files}) if old.files.get(name) != new.files.get(name)]
    if not files:
        return ()
    before, after = old.values(), new.values()
    names = [name for name in {**before, **after} if before.get(name) != after.get(name)]
    with_constants = {f"{name.partition('.')[0]}.toml" for name in names}
    return (
        *(RuleChange(name, before.get(name), after.get(name)) for name in names),
        *(RuleChange(name, None, None) for name in files if name not in with_constants),
    )


def finding_changes(old: Assessment, new: Assessment) -> tuple[FindingChange, ...]:
    before, after = _statuses(old), _statuses(new)
    return tuple(
        FindingChange(key, subject, before.get(key, (None, None))[1], after.get(key, (None, None))[1])
        for key, (subject, _) in (before | after).items()
        if before.get(key, (None, None))[1] != after.get(key, (None, None))[1]
    )


def _statuses(assessment: Assessment) -> dict[str, tuple[Any, str]]:
    """A rule that comes out differently in different tubes counts by the worst."""
    found: dict[str, tuple[Any, str]] = {}
    for key, subject, status in _findings(assessment):
        if key not in found or _WORST_FIRST.index(status) < _WORST_FIRST.index(found[key][1]):
            found[key] = subject, status
    return found


def _findings(assessment: Assessment) -> Iterator[tuple[str, Any, str]]:
    yield from (
        (f"steps.{step.id}", say("reassess.step", step=say(f"steps.{step.id}")), step.status)
        for step in assessment.steps
    )
    yield from ((f"equipment.{finding.id}", finding.subject, finding.status) for finding in assessment.findings)
    for pack in assessment.packs:
        for finding in pack.findings:
            yield finding.rule, say("reassess.rule", title=finding.title, citation=finding.citation), finding.status
