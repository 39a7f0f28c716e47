"""The outcome of the procedure. `docs/results.md` describes it as JSON."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from checker.models.equipment import Finding
from checker.models.norms import Norms
from checker.models.observed import ObservedRate
from checker.models.risk import TubeRisk
from checker.models.routes.liquids import FlammableLiquids
from checker.models.status import Verdict
from checker.plain import Result
from checker.wording import Message, Text

if TYPE_CHECKING:
    from checker.models.law.results import PackOutcome
    from checker.models.other_goods.comparison import OtherGoodsComparison

FORMAT = 1

StepId = Literal["equipment", "flammable_liquids", "dangerous_goods", "risk_norms"]
StepStatus = Literal["pass", "fail", "undecided", "blocked", "not_requested"]


@dataclass(frozen=True)
class Step:
    id: StepId
    status: StepStatus
    reason: Message
    missing: tuple[str, ...] = ()


@dataclass(frozen=True)
class CategoryOutcome:
    requested: str
    attained: str | None
    reached: str  # the highest one whose risk was computed


@dataclass(frozen=True)
class Notice:
    """Something that the reader should know. A `prominent` one belongs on page one."""

    message: Message
    prominent: bool = False


@dataclass(frozen=True)
class DefaultUsed:
    field: str
    value: Any
    source: str
    path: tuple[str | int, ...]


@dataclass(frozen=True)
class OverrideUsed:
    constant: str
    value: float
    source_value: float
    unit: str
    source: str
    justification: str


@dataclass(frozen=True)
class RecordedDecision:
    flammable_liquids: str
    date: datetime.date
    reference: str
    authority: str | None
    applied: bool  # false when the step did not run


@dataclass(frozen=True)
class Edition:
    edition: str
    sha256: str


@dataclass(frozen=True)
class OwnPackUsed:
    """A pack that the applicant supplied. Its text is part of the case."""

    id: str
    title: Text
    sha256: str


@dataclass(frozen=True)
class Assessment(Result):
    format: int
    title: str
    verdict: Verdict
    category: CategoryOutcome
    steps: tuple[Step, ...]
    findings: tuple[Finding, ...]
    flammable_liquids: FlammableLiquids | None
    decision: RecordedDecision | None
    norms: Norms
    risk: Mapping[str, tuple[TubeRisk, ...]]
    notices: tuple[Notice, ...]
    overrides: tuple[OverrideUsed, ...]
    defaults: tuple[DefaultUsed, ...]
    case_sha256: str
    rules: Edition
    other_goods: "OtherGoodsComparison | None" = None  # for the requested category
    packs: "tuple[PackOutcome, ...]" = ()  # for the requested category
    own_packs: tuple[OwnPackUsed, ...] = ()
    observed: tuple[ObservedRate, ...] = ()

    def step(self, step_id: StepId) -> Step:
        return next(step for step in self.steps if step.id == step_id)

    def missing(self) -> tuple[str, ...]:
        """Every absent fact that left something undecided."""
        return tuple(dict.fromkeys(field for step in self.steps for field in step.missing))

    def worst_tubes(self) -> tuple[TubeRisk | None, TubeRisk | None]:
        """In the highest category reached, the tubes with the highest personal and group risk."""
        known = [tube for tube in self.risk[self.category.reached] if tube.personal_risk is not None]
        personal = max(known, key=lambda tube: tube.personal_risk or 0, default=None)
        return personal, max(known, key=lambda tube: tube.group_risk.worst_ratio or 0, default=None)
