"""The `tunnelcheck` command. Each subcommand is the function `command` of the module of its name."""

import atexit
import errno
import gc
import io
import json
import os
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from checker.cli._options import language
from checker.errors import TunnelcheckError, path_text
from checker.files import file_error, keeping_inputs
from checker.version import __version__
from checker.wording import say

UNUSABLE = 2
INTERRUPTED = 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        command.name, command.short_help = cmd_name, (command.help or "").partition("\n")[0]
        return command

    def invoke(self, ctx: click.Context) -> Any:
        """The one place where errors become messages. Status 1 is kept for verdicts."""
        as_json, status = "--json" in ctx.args, UNUSABLE  # a mistaken call may end before that option is read
        try:
            with keeping_inputs():
                return super().invoke(ctx)
        except (click.exceptions.Exit, BrokenPipeError):
            raise
        except click.ClickException as error:
            if as_json:
                _print_json(TunnelcheckError(say("cli.usage", reason=error.format_message())))
            raise
        except (KeyboardInterrupt, click.Abort):
            failure, status = TunnelcheckError(say("cli.interrupted")), INTERRUPTED
        except TunnelcheckError as error:
            failure = error
        except Exception as error:
            if isinstance(error, OSError) and isinstance(error.filename, str):
                failure = file_error(error.filename, say("files.unusable", reason=error.strerror))
            elif isinstance(error, OSError) and error.errno == errno.ENOSPC:
                failure = TunnelcheckError(say("cli.disk_full"))
            elif os.environ.get("TUNNELCHECK_DEBUG"):
                raise
            else:
                failure = TunnelcheckError(say("cli.internal", kind=type(error).__name__, reason=str(error)))
        click.echo(failure.text(language()), err=True)
        if as_json:
            _print_json(failure)
        return ctx.exit(status)


def _print_json(error: TunnelcheckError) -> None:
    lang = language()
    problems = [
        {
            "file": problem.file,
            "place": problem.place and problem.place.text(lang),
            "field": path_text(problem.path) or None,
            "code": problem.message.code,
            "text": problem.message.text(lang),
        }
        for problem in error.problems
    ]
    click.echo(json.dumps({"errors": problems}))


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="tunnelcheck")
def main() -> None:
    """From one case file to a signed road-tunnel safety dossier.

    Exit status: 0 pass or valid; 1 fail, undecided or invalid; 2 unusable input or call;
    3 (verify only) sound, but the signer is not trusted.
    """
    # Our arrays are too small to gain from BLAS threads, and starting them takes longer than an assessment.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage. Looking for it, then and on the way out, costs a fifth of the time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows redirects in a code page that has no ✓, and would turn 10⁻⁹ into 10??.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
