"""The options that choose a signing key."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from checker.cli._options import INPUT, language
from checker.errors import InputError
from checker.wording import Message, say

if TYPE_CHECKING:
    from checker.dossier.signing import SigningKey

PASSPHRASE_VARIABLE = "TUNNELCHECK_PASSPHRASE"

Command = TypeVar("Command", bound=Callable[..., Any])

timestamp_option = click.option("--timestamp-url", metavar="URL", help="An RFC 3161 server that stamps the signature.")


def key_options(command: Command) -> Command:
    for option in (
        click.option("--key-label", metavar="LABEL", help="The key's label on the token."),
        click.option("--token", metavar="LABEL", help="The token's label."),
        click.option("--pkcs11-module", type=INPUT, metavar="LIB", help="Sign with a token, through this library."),
        click.option("--key", type=INPUT, metavar="FILE.p12", help="Your key; a local self-signed one if absent."),
    ):
        command = option(command)
    return command


def ask_secret(prompt: Message, *, twice: bool = False) -> str | None:
    """From the environment, or else from the user. None when there is nobody to ask."""
    if PASSPHRASE_VARIABLE in os.environ:
        return os.environ[PASSPHRASE_VARIABLE]
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n") or None
    again = twice and say("cli.ask_again").text(language())
    return str(click.prompt(prompt.text(language()), hide_input=True, confirmation_prompt=again, err=True))


@contextmanager
def chosen_key(
    key: Path | None, pkcs11_module: Path | None, token: str | None, key_label: str | None
) -> Iterator["SigningKey"]:
    from checker.dossier import signing

    with ExitStack() as stack:
        if pkcs11_module and token and key_label and not key:
            pin = ask_secret(say("cli.ask_pin"))
            yield stack.enter_context(signing.token_key(pkcs11_module, token_label=token, key_label=key_label, pin=pin))
        elif pkcs11_module or token or key_label:
            raise InputError(say("cli.key_or_token"))
        else:
            yield _key_from_file(key) if key else signing.local_key()


def _key_from_file(path: Path) -> "SigningKey":
    from checker.dossier import signing

    try:
        return signing.load_key(path, os.environ.get(PASSPHRASE_VARIABLE))
    except signing.PassphraseError:
        if PASSPHRASE_VARIABLE in os.environ:
            raise
    return signing.load_key(path, ask_secret(say("cli.ask_passphrase", file=path.name)))
