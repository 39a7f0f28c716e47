"""The outcome of the uncertainty study, and how it follows from the sums."""

from dataclasses import dataclass

import numpy as np

from checker.models.intervals import binomial_limits
from checker.models.norms import Norms
from checker.models.qra.engine import Array
from checker.studies.study import Study
from checker.studies.uncertainty.ranges import Spread
from checker.studies.uncertainty.sampling import GRID
from checker.studies.uncertainty.tally import SLICES, Tally
from checker.wording import Message

PERCENTILES = (5, 25, 50, 75, 95)


@dataclass(frozen=True)
class Exceedance:
    """How likely a norm is exceeded, among the consistent samples.

    `limits` are exact 95% limits for independent samples; the upper one counts the inconsistent samples as
    exceeding. `ratio_percentiles` are those of the risk as a multiple of its norm.
    """

    probability: float
    standard_error: float
    limits: tuple[float, float]
    ratio_percentiles: tuple[float, ...]


@dataclass(frozen=True)
class TubeUncertainty:
    tube: str
    personal_risk: Exceedance
    group_risk: Exceedance
    deaths: tuple[float, ...]
    bands: tuple[tuple[float, ...], ...]  # per percentile, F at each N of `deaths`


@dataclass(frozen=True)
class Influence:
    """The share of the ratio's variance that an input explains alone, and the probability of exceeding the
    norm when the input is in the lowest and in the highest quarter of its range."""

    variance_share: float
    probability_when_low: float | None
    probability_when_high: float | None


@dataclass(frozen=True)
class Driver:
    range: Spread
    personal_risk: Influence
    group_risk: Influence


@dataclass(frozen=True)
class Uncertainty(Study):
    """In the highest category reached. The two norms here count as exceeded when any tube exceeds them."""

    samples: int
    seed: int
    norms: Norms
    percentiles: tuple[int, ...] = PERCENTILES
    inconsistent_samples: int = 0
    personal_risk: Exceedance | None = None
    group_risk: Exceedance | None = None
    tubes: tuple[TubeUncertainty, ...] = ()
    drivers: tuple[Driver, ...] = ()
    reason: Message | None = None  # why nothing was sampled


def exceedance(tally: Tally, samples: int, place: int, norm: int, percentiles: Array) -> Exceedance:
    """`place` is 0 for any tube, and otherwise a tube's number."""
    exceeding, used = tally.exceeding[:, place, norm], tally.samples
    shares = exceeding[used > 0] / used[used > 0]
    count, total = int(exceeding.sum()), int(used.sum())
    return Exceedance(
        probability=count / total,
        standard_error=_rounded(float(shares.std(ddof=1) / len(shares) ** 0.5)) if len(shares) > 1 else 0.5,
        limits=(binomial_limits(count, samples)[0], binomial_limits(count + samples - total, samples)[1]),
        ratio_percentiles=tuple(percentiles.tolist()),
    )


def tube_results(tally: Tally, samples: int, names: list[str]) -> tuple[TubeUncertainty, ...]:
    values = np.stack([tally.by_tube.percentile(percent) for percent in PERCENTILES], axis=1)

    def result(index: int) -> TubeUncertainty:
        bands = values[index, :, 2:]
        shown = min(np.count_nonzero(bands[-1]) + 1, len(GRID))
        personal, group = (exceedance(tally, samples, index + 1, norm, values[index, :, norm]) for norm in range(2))
        curves = tuple(tuple(band) for band in bands[:, :shown].tolist())
        return TubeUncertainty(names[index], personal, group, tuple(GRID[:shown].tolist()), curves)

    return tuple(map(result, range(len(names))))


def drivers(tally: Tally, spreads: tuple[Spread, ...]) -> tuple[Driver, ...]:
    """Those that explain most of the group risk come first."""
    found = (Driver(spread, *(_influence(tally, i, norm) for norm in range(2))) for i, spread in enumerate(spreads))
    return tuple(sorted(found, key=lambda driver: -driver.group_risk.variance_share))


def _influence(tally: Tally, spread: int, norm: int) -> Influence:
    counts, sums = tally.slice_samples[spread], tally.slice_ratios[spread, :, norm]
    mean_square = sums.sum() ** 2 / counts.sum()
    between, overall = (
        (sums[counts > 0] ** 2 / counts[counts > 0]).sum() - mean_square,
        tally.squares[norm] - mean_square,
    )
    varies = overall > 1e-9 * tally.squares[norm]

    def probability(quarter: slice) -> float | None:
        total = int(counts[quarter].sum())
        return int(tally.slice_exceeding[spread, quarter, norm].sum()) / total if total else None

    share = round(max(float(between / overall), 0.0), 4) if varies else 0.0
    return Influence(share, probability(slice(SLICES // 4)), probability(slice(-SLICES // 4, None)))


def _rounded(value: float) -> float:
    """Rounding noise around zero would differ between processors."""
    return round(value, 12)
