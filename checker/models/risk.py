"""One tube's risk in one category, held against both norms."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from checker.case.schema import Case
from checker.errors import path_text
from checker.models.categories import Category
from checker.models.inputs import Facts, model_constants, tube_inputs
from checker.models.norms import Norms, legal_norms, meets
from checker.models.qra.engine import Outcomes, run_tree
from checker.models.status import Verdict, combine, verdict_of
from checker.rulebook import Rulebook
from checker.wording import Message, say

Curve = tuple[tuple[float, float], ...]

# Deaths that differ by less than this differ by rounding alone, and share a point of the curve.
_SAME_DEATHS = 1e-9


@dataclass(frozen=True)
class GroupRisk:
    """`curve` holds (N, frequency of N or more deaths per km per year) for every N that can occur."""

    status: Verdict = "undecided"
    worst_ratio: float | None = None
    worst_n: float | None = None
    curve: Curve = ()


@dataclass(frozen=True)
class Scenario:
    id: str
    frequency_per_year: float
    expected_deaths_per_year: float
    max_deaths: float
    share_at_worst_n: float  # of the frequency that sets the group risk's worst ratio


@dataclass(frozen=True)
class TubeRisk:
    tube: str
    status: Verdict = "undecided"
    expected_deaths_per_year: float | None = None
    personal_risk: float | None = None
    personal_risk_ratio: float | None = None
    personal_risk_status: Verdict = "undecided"
    group_risk: GroupRisk = GroupRisk()
    scenarios: tuple[Scenario, ...] = ()
    reason: Message | None = None
    missing: tuple[str, ...] = ()


def tube_outcomes(case: Case, index: int, category: Category, rules: Rulebook) -> Outcomes:
    """For a tube whose inputs are complete. The case's numbers may be arrays of samples."""
    facts = Facts(case)
    constants = model_constants(facts, rules, "qra", "hazards")
    return run_tree(tube_inputs(facts, index, rules).values, constants, rules.table("hazards"), category.goods)


def tube_risk(case: Case, index: int, category: Category, rules: Rulebook) -> TubeRisk:
    """Kept for each tube, because an edit or a measure leaves most tubes as they were."""
    needed: dict[str, Any] = {
        "tubes": (None,) * index + (case.tubes[index],),
        "equipment": case.equipment,
        "overrides": case.overrides,
    }
    return _tube_risk(Case.model_construct(**needed), index, category, rules)


@lru_cache(maxsize=256)
def _tube_risk(case: Case, index: int, category: Category, rules: Rulebook) -> TubeRisk:
    tube = case.tubes[index]
    if tube.two_way:
        return TubeRisk(tube.name, reason=say("steps.two_way", tube=tube.name))
    if missing := tuple(map(path_text, tube_inputs(Facts(case), index, rules).missing)):
        return TubeRisk(tube.name, reason=say("steps.tube_incomplete", tube=tube.name), missing=missing)

    norms, outcomes = legal_norms(rules), tube_outcomes(case, index, category, rules)
    personal_risk = float(outcomes.personal_risk()[0])
    personal_status = verdict_of(meets(personal_risk / norms.personal_risk))
    group = _group_risk(outcomes, norms)
    return TubeRisk(
        tube=tube.name,
        status=combine((personal_status, group.status)),
        expected_deaths_per_year=float(outcomes.expected_deaths_per_year()[0]),
        personal_risk=personal_risk,
        personal_risk_ratio=personal_risk / norms.personal_risk,
        personal_risk_status=personal_status,
        group_risk=group,
        scenarios=_scenarios(outcomes, group.worst_n),
    )


def _group_risk(outcomes: Outcomes, norms: Norms) -> GroupRisk:
    deaths, exceedance = outcomes.exceedance(0)
    ratio, at_deaths = (float(value[0]) for value in norms.worst(deaths, exceedance))

    occurs = np.sort(outcomes.deaths[0, (outcomes.frequency_per_year[0] > 0) & (outcomes.deaths[0] > 0)])
    distinct = occurs[np.diff(occurs, prepend=0) > _SAME_DEATHS * occurs]
    last_with_as_many = np.searchsorted(-deaths[0], -distinct, side="right") - 1
    curve = tuple(zip(distinct.tolist(), exceedance[0, last_with_as_many].tolist(), strict=True))
    return GroupRisk(verdict_of(meets(ratio)), ratio, at_deaths if ratio > 0 else None, curve)


def _scenarios(outcomes: Outcomes, worst_n: float | None) -> tuple[Scenario, ...]:
    """What each scenario contributes, the largest share of the expected deaths first."""
    frequency, deaths = outcomes.frequency_per_year[0], outcomes.deaths[0]
    at_worst = frequency * (deaths >= (worst_n or np.inf))
    share_at_worst = at_worst / (at_worst.sum() or 1)
    masks: dict[str, np.ndarray] = {}
    for name, columns in outcomes.scenarios:
        masks.setdefault(name, np.zeros(len(deaths), dtype=bool))[columns] = frequency[columns] > 0
    scenarios = (
        Scenario(
            id=name,
            frequency_per_year=float(frequency[mask].sum()),
            expected_deaths_per_year=float((frequency[mask] * deaths[mask]).sum()),
            max_deaths=float(deaths[mask].max()),
            share_at_worst_n=float(share_at_worst[mask].sum()),
        )
        for name, mask in masks.items()
        if mask.any()
    )
    return tuple(sorted(scenarios, key=lambda scenario: -scenario.expected_deaths_per_year))


def frequency_at(curve: Curve, deaths: float) -> float:
    """F(N) for any N, read off a curve."""
    return next((frequency for n, frequency in curve if n >= deaths * (1 - _SAME_DEATHS)), 0.0)
