"""Draws samples and runs them. Sample i is the same whatever the number of samples, tasks or workers."""

import hashlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from checker.errors import FieldPath
from checker.models.categories import Category
from checker.models.fields import bounds_at
from checker.models.inputs import Number
from checker.models.norms import legal_norms
from checker.models.qra.engine import Array
from checker.models.risk import tube_outcomes
from checker.studies.baseline import CONSTANT, Baseline
from checker.studies.screening import blocks, is_consistent
from checker.studies.uncertainty.ranges import Spread

# Samples go round this many independently shifted copies of one Sobol sequence. Their spread is the error.
REPLICATES = 8
# The N at which the bands are drawn: ten to a decade.
GRID = 10 ** (np.arange(41) / 10)

_BITS = 30


@dataclass(frozen=True)
class Rows:
    """Per sample; then per tube; then per N of the grid."""

    quantiles: Array  # per sample and per spread
    consistent: NDArray[np.bool_]
    personal_ratio: Array
    group_ratio: Array
    exceedance: Array


def quantiles(seed: int, samples: range, dimensions: int) -> Array:
    """The shifts come from a hash, so that no library's random stream can change what a dossier recorded."""
    from scipy.stats import qmc

    point, replicate = np.divmod(np.arange(samples.start, samples.stop), REPLICATES)
    sequence = qmc.Sobol(dimensions, scramble=False, bits=_BITS)
    if point[0]:
        sequence.fast_forward(int(point[0]))
    power_of_two = 1 << int(point[-1] - point[0]).bit_length()  # scipy warns of any other count
    points = (sequence.random(power_of_two) * 2**_BITS).astype(np.uint32)
    digests = (hashlib.shake_256(f"{seed}/{copy}".encode()).digest(4 * dimensions) for copy in range(REPLICATES))
    shifts = np.array([np.frombuffer(digest, ">u4") >> (32 - _BITS) for digest in digests])
    return np.asarray(((points[point - point[0]] ^ shifts[replicate]) + 0.5) / 2**_BITS)


@dataclass(frozen=True)
class Sampler:
    base: Baseline
    category: Category
    spreads: tuple[Spread, ...]
    seed: int

    def changes(self, drawn: Array) -> dict[FieldPath, Number]:
        values = (spread.draw(drawn[:, column]) for column, spread in enumerate(self.spreads))
        pairs = zip(self.spreads, values, strict=True)
        return {path: scale * value for spread, value in pairs for path, scale in spread.scales.items()}

    def run(self, samples: range) -> Rows:
        drawn = quantiles(self.seed, samples, len(self.spreads))
        changes, rules, norms = self.changes(drawn), self.base.rules, legal_norms(self.base.rules)
        shape = len(samples), len(self.base.case.tubes)
        personal, group, exceedance = np.empty(shape), np.empty(shape), np.empty((*shape, len(GRID)))
        with np.errstate(all="ignore"):  # inconsistent samples are computed too, and then set aside
            consistent = np.ones(len(samples), dtype=bool) & is_consistent(self.base.with_samples(changes), rules)
            for path, values in changes.items():
                consistent &= values <= (
                    rules.constant(str(path[1])).maximum if path[0] == CONSTANT else bounds_at(path)[1]
                )
            for rows, block in blocks(changes, len(samples)):
                case = self.base.with_samples(block)
                for tube in range(shape[1]):
                    outcomes = tube_outcomes(case, tube, self.category, rules)
                    deaths, frequency = outcomes.exceedance(min(GRID[0], norms.from_deaths))
                    personal[rows, tube] = outcomes.personal_risk() / norms.personal_risk
                    group[rows, tube] = norms.worst(deaths, frequency)[0]
                    exceedance[rows, tube] = _on_grid(deaths, frequency)
        return Rows(drawn, consistent, personal, group, exceedance)


def _on_grid(deaths: Array, exceedance: Array) -> Array:
    """F at each N of the grid, from deaths in falling order."""
    if not deaths.size:
        return np.zeros((1, len(GRID)))
    as_many = deaths.shape[1] - np.array([row[::-1].searchsorted(GRID) for row in deaths])
    return np.where(as_many > 0, np.take_along_axis(exceedance, as_many - 1, axis=1), 0.0)
