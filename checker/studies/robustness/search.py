"""Finds, for each knob and direction, the nearest setting at which an outcome changes.

Risk need not be monotone in an input, so the search walks outward in steps and narrows the first change
that it meets. A change that is undone within one step goes unseen.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from checker.case.schema import Case
from checker.errors import FieldPath
from checker.models.inputs import Number
from checker.studies.baseline import Baseline
from checker.studies.robustness.knobs import Knob
from checker.studies.screening import blocks, is_consistent

STEPS = 16
PRECISION = 1e-4  # relative
_CUTS = 5  # per narrowing
_OUTWARD = (np.arange(1, STEPS + 1) / STEPS) ** 2  # the steps are smallest near the present value

Settings = NDArray[np.float64]
Test = Callable[[Case], Number]


@dataclass
class Edge:
    """The outcome holds at `inside`. At `outside` it has flipped, or the case is no longer consistent."""

    knob: Knob
    end: float
    inside: float = 1.0
    outside: float | None = None
    flips: bool = False

    def is_narrow(self) -> bool:
        return self.outside is None or abs(self.outside / self.inside - 1) <= PRECISION


def at_settings(base: Baseline, runs: Sequence[tuple[Knob, Settings]], test: Test) -> list[NDArray[np.float64]]:
    """The test's value at each setting of each knob, all in one batch."""
    edges = np.cumsum([0, *(len(settings) for _, settings in runs)])
    changes: dict[FieldPath, Number] = {}
    for (knob, settings), start in zip(runs, edges, strict=False):
        for path, values in knob.changes(settings).items():
            changes.setdefault(path, np.full(edges[-1], knob.fields[path], dtype=float))
            changes[path][start : start + len(settings)] = values
    results = np.empty(edges[-1])
    with np.errstate(all="ignore"):  # inconsistent samples are computed too, and then set aside
        for rows, block in blocks(changes, edges[-1]):
            results[rows] = test(base.with_samples(block))
    return np.split(results, edges[1:-1]) if runs else []


def where_consistent(base: Baseline, test: Test) -> Test:
    """The test, with NaN for a sample that no case file could state."""
    return lambda case: np.where(is_consistent(case, base.rules), test(case), np.nan)


def find_edges(base: Baseline, knobs: Sequence[Knob], test: Test, now: bool) -> list[tuple[Edge, Edge]]:
    """Per knob, the edge below and the edge above its present value. `now` is the test's present outcome."""
    pairs = [(Edge(knob, knob.lowest), Edge(knob, knob.highest)) for knob in knobs]
    runs = [(edge, edge.end**_OUTWARD) for pair in pairs for edge in pair if edge.end != 1]
    while runs:
        outcomes = at_settings(base, [(edge.knob, settings) for edge, settings in runs], where_consistent(base, test))
        for (edge, settings), outcome in zip(runs, outcomes, strict=True):
            for setting, state in zip(settings.tolist(), outcome.tolist(), strict=True):
                if state != now:
                    edge.outside, edge.flips = setting, not np.isnan(state)
                    break
                edge.inside = setting
        runs = [(edge, _between(edge)) for edge, _ in runs if not edge.is_narrow()]
    return pairs


def _between(edge: Edge) -> Settings:
    assert edge.outside is not None
    return edge.inside * (edge.outside / edge.inside) ** (np.arange(1, _CUTS + 1) / (_CUTS + 1))


def tighten(edge: Edge, holds: Callable[[float], bool]) -> bool:
    """Brings an edge in to where a slower test, which held at the present value, first stops holding, if it does."""
    steps = [1.0, *(edge.inside**_OUTWARD).tolist()] if edge.inside != 1 else []
    if not (broken := next((pair for pair in pairwise(steps) if not holds(pair[1])), None)):
        return False
    (edge.inside, edge.outside), edge.flips = broken, True
    while not edge.is_narrow():
        middle = (edge.inside * edge.outside) ** 0.5
        if holds(middle):
            edge.inside = middle
        else:
            edge.outside = middle
    return True


def cut_short(edge: Edge, applies: Callable[[float], bool]) -> None:
    """Ends a search without a flip where its outcome, which applied at the present value, stops applying."""
    if tighten(edge, applies) or (edge.flips and edge.outside and not applies(edge.outside)):
        edge.outside, edge.flips = None, False
