"""Keys, signatures, and the offline check of both. `docs/signing.md` gives the rules that apply."""

from typing import TYPE_CHECKING

from checker._exports import late_export

# Before the rest, because pyHanko warns as soon as it is imported.
from checker.dossier.signing import _quiet  # noqa: F401
from checker.dossier.signing.key_files import DEFAULT_DAYS, load_key, local_key, make_key
from checker.dossier.signing.keys import PassphraseError, SigningKey
from checker.dossier.signing.report import SignatureReport, Signer
from checker.dossier.signing.roles import clean_role, role_problems
from checker.dossier.signing.tokens import token_key

# pyHanko takes most of a second to import. Keys and roles do without it, and the rest loads at first use.
_HOMES = {
    "signed_attachments": ".attachments",
    "check_detached": ".check",
    "check_pdf": ".check",
    "signed_revision": ".pdf_file",
    "sign_detached": ".sign",
    "sign_pdf": ".sign",
    "Trust": ".trust",
    "load_trust": ".trust",
    "parse_trust": ".trust",
}

if TYPE_CHECKING:
    from checker.dossier.signing.attachments import signed_attachments
    from checker.dossier.signing.check import check_detached, check_pdf
    from checker.dossier.signing.pdf_file import signed_revision
    from checker.dossier.signing.sign import sign_detached, sign_pdf
    from checker.dossier.signing.trust import Trust, load_trust, parse_trust
else:

    def __getattr__(name: str) -> object:
        return late_export(__name__, _HOMES, name)


__all__ = [
    "DEFAULT_DAYS",
    "PassphraseError",
    "SignatureReport",
    "Signer",
    "SigningKey",
    "Trust",
    "check_detached",
    "check_pdf",
    "clean_role",
    "load_key",
    "load_trust",
    "local_key",
    "make_key",
    "parse_trust",
    "role_problems",
    "sign_detached",
    "sign_pdf",
    "signed_attachments",
    "signed_revision",
    "token_key",
]
