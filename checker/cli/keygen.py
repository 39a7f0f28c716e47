from pathlib import Path

import click

from checker.cli._keys import ask_secret
from checker.cli._options import OUTPUT, check_output, force_option, lang_option
from checker.errors import InputError
from checker.wording import Language, say


@click.command()
@click.argument("file", metavar="FILE.p12", type=OUTPUT)
@click.option("--name", required=True, help="The signer's name, as the certificate will show it.")
@click.option("--days", type=int, help="How long the certificate is valid; five years if absent.")
@force_option
@lang_option
def command(file: Path, name: str, days: int | None, force: bool, lang: Language) -> None:
    """Make a self-signed signing key, and FILE.pem for those who verify.

    The passphrase comes from TUNNELCHECK_PASSPHRASE or a prompt.
    """
    from checker.cli._terminal import Terminal
    from checker.dossier import signing

    check_output(file, force)
    passphrase = ask_secret(say("cli.ask_new_passphrase"), twice=True)
    if passphrase is None:
        raise InputError(say("cli.no_passphrase"))
    days = signing.DEFAULT_DAYS if days is None else days
    certificate = signing.make_key(file, name, passphrase, days=days, force=force)
    Terminal(lang).line(say("cli.key_made", key=str(file), certificate=str(certificate)))
