"""Arguments and options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from checker.errors import InputError
from checker.files import file_error
from checker.wording import LANGUAGES, say

# Whether a file exists is for the reader to say, in the same words as any other mistake.
FILE = click.Path(path_type=Path, readable=False)


def _remember(ctx: click.Context, parameter: click.Parameter, value: Any) -> Any:
    """Errors are reported outside the command, in the same language and form."""
    ctx.meta[str(parameter.name)] = value
    return value


case_argument = click.argument("case_file", metavar="CASE", type=FILE)
json_option = click.option("--json", "as_json", is_flag=True, callback=_remember, help="Print one JSON object.")
force_option = click.option("--force", is_flag=True, help="Replace the file if it exists.")
lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default="en",
    callback=_remember,
    help="English or Dutch.",
)


def refuse_existing(path: Path, force: bool) -> None:
    if path.exists() and not force:
        raise file_error(path, say("files.exists"))


@contextmanager
def naming(case_file: Path) -> Iterator[None]:
    """A mistake that a study finds in the case names the file."""
    try:
        yield
    except InputError as error:
        named = (replace(p, file=str(case_file)) if p.path and not p.file else p for p in error.problems)
        raise InputError(*named) from None


def exit_with(passed: bool) -> None:
    click.get_current_context().exit(0 if passed else 1)
