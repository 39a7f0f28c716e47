from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, output_options, started
from checker.wording import say


@click.command()
@case_argument
@output_options
def command(case_file: Path, output: Output) -> None:
    """Find the cheapest combination of the case's candidate measures that complies.

    The exit status is 0 if the tunnel passes with that combination.
    """
    from checker.cli._terminal import progress
    from checker.studies.measures.study import study_measures

    with started(case_file) as start, progress(say("measures.progress").text(output.lang)) as report:
        study = study_measures(start, report)
    output.show("measures", study)
    exit_with(study.best_verdict == "pass")
