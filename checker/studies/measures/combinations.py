"""The risk and the expected loss of every combination of measures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from checker.case.outline import value_at
from checker.case.tube import PARTS
from checker.errors import FieldPath
from checker.models.categories import Category
from checker.models.fields import bounds_at, is_sampled
from checker.models.inputs import SWITCHES, Facts, Number, tube_inputs
from checker.models.norms import legal_norms
from checker.models.qra.engine import Array
from checker.models.risk import tube_outcomes
from checker.studies.baseline import Baseline
from checker.studies.changes import Edit, conflict, together
from checker.studies.costs import Economy
from checker.studies.screening import blocks, is_consistent
from checker.studies.study import Progress

Edits = Mapping[FieldPath, Edit]
Chosen = NDArray[np.bool_]  # a row per combination, a column per measure


@dataclass(frozen=True)
class Risks:
    """Per combination. NaN where the risk cannot be computed, or the inputs contradict each other."""

    personal_ratio: Array
    group_ratio: Array
    expected_deaths_per_year: Array
    loss_eur_per_year: Array


def all_combinations(measures: Sequence[Edits]) -> Chosen:
    """Doing nothing comes first. Measures that exclude each other are never both chosen."""
    chosen = (np.arange(2 ** len(measures))[:, None] >> np.arange(len(measures)) & 1).astype(bool)
    for one, other in combinations(range(len(measures)), 2):
        if conflict(measures[one], measures[other]):
            chosen = chosen[~(chosen[:, one] & chosen[:, other])]
    return chosen


def risks_of(
    base: Baseline, measures: Sequence[Edits], chosen: Chosen, category: Category, economy: Economy, progress: Progress
) -> Risks:
    table, done = np.full((4, len(chosen)), np.nan), 0
    for rows, changes in _groups(base, measures, chosen):
        for part, block in blocks(changes, len(rows)):
            table[:, rows[part]] = _block(base, block, category, economy)
            progress(done + part.stop, len(chosen))
        done += len(rows)
    return Risks(*table)


def _name(path: FieldPath) -> str:
    return ".".join(map(str, path[2:] if path[0] == "tubes" else path))


def _groups(
    base: Baseline, measures: Sequence[Edits], chosen: Chosen
) -> Iterator[tuple[NDArray[np.intp], dict[FieldPath, Number]]]:
    """Combinations that the engine can take together, with the changes that matter to it.

    A number that the case states becomes an array. Anything else must be the same throughout a group.
    """
    read = [path for edits in measures for path in edits if is_sampled(_name(path)) or _name(path) in SWITCHES]
    arrays = {path for path in read if is_sampled(_name(path)) and _is_stated(base, path)}
    fixed = [{path: edit for path, edit in edits.items() if path in read and path not in arrays} for edits in measures]
    splitting = [column for column, edits in enumerate(fixed) if edits]
    group_of = chosen[:, splitting] @ (1 << np.arange(len(splitting)))
    for group in np.unique(group_of):
        rows = np.flatnonzero(group_of == group)
        changes = together(base, (fixed[column] for column in splitting if chosen[rows[0], column]))
        for edits, taken in zip(measures, chosen[rows].T, strict=True):
            for path in filter(arrays.__contains__, edits):
                before, edit = changes.get(path, base.value(path)), edits[path]
                changes[path] = np.where(taken, edit.value if edit.factor is None else before * edit.factor, before)
        yield rows, changes


def _is_stated(base: Baseline, path: FieldPath) -> bool:
    return value_at(base.case, path[:-1] if path[-1] in PARTS else path) is not None


def _block(base: Baseline, changes: Mapping[FieldPath, Number], category: Category, economy: Economy) -> Number:
    case, norms = base.with_samples(changes), legal_norms(base.rules)
    indices = range(len(case.tubes))
    if any(case.tubes[index].two_way or tube_inputs(Facts(case), index, base.rules).missing for index in indices):
        return np.nan
    personal = group = deaths = loss = np.zeros(1)
    with np.errstate(all="ignore"):  # inconsistent combinations are computed too, and then set aside
        for index in indices:
            outcomes = tube_outcomes(case, index, category, base.rules)
            ratios = norms.ratios(outcomes)
            personal, group = np.maximum(personal, ratios[0]), np.maximum(group, ratios[1])
            deaths, loss = deaths + outcomes.expected_deaths_per_year(), loss + economy.loss_eur_per_year(outcomes)
        consistent = is_consistent(case, base.rules)
    for path, value in changes.items():
        if is_sampled(_name(path)):
            low, high = bounds_at(path)
            consistent = consistent & (low <= value) & (value <= high)
    return np.where(consistent, np.stack(np.broadcast_arrays(personal, group, deaths, loss)), np.nan)
