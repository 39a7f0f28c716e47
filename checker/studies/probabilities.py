"""The two data sets of the route model side by side, as in table 4.1 of TNO 93-053."""

from dataclasses import dataclass

from checker.assessment.result import FORMAT
from checker.models.intervals import binomial_limits
from checker.models.routes.probabilities import updated_releases
from checker.plain import Result
from checker.rulebook import Rulebook


@dataclass(frozen=True)
class Outcome:
    """The probabilities of a release, given an injury accident, and of its ignition, given the release."""

    release: str
    ignition: str
    earlier_release: float
    updated_release: float
    earlier_ignition: float
    updated_ignition: float
    ratio: float | None  # of the two products; None where the earlier one is zero


@dataclass(frozen=True)
class Record:
    """`id` is None for a user's own count."""

    id: str | None
    events: int
    trials: int
    probability: float
    limits: tuple[float, float]


@dataclass(frozen=True)
class Probabilities(Result):
    format: int
    injury_rates: tuple[tuple[str, float, float], ...]  # road class, earlier, updated
    outcomes: tuple[Outcome, ...]
    records: tuple[Record, ...]


def probabilities(rules: Rulebook, own_counts: tuple[tuple[int, int], ...] = ()) -> Probabilities:
    c, table = rules.values("routes", "updated"), rules.table("updated")

    def outcome(release: str, ignition: str) -> Outcome:
        new = updated_releases(c)[release]
        kind = "liquid" if release.startswith("hole") else release
        old_release, old_ignition = c[f"updated.earlier.{release}"], c[f"updated.earlier.ignition.{kind}.{ignition}"]
        new_ignition = getattr(new, ignition)
        ratio = new.release * new_ignition / (old_release * old_ignition) if old_ignition else None
        return Outcome(release, ignition, old_release, new.release, old_ignition, new_ignition, ratio)

    counts: list[tuple[str | None, int, int]] = [
        (name, row["fires"], row["releases"]) for name, row in table["records"].items() if isinstance(row, dict)
    ]
    counts += [(None, *pair) for pair in own_counts]
    classes = [name for name in table["injury_rate"] if f"updated.injury_rate.{name}" in c]
    return Probabilities(
        FORMAT,
        tuple((name, c[f"routes.injury_rate.{name}"], c[f"updated.injury_rate.{name}"]) for name in classes),
        tuple(outcome(release, ignition) for release in updated_releases(c) for ignition in ("direct", "late")),
        tuple(Record(name, k, n, k / n, binomial_limits(k, n)) for name, k, n in counts),
    )
