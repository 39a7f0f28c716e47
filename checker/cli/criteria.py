from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with
from checker.cli._study import Output, output_options


@click.command()
@case_argument
@click.option("--beta", type=float, help="The policy factor, from 0.01 (involuntary) to 10 (voluntary).")
@click.option("--trips-per-year", type=float, help="The trips of a regular user.")
@click.option("--locations", type=int, help="The number of tunnels that share the nationally accepted risk.")
@output_options
def command(
    case_file: Path, beta: float | None, trips_per_year: float | None, locations: int | None, output: Output
) -> None:
    """Hold the tunnel against Suddle's safety index and general norm.

    Absent options come from the case. These criteria are no law: the exit status is that of the case's verdict.
    """
    from checker.loading import load_case
    from checker.studies.criteria import criteria

    study = criteria(load_case(case_file), policy_factor=beta, trips_per_year=trips_per_year, locations=locations)
    output.show("criteria", study)
    exit_with(study.verdict == "pass")
