"""The studies that a dossier holds: robustness always, and those that the case asks for."""

from collections.abc import Callable

from checker.plain import Result
from checker.studies.robustness.study import study_robustness
from checker.studies.study import Start


def dossier_studies(start: Start) -> dict[str, Result]:
    case = start.case
    studies: dict[str, Result] = {"robustness": study_robustness(start)}
    if case.studies is None or not case.studies.chapters:
        return studies

    from checker.studies.criteria import study_criteria
    from checker.studies.measures.study import study_measures
    from checker.studies.uncertainty.study import study_uncertainty
    from checker.studies.variants import study_variants

    on_request: dict[str, Callable[[Start], Result]] = {
        "uncertainty": study_uncertainty,
        "measures": study_measures,
        "variants": study_variants,
        "criteria": study_criteria,
    }
    return studies | {name: study(start) for name, study in on_request.items() if name in case.studies.chapters}
