from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, output_options, started


@click.command()
@case_argument
@output_options
def command(case_file: Path, output: Output) -> None:
    """Compare the routes for the other dangerous goods.

    The exit status is that of the case's verdict.
    """
    from checker.studies.other_goods import study_other_goods

    with started(case_file) as start:
        study = study_other_goods(start)
    output.show("other_goods", study)
    exit_with(study.verdict == "pass")
