"""What the result beside the form holds. `templates/web/result.html` draws it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from checker.assessment.result import Assessment
from checker.case.outline import choice_label, entry_at, label_of, leaves
from checker.case.schema import Case
from checker.dossier.headline import NormSummary, norm_summaries
from checker.errors import FieldPath, path_from_text
from checker.models.law.facts import all_facts
from checker.models.law.results import RuleFinding
from checker.models.risk import TubeRisk
from checker.rulebook.conditions import facts_in
from checker.web.fn_plot import Plot, fn_plot
from checker.web.outcome import Outcome
from checker.web.sections import anchor, section_of
from checker.wording import Message, Text, say


@dataclass(frozen=True)
class Link:
    """Leads to a field. With a `rule`, it leads to that rule's attestation, which is added if need be."""

    path: FieldPath
    rule: str = ""

    @property
    def id(self) -> str:
        return anchor(self.path)

    @property
    def section(self) -> str:
        return section_of(self.path)

    @property
    def label(self) -> Message | Text:
        if self.rule:
            return say("web.attest", rule=self.rule)
        return label_of(self.path) if self.path else say("web.tab_case")


class Remark(NamedTuple):
    """A finding that does not pass, with the fields to look at."""

    subject: Any
    why: Any
    links: list[Link]


class Change(NamedTuple):
    link: Link
    before: Any
    after: Any


class Panel:
    def __init__(self, outcome: Outcome, pinned: Outcome | None) -> None:
        self.outcome = outcome
        self.pinned = pinned.assessment if pinned else None
        self.pinned_norms = norm_summaries(self.pinned) if self.pinned else None
        self.changes = list(_changes(pinned.case, outcome.case)) if pinned and pinned.case and outcome.case else []
        self.failed: list[Remark] = []
        self.undecided: list[Remark] = []
        if outcome.assessment and outcome.case:
            self.norms = norm_summaries(outcome.assessment)
            self.failed = list(_remarks(outcome.assessment, outcome.case, "fail"))
            self.undecided = list(_undecided(outcome.assessment, outcome.case))
            self.tubes = outcome.assessment.risk[outcome.assessment.category.reached]
            self.worst = outcome.assessment.worst_tubes()[1]
            self.pinned_worst = self.pinned.worst_tubes()[1] if self.pinned else None
            self.plot = self._plot(outcome.assessment, self.norms[1])

    def _plot(self, assessment: Assessment, group: NormSummary) -> Plot | None:
        """The worst tube first, then the pinned one or nothing, then the other tubes."""
        if self.worst is None:
            return None
        tubes: list[TubeRisk | None] = [self.worst, self.pinned_worst, *(t for t in self.tubes if t is not self.worst)]
        point = (group.worst_n, group.value) if group.worst_n and group.value else None
        return fn_plot([tube.group_risk.curve if tube else () for tube in tubes], assessment.norms, point)


def counts_by_section(outcome: Outcome) -> dict[str, Counter[str]]:
    return {
        "wrong": Counter(section_of(problem.path) for problem in outcome.mistakes),
        "needed": Counter(map(section_of, outcome.missing)),
    }


def _links(missing: tuple[str, ...]) -> list[Link]:
    remarks = (re.search(r" \((.*)\)$", text) for text in missing)
    return [Link(path_from_text(text), rule[1] if rule else "") for text, rule in zip(missing, remarks, strict=True)]


def _remarks(assessment: Assessment, case: Case, status: str) -> Iterator[Remark]:
    for finding in assessment.findings:
        if finding.status == status:
            why = say("web.required_is", required=finding.required, clause=finding.clause)
            yield Remark(finding.subject, why, [Link(("equipment", finding.id))])
    for pack in assessment.packs:
        if pack.applies is None and status == "undecided":
            yield Remark(pack.name(), pack.reason, _links(pack.missing))
        elif pack.applies:
            for found in pack.findings:
                if found.binding and found.status == status:
                    subject = say("web.cited", subject=found.subject(), citation=found.citation)
                    yield Remark(subject, found.reason, _links(found.missing) or _fields_read(found, case))


def _undecided(assessment: Assessment, case: Case) -> Iterator[Remark]:
    """Each step with the facts that it misses, but for those that a finding names."""
    findings = list(_remarks(assessment, case, "undecided"))
    linked = {link for remark in findings for link in remark.links}
    for step in assessment.steps:
        links = [link for link in _links(step.missing) if step.id != "equipment" or link not in linked]
        if links:
            yield Remark(say(f"steps.{step.id}"), "", links)
    yield from findings


def _fields_read(found: RuleFinding, case: Case) -> list[Link]:
    """The fields of the facts that the finding gives as its reason."""
    tubes = [index for index, tube in enumerate(case.tubes) if not found.tubes or tube.name in found.tubes]
    links = [Link(("law", "attested"), found.rule)] if found.basis == "attested" else []
    facts = (all_facts()[name] for name in facts_in(found.definition.require) if name in all_facts())
    for name in (name for fact in facts if fact.label.text() in found.reason.text() for name in fact.fields):
        root, *keys = name.split(".")
        links += [Link(("tubes", index, *keys)) for index in tubes] if root == "tube" else [Link((root, *keys))]
    return list(dict.fromkeys(links))


def _changes(before: Case, after: Case) -> Iterator[Change]:
    old, new = dict(leaves(before.to_data())), dict(leaves(after.to_data()))
    for path in new | old:
        if old.get(path) != new.get(path):
            entry = entry_at(path)
            values = (side.get(path) for side in (old, new))
            yield Change(Link(path), *(map(choice_label, values) if entry and entry.kind == "choice" else values))
