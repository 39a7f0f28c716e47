"""From the differences between two routes to a preference (TNO 90-027, bijlage 2; P 96/006, §2.3).

Every difference is tunnel minus diversion. With risk aversion u and trade-off b,
D = b·[ev + (u−1)·ela]deaths + [ev + (u−1)·ela]damage, and D ≤ 0 prefers the tunnel.
"""

from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Literal

from checker.case.routes import Valuation
from checker.models.inputs import Number
from checker.models.routes.figures import Figures

Preference = Literal["tunnel", "diversion"]

# The class when one figure disagrees with the other three, in the order of `Figures.values`.
_ODD_ONE_OUT = ("4A3", "4A4", "4A1", "4A2")


@dataclass(frozen=True)
class BreakEven:
    """Where the preference turns. None where it does not within u ≥ 1 and b > 0."""

    risk_aversion_deaths: float | None  # u, on deaths alone
    risk_aversion_damage: float | None  # u, on damage alone
    euro_per_life_ev: float | None  # b, at u = 1
    euro_per_life_ela: float | None  # b, on large accidents alone
    risk_aversion: float | None  # u, at the case's b
    euro_per_life: float | None  # b, at the case's u


def problem_class(difference: Figures) -> str:
    lower = [value <= 0 for value in difference.values()]
    ev_deaths, ela_deaths, ev_damage, _ = lower
    if len(set(lower)) == 1:
        return "1"
    if sum(lower) != 2:
        return _ODD_ONE_OUT[lower.index(sum(lower) == 1)]
    if ev_deaths == ela_deaths:
        return "2"
    return "3" if ev_deaths == ev_damage else "4B"


def weighted(figures: Figures, u: Number, b: Number) -> Number:
    """The figures as one amount in euro; of a difference, this is D."""
    deaths, damage_eur = _at_aversion(figures, u)
    return b * deaths + damage_eur


def _at_aversion(d: Figures, u: Number) -> tuple[Number, Number]:
    return d.ev_deaths + (u - 1) * d.ela_deaths, d.ev_damage_eur + (u - 1) * d.ela_damage_eur


def _at_trade_off(d: Figures, b: Number) -> tuple[Number, Number]:
    return b * d.ev_deaths + d.ev_damage_eur, b * d.ela_deaths + d.ela_damage_eur


def _terms(d: Figures, u: Number, b: Number) -> tuple[tuple[Number, ...], tuple[Number, ...]]:
    """D is a sum of these terms, each times a weight that a missing u or b leaves free.

    The weights of the first group are positive; those of the second may also be zero, at u = 1.
    """
    if u is not None:
        return (_at_aversion(d, u) if b is None else (weighted(d, u, b),)), ()
    if b is not None:
        ev, ela = _at_trade_off(d, b)
        return (ev,), (ela,)
    return (d.ev_deaths, d.ev_damage_eur), (d.ela_deaths, d.ela_damage_eur)


def prefers_tunnel(d: Figures, u: Number, b: Number) -> Number:
    """Per sample, whether the tunnel is preferred whatever a missing u or b may be."""
    firm, free = _terms(d, u, b)
    return reduce(and_, (term <= 0 for term in firm + free))


def preference(d: Figures, u: float | None, b: float | None) -> Preference | None:
    """The preferred route, or None if it depends on a u or b that is not given."""
    if prefers_tunnel(d, u, b):
        return "tunnel"
    firm, free = _terms(d, u, b)
    return "diversion" if min(firm + free) >= 0 and max(firm) > 0 else None


def aversion_and_trade_off(valuation: Valuation | None) -> tuple[Number, Number]:
    return (valuation.risk_aversion, valuation.euro_per_life) if valuation else (None, None)


def break_even(d: Figures, u: float | None, b: float | None) -> BreakEven:
    def aversion(ev: float, ela: float) -> float | None:
        return 1 - ev / ela if ela and (ev <= 0) != (ela <= 0) else None

    def trade_off(deaths: float, damage_eur: float) -> float | None:
        return -damage_eur / deaths if deaths and damage_eur and (deaths < 0) != (damage_eur < 0) else None

    return BreakEven(
        risk_aversion_deaths=aversion(d.ev_deaths, d.ela_deaths),
        risk_aversion_damage=aversion(d.ev_damage_eur, d.ela_damage_eur),
        euro_per_life_ev=trade_off(d.ev_deaths, d.ev_damage_eur),
        euro_per_life_ela=trade_off(d.ela_deaths, d.ela_damage_eur),
        risk_aversion=None if b is None else aversion(*_at_trade_off(d, b)),
        euro_per_life=None if u is None else trade_off(*_at_aversion(d, u)),
    )
