"""The procedure's numeric tests, for many samples at once. Each function gives one value per sample."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from checker.case.schema import Case
from checker.errors import FieldPath
from checker.models.categories import Category
from checker.models.consistency.overrides import SIBLINGS
from checker.models.consistency.tubes import above, fits
from checker.models.inputs import Facts, Number, model_constants, tube_inputs
from checker.models.norms import legal_norms, meets
from checker.models.risk import tube_outcomes
from checker.models.routes import choice
from checker.models.routes.figures import Figures
from checker.models.routes.liquids import route_sections
from checker.rulebook import Rulebook
from checker.studies.baseline import Changes

# Larger blocks spend less time in Python, and smaller ones stay in the processor's cache.
BLOCK = 512


def blocks(changes: Changes, count: int) -> Iterator[tuple[slice, dict[FieldPath, Number]]]:
    """The rows of each block, and its part of every array."""
    for start in range(0, count, BLOCK):
        rows = slice(start, min(start + BLOCK, count))
        yield rows, {path: _part(value, rows) for path, value in changes.items()}


def _part(value: Number, rows: slice) -> Number:
    """An array that is constant here becomes a number, which spares the engine its samples axis."""
    if not isinstance(value, np.ndarray):
        return value
    part = value[rows]
    return float(part[0]) if (part == part[0]).all() else part


def is_consistent(case: Case, rules: Rulebook) -> Number:
    """Whether the inputs fit each other, as those of a case file must."""
    facts = Facts(case)
    c = model_constants(facts, rules, "qra")
    consistent = np.asarray(True)
    for index in range(len(case.tubes)):
        consistent = consistent & fits(tube_inputs(facts, index, rules).values, c)
    for siblings in SIBLINGS:
        consistent = consistent & ~np.asarray(above(sum(c.get(name, 0.0) for name in siblings), 1))
    return consistent


def norm_ratios(case: Case, category: Category, rules: Rulebook) -> tuple[Number, Number]:
    """Personal and group risk as multiples of their norms, each in the tube where it is highest."""
    norms = legal_norms(rules)
    personal, group = zip(
        *(norms.ratios(tube_outcomes(case, index, category, rules)) for index in range(len(case.tubes))), strict=True
    )
    return reduce(np.maximum, personal), reduce(np.maximum, group)


def meets_norms(case: Case, category: Category, rules: Rulebook) -> Number:
    return meets(np.maximum(*norm_ratios(case, category, rules)))


def route_totals(case: Case, rules: Rulebook) -> tuple[Figures, Figures]:
    assert case.routes is not None
    return route_sections(case, case.routes, rules).totals()


def liquids_prefer_tunnel(case: Case, rules: Rulebook) -> Number:
    tunnel, diversion = route_totals(case, rules)
    return choice.prefers_tunnel(tunnel - diversion, *choice.aversion_and_trade_off(case.valuation))


def other_goods_prefer_tunnel(case: Case, category: Category, rules: Rulebook) -> Number:
    if case.other_goods is None:
        return True
    from checker.models.other_goods.comparison import tunnel_preferred
    from checker.models.other_goods.sections import RouteSums

    return tunnel_preferred(RouteSums(case, case.other_goods, category, rules))
