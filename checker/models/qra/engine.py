"""The one QRA engine. A single assessment and a hundred thousand samples both run this code."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checker.models.inputs import Number, Values
from checker.models.qra import circumstances, traffic
from checker.models.qra.consequences import Hazard, bystander_deaths, own_deaths
from checker.models.qra.tree import End, ends, event_trees

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Outcomes:
    """Every way an incident can end: a column each, and a row per sample.

    An array that is the same for all samples has a single row.
    """

    frequency_per_year: Array
    deaths: Array
    scenarios: tuple[tuple[str, slice], ...]  # each run of columns, with its scenario's name
    length_km: Array
    person_km_per_year: Array

    def expected_deaths_per_year(self) -> Array:
        return np.asarray(np.einsum("...k,...k", self.frequency_per_year, self.deaths))

    def personal_risk(self) -> Array:
        """Deaths per person-km."""
        return self.expected_deaths_per_year() / self.person_km_per_year

    def exceedance(self, from_deaths: float) -> tuple[Array, Array]:
        """Deaths N in falling order, and the frequency of N or more per km per year.

        It holds at least the outcomes with `from_deaths` or more. Of equal Ns, the last has the full sum.
        """
        # `fmax`, so that a NaN in one sample cannot hide an outcome from the others.
        columns = np.flatnonzero((np.fmax.reduce(self.deaths) >= from_deaths) & self.frequency_per_year.any(axis=0))
        if len(self.deaths) == 1:
            columns = columns[np.argsort(-self.deaths[0, columns], kind="stable")]
            deaths, frequency = self.deaths[:, columns], self.frequency_per_year.take(columns, axis=1)
        else:
            order = columns.take(np.argsort(self.deaths.take(columns, axis=1), axis=1)[:, ::-1])
            deaths, frequency = _in_order(self.deaths, order), _in_order(self.frequency_per_year, order)
        return deaths, np.cumsum(frequency, axis=1, out=frequency) / self.length_km[:, None]


def _in_order(array: Array, order: NDArray[np.intp]) -> Array:
    """As `np.take_along_axis` on the second axis, which is several times slower."""
    return array.take(order + np.arange(0, array.size, array.shape[1])[:, None])


def run_tree(v: Values, c: Values, hazards: Mapping[str, Any], goods: Collection[str]) -> Outcomes:
    """Any input `v` or constant `c` may be a one-dimensional array of samples."""
    length_km = np.atleast_1d(v["length_m"] / traffic.METRES_PER_KM)
    person_km_per_year = np.atleast_1d(traffic.person_km_per_year(v))
    blocks = list(_blocks(circumstances.on_sample_axis(v), circumstances.on_sample_axis(c), hazards, goods))

    edges = np.cumsum([0, *(frequency.shape[1] for _, frequency, _, _ in blocks)]).tolist()
    columns = [slice(start, stop) for start, stop in pairwise(edges)]
    frequencies = np.empty((max(max(len(f), len(p)) for _, f, p, _ in blocks), edges[-1]))
    deaths = np.empty((max(len(n) for *_, n in blocks), edges[-1]))
    for (_, frequency, probability, n), run in zip(blocks, columns, strict=True):
        np.multiply(frequency, probability, out=frequencies[:, run])
        deaths[:, run] = n
    scenarios = tuple((block[0], run) for block, run in zip(blocks, columns, strict=True))
    return Outcomes(frequencies, deaths, scenarios, length_km, person_km_per_year)


def _rows(array: Number) -> Array:
    return np.reshape(array, (len(array) if np.ndim(array) else 1, -1))


def _blocks(
    v: Values, c: Values, hazards: Mapping[str, Any], goods: Collection[str]
) -> Iterator[tuple[str, Array, Array, Array]]:
    """Per end of the tree: its scenario, how often each circumstance arises, its probability, its deaths."""
    queues = circumstances.queues(v, c)
    states = {fire: circumstances.state_probability(v, c, fire=fire) for fire in (True, False)}
    for incident, tree in event_trees(v, c, goods).items():
        per_situation = circumstances.incidents_per_year(v, c, incident)
        total = _rows(per_situation).sum(axis=1, keepdims=True)
        per_state: dict[tuple[bool, bool], Array] = {}
        for end, probability in _merged(incident, ends(tree)).items():
            if not np.any(probability):
                continue
            deaths = own_deaths(incident, end, c)
            if end.hazard is None:
                yield end.scenario, total, _rows(probability), _rows(deaths)
                continue
            row = hazards[end.hazard]
            deaths = bystander_deaths(Hazard(end.hazard, row["shape"], v, c), end.jet_side, queues, deaths)
            fire, minds_ventilation = row.get("ignited") != "no", deaths.shape[3] > 1
            if (fire, minds_ventilation) not in per_state:
                state = states[fire] if minds_ventilation else states[fire].sum(axis=3, keepdims=True)
                per_state[fire, minds_ventilation] = _rows(per_situation * state)
            yield end.scenario, per_state[fire, minds_ventilation], _rows(probability), _rows(deaths)


def _merged(incident: str, weighted_ends: Iterator[tuple[End, Number]]) -> dict[End, Number]:
    """Adds up the ends that kill alike. The vehicle matters only in an injury accident."""
    merged: dict[End, Number] = {}
    for end, probability in weighted_ends:
        alike = end if incident == "injury" else end._replace(vehicle="any")
        merged[alike] = merged.get(alike, 0.0) + probability
    return merged
