"""The four steps, each on its own. Only `checker.procedure` decides whether one may run."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from checker.assessment.result import Step, StepId
from checker.case.outline import choice_label, value_at
from checker.case.schema import Case
from checker.errors import path_text
from checker.models.categories import Category
from checker.models.equipment import Finding, check_equipment
from checker.models.inputs import Default
from checker.models.risk import TubeRisk, tube_risk
from checker.models.routes.liquids import FlammableLiquids, compare, route_sections
from checker.models.status import combine, verdict_of
from checker.rulebook import Rulebook
from checker.wording import Message, say

if TYPE_CHECKING:
    from checker.models.law.results import PackOutcome
    from checker.models.other_goods.comparison import OtherGoodsComparison

_VALUATION = (("valuation", "risk_aversion"), ("valuation", "euro_per_life"))


def _unique(groups: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for group in groups for name in group))


def not_requested(step: StepId) -> Step:
    return Step(step, "not_requested", say("steps.not_requested"))


def blocked(step: StepId, by: Step) -> Step:
    return Step(step, "blocked", say(f"steps.blocked_by_{by.id}"))


@dataclass
class Run:
    """One case going through the steps. It keeps what each model found."""

    case: Case
    rules: Rulebook
    findings: dict[str, tuple[Finding, ...]] = field(default_factory=dict)
    packs: "dict[str, tuple[PackOutcome, ...]]" = field(default_factory=dict)
    liquids: FlammableLiquids | None = None
    risk: dict[str, tuple[TubeRisk, ...]] = field(default_factory=dict)
    other_goods: "dict[str, OtherGoodsComparison]" = field(default_factory=dict)
    route_defaults: list[Default] = field(default_factory=list)

    def equipment(self, category: Category) -> Step:
        findings = self.findings[category.name] = check_equipment(self.case, category, self.rules)
        packs = self._packs(category)
        status = combine([*(finding.status for finding in findings), *(pack.status for pack in packs)])
        subjects: list[Any] = [finding.subject for finding in findings if finding.status == status]
        subjects += _first_few(tuple(_pack_subject(pack) for pack in packs if pack.status == status), shown=3)
        code = "equipment_pass_packs" if status == "pass" and "pass" in (p.status for p in packs) else ""
        code = code or f"equipment_{status}"
        reason = say(f"steps.{code}", category=choice_label(category.name), items=tuple(subjects))
        missing = _unique([*(finding.missing for finding in findings), *(pack.missing for pack in packs)])
        return Step("equipment", status, reason, missing)

    def _packs(self, category: Category) -> "tuple[PackOutcome, ...]":
        if self.case.law is not None and category.name not in self.packs:
            from checker.models.law.compliance import check_packs

            self.packs[category.name] = check_packs(self.case, category.name, self.rules)
        return self.packs.setdefault(category.name, ())

    def flammable_liquids(self) -> Step:
        by_model, decision = self._route_preference(), self.case.decision
        if decision is None:
            return by_model
        reason = say(
            "steps.decided",
            decision=choice_label(decision.flammable_liquids),
            date=decision.date,
            reference=decision.reference,
            model=by_model.reason,
        )
        return Step("flammable_liquids", verdict_of(decision.flammable_liquids == "admitted"), reason)

    def _route_preference(self) -> Step:
        def undecided(reason: str, missing: Iterable[str]) -> Step:
            return Step("flammable_liquids", "undecided", say(f"steps.{reason}"), tuple(missing))

        if self.case.routes is None:
            return undecided("no_routes", ["routes"])
        sections = route_sections(self.case, self.case.routes, self.rules)
        if sections.missing:
            return undecided("routes_incomplete", map(path_text, sections.missing))
        self.liquids, self.route_defaults = compare(sections, self.case.valuation), sections.defaults
        if self.liquids.preferred is None:
            return undecided("no_valuation", (path_text(p) for p in _VALUATION if value_at(self.case, p) is None))
        reason = say(f"steps.prefers_{self.liquids.preferred}", problem_class=self.liquids.problem_class)
        return Step("flammable_liquids", verdict_of(self.liquids.preferred == "tunnel"), reason)

    def dangerous_goods(self, category: Category) -> Step:
        norms = self.risk_norms(category)
        if self.case.other_goods is None or any(tube.reason for tube in self.risk[category.name]):
            return Step("dangerous_goods", norms.status, norms.reason, norms.missing)
        if category.name not in self.other_goods:
            from checker.models.other_goods.comparison import compare_routes
            from checker.models.other_goods.sections import RouteSums

            sums = RouteSums(self.case, self.case.other_goods, category, self.rules)
            self.other_goods[category.name] = compare_routes(sums)
            self.route_defaults += [default for default in sums.reader.defaults if default not in self.route_defaults]
        routes = self.other_goods[category.name]
        reason = say("goods.both", norms=norms.reason, routes=routes.reason)
        return Step("dangerous_goods", combine((norms.status, routes.status)), reason, routes.missing)

    def risk_norms(self, category: Category) -> Step:
        if category.name not in self.risk:
            indices = range(len(self.case.tubes))
            self.risk[category.name] = tuple(tube_risk(self.case, i, category, self.rules) for i in indices)
        tubes = self.risk[category.name]
        status = combine(tube.status for tube in tubes)
        details = tuple(_why(tube) for tube in tubes if tube.status == status != "pass")
        reason = say(f"steps.norms_{status}", category=choice_label(category.name), details=_first_few(details))
        return Step("risk_norms", status, reason, _unique(tube.missing for tube in tubes))


def _pack_subject(pack: "PackOutcome") -> Message:
    rules = {finding.rule for finding in pack.findings if finding.binding and finding.status == pack.status}
    name = say("law.own_pack", title=pack.id) if pack.own else pack.title
    code = "pack_scope" if not rules else "pack_rule" if len(rules) == 1 else "pack_rules"
    return say(f"steps.{code}", pack=name, count=len(rules))


def _why(tube: TubeRisk) -> Message:
    if tube.reason:
        return tube.reason
    if tube.personal_risk_status == "fail":
        return say("steps.personal_exceeded", tube=tube.tube, ratio=tube.personal_risk_ratio)
    return say("steps.group_exceeded", tube=tube.tube, ratio=tube.group_risk.worst_ratio)


def _first_few(details: tuple[Message, ...], shown: int = 2) -> tuple[Message, ...]:
    return details if len(details) <= shown else (*details[:shown], say("steps.more", count=len(details) - shown))
