from pathlib import Path

import click

from checker.cli._options import FILE, force_option, lang_option, refuse_existing
from checker.examples import example_names
from checker.wording import Language, say


@click.command()
@click.argument("file", type=FILE)
@click.option("--example", type=click.Choice(example_names()), help="Start from a complete example.")
@lang_option
@force_option
def command(file: Path, example: str | None, lang: Language, force: bool) -> None:
    """Write a commented case to start from."""
    from checker.cli._terminal import Terminal
    from checker.files import write_file
    from checker.starting import starting_file

    refuse_existing(file, force)
    write_file(file, starting_file(str(file), example=example, lang=lang))
    Terminal(lang).line(say("cli.init_done", file=str(file)))
