"""Suddle's general criteria for individual and group risk. They inform, and never set a verdict."""

import math

from checker.rulebook import Rulebook


def accepted_risk_per_year(policy_factor: float, rules: Rulebook) -> float:
    """Formula (1)."""
    return policy_factor * rules.constant("criteria.base_risk_per_year").value


def safety_index(risk_per_year: float, policy_factor: float, rules: Rulebook) -> float | None:
    """Formula (10): V ≥ 0 complies. Without risk it has no finite value (11a)."""
    accepted = accepted_risk_per_year(policy_factor, rules)
    return math.log10(accepted) - math.log10(risk_per_year) if risk_per_year else None


def norm_coefficient(policy_factor: float, risk_aversion_k: float, locations: int, rules: Rulebook) -> float:
    """Formula (4): the C of the norm C/N^γ, for one of several independent locations."""
    accepted_deaths = policy_factor * rules.constant("criteria.national_deaths_per_year").value
    return float((accepted_deaths / (risk_aversion_k * math.sqrt(locations))) ** 2)
