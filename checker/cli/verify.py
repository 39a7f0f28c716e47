from pathlib import Path
from typing import TYPE_CHECKING

import click

from checker.cli._options import INPUT, OUTPUT, check_output, force_option, json_option, lang_option
from checker.files import file_error, write_file
from checker.wording import Language, say, status_label

if TYPE_CHECKING:
    from checker.dossier.verifying.report import Verification


@click.command()
@click.argument("file", type=INPUT)
@click.option("--trust", type=INPUT, metavar="CERT.pem", multiple=True, help="A certificate to trust. Repeatable.")
@click.option("--crl", "crls", type=INPUT, metavar="FILE", multiple=True, help="A revocation list. Repeatable.")
@click.option("--require-role", "roles", metavar="ROLE", multiple=True, help="A role that must sign. Repeatable.")
@click.option("--exact-pages", is_flag=True, help="Refuse a dossier whose pages cannot be compared in full.")
@click.option("--extract-case", type=OUTPUT, metavar="FILE", help="Write the signed case to this file.")
@click.option("--report", type=OUTPUT, metavar="FILE", help="Write a one-page report, as .pdf or .html.")
@force_option
@json_option
@lang_option
def command(
    file: Path,
    trust: tuple[Path, ...],
    crls: tuple[Path, ...],
    roles: tuple[str, ...],
    exact_pages: bool,
    extract_case: Path | None,
    report: Path | None,
    force: bool,
    as_json: bool,
    lang: Language,
) -> None:
    """Check a dossier: its PDF, or its HTML with the .p7s beside it.

    Valid means that the dossier is sound and its signers are trusted, not that the tunnel passes.
    """
    from checker.case.writing import CASE_SUFFIXES
    from checker.dossier.rendering import standalone_page
    from checker.dossier.verifying.checks import verify
    from checker.starting import guided_file

    check_output(extract_case, force, *CASE_SUFFIXES)
    check_output(report, force, ".pdf", ".html")
    result = verify(file, trust, crls=crls, require_roles=roles, exact_pages=exact_pages)
    outputs = {}
    if report:
        outputs[report] = standalone_page("verification.html", str(report), lang, result=result, file_name=file.name)
    if extract_case and result.case:
        outputs[extract_case] = guided_file(result.case, str(extract_case), lang)
    elif extract_case:
        click.echo(file_error(extract_case, say("verify.no_case")).text(lang), err=True)
    for path, content in outputs.items():
        write_file(path, content)
    if as_json:
        click.echo(result.to_json(), nl=False)
    else:
        _print(result, list(outputs), lang)
    click.get_current_context().exit(result.exit_status)


def _print(result: "Verification", written: list[Path], lang: Language) -> None:
    from checker.case.outline import choice_label
    from checker.cli._terminal import Terminal

    out = Terminal(lang)
    colour = {"valid": "pass", "untrusted": "undecided", "invalid": "fail"}[result.status]
    out.line(out.status(colour, say(f"verify.status_{result.status}")))
    if caveat := result.caveat():
        out.line("!", caveat)
    out.line()
    rows = (
        [
            say(f"verify.check_{name}"),
            out.status(check.status, say(f"verify.is_{check.status}")),
            out.lines(check.details),
        ]
        for name, check in result.checks.items()
    )
    out.table([say("verify.check"), say("results.status"), say("results.why")], rows)
    if result.signers:
        out.heading(say("verify.check_signers"))
        for signer in result.signers:
            out.line("-", say("verify.signer", **vars(signer) | {"trust": say(f"verify.{signer.trust}")}))
            if signer.timestamp:
                out.line(" ", say(f"verify.timestamp_{signer.timestamp_trusted}".lower(), time=signer.timestamp))
    if claims := result.dossier:
        out.heading(say("verify.claims", title=claims.title, date=claims.date))
        out.line(say("verify.own_verdict"), out.status(claims.verdict))
        requested, attained = choice_label(claims.requested_category), choice_label(claims.attained_category or "none")
        out.line(say("results.categories", requested=requested, attained=attained))
        if result.recomputed_verdict not in (None, claims.verdict):
            out.line("!", say("verify.true_verdict", verdict=status_label(str(result.recomputed_verdict))))
        if result.own_packs:
            out.line("!", say("notices.own_packs", packs=tuple(pack.id for pack in result.own_packs)))
        out.line(say("verify.valid_is_not_pass"))
    for path in written:
        out.wrote(path)
