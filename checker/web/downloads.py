"""The files that leave the workbench: the case, the dossier and the signer's certificate."""

import io
import re
import zipfile
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response

from checker.case.outline import outline
from checker.case.writing import write_case
from checker.errors import InputError
from checker.starting import guide_for
from checker.web.draft import Draft, document_of, strays
from checker.web.exchange import Visit, language, read_visit, settings
from checker.web.opening import open_case
from checker.web.outcome import outcome_of
from checker.web.references import chosen_packs
from checker.wording import say

views = Blueprint("downloads", __name__)


@views.post("/ui/case.<any(yaml, json, xlsx):suffix>")
def case(suffix: str) -> Response:
    """Unfinished work can be saved too, provided that it opens again as it stands."""
    draft = _confirmed(read_visit())
    name, finished = f"{_stem(draft)}.{suffix}", outcome_of(draft).case
    guide = guide_for(chosen_packs(draft), language())
    if finished:
        return _download(name, write_case(finished.to_data(), name, guide))
    if suffix != "json" and any(strays(draft, outline())):
        raise InputError(say("web.mend_or_json"))
    data = document_of(draft).data
    try:
        content = write_case(data, name, guide)
        again: Any = document_of(open_case({name: content}).draft).data
    except (InputError, ValueError):
        again = None
    if again != data:
        raise InputError(say("web.mend_first" if suffix == "json" else "web.mend_or_json"))
    return _download(name, content)


@views.post("/ui/dossier.<any(pdf, zip):suffix>")
def dossier(suffix: str) -> Response:
    from checker.dossier.writing import make_dossier

    draft, chosen, lang = _confirmed(read_visit()), settings(), language()
    finished = outcome_of(draft).case
    if finished is None:
        raise InputError(say("web.mend_first"))
    with chosen.typesetting:
        chosen.key.require_usable()
        made = make_dossier(finished, chosen.key, lang=lang, role=chosen.role, timestamp_url=chosen.timestamp_url)
    content = made.files["dossier.pdf"] if suffix == "pdf" else _zipped(made.files)
    response = _download(f"{_stem(draft)}-dossier.{suffix}", content)
    response.headers["X-Warning"] = quote(" ".join(warning.text(lang) for warning in made.warnings))
    return response


@views.get("/certificate.pem")
def certificate() -> Response:
    return _download("certificate.pem", settings().key.certificate_pem)


def _confirmed(visit: Visit) -> Draft:
    if visit.doubts:
        raise InputError(say("web.doubts_first"))
    return visit.draft


def _stem(draft: Draft) -> str:
    title = draft.get("title")
    return "-".join(re.findall(r"\w+", title.lower() if isinstance(title, str) else ""))[:50].strip("-") or "case"


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _download(name: str, content: bytes) -> Response:
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(content, mimetype="application/octet-stream", headers=headers)
