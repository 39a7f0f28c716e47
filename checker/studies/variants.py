"""Named designs side by side, each through the whole procedure."""

from dataclasses import dataclass

from checker.assessment.result import Assessment, CategoryOutcome, Step
from checker.case.schema import Case
from checker.errors import InputError, Problem
from checker.models.norms import Norms
from checker.models.risk import Curve, tube_outcomes
from checker.models.status import Verdict
from checker.rulebook import Rulebook
from checker.studies.changes import changed_case, edits_of
from checker.studies.costs import Economy, economy_of
from checker.studies.study import Start, Study
from checker.wording import say


@dataclass(frozen=True)
class Design:
    """Risks are in the highest category that this design reaches; the curve is that of `tube`, its worst."""

    name: str | None  # None for the case as it stands
    verdict: Verdict
    category: CategoryOutcome
    steps: tuple[Step, ...]
    investment_eur: float | None
    expected_deaths_per_year: float | None = None
    personal_ratio: float | None = None
    group_ratio: float | None = None
    expected_loss_eur: float | None = None  # discounted, if the case has `studies.measures`
    tube: str | None = None
    curve: Curve = ()


@dataclass(frozen=True)
class Variants(Study):
    norms: Norms
    designs: tuple[Design, ...]


def variants(case: Case, *, rules: Rulebook | None = None) -> Variants:
    """Assesses the case as it stands, and each of its design variants."""
    return study_variants(Start(case, rules))


def study_variants(start: Start) -> Variants:
    studies = start.case.studies
    if not studies or not studies.variants:
        raise InputError(Problem(say("variants.none_listed"), path=("studies", "variants")))
    economy = economy_of(start.case, studies.measures) if studies.measures else None
    designs = [_design(None, start, 0.0, economy)]
    for index, variant in enumerate(studies.variants):
        owner = ("studies", "variants", index)
        changed = Start(changed_case(start, edits_of(start, variant.changes, owner), owner), start.rules)
        designs.append(_design(variant.name, changed, variant.investment_eur, economy))
    return Variants(**start.heading(), norms=start.assessment.norms, designs=tuple(designs))


def _design(name: str | None, start: Start, investment_eur: float | None, economy: Economy | None) -> Design:
    found: Assessment = start.assessment
    personal, group = found.worst_tubes()
    if start.risk_unknown() or personal is None or group is None:
        return Design(name, found.verdict, found.category, found.steps, investment_eur)
    loss_eur = None
    if economy:
        outcomes = (tube_outcomes(start.case, i, start.reached, start.rules) for i in range(len(start.case.tubes)))
        loss_eur = float(economy.present_value(sum(economy.loss_eur_per_year(one)[0] for one in outcomes)))
    return Design(
        *(name, found.verdict, found.category, found.steps, investment_eur),
        expected_deaths_per_year=sum(tube.expected_deaths_per_year or 0.0 for tube in found.risk[start.reached.name]),
        personal_ratio=personal.personal_risk_ratio,
        group_ratio=group.group_risk.worst_ratio,
        expected_loss_eur=loss_eur,
        tube=group.tube,
        curve=group.group_risk.curve,
    )
