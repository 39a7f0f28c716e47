from pathlib import Path
from typing import Literal

import click

from checker.cli._options import INPUT, OUTPUT, exit_with, json_option, lang_option
from checker.cli._study import chosen_workers, print_blocks, worker_options
from checker.files import check_writable, write_files
from checker.wording import Language, say

_IN_TERMINAL = 20


@click.command()
@click.argument("folder", metavar="DIR", type=INPUT)
@click.option("-o", "--output", type=OUTPUT, metavar="DIR", default=".", help="Where to write; by default here.")
@click.option("--only", type=click.Choice(["case", "dossier"]), help="Take only the cases, or only the dossiers.")
@click.option("--trust", type=INPUT, metavar="CERT.pem", multiple=True, help="A certificate to trust. Repeatable.")
@click.option("--crl", "crls", type=INPUT, metavar="FILE", multiple=True, help="A revocation list. Repeatable.")
@click.option("--samples", type=int, metavar="N", help="Also run the uncertainty study of each tunnel.")
@click.option("--seed", type=int, metavar="S", default=0, help="Its seed.")
@worker_options
@json_option
@lang_option
def command(
    folder: Path,
    output: Path,
    only: Literal["case", "dossier"] | None,
    trust: tuple[Path, ...],
    crls: tuple[Path, ...],
    samples: int | None,
    seed: int,
    workers: int | None,
    scheduler: str | None,
    as_json: bool,
    lang: Language,
) -> None:
    """Assess every case and verify every dossier in a folder, and rank them.

    Writes portfolio.html and portfolio.xlsx. The exit status is 0 only if every tunnel passes.
    """
    from checker.cli._terminal import Terminal, progress
    from checker.dossier.portfolio.finding import OVERVIEW
    from checker.dossier.portfolio.overview import overview_files, summary
    from checker.dossier.portfolio.working import portfolio

    for name in OVERVIEW:
        check_writable(output / name)
    with (
        chosen_workers(workers, scheduler, processes=True) as executor,
        progress(say("portfolio.progress").text(lang)) as report,
    ):
        found = portfolio(
            folder, only=only, trust=trust, crls=crls, samples=samples, seed=seed, executor=executor, progress=report
        )
    files = overview_files(found, lang)
    write_files(output, files)
    if as_json:
        click.echo(found.to_json(), nl=False)
    else:
        out = Terminal(lang)
        print_blocks(out, list(summary(found, _IN_TERMINAL)))
        out.line()
        for name in files:
            out.wrote(output / name)
    exit_with(found.counts["pass"] == len(found.entries))
