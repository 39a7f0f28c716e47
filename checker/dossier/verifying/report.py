"""What `verify` finds. `docs/results.md` describes it as JSON."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from checker.assessment.result import OverrideUsed, OwnPackUsed
from checker.case.schema import Case
from checker.dossier.signing import Signer
from checker.plain import Result
from checker.wording import Message, say

CHECKS = ("unaltered", "signers", "rules", "recomputed", "pages")


@dataclass(frozen=True)
class Check:
    """`undecided` is a signer whom nobody vouches for; `blocked`, a check that an earlier one made impossible."""

    status: Literal["pass", "fail", "undecided", "blocked"]
    details: tuple[Message, ...]

    def causes(self) -> tuple[Message, ...]:
        return self.details if self.status == "fail" else ()


@dataclass(frozen=True)
class Claims:
    """What the dossier says of its tunnel. It is to be believed only if the verification is valid."""

    title: str
    verdict: str
    requested_category: str
    attained_category: str | None
    date: datetime.date
    release: str
    rules_edition: str


@dataclass(frozen=True)
class Verification(Result):
    """`valid` says that the file is sound and its signers are trusted. It does not say that the tunnel passes."""

    format: int
    status: Literal["valid", "untrusted", "invalid"]
    valid: bool
    sha256: str
    checks: Mapping[str, Check]
    signers: tuple[Signer, ...]
    tolerance: float
    dossier: Claims | None = None
    recomputed_verdict: str | None = None
    pages_compared: Literal["exactly", "text", "key_figures"] | None = None
    changed_rules: tuple[str, ...] = ()
    overrides: tuple[OverrideUsed, ...] = ()
    own_packs: tuple[OwnPackUsed, ...] = ()
    case: Case | None = field(default=None, repr=False)

    def caveat(self) -> Message | None:
        """What was not compared of the pages, if anything."""
        return None if self.pages_compared in (None, "exactly") else say(f"verify.{self.pages_compared}_only")

    @property
    def exit_status(self) -> int:
        return {"valid": 0, "invalid": 1, "untrusted": 3}[self.status]
