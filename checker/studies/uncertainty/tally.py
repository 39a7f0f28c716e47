"""Sums over samples. They take the same memory for any number of samples, and add up in any grouping."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from checker.models.norms import meets
from checker.models.qra.engine import Array
from checker.studies.uncertainty.sampling import REPLICATES, Rows

Counts = NDArray[np.int64]

# Percentiles are read from logarithmic histograms with this many bins to a decade, so to within 0.25%.
_PER_DECADE = 500
_LOWEST, _HIGHEST = -16, 8  # decades; what lies below counts as zero
_BINS = (_HIGHEST - _LOWEST) * _PER_DECADE + 1
SLICES = 16  # each input's range is cut into this many, to see what it explains


@dataclass(frozen=True)
class Binned:
    """What one task sends back: per consistent sample, small whole numbers and the two worst ratios."""

    replicate: NDArray[np.uint8]
    slices: NDArray[np.uint8]  # per spread
    bins: NDArray[np.uint16]  # per tube: the personal ratio, the group ratio, then F at each N of the grid
    exceeds: NDArray[np.bool_]  # per tube and per norm
    worst: Array  # per norm


def binned(samples: range, rows: Rows) -> Binned:
    kept = rows.consistent
    ratios = np.stack([rows.personal_ratio, rows.group_ratio], axis=2)[kept]
    return Binned(
        replicate=(np.arange(samples.start, samples.stop)[kept] % REPLICATES).astype(np.uint8),
        slices=(rows.quantiles[kept] * SLICES).astype(np.uint8),
        bins=_bin_of(np.concatenate([ratios, rows.exceedance[kept]], axis=2)),
        exceeds=~meets(ratios),
        worst=ratios.max(axis=1),
    )


def _bin_of(values: Array) -> NDArray[np.uint16]:
    decades = np.log10(np.maximum(values, 10.0 ** (_LOWEST - 1)))
    return np.asarray(np.clip(np.floor((decades - _LOWEST) * _PER_DECADE) + 1, 0, _BINS - 1), dtype=np.uint16)


class Histogram:
    """One for each position of an array's trailing axes."""

    def __init__(self, *shape: int) -> None:
        self.shape, self.counts = shape, np.zeros((int(np.prod(shape)), _BINS), dtype=np.int32)

    def add(self, bins: NDArray[np.uint16]) -> None:
        for counts, column in zip(self.counts, bins.reshape(len(bins), len(self.counts)).T, strict=True):
            found = np.bincount(column)
            counts[: len(found)] += found

    def percentile(self, percent: float) -> Array:
        needed = max(percent / 100 * int(self.counts[0].sum()), 1)
        bins = np.array([np.searchsorted(np.cumsum(counts), needed) for counts in self.counts])
        return np.where(bins > 0, 10 ** (_LOWEST + (bins - 0.5) / _PER_DECADE), 0.0).reshape(self.shape)


class Tally:
    """The last axis of each sum is the norm: personal risk, then group risk."""

    def __init__(self, tubes: int, spreads: int, grid: int) -> None:
        self.by_tube, self.worst = Histogram(tubes, 2 + grid), Histogram(2)
        self.samples = np.zeros(REPLICATES, dtype=np.int64)
        self.exceeding = np.zeros((REPLICATES, 1 + tubes, 2), dtype=np.int64)  # in any tube, then in each
        self.squares = np.zeros(2)
        self.slice_samples = np.zeros((spreads, SLICES), dtype=np.int64)
        self.slice_ratios = np.zeros((spreads, SLICES, 2))
        self.slice_exceeding = np.zeros((spreads, SLICES, 2), dtype=np.int64)

    def add(self, task: Binned) -> None:
        anywhere = np.asarray(task.exceeds.any(axis=1))
        self.by_tube.add(task.bins)
        self.worst.add(task.bins[:, :, :2].max(axis=1))
        self.samples += np.bincount(task.replicate, minlength=REPLICATES)
        np.add.at(self.exceeding, task.replicate, np.concatenate([anywhere[:, None], task.exceeds], axis=1))
        self.squares += (task.worst**2).sum(axis=0)
        for spread, slices in enumerate(task.slices.T):
            self.slice_samples[spread] += np.bincount(slices, minlength=SLICES)
            for norm in range(2):
                self.slice_ratios[spread, :, norm] += np.bincount(slices, task.worst[:, norm], SLICES)
                self.slice_exceeding[spread, :, norm] += np.bincount(slices[anywhere[:, norm]], minlength=SLICES)
