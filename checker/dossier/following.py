"""Reads the case or the signed dossier that a reassessment follows."""

import datetime
from collections.abc import Iterable
from pathlib import PurePath

from checker.case.schema import Case
from checker.errors import InputError, Problem
from checker.files import PathLike
from checker.loading import load_case
from checker.rulebook import load_rulebook
from checker.studies.reassessment.study import Previous, Reassessment, study_reassessment
from checker.studies.study import Start
from checker.wording import say


def read_previous(old: Case | PathLike, trust: Iterable[PathLike] = ()) -> Previous:
    """A dossier must be sound. Its signers must be trusted too, if any certificate is given to trust."""
    if isinstance(old, Case) or PurePath(old).suffix.lower() not in (".pdf", ".html", ".htm", ".p7s"):
        return Previous((old if isinstance(old, Case) else load_case(old)).to_data(), load_rulebook().edition)

    from checker.dossier.verifying.checks import verify

    trust = list(trust)
    found = verify(old, trust)
    if found.case is None or found.dossier is None or found.status == "invalid" or (trust and not found.valid):
        causes = (
            cause for check in found.checks.values() if check.status in ("fail", "undecided") for cause in check.details
        )
        raise InputError(*(Problem(message, str(old)) for message in (say("reassess.unsound"), *causes)))
    return Previous(found.case.to_data(), found.dossier.rules_edition, found.sha256, found.dossier.date)


def reassess(
    old: Case | PathLike,
    new: Case | PathLike,
    *,
    trust: Iterable[PathLike] = (),
    date: datetime.date | None = None,
    growth_per_year: float | None = None,
    last_inspection: datetime.date | None = None,
    last_full_exercise: datetime.date | None = None,
) -> Reassessment:
    """Compares the new case with an earlier case or signed dossier. Absent arguments come from the new case."""
    start = Start(new if isinstance(new, Case) else load_case(new))
    return study_reassessment(
        read_previous(old, trust),
        start,
        date or datetime.date.today(),
        growth_per_year=growth_per_year,
        last_inspection=last_inspection,
        last_full_exercise=last_full_exercise,
    )
