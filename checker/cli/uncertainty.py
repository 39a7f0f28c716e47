from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, chosen_workers, output_options, started, worker_options
from checker.wording import say


@click.command()
@case_argument
@click.option("--samples", type=int, metavar="N", help="From 64 to 1048576; by default the case's, or 4096.")
@click.option("--seed", type=int, metavar="S", help="The same seed gives the same result; by default the case's, or 0.")
@worker_options
@output_options
def command(
    case_file: Path, samples: int | None, seed: int | None, workers: int | None, scheduler: str | None, output: Output
) -> None:
    """Sample the uncertain inputs: how likely is each norm exceeded, and why?

    The exit status is that of the case's verdict.
    """
    from checker.cli._terminal import progress
    from checker.studies.uncertainty.study import study_uncertainty

    with (
        started(case_file) as start,
        chosen_workers(workers, scheduler, processes=False) as executor,
        progress(say("uncertainty.progress").text(output.lang)) as report,
    ):
        study = study_uncertainty(start, samples, seed, executor, report)
    output.show("uncertainty", study)
    exit_with(study.verdict == "pass")
