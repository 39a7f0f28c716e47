"""Which of the routes is preferred for the mix of dangerous goods that a category carries."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_
from typing import Literal

import numpy as np

from checker.case.outline import value_at
from checker.errors import path_text
from checker.models.inputs import Number
from checker.models.other_goods.classes import CLASSES
from checker.models.other_goods.sections import UNDIVIDED, RouteSums
from checker.models.other_goods.weighting import scores
from checker.models.routes import choice
from checker.models.routes.figures import TIE, Figures, total
from checker.models.status import Verdict, combine, verdict_of
from checker.plain import FrozenDict
from checker.wording import Message, say


@dataclass(frozen=True)
class SectionOutcome:
    length_km: float
    injury_rate: float
    figures: Figures


@dataclass(frozen=True)
class RouteOutcome:
    """Figures are per shipment of the mix. The last three fields hold a diversion against the tunnel route."""

    name: str
    through_tunnel: bool
    figures: Figures
    by_class: Mapping[str, Figures]
    sections: tuple[SectionOutcome, ...]
    score: float | None
    problem_class: str | None = None
    preferred: choice.Preference | None = None
    break_even: choice.BreakEven | None = None


@dataclass(frozen=True)
class OtherGoodsComparison:
    status: Verdict
    reason: Message
    method: Literal["valuation", "weights"]
    shares: Mapping[str, float]
    routes: tuple[RouteOutcome, ...] = ()
    missing: tuple[str, ...] = ()
    # The classes that, each on its own, would be better off on some diversion.
    classes_against: tuple[str, ...] = ()

    def warning(self) -> Message:
        return say("goods.classes_against", classes=tuple(say(f"goods.{name}") for name in self.classes_against))


def tunnel_preferred(sums: RouteSums) -> Number:
    """Per sample, whether the comparison is complete and prefers the tunnel to every diversion."""
    complete = ~np.asarray(reduce(or_, sums.missing.values(), sum(sums.shares.values()) == 0))
    return reduce(and_, _tunnel_beats(sums, sums.totals()), complete)


def _tunnel_beats(sums: RouteSums, totals: list[Figures]) -> list[Number]:
    if sums.part.weights:
        scored = scores(sums.part.routes, totals, sums.part.weights)
        return [scored[sums.tunnel] <= score * (1 + TIE) for score in scored]
    valuation = choice.aversion_and_trade_off(sums.case.valuation)
    return [choice.prefers_tunnel(totals[sums.tunnel] - other, *valuation) for other in totals]


def compare_routes(sums: RouteSums) -> OtherGoodsComparison:
    method: Literal["valuation", "weights"] = "weights" if sums.part.weights else "valuation"
    shares = FrozenDict({name: float(sum(sums.shares[k] for k in kind.goods)) for name, kind in CLASSES.items()})
    if not any(shares.values()):
        return OtherGoodsComparison("undecided", say("goods.none_counted"), method, shares)
    if missing := tuple(field for field, needed in sums.missing.items() if needed):
        return OtherGoodsComparison("undecided", say("goods.incomplete"), method, shares, missing=missing)

    routes = _outcomes(sums)
    diversions = [route for route in routes if not route.through_tunnel]
    verdicts = {route.name: verdict_of(route.preferred and route.preferred == "tunnel") for route in diversions}
    status = combine(verdicts.values())
    reason = say(f"goods.{status}", routes=tuple(name for name, verdict in verdicts.items() if verdict == status))
    if status == "undecided":
        paths = (("valuation", key) for key in ("risk_aversion", "euro_per_life"))
        missing = tuple(path_text(path) for path in paths if value_at(sums.case, path) is None)
    return OtherGoodsComparison(status, reason, method, shares, routes, missing, _classes_against(sums, routes))


def _outcomes(sums: RouteSums) -> tuple[RouteOutcome, ...]:
    totals = [figures.as_floats() for figures in sums.totals()]
    scored = scores(sums.part.routes, totals, sums.part.weights) if sums.part.weights else None
    beaten, valuation = _tunnel_beats(sums, totals), choice.aversion_and_trade_off(sums.case.valuation)

    def outcome(index: int) -> RouteOutcome:
        sections, difference = sums.routes[index], totals[sums.tunnel] - totals[index]
        names = [name for name in (*CLASSES, UNDIVIDED) if any(name in section.by_class for section in sections)]
        by_class = {name: total(s.by_class.get(name, Figures()) for s in sections).as_floats() for name in names}
        is_tunnel = index == sums.tunnel
        by_weights: choice.Preference = "tunnel" if beaten[index] else "diversion"
        return RouteOutcome(
            name=sums.part.routes[index].name,
            through_tunnel=is_tunnel,
            figures=totals[index],
            by_class=FrozenDict({name: figures for name, figures in by_class.items() if any(figures.values())}),
            sections=tuple(SectionOutcome(s.length_km, s.injury_rate, s.figures().as_floats()) for s in sections),
            score=float(scored[index]) if scored else None,
            problem_class=None if is_tunnel else choice.problem_class(difference),
            preferred=None if is_tunnel else by_weights if scored else choice.preference(difference, *valuation),
            break_even=None if is_tunnel else choice.break_even(difference, *valuation),
        )

    return tuple(map(outcome, range(len(totals))))


def _classes_against(sums: RouteSums, routes: tuple[RouteOutcome, ...]) -> tuple[str, ...]:
    """A mix can hide them. It can be told only where no section brings factors of its own."""
    if any(section.factors for route in sums.part.routes for section in route.sections):
        return ()
    valuation = choice.aversion_and_trade_off(sums.case.valuation)

    def against(name: str) -> bool:
        figures = [route.by_class.get(name, Figures()) for route in routes]
        return any(choice.preference(figures[sums.tunnel] - other, *valuation) == "diversion" for other in figures)

    return tuple(filter(against, CLASSES))
