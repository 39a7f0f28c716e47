"""Dossiers as a dishonest author would make them: changed first, then signed with a good key."""

import dataclasses
import datetime

import pypdfium2

from checker.dossier import rendering, signing
from checker.dossier.contents import Author, Manifest, compute_contents
from checker.rulebook import load_rulebook
from checker.version import __version__

DATE = datetime.date(2026, 12, 1)


def contents_of(case, key, *, rules=None, **manifest):
    stated = dataclasses.replace(Manifest(__version__, DATE, "en", rendering.typesetters()), **manifest)
    return compute_contents(case, rules or load_rulebook(), stated, Author(key.name, key.self_signed))


def replacing(old, new):
    def edit(text):
        assert old in text
        return text.replace(old, new)

    return edit


def forge(path, contents, key, *, edit=lambda html: html, attachments=None):
    """Writes the PDF, or the HTML with its signature, that the path's name asks for."""
    html = edit(rendering.dossier_html(contents))
    if path.suffix == ".html":
        path.write_bytes(html.encode())
        path.with_suffix(".html.p7s").write_bytes(signing.sign_detached(html.encode(), key, role="applicant"))
    else:
        pdf = rendering.to_pdf(html, contents.attachments() if attachments is None else attachments, DATE)
        path.write_bytes(signing.sign_pdf(pdf, key, role="applicant"))
    return path


def page_texts(pdf):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pypdfium2.PdfDocument(pdf)]
