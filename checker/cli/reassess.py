import datetime
from pathlib import Path

import click

from checker.cli._options import INPUT, exit_with
from checker.cli._study import Output, output_options
from checker.errors import InputError
from checker.wording import say

_DATE = click.DateTime(["%Y-%m-%d"])


@click.command()
@click.argument("old", type=INPUT)
@click.argument("new", type=INPUT)
@click.option("--trust", type=INPUT, metavar="CERT.pem", multiple=True, help="Demand that OLD's signers chain to this.")
@click.option("--growth", metavar="RATE", help="Yearly growth of traffic and tankers, as 0.02 or 2%.")
@click.option("--last-inspection", type=_DATE, help="By default the new case's.")
@click.option("--last-exercise", type=_DATE, help="The last full exercise; by default the new case's.")
@click.option("--date", type=_DATE, help="The day of the reassessment; today if absent.")
@output_options
def command(
    old: Path,
    new: Path,
    trust: tuple[Path, ...],
    growth: str | None,
    last_inspection: datetime.datetime | None,
    last_exercise: datetime.datetime | None,
    date: datetime.datetime | None,
    output: Output,
) -> None:
    """Compare the case NEW with OLD, which is an earlier case or a signed dossier.

    The exit status is that of the new verdict. To sign the comparison, use `dossier NEW --follows OLD`.
    """
    from checker.dossier.following import reassess

    study = reassess(
        old,
        new,
        trust=trust,
        date=date.date() if date else None,
        growth_per_year=None if growth is None else _rate(growth),
        last_inspection=last_inspection.date() if last_inspection else None,
        last_full_exercise=last_exercise.date() if last_exercise else None,
    )
    output.show("reassessment", study)
    exit_with(study.verdict == "pass")


def _rate(text: str) -> float:
    try:
        rate = float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        raise InputError(say("reassess.bad_growth", value=text[:40])) from None
    if "%" not in text and rate >= 1:  # surely a percentage, but that is for the user to say
        raise InputError(say("reassess.bad_growth", value=text[:40]))
    return rate / 100 if "%" in text else rate
