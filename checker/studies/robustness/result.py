"""The outcome of the robustness study."""

from dataclasses import dataclass
from typing import Literal

from checker.studies.study import Study
from checker.wording import Message, Text

# What can flip: whether the verdict is a pass; or, where something else keeps it from one, whether the norms are met.
Basis = Literal["verdict", "risk_norms", "preference"]


@dataclass(frozen=True)
class Reach:
    """The outcome stays the same up to `holds_to`. Past it, it `flips`, or the case would be `inconsistent`.

    With `none`, the search ended there. A setting is the factor on the input, in every tube; but traffic and
    tankers rise by the same number in every tube.
    """

    beyond: Literal["flips", "inconsistent", "none"]
    holds_to: float
    flips_at: float | None
    holds_to_setting: float
    flips_at_setting: float | None


@dataclass(frozen=True)
class Sensitivity:
    """`lower` and `higher` are the ratio with the input a swing down and up; None if it cannot go there."""

    input: str
    label: Text | Message
    unit: str
    value: float
    lower: float | None
    higher: float | None
    below: Reach
    above: Reach

    def span(self, ratio: float | None) -> float:
        """How far it moves the ratio, relatively. Rounded, so that equal spans are so on every processor."""
        values = [value for value in (self.lower, ratio, self.higher) if value is not None]
        return round((max(values) - min(values)) / max(values), 6) if any(values) else 0.0


@dataclass(frozen=True)
class Tornado:
    """The inputs, those that move `ratio` most coming first. A tube's values are those of `tube`."""

    measure: Literal["group_risk", "weighted", "ev_deaths"]
    ratio: float | None
    basis: Basis
    holds: bool
    tube: str
    inputs: tuple[Sensitivity, ...]


@dataclass(frozen=True)
class Headroom:
    input: str
    label: Text | Message
    value: float
    extra_per_year: float
    limited_by: Literal["flips", "inconsistent", "none"]


@dataclass(frozen=True)
class Robustness(Study):
    swing: float
    group_risk: Tornado | None
    route_preference: Tornado | None
    headroom: tuple[Headroom, ...]
    reason: Message | None  # why there is no `group_risk`
