from pathlib import Path

import click

from checker.cli._options import INPUT, OUTPUT, check_output, force_option, lang_option
from checker.wording import Language


@click.command()
@click.argument("source", metavar="IN", type=INPUT)
@click.argument("target", metavar="OUT", type=OUTPUT)
@lang_option
@force_option
def command(source: Path, target: Path, lang: Language, force: bool) -> None:
    """Write a case as .yaml, .json or .xlsx.

    Every value is kept, and the files that the case names become part of it. Comments and formulas are not kept.
    """
    from checker.cli._terminal import Terminal
    from checker.converting import save_case
    from checker.loading import load_case

    case = load_case(source)
    check_output(target, force)
    save_case(case, target, lang=lang)
    Terminal(lang).wrote(target)
