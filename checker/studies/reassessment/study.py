"""Holds a case against the one before it."""

import datetime
from dataclasses import dataclass
from typing import Any, Literal

from checker.assessment.result import CategoryOutcome, Edition
from checker.case.outline import value_at
from checker.errors import InputError
from checker.loading import case_from_data
from checker.models.norms import Norms
from checker.models.risk import Curve
from checker.models.status import Verdict
from checker.rulebook import load_rulebook, released_editions
from checker.studies.reassessment.attribution import Effect, effects
from checker.studies.reassessment.findings import FindingChange, RuleChange, finding_changes, rule_changes
from checker.studies.reassessment.inputs import InputChange, input_changes, paired
from checker.studies.reassessment.outlook import Due, Forecast, due, forecast
from checker.studies.study import Start, Study
from checker.wording import say


@dataclass(frozen=True)
class Previous:
    """All that a reassessment needs of what it follows. `sha256` is that of the dossier's file, if it is one."""

    case: dict[str, Any]
    edition: str
    sha256: str | None = None
    date: datetime.date | None = None

    def start(self) -> Start:
        if self.edition not in released_editions():
            raise InputError(say("verify.unknown_edition", edition=self.edition))
        rules = load_rulebook(self.edition)
        return Start(case_from_data(self.case, rules), rules)


@dataclass(frozen=True)
class Follows:
    kind: Literal["case", "dossier"]
    title: str
    dossier_sha256: str | None
    date: datetime.date | None
    case_sha256: str
    rules: Edition
    verdict: Verdict
    category: CategoryOutcome


@dataclass(frozen=True)
class TubeFigures:
    """In the highest category that its assessment reached."""

    tube: str
    status: Verdict
    expected_deaths_per_year: float | None
    personal_ratio: float | None
    group_ratio: float | None
    curve: Curve


@dataclass(frozen=True)
class TubeChange:
    old: TubeFigures | None
    new: TubeFigures | None
    effects: tuple[Effect, ...]


@dataclass(frozen=True)
class Reassessment(Study):
    date: datetime.date
    follows: Follows
    rules: Edition
    norms: Norms
    input_changes: tuple[InputChange, ...]
    rule_changes: tuple[RuleChange, ...]
    finding_changes: tuple[FindingChange, ...]
    tubes: tuple[TubeChange, ...]
    forecast: Forecast | None  # needs a growth rate, and the risk of every tube
    due: tuple[Due, ...]


def study_reassessment(
    previous: Previous,
    new: Start,
    date: datetime.date,
    *,
    growth_per_year: float | None = None,
    last_inspection: datetime.date | None = None,
    last_full_exercise: datetime.date | None = None,
) -> Reassessment:
    """Absent arguments come from the new case."""
    old = previous.start()
    before = old.assessment
    if growth_per_year is None:
        growth_per_year = value_at(new.case, ("studies", "reassessment", "growth_per_year"))
    elif not 0 <= growth_per_year <= 1:
        raise InputError(say("reassess.bad_growth", value=growth_per_year))
    traffic_year = value_at(new.case, ("studies", "reassessment", "traffic_year")) or date.year
    for last in (last_inspection, last_full_exercise):
        if last and last > date:
            raise InputError(say("reassess.in_future", value=last, date=date))

    kind: Literal["case", "dossier"] = "dossier" if previous.sha256 else "case"
    seen = before.case_sha256, before.rules, before.verdict, before.category
    return Reassessment(
        **new.heading(),
        date=date,
        follows=Follows(kind, before.title, previous.sha256, previous.date, *seen),
        rules=new.assessment.rules,
        norms=new.assessment.norms,
        input_changes=input_changes(old.case, new.case),
        rule_changes=rule_changes(old.rules, new.rules),
        finding_changes=finding_changes(before, new.assessment),
        tubes=_tube_changes(old, new),
        forecast=None
        if growth_per_year is None or new.risk_unknown()
        else forecast(new, growth_per_year, traffic_year),
        due=(due(new, "inspection", last_inspection, date), due(new, "full_exercise", last_full_exercise, date)),
    )


def _tube_changes(old: Start, new: Start) -> tuple[TubeChange, ...]:
    def change(before: int | None, after: int | None) -> TubeChange:
        was, now = _figures(old, before), _figures(new, after)
        if before is None or after is None or not all(side and side.group_ratio is not None for side in (was, now)):
            return TubeChange(was, now, ())
        return TubeChange(was, now, effects(old, before, new, after))

    return tuple(change(*pair) for pair in paired(old.case.to_data()["tubes"], new.case.to_data()["tubes"]))


def _figures(start: Start, index: int | None) -> TubeFigures | None:
    if index is None:
        return None
    risk = start.assessment.risk[start.reached.name][index]
    group = risk.group_risk
    return TubeFigures(
        risk.tube, risk.status, risk.expected_deaths_per_year, risk.personal_risk_ratio, group.worst_ratio, group.curve
    )
