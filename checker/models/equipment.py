"""The equipment that a category needs (TNO 90-027, §2.1 and §2.2)."""

from dataclasses import dataclass
from typing import Any

from checker.case.outline import choice_label, label_of, value_at
from checker.case.schema import Case
from checker.errors import path_text
from checker.models.categories import Category
from checker.models.status import Verdict, verdict_of
from checker.rulebook import Rulebook
from checker.wording import Message, Text, say


@dataclass(frozen=True)
class Finding:
    id: str
    subject: Text
    status: Verdict
    observed: bool | float | str | None
    required: Message
    clause: str
    missing: tuple[str, ...]


def check_equipment(case: Case, category: Category, rules: Rulebook) -> tuple[Finding, ...]:
    table = rules.table("categories")["equipment"][category.equipment]
    return tuple(
        _finding(case, item, {"source": table["source"], **requirement}, rules)
        for item, requirement in table.items()
        if item != "source"
    )


def _finding(case: Case, item: str, requirement: dict[str, Any], rules: Rulebook) -> Finding:
    path = ("equipment", item)
    observed = value_at(case, path)
    if "one_of" in requirement:
        met = observed in requirement["one_of"]
        required = say("findings.one_of", choices=tuple(map(choice_label, requirement["one_of"])))
    elif "value" in requirement:
        met = observed is not None and observed >= requirement["value"]
        required = say("findings.at_least", value=requirement["value"], unit=requirement["unit"])
    else:
        met, required = observed is True, say("findings.present")
    return Finding(
        id=item,
        subject=label_of(path, skip=1),
        status=verdict_of(None if observed is None else met),
        observed=observed,
        required=required,
        clause=f"{rules.table('sources')[requirement['source']]['short']}, {requirement['section']}",
        missing=(path_text(path),) if observed is None else (),
    )
