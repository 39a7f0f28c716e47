from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, output_options, started


@click.command()
@case_argument
@output_options
def command(case_file: Path, output: Output) -> None:
    """Compare the case's design variants side by side.

    The exit status is 0 if at least one design passes.
    """
    from checker.studies.variants import study_variants

    with started(case_file) as start:
        study = study_variants(start)
    output.show("variants", study)
    exit_with(any(design.verdict == "pass" for design in study.designs))
