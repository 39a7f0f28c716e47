import json

import click

from checker.cli._options import lang_option
from checker.wording import Language


@click.command()
@lang_option
def command(lang: Language) -> None:
    """Print the JSON Schema of a case, for editors."""
    from checker.case.json_schema import json_schema

    click.echo(json.dumps(json_schema(lang), indent=2))
