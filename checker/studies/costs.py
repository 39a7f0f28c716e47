"""Suddle's economic criterion: investment plus the discounted expected loss."""

from dataclasses import dataclass

from checker.case.schema import Case
from checker.case.studies import Measures
from checker.models.inputs import Number
from checker.models.qra.engine import Outcomes


@dataclass(frozen=True)
class Economy:
    years: int
    discount_rate: float
    euro_per_life: float
    damage_eur: tuple[tuple[str, float], ...]  # per scenario, each time

    def present_value(self, eur_per_year: Number) -> Number:
        """Of an amount at the end of each year of the service life."""
        return eur_per_year * sum((1 + self.discount_rate) ** -year for year in range(1, self.years + 1))

    def loss_eur_per_year(self, outcomes: Outcomes) -> Number:
        damage_eur = dict(self.damage_eur)
        loss = self.euro_per_life * outcomes.expected_deaths_per_year()
        for scenario, columns in outcomes.scenarios:
            if scenario in damage_eur:
                loss = loss + damage_eur[scenario] * outcomes.frequency_per_year[:, columns].sum(axis=1)
        return loss


def economy_of(case: Case, measures: Measures) -> Economy:
    euro_per_life = measures.euro_per_life
    if euro_per_life is None:
        assert case.valuation is not None and case.valuation.euro_per_life is not None
        euro_per_life = case.valuation.euro_per_life
    damage = tuple((item.scenario, item.damage_eur) for item in measures.damage or ())
    return Economy(measures.years, measures.discount_rate, euro_per_life, damage)
