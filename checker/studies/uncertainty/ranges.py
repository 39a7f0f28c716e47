"""The uncertain inputs: the ranges that the sources state (reading R22), and the case's own."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from checker.case.outline import entry_at, label_of
from checker.case.studies import Distribution, Range
from checker.case.tube import PARTS
from checker.errors import FieldPath
from checker.models.inputs import RATES, Number
from checker.studies.baseline import CONSTANT, Baseline
from checker.wording import Message, Text, say

_FROM_SOURCES = {
    "injury_rate": f"{RATES}.injury",
    "breakdowns_per_damage_only": f"{RATES}.breakdown",
    "liquid_release": "qra.liquid.release",
    "liquid_ignition": "qra.liquid.ignition",
    "gas_release": "qra.gas.release",
}


@dataclass(frozen=True)
class Spread:
    """One uncertain input. If `relative`, the range is that of a factor on the case's own values."""

    input: str
    label: Text | Message | str
    tube: str | None
    unit: str
    low: float
    high: float
    distribution: Distribution
    relative: bool
    source: str | None
    scales: Mapping[FieldPath, float] = field(repr=False)  # each field is a draw times this
    peak: float = field(default=0.0, repr=False)

    def draw(self, quantile: Number) -> Number:
        if self.distribution == "log_uniform":
            return self.low * (self.high / self.low) ** quantile
        width = self.high - self.low
        if self.distribution == "uniform":
            return self.low + width * quantile
        rising = self.low + np.sqrt(quantile * width * (self.peak - self.low))
        falling = self.high - np.sqrt((1 - quantile) * width * (self.high - self.peak))
        return np.where(quantile * width < self.peak - self.low, rising, falling)


def spreads(base: Baseline) -> tuple[Spread, ...]:
    studies = base.case.studies
    own = [_own(base, given) for given in (studies and studies.uncertainty and studies.uncertainty.ranges) or ()]
    return (*_from_sources(base, taken={path for spread in own for path in spread.scales}), *own)


def _own(base: Baseline, given: Range) -> Spread:
    name = given.field or str(given.constant)
    paths = base.paths(given.field, given.tube) if given.field else [(CONSTANT, name)]
    present = float(np.mean([base.value(path) for path in paths]))
    label, unit = _described(base, name, paths[0])
    return Spread(
        *(name, label, given.tube, unit, given.low, given.high, given.distribution or "uniform"),
        relative=False,
        source=given.source,
        scales=dict.fromkeys(paths, 1.0),
        peak=min(max(present, given.low), given.high),
    )


def _described(base: Baseline, name: str, path: FieldPath) -> tuple[Text | str, str]:
    if path[0] == CONSTANT:
        return name, base.rules.constant(name).unit
    path = path[:-1] if path[-1] in PARTS and not name.endswith(PARTS) else path
    entry = entry_at(path)
    return label_of(path, skip=2 if path[0] == "tubes" else 1), entry.about.unit if entry else ""


def _from_sources(base: Baseline, taken: set[FieldPath]) -> Iterator[Spread]:
    for key, name in _FROM_SOURCES.items():
        low, central, high = (base.rules.constant(f"ranges.{key}.{end}") for end in ("low", "central", "high"))
        paths = base.paths(name) if name.startswith(RATES) else [(CONSTANT, name)]
        scales = {path: base.value(path) for path in paths if path not in taken}
        if key == "injury_rate":  # the general rate for two lanes is the top of this very range
            scales |= {path: central.value for path in scales if base.facts.absent(*path[:-1])}
        if any(scales.values()):
            ends = low.value / central.value, high.value / central.value
            yield Spread(name, say(f"uncertainty.{key}"), None, "×", *ends, "log_uniform", True, low.citation, scales)
