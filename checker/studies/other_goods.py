"""The route comparison for the other dangerous goods on its own. It is part of the assessment."""

from dataclasses import dataclass, field

from checker.assessment.result import Step
from checker.case.other_goods import OtherGoods
from checker.errors import InputError, Problem
from checker.models.other_goods.comparison import OtherGoodsComparison
from checker.studies.study import Start, Study
from checker.wording import say


@dataclass(frozen=True)
class RoutesStudy(Study):
    step: Step
    other_goods: OtherGoodsComparison | None  # None when the step did not run
    given: OtherGoods = field(repr=False)


def study_other_goods(start: Start) -> RoutesStudy:
    if start.case.other_goods is None:
        raise InputError(Problem(say("goods.none_listed"), path=("other_goods",)))
    found = start.assessment
    step = found.step("dangerous_goods")
    return RoutesStudy(**start.heading(), step=step, other_goods=found.other_goods, given=start.case.other_goods)
