from typing import Any

import click
from click.core import ParameterSource

from checker.cli._keys import chosen_key, key_options, timestamp_option
from checker.cli._options import lang_option
from checker.wording import Language, say

# Always the same, because a browser keeps unfinished cases by address.
DEFAULT_PORT = 8742


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=DEFAULT_PORT,
    show_default=True,
    metavar="P",
    help="The port on this computer; 0 takes any free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@lang_option
@key_options
@click.option("--role", default="applicant", show_default=True, help="The role in which dossiers are signed.")
@timestamp_option
def command(
    port: int, no_browser: bool, lang: Language, role: str, timestamp_url: str | None, **key_choice: Any
) -> None:
    """Open the workbench in your browser: prepare a case, or verify a dossier.

    It can be reached from this computer only. Without --lang, it speaks the browser's language.
    """
    import threading
    import webbrowser

    from checker.dossier.signing import clean_role
    from checker.web.exchange import Settings
    from checker.web.server import listen, make_server

    role = clean_role(role)
    lang_given = click.get_current_context().get_parameter_source("lang") is not ParameterSource.DEFAULT
    with listen(port) as listener, chosen_key(**key_choice) as key:
        key.require_usable()
        host, port = listener.getsockname()
        server = make_server(listener, Settings(port, key, lang if lang_given else None, role, timestamp_url))
        address = f"http://{host}:{port}/"
        click.echo(say("web.serving", address=address).text(lang))
        click.echo(say("web.signer_self" if key.self_signed else "web.signer", name=key.name).text(lang))
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.run()
