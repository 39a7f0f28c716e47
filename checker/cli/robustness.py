from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, output_options, started


@click.command()
@case_argument
@output_options
def command(case_file: Path, output: Output) -> None:
    """Show which inputs matter most, where the verdict flips, and the headroom.

    The exit status is that of the case's verdict.
    """
    from checker.studies.robustness.study import study_robustness

    with started(case_file) as start:
        study = study_robustness(start)
    output.show("robustness", study)
    exit_with(study.verdict == "pass")
