"""The norms for personal risk and group risk."""

from dataclasses import dataclass

import numpy as np

from checker.models.inputs import Number
from checker.models.qra.engine import Array, Outcomes
from checker.rulebook import Rulebook


@dataclass(frozen=True)
class Norms:
    """Personal risk at most `personal_risk`; F(N) at most coefficient / N^exponent from `from_deaths` up."""

    personal_risk: float
    coefficient: float
    exponent: float
    from_deaths: float

    def limit(self, deaths: Number) -> Number:
        return self.coefficient / deaths**self.exponent

    def worst(self, deaths: Array, exceedance: Array) -> tuple[Array, Array]:
        """Per sample, the highest ratio of F(N) to its limit and the N at which it lies; 0 if there is none."""
        if not deaths.size:
            return np.zeros(len(exceedance)), np.zeros(len(exceedance))
        ratios = exceedance * ((deaths >= self.from_deaths) * deaths**self.exponent / self.coefficient)
        rows, columns = np.arange(len(ratios)), ratios.argmax(axis=1)
        return ratios[rows, columns], np.broadcast_to(deaths, ratios.shape)[rows, columns]

    def ratios(self, outcomes: Outcomes) -> tuple[Array, Array]:
        """Per sample, personal risk and group risk as multiples of their norms."""
        group, _ = self.worst(*outcomes.exceedance(self.from_deaths))
        return outcomes.personal_risk() / self.personal_risk, group


def meets(ratio: Number) -> Number:
    """Equality passes: the act says "not above"."""
    return ratio <= 1


def legal_norms(rules: Rulebook) -> Norms:
    values = rules.values("norms")
    group = (values[f"norms.group_risk.{key}"] for key in ("coefficient", "exponent", "from_deaths"))
    return Norms(values["norms.personal_risk"], *group)
