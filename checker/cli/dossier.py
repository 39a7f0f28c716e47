import datetime
import gc
from functools import partial
from pathlib import Path
from typing import Any

import click

from checker.cli._keys import chosen_key, key_options, timestamp_option
from checker.cli._options import INPUT, OUTPUT, case_argument, exit_with, lang_option, naming
from checker.files import check_writable, write_files
from checker.wording import Language, say


@click.command()
@case_argument
@click.option("-o", "--output", "folder", type=OUTPUT, metavar="DIR", required=True, help="The folder to write to.")
@lang_option
@click.option("--date", type=click.DateTime(["%Y-%m-%d"]), help="The date on the dossier; today if absent.")
@click.option("--follows", type=INPUT, metavar="OLD", help="Add a reassessment against this earlier dossier or case.")
@key_options
@click.option("--role", default="applicant", show_default=True, help="The role in which you sign.")
@timestamp_option
def command(
    case_file: Path,
    folder: Path,
    lang: Language,
    date: datetime.datetime | None,
    follows: Path | None,
    role: str,
    timestamp_url: str | None,
    **key_choice: Any,
) -> None:
    """Write the signed dossier of a case, as PDF and HTML.

    A tunnel that does not pass still gets its dossier, with exit status 1.
    """
    gc.disable()  # the imports and the layout make no garbage worth looking for
    click.get_current_context().call_on_close(gc.enable)

    from checker.cli._background import in_background
    from checker.dossier.drafting import draft
    from checker.dossier.rendering import prepare
    from checker.loading import load_case

    case = load_case(case_file)
    with in_background(partial(draft, case, lang, date, follows)) as drafted, chosen_key(**key_choice) as key:
        from checker.cli._summary import print_verdict
        from checker.cli._terminal import Terminal
        from checker.dossier.signing import clean_role
        from checker.dossier.writing import check_folder, sign_draft

        check_folder(folder, follows)
        check_writable(folder / "dossier.pdf")
        role = clean_role(role)
        prepare(lang)
        with naming(case_file):
            dossier = sign_draft(drafted(), key, role, timestamp_url, in_background)
    write_files(folder, dossier.files)
    out = Terminal(lang)
    print_verdict(out, dossier.assessment)
    for name in dossier.files:
        out.wrote(folder / name)
    out.line(say("dossier.self_signed" if key.self_signed else "dossier.signed", name=key.name))
    for warning in dossier.warnings:
        out.line("!", warning)
    exit_with(dossier.assessment.verdict == "pass")
