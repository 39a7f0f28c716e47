"""One line for each tunnel of a portfolio, and their order. A line is made by any worker, from bytes alone."""

from dataclasses import dataclass
from typing import Literal, get_args

from checker.case.named_files import named_files
from checker.case.reading import read_document
from checker.case.schema import Case
from checker.errors import Problem, path_text
from checker.loading import case_from_document
from checker.plain import Result
from checker.studies.study import Start
from checker.wording import Message, say

Kind = Literal["case", "dossier"]
# From most to least pressing. A dossier whose signer is not trusted does not count as a pass.
Status = Literal["invalid", "fail", "unusable", "undecided", "untrusted", "pass"]
STATUSES: tuple[Status, ...] = get_args(Status)

_PROBLEMS_SHOWN = 3


@dataclass(frozen=True)
class Entry:
    """Ratios are those of the worst tube in the highest category reached. An invalid dossier has no figures."""

    file: str
    kind: Kind
    status: Status
    remarks: tuple[Message, ...]
    title: str | None = None
    verdict: str | None = None
    verification: str | None = None
    requested_category: str | None = None
    attained_category: str | None = None
    personal_ratio: float | None = None
    group_ratio: float | None = None
    probability_of_exceeding: tuple[float, float] | None = None  # the personal and the group norm
    case_sha256: str | None = None

    def rank(self) -> tuple[int, float, str]:
        return STATUSES.index(self.status), -max(self.personal_ratio or 0, self.group_ratio or 0), self.file


@dataclass(frozen=True)
class Portfolio(Result):
    """`entries` are ranked: the most pressing status first, and within it the highest risk."""

    format: int
    counts: dict[str, int]
    samples: int | None
    seed: int
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Sampled:
    samples: int | None
    seed: int


def self_contained_case(content: bytes, name: str) -> Case | None:
    """None if the case names other files, which a worker on another machine could not open."""
    document = read_document(content, name)
    return None if any(named_files(document.data)) else case_from_document(document)


def entry_of(name: str, start: Start, sampled: Sampled) -> Entry:
    found = start.assessment
    personal, group = (None, None) if start.risk_unknown() else found.worst_tubes()
    remarks = [step.reason for step in found.steps if step.status in ("fail", "undecided")][:1]
    remarks += [notice.message for notice in found.notices if notice.prominent]
    probabilities = None
    if sampled.samples:
        from checker.studies.uncertainty.study import study_uncertainty

        study = study_uncertainty(start, sampled.samples, sampled.seed)
        if study.personal_risk and study.group_risk:
            probabilities = study.personal_risk.probability, study.group_risk.probability
        if study.inconsistent_samples:
            remarks.append(say("portfolio.inconsistent", count=study.inconsistent_samples))
    return Entry(
        *(name, "case", found.verdict, tuple(remarks), found.title, found.verdict),
        requested_category=found.category.requested,
        attained_category=found.category.attained,
        personal_ratio=personal.personal_risk_ratio if personal else None,
        group_ratio=group.group_risk.worst_ratio if group else None,
        probability_of_exceeding=probabilities,
        case_sha256=found.case_sha256,
    )


def unusable_entry(name: str, kind: Kind, problems: tuple[Problem, ...]) -> Entry:
    remarks = [_located(problem) for problem in problems[:_PROBLEMS_SHOWN]]
    if len(problems) > _PROBLEMS_SHOWN:
        remarks.append(say("portfolio.more_problems", count=len(problems) - _PROBLEMS_SHOWN))
    return Entry(name, kind, "unusable", tuple(remarks))


def _located(problem: Problem) -> Message:
    where = tuple(filter(None, (problem.place, path_text(problem.path))))
    return say("portfolio.at", where=where, why=problem.message) if where else problem.message
