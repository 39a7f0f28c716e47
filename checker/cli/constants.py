import json

import click

from checker.cli._options import json_option, lang_option
from checker.errors import InputError
from checker.wording import Language, say


@click.command()
@click.argument("word", default="")
@json_option
@lang_option
def command(word: str, as_json: bool, lang: Language) -> None:
    """List the models' constants whose name holds WORD, with unit and source."""
    from checker.case.outline import unit_label
    from checker.case.validation import shown
    from checker.cli._terminal import Terminal
    from checker.models.consistency.overrides import overridable
    from checker.rulebook import load_rulebook

    rules = load_rulebook()
    free = overridable(rules)
    found = [constant for name, constant in rules.constants().items() if word.lower() in name.lower()]
    if not found:
        raise InputError(say("cli.no_constant", value=shown(word)))
    if as_json:
        rows = [constant._asdict() | {"overridable": constant.name in free} for constant in found]
        click.echo(json.dumps({"edition": rules.edition, "sha256": rules.sha256, "constants": rows}))
        return
    out = Terminal(lang)
    out.line(say("cli.edition", edition=rules.edition, sha256=rules.sha256))
    for constant in found:
        fixed = "" if constant.name in free else say("cli.fixed")
        out.line(constant.name, "=", constant.value, unit_label(constant.unit), f"({constant.citation})", fixed)
