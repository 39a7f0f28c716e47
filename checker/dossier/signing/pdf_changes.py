"""Finds what was done to a PDF after a signature. Only further invisible signatures may follow one."""

from collections.abc import Iterator
from typing import Any

from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel

from checker.dossier.signing.pdf_file import SignedPdf, open_pdf
from checker.wording import Message, say

# No action or child widget: either could show a reader something that the pages do not say.
_FIELD_KEYS = {"/Type", "/Subtype", "/FT", "/T", "/TU", "/V", "/F", "/Ff", "/P", "/Rect", "/Lock", "/AP"}
_DESCRIPTION = ("/Title", "/Author", "/Subject", "/Keywords")


def change_problems(document: SignedPdf) -> Iterator[Message]:
    """Stops at the first cause, since one change trips several of these tests."""
    last = document.signatures[-1]
    trailing = document.pdf[last.end :]
    if trailing and b"startxref" not in trailing:
        yield say("signing.appended", count=len(trailing))
    elif trailing:
        yield say("signing.changed", number=len(document.signatures))
    elif (number := _first_changed(document)) is not None:
        yield say("signing.changed", number=number)
    else:
        yield from _form_problems(document)


def _first_changed(document: SignedPdf) -> int | None:
    """The number of the first signature after which more happened than signing."""
    reader, signatures = document.reader, document.signatures
    for index, item in enumerate(signatures):
        embedded = EmbeddedPdfSignature(reader, item.field, item.name)
        embedded.compute_integrity_info()
        later = {other.name for other in signatures[index + 1 :]}
        coverage = SignatureCoverageLevel.ENTIRE_REVISION if later else SignatureCoverageLevel.ENTIRE_FILE
        difference: object = embedded.diff_result
        if not (
            embedded.coverage == coverage
            and embedded.summarise_integrity_info()["docmdp_ok"]
            and isinstance(difference, DiffResult)
            and difference.modification_level <= ModificationLevel.FORM_FILLING
            and difference.changed_form_fields <= later
            # One revision for each later signature, so none that nobody signed.
            and reader.total_revisions - 1 - embedded.signed_revision == len(signatures) - 1 - index
        ):
            return index + 1
    if len(signatures) > 1 and _description(document.first_revision) != _description(document.pdf):
        return 1
    return None


def _description(pdf: bytes) -> tuple[object, ...]:
    """What a viewer shows in its title bar. pyHanko lets any later revision change it."""
    reader = open_pdf(pdf)  # anew: one that has compared revisions no longer recognises the XMP metadata
    view = reader.document_meta_view
    info = reader.trailer_view.get("/Info")
    entries = info.get_object() if info is not None else {}
    in_info = {key: entries[key] for key in entries if key in _DESCRIPTION}
    return in_info, view.title, view.author, view.subject, view.keywords


def _form_problems(document: SignedPdf) -> Iterator[Message]:
    """pyHanko counts a signature's picture as form filling, though it can cover a page."""
    for number, item in enumerate(document.signatures, 1):
        if not _is_invisible(item.field):
            yield say("signing.visible_signature", number=number)
    form = document.reader.root["/AcroForm"]
    if len(form["/Fields"]) != len(document.signatures) or "/XFA" in form:
        yield say("signing.form_fields")


def _is_invisible(field: Any) -> bool:
    if not set(field) <= _FIELD_KEYS:
        return False
    if "/Rect" in field:
        left, bottom, right, top = (float(value.get_object()) for value in field["/Rect"])
        if left != right or bottom != top:
            return False
    appearances = field["/AP"].values() if "/AP" in field else ()
    return all(getattr(item.get_object(), "data", None) == b"" for item in appearances)
