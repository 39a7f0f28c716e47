"""Runs the search for measures, and words its outcome."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from checker.assessment.result import Assessment, Step
from checker.case.schema import Case
from checker.case.studies import Measures
from checker.errors import InputError, Problem
from checker.models.categories import Category
from checker.models.norms import meets
from checker.models.status import Verdict
from checker.rulebook import Rulebook
from checker.studies.changes import changed_case, edits_of
from checker.studies.costs import Economy, economy_of
from checker.studies.measures.combinations import Edits, all_combinations, risks_of
from checker.studies.measures.confirming import assess_combination, first_that_passes
from checker.studies.study import Progress, Start, Study
from checker.wording import say

_RUNNERS_UP = 5
_CELLS = 24  # the chart's cloud keeps one point in each cell of a grid this wide and high


@dataclass(frozen=True)
class Combination:
    """`measures` counts the candidates from 1. Risks are None where they cannot be computed."""

    measures: tuple[int, ...]
    investment_eur: float
    upkeep_eur: float  # discounted, as is the next
    expected_loss_eur: float | None
    total_eur: float | None
    expected_deaths_per_year: float | None
    personal_ratio: float | None
    group_ratio: float | None
    meets_norms: bool


@dataclass(frozen=True)
class Candidate:
    name: str
    link: str
    alone: Combination


@dataclass(frozen=True)
class MeasureSearch(Study):
    """`best` is the cheapest combination that passes, or failing that the cheapest that meets both norms.

    `best_verdict` and `best_steps` are those of a whole assessment with it. Risks are in `risk_category`.
    """

    economy: Economy
    risk_category: str
    combinations: int
    meeting_norms: int
    proven: bool
    nothing: Combination
    candidates: tuple[Candidate, ...]
    best: Combination | None
    best_verdict: Verdict | None
    best_steps: tuple[Step, ...]
    runners_up: tuple[Combination, ...]  # the next cheapest that meet both norms
    cloud: tuple[tuple[float, float], ...]  # total cost and the higher ratio, thinned out


def measures(case: Case, *, progress: Progress | None = None, rules: Rulebook | None = None) -> MeasureSearch:
    """Tries every combination of the case's candidate measures."""
    return study_measures(Start(case, rules), progress)


def study_measures(start: Start, progress: Progress | None = None) -> MeasureSearch:
    listed = start.case.studies and start.case.studies.measures
    if not listed:
        raise InputError(Problem(say("measures.none_listed"), path=("studies", "measures")))
    owners = [("studies", "measures", "candidates", index) for index in range(len(listed.candidates))]
    edits = [edits_of(start, measure.changes, owner) for measure, owner in zip(listed.candidates, owners, strict=True)]
    for one, owner in zip(edits, owners, strict=True):
        changed_case(start, one, owner)

    table = partial(_Table, start, listed, edits, progress or (lambda done, total: None))
    costs = table(start.requested)
    row, assessment, proven = first_that_passes(start, edits, costs.chosen, costs.compliant)
    if row is None:
        # No combination opens the way to the requested category, so its risk is not for us to show.
        costs = costs if start.reached == start.requested else table(start.reached)
        tried = ((row, assess_combination(start, edits, costs.chosen[row])) for row in costs.compliant)
        row, assessment = next((pair for pair in tried if pair[1]), (None, None))
    return costs.result(row, assessment, proven)


class _Table:
    """The cost and the risk of every combination, in one category."""

    def __init__(
        self, start: Start, listed: Measures, edits: Sequence[Edits], progress: Progress, category: Category
    ) -> None:
        self.start, self.listed, self.category = start, listed, category
        self.economy, self.chosen = economy_of(start.case, listed), all_combinations(edits)
        self.risks = risks_of(start, edits, self.chosen, category, self.economy, progress)
        self.investment_eur = self.chosen @ np.array([measure.investment_eur for measure in listed.candidates])
        yearly = self.chosen @ np.array([measure.upkeep_eur_per_year or 0.0 for measure in listed.candidates])
        self.upkeep_eur = self.economy.present_value(yearly)
        self.loss_eur = self.economy.present_value(self.risks.loss_eur_per_year)
        self.total_eur = self.investment_eur + self.upkeep_eur + self.loss_eur
        self.ratio = np.maximum(self.risks.personal_ratio, self.risks.group_ratio)
        # To the cent, so that equal costs keep one order on every processor: the fewest measures first.
        order = np.lexsort((self.chosen.sum(axis=1), self.total_eur.round(2)))
        self.compliant: list[int] = order[meets(self.ratio[order])].tolist()

    def combination(self, row: int) -> Combination:
        risks = self.risks
        figures = self.loss_eur, self.total_eur, risks.expected_deaths_per_year, risks.personal_ratio, risks.group_ratio
        loss, total, deaths, personal, group = (None if np.isnan(f[row]) else float(f[row]) for f in figures)
        numbers = tuple((np.flatnonzero(self.chosen[row]) + 1).tolist())
        spent = float(self.investment_eur[row]), float(self.upkeep_eur[row])
        return Combination(numbers, *spent, loss, total, deaths, personal, group, bool(meets(self.ratio[row])))

    def cloud(self) -> tuple[tuple[float, float], ...]:
        """The cheapest of each cell. Cells are counted from the norm, so that none lies on both sides of it."""
        rows = np.argsort(self.total_eur.round(2), kind="stable")
        rows = rows[self.ratio[rows] > 0]
        if not rows.size:
            return ()
        cost, decades = self.total_eur[rows] - self.total_eur[rows[0]], np.log10(self.ratio[rows])
        scaled = ((values / (np.ptp(values) or 1) * _CELLS).round(6) for values in (cost, decades))
        _, first = np.unique(np.ceil(np.stack(list(scaled), axis=1)) + 0.0, axis=0, return_index=True)
        return tuple((float(self.total_eur[row]), float(self.ratio[row])) for row in rows[np.sort(first)])

    def result(self, row: int | None, assessment: Assessment | None, proven: bool) -> MeasureSearch:
        singles = np.flatnonzero(self.chosen.sum(axis=1) == 1).tolist()
        later = self.compliant[self.compliant.index(row) + 1 :] if row is not None else []
        return MeasureSearch(
            **self.start.heading(),
            economy=self.economy,
            risk_category=self.category.name,
            combinations=len(self.chosen),
            meeting_norms=len(self.compliant),
            proven=proven,
            nothing=self.combination(0),
            candidates=tuple(
                Candidate(measure.name, measure.link, self.combination(single))
                for measure, single in zip(self.listed.candidates, singles, strict=True)
            ),
            best=None if row is None else self.combination(row),
            best_verdict=assessment.verdict if assessment else None,
            best_steps=assessment.steps if assessment else (),
            runners_up=tuple(map(self.combination, later[:_RUNNERS_UP])),
            cloud=self.cloud(),
        )
