"""The answer for a whole transport unit: it may pass only if each of its items may."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from checker.case.loads import Load, number_problem
from checker.errors import InputError, Problem
from checker.models.cargo.adr import TransportUnit
from checker.models.cargo.old_categories import OldLoad
from checker.models.cargo.results import Passage
from checker.models.status import combine
from checker.plain import FrozenDict
from checker.rulebook import Rulebook, load_rulebook
from checker.wording import say

if TYPE_CHECKING:
    from checker.case.load_tables import TableA

FORMAT = 1


def check_cargo(
    category: str,
    loads: Load | Iterable[Load],
    *,
    nem_kg: float | None = None,
    table_a: "TableA | None" = None,
    rules: Rulebook | None = None,
) -> Passage:
    """May these loads, on one transport unit, pass a tunnel of this category?

    `nem_kg` is the unit's total net explosive mass; by default the sum over the loads. Raises `InputError`.
    """
    rules = rules or load_rulebook()
    categories, loads = rules.table("categories"), [loads] if isinstance(loads, Load) else list(loads)
    ladder = next((names for names in categories["ladders"] if category in names), None)
    if ladder is None:
        expected = say("case.expect_choice", choices=tuple(categories["category"]))
        raise InputError(Problem(say("tables.wrong", value=str(category), expected=expected), path=("category",)))
    if problem := number_problem("nem_kg", nem_kg):
        raise InputError(problem)
    if not loads:
        raise InputError(say("cargo.no_loads"))
    today = category in categories["adr"]
    table = rules.table("cargo")["adr" if today else "old"]
    unit = TransportUnit(loads, nem_kg, table_a, table) if today else OldLoad(loads, table)
    outcomes = {name: tuple(unit.outcomes(name)) for name in reversed(ladder)}
    verdicts = FrozenDict({name: combine(item.status for item in items) for name, items in outcomes.items()})
    source = f"{rules.table('sources')[table['source']]['short']}, {table['section']}"
    return Passage(FORMAT, category, verdicts[category], verdicts, outcomes[category], tuple(unit.notes()), source)
