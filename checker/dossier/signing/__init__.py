"""Keys, signatures, and the offline check of both. `docs/signing.md` gives the rules that apply."""

# First, because pyHanko warns as soon as it is imported.
from checker.dossier.signing import _quiet  # noqa: F401
from checker.dossier.signing.attachments import signed_attachments
from checker.dossier.signing.check import check_detached, check_pdf
from checker.dossier.signing.key_files import DEFAULT_DAYS, load_key, local_key, make_key
from checker.dossier.signing.keys import PassphraseError, SigningKey
from checker.dossier.signing.pdf_file import signed_revision
from checker.dossier.signing.report import SignatureReport, Signer
from checker.dossier.signing.roles import clean_role, role_problems
from checker.dossier.signing.sign import sign_detached, sign_pdf
from checker.dossier.signing.tokens import token_key
from checker.dossier.signing.trust import Trust, load_trust, parse_trust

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
