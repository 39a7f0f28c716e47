"""Runs the robustness study: a tornado and the flip points, for group risk and for the route preference."""

import math
from collections.abc import Sequence
from functools import reduce
from operator import and_
from typing import Literal

import numpy as np

from checker.case.schema import Case
from checker.models.categories import ladder
from checker.models.inputs import Number
from checker.models.routes import choice
from checker.models.status import combine
from checker.rulebook import Rulebook
from checker.studies import screening
from checker.studies.robustness.knobs import TANKERS, TRAFFIC, Knob, risk_knobs, route_knobs
from checker.studies.robustness.result import Basis, Headroom, Reach, Robustness, Sensitivity, Tornado
from checker.studies.robustness.search import Edge, Test, at_settings, find_edges, tighten, where_consistent
from checker.studies.study import Start

SWING = 0.25


def robustness(case: Case, *, rules: Rulebook | None = None) -> Robustness:
    """Turns one input at a time, and finds where the outcome changes."""
    return study_robustness(Start(case, rules))


def study_robustness(start: Start) -> Robustness:
    reason = start.risk_unknown()
    risk = None if reason else _group_risk(start)
    routes = _route_preference(start) if start.assessment.flammable_liquids else None
    return Robustness(
        **start.heading(), swing=SWING, group_risk=risk, route_preference=routes, headroom=_room(risk), reason=reason
    )


def _group_risk(start: Start) -> Tornado:
    worst = start.assessment.worst_tubes()[1]
    assert worst is not None
    shown = [tube.name for tube in start.case.tubes].index(worst.tube)
    statuses = [step.status for step in start.assessment.steps]
    by_verdict = statuses[0] == "pass" and statuses[1] != "blocked" and "undecided" not in statuses
    basis: Basis = "verdict" if by_verdict else "risk_norms"
    holds = (start.assessment.verdict if by_verdict else statuses[3]) == "pass"

    def meets_norms(case: Case) -> Number:
        return screening.meets_norms(case, start.reached, start.rules)

    knobs = risk_knobs(start, start.requested if by_verdict else start.reached, shown)
    edges = find_edges(start, knobs, _passes(start) if by_verdict else meets_norms, holds)
    if by_verdict and start.assessment.packs:
        _mind_the_packs(start, [edge for pair in edges for edge in pair], holds)
    inputs = _sensitivities(start, edges, lambda case: screening.norm_ratios(case, start.reached, start.rules)[1])
    ratio = worst.group_risk.worst_ratio
    return Tornado("group_risk", ratio, basis, holds, worst.tube, _largest_first(inputs, ratio))


def _passes(start: Start) -> Test:
    """`checker.procedure` for a case whose equipment passes and that lacks no fact."""
    rules, requested, decision = start.rules, start.requested, start.case.decision
    with_liquids = [category for category in ladder(requested.name, rules) if category.step == "flammable_liquids"]

    def passes(case: Case) -> Number:
        tests = [screening.meets_norms(case, requested, rules)]
        if with_liquids and decision:
            tests.append(decision.flammable_liquids == "admitted")
        elif with_liquids:
            tests.append(screening.liquids_prefer_tunnel(case, rules))
        if requested.step == "dangerous_goods":
            tests.append(screening.meets_norms(case, with_liquids[-1], rules))
            tests.append(screening.other_goods_prefer_tunnel(case, requested, rules))
        return reduce(and_, tests)

    return passes


def _mind_the_packs(start: Start, edges: Sequence[Edge], passes_now: bool) -> None:
    """A rule may limit an input before the risk does. Rules take no arrays, so they are tried one by one."""
    from checker.models.law.compliance import check_packs
    from checker.studies.pack_fields import read_by

    steps = [c for c in ladder(start.requested.name, start.rules) if c.step == "flammable_liquids"]
    names = {start.requested.name, *(category.name for category in steps)}
    readers = [read_by(pack.definition, pack.definition.rules) for pack in start.assessment.packs]
    for edge in edges:

        def holds(setting: float, knob: Knob = edge.knob) -> bool:
            case = start.with_samples({path: float(value) for path, value in knob.changes(setting).items()})
            return combine(pack.status for name in names for pack in check_packs(case, name, start.rules)) == "pass"

        if not any(reads(path) for reads in readers for path in edge.knob.fields):
            continue
        if passes_now:
            tighten(edge, holds)
        elif edge.flips and edge.outside and not holds(edge.outside):
            edge.outside, edge.flips = None, False


def _route_preference(start: Start) -> Tornado:
    liquids, routes = start.assessment.flammable_liquids, start.case.routes
    assert liquids is not None and routes is not None
    tube = next(section.tube for section in routes.tunnel if section.tube)
    measure: Literal["weighted", "ev_deaths"] = "ev_deaths" if liquids.weighted_difference_eur is None else "weighted"

    def ratio(case: Case) -> Number:
        """The tunnel route's figure over the diversion's."""
        u, b = choice.aversion_and_trade_off(case.valuation)
        totals = screening.route_totals(case, start.rules)
        with np.errstate(all="ignore"):
            return np.divide(*(choice.weighted(f, u, b) if measure == "weighted" else f.ev_deaths for f in totals))

    knobs = route_knobs(start, [known.name for known in start.case.tubes].index(tube))
    holds = liquids.preferred == "tunnel"
    edges = find_edges(start, knobs, lambda case: screening.liquids_prefer_tunnel(case, start.rules), holds)
    now = _known(float(ratio(start.case)))
    return Tornado(measure, now, "preference", holds, tube, _largest_first(_sensitivities(start, edges, ratio), now))


def _sensitivities(start: Start, edges: Sequence[tuple[Edge, Edge]], ratio: Test) -> list[Sensitivity]:
    swings = np.array([1 - SWING, 1 + SWING])
    ratios = at_settings(start, [(below.knob, swings) for below, _ in edges], where_consistent(start, ratio))
    found = []
    for (below, above), (lower, higher) in zip(edges, ratios, strict=True):
        knob = below.knob
        turns = any(knob.fields.values())
        lower = _known(float(lower)) if turns and knob.lowest <= swings[0] else None
        higher = _known(float(higher)) if turns and knob.highest >= swings[1] else None
        found.append(
            Sensitivity(knob.id, knob.label, knob.unit, knob.present, lower, higher, _reach(below), _reach(above))
        )
    return found


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _reach(edge: Edge) -> Reach:
    flips_at = edge.outside if edge.flips else None
    return Reach(
        beyond="flips" if edge.flips else "none" if edge.outside is None else "inconsistent",
        holds_to=edge.knob.value(edge.inside),
        flips_at=None if flips_at is None else edge.knob.value(flips_at),
        holds_to_setting=edge.inside,
        flips_at_setting=flips_at,
    )


def _largest_first(inputs: list[Sensitivity], ratio: float | None) -> tuple[Sensitivity, ...]:
    return tuple(sorted(inputs, key=lambda found: found.span(ratio), reverse=True))


def _room(risk: Tornado | None) -> tuple[Headroom, ...]:
    by_id = {found.input: found for found in risk.inputs} if risk and risk.holds else {}
    return tuple(
        Headroom(name, found.label, found.value, math.floor(found.above.holds_to - found.value), found.above.beyond)
        for name in (TRAFFIC, *TANKERS)
        if (found := by_id.get(name))
    )
