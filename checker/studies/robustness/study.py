"""Runs the robustness study: a tornado and the flip points, for group risk and for the route preference."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import and_
from typing import Literal

import numpy as np

from checker.case.schema import Case
from checker.models.categories import Category, ladder
from checker.models.inputs import Number
from checker.models.routes import choice
from checker.rulebook import Rulebook
from checker.studies import screening
from checker.studies.robustness.knobs import INJURY, TANKERS, TRAFFIC, Knob, risk_knobs, route_knobs
from checker.studies.robustness.result import Basis, Headroom, Reach, Robustness, Sensitivity, Tornado
from checker.studies.robustness.search import Edge, Test, at_settings, cut_short, find_edges, tighten, where_consistent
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
    refused = statuses[1] == "fail" and start.case.decision is not None
    by_verdict = statuses[0] == "pass" and statuses[1] != "blocked" and "undecided" not in statuses and not refused
    basis: Basis = "verdict" if by_verdict else "risk_norms"
    holds = (start.assessment.verdict if by_verdict else statuses[3]) == "pass"

    knobs = risk_knobs(start, start.requested if by_verdict else start.reached, shown)
    test = partial(_passes, start) if by_verdict else partial(_meets_norms, start, start.reached)
    edges = find_edges(start, knobs, test, holds)
    if by_verdict:
        _mind_the_packs(start, edges, holds)
    else:
        _stay_in_category(start, edges)
    inputs = _sensitivities(start, edges, lambda case: screening.norm_ratios(case, start.reached, start.rules)[1])
    ratio = worst.group_risk.worst_ratio
    return Tornado("group_risk", ratio, basis, holds, worst.tube, _largest_first(inputs, ratio))


def _with_liquids(category: Category, rules: Rulebook) -> list[Category]:
    """The category on the way to this one that admits flammable liquids, if there is one."""
    return [lower for lower in ladder(category.name, rules) if lower.step == "flammable_liquids"]


def _meets_norms(start: Start, category: Category, case: Case) -> Number:
    """The other goods wait for the traffic with flammable liquids to meet the norms."""
    categories = {category, *_with_liquids(category, start.rules)}
    return reduce(and_, (screening.meets_norms(case, each, start.rules) for each in categories))


def _admits_liquids(start: Start, case: Case) -> Number:
    decision = start.case.decision
    return decision.flammable_liquids == "admitted" if decision else screening.liquids_prefer_tunnel(case, start.rules)


def _passes(start: Start, case: Case) -> Number:
    """`checker.procedure` for a case whose equipment passes and that lacks no fact."""
    tests = [_meets_norms(start, start.requested, case)]
    if start.requested.step != "equipment":
        tests.append(_admits_liquids(start, case))
    if start.requested.step == "dangerous_goods":
        tests.append(screening.other_goods_prefer_tunnel(case, start.requested, start.rules))
    return reduce(and_, tests)


def _with_pack_tests(
    start: Start, categories: Collection[Category], edges: Sequence[tuple[Edge, Edge]]
) -> Iterator[tuple[Edge, Callable[[float], bool]]]:
    """The edges of the knobs that some rule reads, each with whether the packs pass at a setting."""
    if start.assessment.packs:
        from checker.studies.robustness.packs import PackTests

        tests = PackTests(start, categories)
        yield from ((edge, test) for pair in edges if (test := tests.of(pair[0].knob)) for edge in pair)


def _mind_the_packs(start: Start, edges: Sequence[tuple[Edge, Edge]], passes_now: bool) -> None:
    """A rule may limit an input before the risk does."""
    for edge, holds in _with_pack_tests(start, {start.requested, *_with_liquids(start.requested, start.rules)}, edges):
        if passes_now:
            tighten(edge, holds)
        elif edge.flips and edge.outside and not holds(edge.outside):
            edge.outside, edge.flips = None, False


def _stay_in_category(start: Start, edges: Sequence[tuple[Edge, Edge]]) -> None:
    """Ends each search where flammable liquids would be barred: past that, the norms are another category's."""
    if not (with_liquids := _with_liquids(start.reached, start.rules)):
        return

    def admitted(knob: Knob, setting: float) -> bool:
        return bool(_admits_liquids(start, knob.turned(start, setting)))

    for edge in (edge for pair in edges for edge in pair if edge.knob.id == INJURY):
        cut_short(edge, partial(admitted, edge.knob))
    for edge, applies in _with_pack_tests(start, with_liquids, edges):
        cut_short(edge, applies)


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
    runs = [(replace(below.knob, step=None), swings) for below, _ in edges]  # by the same factor in all tubes
    ratios = at_settings(start, runs, where_consistent(start, ratio))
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
