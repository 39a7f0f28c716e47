"""What every view needs: the server's settings, the request's language and content, and a filled template."""

import json
import threading
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING, Any

from flask import current_app, request
from pydantic import BaseModel, ValidationError

from checker.dossier.pages import templates
from checker.errors import InputError
from checker.files import file_error
from checker.web.actions import Action
from checker.web.draft import Draft, check_bounds
from checker.web.sections import FIRST
from checker.wording import LANGUAGES, Language, say

if TYPE_CHECKING:
    from checker.dossier.signing import SigningKey

MAX_CASE_REQUEST_BYTES = 32 * 2**20
MAX_VERIFY_REQUEST_BYTES = 96 * 2**20
MAX_FILES = 200


@dataclass(frozen=True)
class Settings:
    """Without a `lang`, the browser's preference decides."""

    port: int
    key: "SigningKey"
    lang: Language | None = None
    role: str = "applicant"
    timestamp_url: str | None = None
    # Neither the typesetter nor a token's session is made for two threads.
    typesetting: threading.Lock = field(default_factory=threading.Lock)


class Visit(BaseModel):
    """The browser's state. `doubts` counts the mistakes of the opened file that the user has yet to confirm."""

    draft: Draft
    pinned: Draft | None = None
    doubts: int = 0
    section: str = FIRST
    with_form: bool = False
    action: Action | None = None


def settings() -> Settings:
    chosen: Settings = current_app.config["WORKBENCH"]
    return chosen


def language() -> Language:
    wishes = request.args.get("lang"), settings().lang, request.accept_languages.best_match(LANGUAGES)
    return next((lang for wish in wishes for lang in LANGUAGES if lang == wish), "en")


def render(name: str, **values: Any) -> str:
    return templates(language()).get_template(f"web/{name}.html").render(**values)


def read_visit() -> Visit:
    try:
        visit = Visit.model_validate(json.loads(request.get_data(), parse_constant=str))
    except (ValueError, ValidationError, RecursionError):
        raise InputError(say("web.bad_request")) from None
    check_bounds(visit.draft)
    check_bounds(visit.pinned or {})
    return visit


def uploads(name: str) -> dict[str, bytes]:
    """The files of one form field. Their names serve only for messages and to tell their formats."""
    files: dict[str, bytes] = {}
    for upload in request.files.getlist(name):
        if upload.filename:
            shown, content = PureWindowsPath(upload.filename).name[-200:], upload.read()
            if files.setdefault(shown, content) != content:
                raise file_error(shown, say("web.same_name"))
    return files
