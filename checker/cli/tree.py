from pathlib import Path

import click

from checker.cli._options import OUTPUT, case_argument, check_output, force_option, lang_option
from checker.cli._study import started
from checker.errors import InputError
from checker.wording import Language, say


@click.command()
@case_argument
@click.option("-o", "--output", "target", type=OUTPUT, metavar="FILE.xml", required=True, help="The file to write.")
@click.option("--tube", metavar="NAME", help="By default the first.")
@force_option
@lang_option
def command(case_file: Path, target: Path, tube: str | None, force: bool, lang: Language) -> None:
    """Export a tube's event trees as Open-PSA XML, to check them with another engine."""
    from checker.case.validation import shown, suggestion
    from checker.cli._terminal import Terminal
    from checker.files import write_file
    from checker.studies.open_psa import open_psa

    check_output(target, force, ".xml")
    with started(case_file) as start:
        names = [known.name for known in start.case.tubes]
        if tube is not None and tube not in names:
            hint = suggestion(tube, names)
            raise InputError(say("consistency.unknown_tube", value=shown(tube), names=tuple(names), hint=hint))
        write_file(target, open_psa(start, names.index(tube) if tube else 0))
    Terminal(lang).wrote(target)
