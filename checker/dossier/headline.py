"""Each norm in one line: the worst tube of the highest category reached."""

from dataclasses import dataclass

from checker.assessment.result import Assessment
from checker.models.risk import frequency_at
from checker.models.status import Verdict, combine


@dataclass(frozen=True)
class NormSummary:
    id: str
    status: Verdict
    tube: str | None = None
    ratio: float | None = None
    value: float | None = None  # the personal risk, or F at the worst N
    worst_n: float | None = None


def norm_summaries(assessment: Assessment) -> tuple[NormSummary, NormSummary]:
    tubes = assessment.risk[assessment.category.reached]
    personal_status = combine(tube.personal_risk_status for tube in tubes)
    group_status = combine(tube.group_risk.status for tube in tubes)
    personal, group = assessment.worst_tubes()
    if personal is None or group is None:
        return NormSummary("personal", personal_status), NormSummary("group", group_status)
    worst = group.group_risk
    frequency = frequency_at(worst.curve, worst.worst_n) if worst.worst_n else 0.0
    return (
        NormSummary("personal", personal_status, personal.tube, personal.personal_risk_ratio, personal.personal_risk),
        NormSummary("group", group_status, group.tube, worst.worst_ratio, frequency, worst.worst_n),
    )
