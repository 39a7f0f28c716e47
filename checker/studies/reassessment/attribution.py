"""How much of a change in risk each group of inputs explains.

Groups act on each other, so each gets its Shapley value: its effect, averaged over every order in which the
groups could have changed. The effects add up to the whole change.
"""

import math
from dataclasses import dataclass

import numpy as np

from checker.case.tube import GOODS
from checker.models.inputs import RATES, Values, model_constants
from checker.models.qra.engine import run_tree
from checker.studies.study import Start

_TANKERS = "dangerous_goods_per_year"
_GROUPS = ("geometry", "exits", "traffic", "jams", "goods", "rates", "equipment", "constants")


@dataclass(frozen=True)
class Effect:
    """What one group adds to each figure; a negative number is a fall."""

    group: str
    expected_deaths_per_year: float
    personal_ratio: float
    group_ratio: float


def effects(old: Start, old_tube: int, new: Start, new_tube: int) -> tuple[Effect, ...]:
    before, after = _inputs(old, old_tube), _inputs(new, new_tube)
    differing = {key: _group(key) for key in after if before.get(key, after[key]) != after[key]}
    groups = [group for group in _GROUPS if group in differing.values()]
    if not groups:
        return ()
    states = np.arange(2 ** len(groups))
    is_new = (states[:, None] >> np.arange(len(groups)) & 1).astype(bool)
    mixed = after | {key: np.where(is_new[:, groups.index(g)], after[key], before[key]) for key, g in differing.items()}
    outcomes = run_tree(mixed, mixed, new.rules.table("hazards"), GOODS)
    figures = outcomes.expected_deaths_per_year(), *new.assessment.norms.ratios(outcomes)
    table = np.stack([np.broadcast_to(figure, len(states)) for figure in figures], axis=1)

    def effect(column: int) -> Effect:
        without = states[~is_new[:, column]]
        weights = [1 / (len(groups) * math.comb(len(groups) - 1, int(size))) for size in is_new[without].sum(axis=1)]
        mean = np.array(weights) @ (table[without | 1 << column] - table[without])
        # Six decimals of the figure itself: what lies below would be rounding, and differ between processors.
        decimals = (6 - math.floor(math.log10(top or 1)) for top in table.max(axis=0))
        return Effect(groups[column], *(round(float(v), d) + 0.0 for v, d in zip(mean, decimals, strict=True)))

    return tuple(map(effect, range(len(groups))))


def _inputs(start: Start, tube: int) -> Values:
    """With the constants, and without the tankers that the category reached does not carry."""
    barred = {f"{_TANKERS}.{kind}": 0.0 for kind in GOODS if kind not in start.reached.goods}
    return start.tubes[tube].values | barred | model_constants(start.facts, start.rules, "qra", "hazards")


def _group(key: str) -> str:
    head = key.partition(".")[0]
    if head == "traffic":
        return "jams" if "jam" in key else "traffic"
    named = {_TANKERS: "goods", RATES: "rates", "equipment": "equipment", "exit_spacing_m": "exits"}
    return "constants" if head in ("qra", "hazards") else named.get(head, "geometry")
