from pathlib import Path

import click

from checker.case.packs import ALL
from checker.cli._options import OUTPUT, check_output, force_option, lang_option
from checker.errors import InputError
from checker.examples import example_names
from checker.wording import Language, say


@click.command()
@click.argument("file", type=OUTPUT)
@click.option("--example", type=click.Choice(example_names()), help="Start from a complete example.")
@click.option(
    "--pack",
    "packs",
    type=click.Choice(ALL, case_sensitive=False),
    multiple=True,
    help="Also ask for the facts of this rule pack. Repeat it for more.",
)
@lang_option
@force_option
def command(file: Path, example: str | None, packs: tuple[str, ...], lang: Language, force: bool) -> None:
    """Write a case to start from: commented .yaml, or an .xlsx workbook."""
    from checker.cli._terminal import Terminal
    from checker.files import write_file
    from checker.starting import starting_file

    if example and packs:
        raise InputError(say("init.example_and_pack"))
    check_output(file, force)
    write_file(file, starting_file(str(file), example=example, lang=lang, packs=packs))
    Terminal(lang).line(say("cli.example_done" if example else "cli.init_done", file=str(file)))
