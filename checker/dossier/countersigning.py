"""A second person's signature on a dossier."""

import os

from checker.dossier import signing
from checker.dossier.verifying.checks import MAX_DOSSIER_BYTES, verify_content
from checker.dossier.verifying.report import Claims
from checker.dossier.writing import open_key
from checker.errors import InputError, Problem
from checker.files import PathLike, read_bytes, write_file
from checker.wording import say


def countersign(
    pdf: PathLike,
    output: PathLike,
    *,
    key: PathLike | signing.SigningKey | None,
    role: str,
    passphrase: str | None = None,
    timestamp_url: str | None = None,
) -> Claims:
    """Adds a signature, and returns what the dossier claims. Nobody is let to sign one that is unsound."""
    key, role = open_key(key, passphrase), signing.clean_role(role)
    content = read_bytes(pdf, MAX_DOSSIER_BYTES)
    report = verify_content(content, None, signing.Trust())
    causes = [why for name, check in report.checks.items() if name != "signers" for why in check.causes()]
    if causes or report.dossier is None:
        raise InputError(*(Problem(why, os.fspath(pdf)) for why in (say("verify.will_not_sign"), *causes)))
    write_file(output, signing.sign_pdf(content, key, role=role, timestamp_url=timestamp_url))
    return report.dossier
