from pathlib import Path
from typing import Any

import click

from checker.cli._keys import chosen_key, key_options, timestamp_option
from checker.cli._options import INPUT, OUTPUT, check_output, force_option, lang_option
from checker.wording import Language, say, status_label


@click.command()
@click.argument("pdf", type=INPUT)
@click.option("--role", required=True, help='The role in which you sign, such as "safety officer".')
@click.option("-o", "--output", type=OUTPUT, metavar="OUT.pdf", required=True, help="The file to write.")
@key_options
@timestamp_option
@force_option
@lang_option
def command(
    pdf: Path, role: str, output: Path, timestamp_url: str | None, force: bool, lang: Language, **key_choice: Any
) -> None:
    """Countersign a dossier, after checking that it is sound."""
    from checker.cli._terminal import Terminal
    from checker.dossier.countersigning import countersign

    check_output(output, force, ".pdf")
    with chosen_key(**key_choice) as key:
        dossier = countersign(pdf, output, key=key, role=role, timestamp_url=timestamp_url)
    out = Terminal(lang)
    out.line(say("verify.countersigned", name=key.name, title=dossier.title, verdict=status_label(dossier.verdict)))
    out.wrote(output)
