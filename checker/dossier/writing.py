"""From a case to the signed files of its dossier."""

import datetime
import os
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from checker.assessment.result import Assessment
from checker.case.schema import Case
from checker.dossier import rendering, signing
from checker.dossier.contents import RESULTS, Author, Contents
from checker.dossier.drafting import Draft, draft
from checker.files import PathLike, file_error, write_files
from checker.loading import load_case
from checker.wording import Language, Message, say

DEFAULT_ROLE = "applicant"
_SIGNED = ("dossier.pdf", "dossier.html", "dossier.html.p7s")

Typeset = Callable[[], tuple[bytes, set[str]]]


@dataclass(frozen=True)
class Dossier:
    assessment: Assessment
    files: dict[str, bytes]
    warnings: tuple[Message, ...]


def open_key(key: PathLike | signing.SigningKey | None, passphrase: str | None = None) -> signing.SigningKey:
    if key is None:
        return signing.local_key()
    if isinstance(key, signing.SigningKey):
        return key
    return signing.load_key(key, os.environ.get("TUNNELCHECK_PASSPHRASE") if passphrase is None else passphrase)


def make_dossier(
    case: Case,
    key: signing.SigningKey,
    *,
    lang: Language = "en",
    date: datetime.date | None = None,
    role: str = DEFAULT_ROLE,
    timestamp_url: str | None = None,
    follows: Case | PathLike | None = None,
) -> Dossier:
    """The dossier's files, in memory."""
    role = signing.clean_role(role)
    return sign_draft(draft(case, lang, date, follows), key, role, timestamp_url)


def sign_draft(
    drafted: Draft,
    key: signing.SigningKey,
    role: str,
    timestamp_url: str | None,
    aside: Callable[[Typeset], AbstractContextManager[Typeset]] = nullcontext,
) -> Dossier:
    """`aside` may start the typesetting on another core, while the signing library loads on this one."""
    contents = drafted.contents(Author(key.name, key.self_signed))
    html = rendering.dossier_html(contents, drafted.chapters)
    with aside(partial(_typeset, html, contents)) as typeset:
        from checker.dossier.signing import sign_detached, sign_pdf

        pdf, boxes = typeset()
    files = {
        "dossier.pdf": sign_pdf(pdf, key, role=role, timestamp_url=timestamp_url),
        "dossier.html": html.encode(),
        "dossier.html.p7s": sign_detached(html.encode(), key, role=role, timestamp_url=timestamp_url),
        RESULTS: contents.assessment.to_json().encode(),
        "certificate.pem": key.certificate_pem,
    }
    warnings = (say("dossier.missing_glyphs", characters=tuple(sorted(boxes))[:20]),) if boxes else ()
    return Dossier(contents.assessment, files, warnings)


def _typeset(html: str, contents: Contents) -> tuple[bytes, set[str]]:
    with rendering.missing_glyphs() as boxes:
        return rendering.dossier_pdf(html, contents), boxes


def write_dossier(
    case: Case | PathLike,
    folder: PathLike,
    *,
    key: PathLike | signing.SigningKey | None = None,
    passphrase: str | None = None,
    lang: Language = "en",
    date: datetime.date | None = None,
    role: str = DEFAULT_ROLE,
    timestamp_url: str | None = None,
    follows: Case | PathLike | None = None,
) -> Dossier:
    """Writes the signed dossier into `folder`, whatever its verdict. On any error the folder stays as it was.

    `key` is a PKCS#12 file; without one, the user's local self-signed key signs. With `follows`, an
    earlier dossier or case, the dossier holds a reassessment against it.
    """
    check_folder(folder, follows)
    case = case if isinstance(case, Case) else load_case(case)
    dossier = make_dossier(
        case, open_key(key, passphrase), lang=lang, date=date, role=role, timestamp_url=timestamp_url, follows=follows
    )
    write_files(folder, dossier.files)
    return dossier


def check_folder(folder: PathLike, follows: Case | PathLike | None) -> None:
    if Path(folder).is_file():
        raise file_error(folder, say("files.not_a_folder"))
    replaced = [os.path.realpath(Path(folder, name)) for name in _SIGNED]
    if isinstance(follows, str | os.PathLike) and os.path.realpath(follows) in replaced:
        raise file_error(follows, say("reassess.same_folder"))
