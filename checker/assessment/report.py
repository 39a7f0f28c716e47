"""Gathers what a run found into an `Assessment`."""

from collections.abc import Sequence

from checker.assessment.notices import notices
from checker.assessment.observed_notices import observed_notices
from checker.assessment.result import (
    FORMAT,
    Assessment,
    CategoryOutcome,
    DefaultUsed,
    Edition,
    OverrideUsed,
    OwnPackUsed,
    RecordedDecision,
    Step,
)
from checker.assessment.steps import Run
from checker.errors import path_text
from checker.models.categories import Category
from checker.models.inputs import Facts, tube_inputs
from checker.models.norms import legal_norms
from checker.models.observed import observed_rates
from checker.models.status import combine
from checker.plain import FrozenDict


def report(run: Run, ladder: Sequence[Category], steps: Sequence[Step], attained: Category | None) -> Assessment:
    case, rules, requested = run.case, run.rules, ladder[-1]
    risk = FrozenDict({c.name: run.risk[c.name] for c in ladder if c.name in run.risk})
    short_of_it = combine(["undecided", *(step.status for step in steps)])
    applied = steps[1].status not in ("blocked", "not_requested")
    observed = tuple(observed_rates(case, rules))
    return Assessment(
        format=FORMAT,
        title=case.title,
        verdict="pass" if attained == requested else short_of_it,
        category=CategoryOutcome(requested.name, attained.name if attained else None, list(risk)[-1]),
        steps=tuple(steps),
        findings=run.findings[requested.name],
        flammable_liquids=run.liquids,
        decision=RecordedDecision(**dict(case.decision), applied=applied) if case.decision else None,
        norms=legal_norms(rules),
        risk=risk,
        notices=(*notices(run, ladder), *observed_notices(observed, rules)),
        overrides=_overrides(run),
        defaults=_defaults(run),
        case_sha256=case.sha256(),
        rules=Edition(rules.edition, rules.sha256),
        other_goods=run.other_goods.get(requested.name),
        packs=run.packs[requested.name],
        own_packs=tuple(OwnPackUsed(p.id, p.title, p.sha256) for p in run.packs[requested.name] if p.own),
        observed=observed,
    )


def _overrides(run: Run) -> tuple[OverrideUsed, ...]:
    pairs = ((given, run.rules.constant(given.constant)) for given in run.case.overrides or ())
    return tuple(
        OverrideUsed(given.constant, given.value, own.value, own.unit, own.citation, given.justification)
        for given, own in pairs
    )


def _defaults(run: Run) -> tuple[DefaultUsed, ...]:
    inputs = (tube_inputs(Facts(run.case), index, run.rules) for index in range(len(run.case.tubes)))
    used = [default for tube in inputs if not tube.missing for default in tube.defaults] + run.route_defaults
    return tuple(DefaultUsed(path_text(d.path), d.value, d.source, d.path) for d in used)
