"""What holding a case against a pack gives."""

import datetime
from dataclasses import dataclass, field
from typing import Literal

from checker.models.law.phrases import describe
from checker.rulebook.packs import Pack, Rule
from checker.wording import Message, Text, say, status_label

RuleStatus = Literal["pass", "fail", "undecided", "not_applicable", "derogated"]
PackStatus = Literal["pass", "fail", "undecided", "not_applicable"]
DocumentStatus = Literal["present", "missing", "undecided"]


@dataclass(frozen=True)
class DerogationClaimed:
    approval: str
    measure: str
    outcome: Literal["applied", "refused", "unused", "waiting"]  # waiting: for the facts of the rule's other parts


@dataclass(frozen=True)
class RuleFinding:
    """One rule, for the tubes in which it comes out the same. `tubes` is empty if that is all of them."""

    rule: str
    title: Text
    citation: Text
    text_date: datetime.date
    confirmed: bool
    binding: bool  # false for a recommendation, which never counts
    tubes: tuple[str, ...]
    status: RuleStatus
    basis: Literal["computed", "attested"]
    reason: Message
    missing: tuple[str, ...]
    evidence: str | None
    derogation: DerogationClaimed | None
    definition: Rule = field(repr=False, compare=False)

    def subject(self) -> Message | Text:
        return say("law.in_tubes", title=self.title, tubes=self.tubes) if self.tubes else self.title

    @property
    def details(self) -> tuple[Message, ...]:
        """The clauses of the reason."""
        return tuple(self.reason.values["details"])

    @property
    def notable(self) -> bool:
        """A binding rule that is not met, or for which a derogation is claimed."""
        missed = self.status == "fail" or say("law.unconfirmed_miss") in self.details
        return self.binding and (missed or self.derogation is not None)

    def wording(self) -> Message:
        """What the rule tests, whatever its title says."""
        return say("law.wording", when=describe(self.definition.when), require=describe(self.definition.require))

    def label(self) -> Message:
        """What a person vouches for never reads like a computed pass."""
        if self.status == "pass" and self.basis == "attested":
            return say("law.status_attested")
        return say("law.status_derogated") if self.status == "derogated" else status_label(self.status)


@dataclass(frozen=True)
class DocumentFinding:
    document: str
    title: Text
    citation: Text
    status: DocumentStatus  # undecided: whether it is asked for depends on an absent fact
    reference: str | None
    missing: tuple[str, ...]


@dataclass(frozen=True)
class PackOutcome:
    id: str
    title: Text
    sha256: str
    own: bool
    applies: bool | None
    status: PackStatus
    reason: Message
    missing: tuple[str, ...]
    findings: tuple[RuleFinding, ...]
    documents: tuple[DocumentFinding, ...]
    definition: Pack = field(repr=False, compare=False)

    def name(self) -> Message | Text:
        """The title. That of the applicant's own pack says so, wherever it is shown."""
        return say("law.own_pack", title=self.title) if self.own else self.title
