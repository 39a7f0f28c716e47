"""The studies that a dossier holds."""

from checker.assessment.result import Assessment
from checker.case.schema import Case
from checker.plain import Result
from checker.rulebook import Rulebook


def dossier_studies(case: Case, assessment: Assessment, rules: Rulebook) -> dict[str, Result]:
    return {}
