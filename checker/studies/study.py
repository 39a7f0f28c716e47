"""What every study's result begins with, and what every study starts from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from checker.assessment.result import FORMAT, Assessment, CategoryOutcome, Notice
from checker.case.schema import Case
from checker.models.categories import Category, category
from checker.models.status import Verdict
from checker.plain import Result
from checker.procedure import assess
from checker.rulebook import Rulebook, load_rulebook
from checker.studies.baseline import Baseline
from checker.wording import Message

Progress = Callable[[int, int], None]  # done, total


@dataclass(frozen=True)
class Study(Result):
    """`verdict` and `category` are those of the case as it stands, and `notices` the warnings that go with them."""

    format: int
    title: str
    verdict: Verdict
    category: CategoryOutcome
    notices: tuple[Notice, ...]


class Start(Baseline):
    """A case with its assessment. Every study starts from one, so that none gets round the mandated order."""

    def __init__(self, case: Case, rules: Rulebook | None = None, assessment: Assessment | None = None) -> None:
        super().__init__(case, rules or load_rulebook())
        self.assessment = assessment or assess(case, rules=self.rules)
        self.requested: Category = category(case.requested_category, self.rules)
        self.reached: Category = category(self.assessment.category.reached, self.rules)

    def heading(self) -> dict[str, Any]:
        """The fields of `Study`."""
        found = self.assessment
        return {
            "format": FORMAT,
            "title": found.title,
            "verdict": found.verdict,
            "category": found.category,
            "notices": tuple(notice for notice in found.notices if notice.prominent),
        }

    def risk_unknown(self) -> Message | None:
        """Why some tube's risk could not be computed, if that is so."""
        return next((tube.reason for tube in self.assessment.risk[self.reached.name] if tube.reason), None)
