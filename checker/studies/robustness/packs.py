"""The case's rule packs at other settings of a knob. Rules take no arrays, so settings are tried one by one."""

from collections.abc import Callable, Collection
from dataclasses import replace

from checker.models.categories import Category
from checker.models.law.compliance import check_packs
from checker.models.status import combine
from checker.studies.pack_fields import read_by
from checker.studies.robustness.knobs import Knob
from checker.studies.study import Start


class PackTests:
    """For categories in which the packs pass now, so that only the rules that read a knob need to be tried."""

    def __init__(self, start: Start, categories: Collection[Category]) -> None:
        self.start, self.categories = start, categories
        packs = (outcome.definition for outcome in start.assessment.packs)
        self.readers = [(pack, [(rule, read_by(pack, [rule])) for rule in pack.rules]) for pack in packs]

    def of(self, knob: Knob) -> Callable[[float], bool] | None:
        """Whether the packs pass at a setting. None if no rule reads this knob."""
        packs = [
            replace(pack, rules=rules, documents=())
            for pack, readers in self.readers
            if (rules := tuple(rule for rule, reads in readers if any(map(reads, knob.fields))))
        ]

        def passes(setting: float) -> bool:
            case, rules = knob.turned(self.start, setting), self.start.rules
            outcomes = (found for each in self.categories for found in check_packs(case, each.name, rules, packs))
            return combine(found.status for found in outcomes) == "pass"

        return passes if packs else None
