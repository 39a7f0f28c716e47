"""The four figures by which routes are compared."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from checker.models.inputs import Number

# Two sums that agree this closely differ by rounding alone: they tie.
TIE = 1e-12


@dataclass(frozen=True)
class Figures:
    """Expected values (EV) and those of large accidents alone (ELA), per shipment or per accident."""

    ev_deaths: Number = 0.0
    ela_deaths: Number = 0.0
    ev_damage_eur: Number = 0.0
    ela_damage_eur: Number = 0.0

    def values(self) -> tuple[Number, Number, Number, Number]:
        return self.ev_deaths, self.ela_deaths, self.ev_damage_eur, self.ela_damage_eur

    def __add__(self, other: "Figures") -> "Figures":
        return Figures(*(a + b for a, b in zip(self.values(), other.values(), strict=True)))

    def __sub__(self, other: "Figures") -> "Figures":
        pairs = zip(self.values(), other.values(), strict=True)
        return Figures(*((a - b) * (abs(a - b) > TIE * (abs(a) + abs(b))) + 0.0 for a, b in pairs))

    def as_floats(self) -> "Figures":
        return Figures(*(float(np.squeeze(value)) for value in self.values()))

    def times(self, factor: Number) -> "Figures":
        return Figures(*(value * factor for value in self.values()))


def total(figures: Iterable[Figures]) -> Figures:
    return sum(figures, Figures())
