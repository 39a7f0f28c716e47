"""The tunnel against Suddle's safety index and his general norm for group risk (reading R25)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checker.case.schema import Case
from checker.case.studies import Criteria
from checker.errors import InputError, Problem
from checker.loading import case_from_data
from checker.models import criteria as formulas
from checker.models.norms import Norms, meets
from checker.models.qra.traffic import METRES_PER_KM
from checker.models.risk import Curve, TubeRisk
from checker.rulebook import Rulebook
from checker.studies.study import Start, Study
from checker.wording import Message, say

_SAME_DEATHS = 1e-9


@dataclass(frozen=True)
class RegularUser:
    """Someone who makes all the trips through this tube."""

    tube: str
    risk_per_trip: float
    risk_per_year: float
    safety_index: float | None
    met: bool


@dataclass(frozen=True)
class GeneralNorm:
    """`curve` is the yearly frequency of N or more deaths in all tubes together, not per km."""

    locations: int
    risk_aversion_k: float
    coefficient: float
    exponent: float
    from_deaths: float
    worst_ratio: float
    worst_n: float | None
    met: bool
    curve: Curve


@dataclass(frozen=True)
class AdditionalCriteria(Study):
    """In the highest category reached. `users` needs the trips a year, and `general_norm` the locations."""

    policy_factor: float
    accepted_risk_per_year: float
    trips_per_year: float | None
    users: tuple[RegularUser, ...]
    general_norm: GeneralNorm | None
    reason: Message | None  # why there is neither


def criteria(
    case: Case,
    *,
    policy_factor: float | None = None,
    trips_per_year: float | None = None,
    locations: int | None = None,
    rules: Rulebook | None = None,
) -> AdditionalCriteria:
    """Absent arguments come from the case's `studies.criteria`."""
    given = {"policy_factor": policy_factor, "trips_per_year": trips_per_year, "locations": locations}
    data = case.to_data()
    asked = data.setdefault("studies", {}).setdefault("criteria", {})
    asked |= {key: value for key, value in given.items() if value is not None}
    return study_criteria(Start(case_from_data(data, rules), rules))


def study_criteria(start: Start) -> AdditionalCriteria:
    asked = (start.case.studies and start.case.studies.criteria) or Criteria()
    if asked.policy_factor is None:
        raise InputError(Problem(say("criteria.no_beta"), path=("studies", "criteria", "policy_factor")))
    beta, reason = asked.policy_factor, start.risk_unknown()
    risks = start.assessment.risk[start.reached.name]
    lengths_km = [tube.length_m / METRES_PER_KM for tube in start.case.tubes]

    def user(risk: TubeRisk, length_km: float, trips: float) -> RegularUser:
        per_trip = (risk.personal_risk or 0.0) * length_km
        index = formulas.safety_index(per_trip * trips, beta, start.rules)
        return RegularUser(risk.tube, per_trip, per_trip * trips, index, index is None or index >= 0)

    trips = None if reason else asked.trips_per_year
    return AdditionalCriteria(
        **start.heading(),
        policy_factor=beta,
        accepted_risk_per_year=formulas.accepted_risk_per_year(beta, start.rules),
        trips_per_year=asked.trips_per_year,
        users=tuple(user(*pair, trips) for pair in zip(risks, lengths_km, strict=True)) if trips else (),
        general_norm=None if reason else _general_norm(start, beta, asked.locations, _summed(risks, lengths_km)),
        reason=reason,
    )


def _general_norm(start: Start, beta: float, locations: int | None, curve: Curve) -> GeneralNorm | None:
    if locations is None:
        return None
    k, exponent = (start.value(("studies", "criteria", key)) for key in ("risk_aversion_k", "exponent"))
    coefficient = formulas.norm_coefficient(beta, k, locations, start.rules)
    norm = Norms(0.0, coefficient, exponent, start.rules.constant("criteria.from_deaths").value)
    deaths, frequency = np.array(curve).reshape(-1, 2).T
    ratio, at_deaths = (float(value[0]) for value in norm.worst(deaths[None], frequency[None]))
    worst_n = at_deaths if ratio else None
    return GeneralNorm(locations, k, coefficient, exponent, norm.from_deaths, ratio, worst_n, meets(ratio), curve)


def _summed(risks: Sequence[TubeRisk], lengths_km: Sequence[float]) -> Curve:
    curves = [np.array(risk.group_risk.curve).reshape(-1, 2) for risk in risks]
    deaths = np.sort(np.concatenate([curve[:, 0] for curve in curves]))
    deaths = deaths[np.diff(deaths, prepend=0) > _SAME_DEATHS * deaths]
    frequency = np.zeros(len(deaths))
    for curve, length_km in zip(curves, lengths_km, strict=True):
        frequency += length_km * np.append(curve[:, 1], 0.0)[np.searchsorted(curve[:, 0], deaths)]
    return tuple(zip(deaths.tolist(), frequency.tolist(), strict=True))
