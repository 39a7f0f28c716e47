"""Arguments and options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from checker.errors import InputError
from checker.files import check_writable, file_error, note_input
from checker.wording import LANGUAGES, Language, say


class _Input(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        note_input(value)
        return super().convert(value, param, ctx)


# Whether a file exists is for the reader to say, in the same words as any other mistake.
INPUT = _Input(path_type=Path, readable=False)
OUTPUT = click.Path(path_type=Path, readable=False)


def _remember(ctx: click.Context, parameter: click.Parameter, value: Any) -> Any:
    """Errors are reported outside the command, in the same language."""
    ctx.meta[str(parameter.name)] = value
    return value


case_argument = click.argument("case_file", metavar="CASE", type=INPUT)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
force_option = click.option("--force", is_flag=True, help="Replace an output file that exists.")
lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default="en",
    callback=_remember,
    help="English or Dutch.",
)


def language() -> Language:
    lang: Language = click.get_current_context().meta.get("lang", "en")
    return lang


def check_output(path: Path | None, force: bool, *suffixes: str) -> None:
    """Refuses a file that must not, or cannot, be written. With `suffixes`, its name must end in one of them."""
    if path is None:
        return
    check_writable(path)
    if suffixes and path.suffix.lower() not in suffixes:
        raise file_error(path, say("init.unknown_format", suffix=path.suffix, expected=suffixes))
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
