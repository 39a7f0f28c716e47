from pathlib import Path

import click

from checker.cli._options import case_argument, exit_with, json_option, lang_option
from checker.wording import Language


@click.command()
@case_argument
@json_option
@lang_option
def command(case_file: Path, as_json: bool, lang: Language) -> None:
    """Run the procedure on a case and print the outcome."""
    from checker.loading import load_case
    from checker.procedure import assess

    assessment = assess(load_case(case_file))
    if as_json:
        click.echo(assessment.to_json(), nl=False)
    else:
        from checker.cli._summary import print_summary
        from checker.cli._terminal import Terminal

        print_summary(Terminal(lang), assessment)
    exit_with(assessment.verdict == "pass")
