"""The inspector's page: a dossier and the trusted certificates in, the five checks out."""

from collections.abc import Mapping

from flask import Blueprint, request

from checker.errors import InputError
from checker.files import check_size
from checker.web.exchange import MAX_VERIFY_REQUEST_BYTES, render, settings, uploads
from checker.wording import say

views = Blueprint("inspecting", __name__)


@views.get("/verify")
def page() -> str:
    return render("verify", limit_bytes=MAX_VERIFY_REQUEST_BYTES)


@views.post("/ui/verify")
def verify() -> dict[str, str]:
    from checker.dossier.signing import parse_trust
    from checker.dossier.verifying.checks import verify_content

    request.max_content_length = MAX_VERIFY_REQUEST_BYTES
    name, content, signature = _dossier(uploads("dossier"))
    trust = parse_trust(uploads("trust"), uploads("crl"))
    roles = [role.strip() for role in request.form.get("roles", "").split(",") if role.strip()]
    with settings().typesetting:
        result = verify_content(content, signature, trust, roles, exact_pages="exact_pages" in request.form)
    return {"report": render("verification", result=result, file_name=name, trusted=bool(trust.certificates))}


def _dossier(files: Mapping[str, bytes]) -> tuple[str, bytes, bytes | None]:
    """Its name, its content, and for HTML its detached signature."""
    from checker.dossier.verifying.checks import MAX_DOSSIER_BYTES, MAX_SIGNATURE_BYTES, is_html

    signatures = [name for name in files if name.lower().endswith(".p7s")]
    names = [name for name in files if name not in signatures]
    if len(names) != 1 or len(signatures) > is_html(names[0]):
        raise InputError(say("web.one_dossier", found=tuple(files) or say("case.nothing")))
    name = names[0]
    for other, content in files.items():
        check_size(content, other, MAX_DOSSIER_BYTES if other == name else MAX_SIGNATURE_BYTES)
    if not is_html(name):
        return name, files[name], None
    return name, files[name], files[signatures[0]] if signatures else b""
