"""What a reader sees of a dossier: the text and pixels of a PDF, or the text of a web page."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checker.dossier.signing.pdf_file import open_pdf, plain_errors
from checker.dossier.verifying.texts import PageText
from checker.errors import InputError
from checker.wording import Message, say

TIME_LIMIT_S = 120

# What a dossier's catalogue, names and pages hold. Anything else could act, or look different in another viewer.
_CATALOGUE = ("Type", "Pages", "Outlines", "Names", "Lang", "Metadata", "OutputIntents", "AF", "AcroForm", "Extensions")
_NAMES = ("Dests", "EmbeddedFiles")
_PAGE = ("Type", "Parent", "MediaBox", "TrimBox", "BleedBox", "Contents", "Resources", "Annots", "Tabs", "Group")
_LINK = ("Type", "Subtype", "Rect", "BS", "Dest", "F")

# A dossier writes each tag in one way. A browser might read any other way differently than we do.
_TAG = re.compile(r'<([a-zA-Z][\w:-]*+)(?:((?:\s++[\w:-]++(?:="[^"<>]*+")?)*+)\s*+/?>)?', re.ASCII)
_ATTRIBUTE = re.compile(r'([\w:-]+)(?:="([^"]*)")?')
_DATA_SCRIPT = re.compile(r'<script type="application/json" id="[a-z.]+">')
_ACTIVE_TAGS = ("script", "iframe", "object", "embed", "link", "img", "image", "form", "base", "set", "animate")


@dataclass(frozen=True)
class Page:
    text: str
    body: str
    pixels: str


@dataclass(frozen=True)
class Appearance:
    pages: list[Page]
    labels: list[str]  # the title and the bookmarks


def pdf_appearance(pdf: bytes) -> Appearance:
    command = [sys.executable, "-P", str(Path(__file__).with_name("page_reader.py"))]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    try:
        done = subprocess.run(
            command, input=pdf, capture_output=True, timeout=TIME_LIMIT_S, env=environment, check=True
        )
    except subprocess.TimeoutExpired:
        raise InputError(say("verify.pages_too_slow", seconds=TIME_LIMIT_S)) from None
    except subprocess.CalledProcessError as failure:
        reason = failure.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        raise InputError(say("verify.pages_unreadable", reason=reason or failure.returncode)) from None
    described = json.loads(done.stdout)
    return Appearance([Page(**page) for page in described["pages"]], described["labels"])


def foreign_pdf_parts(pdf: bytes) -> list[Message]:
    """Actions, layers, notes and the like, which a picture of the page would not show."""

    def unexpected(dictionary: Any, allowed: tuple[str, ...]) -> Iterator[str]:
        return (str(key)[:40] for key in dictionary if key[1:] not in allowed)

    def in_pages(node: Any, depth: int) -> Iterator[str]:
        if "/Kids" in node:
            for kid in node["/Kids"] if depth < 8 else ():
                yield from in_pages(kid.get_object(), depth + 1)
            return
        yield from unexpected(node, _PAGE)
        for reference in node.raw_get("/Annots").get_object() if "/Annots" in node else ():
            annotation = reference.get_object()
            if annotation["/Subtype"] == "/Link":
                yield from unexpected(annotation, _LINK)
            elif annotation["/Subtype"] != "/Widget":  # the check of the signatures allows only their own
                yield str(annotation["/Subtype"])[:40]

    with plain_errors():
        root = open_pdf(pdf).root
        found = {*unexpected(root, _CATALOGUE), *unexpected(root["/Names"], _NAMES), *in_pages(root["/Pages"], 0)}
    return [say("verify.foreign_parts", names=tuple(sorted(found))[:10])] if found else []


def foreign_html_parts(html: str) -> list[Message]:
    found = next(_active_parts(html), None)
    return [say("verify.foreign_parts", names=found[:40])] if found else []


def _active_parts(html: str) -> Iterator[str]:
    for tag in _TAG.finditer(html):
        if tag[2] is None or (tag[1].lower() in _ACTIVE_TAGS and not _DATA_SCRIPT.fullmatch(tag[0])):
            yield tag[1]
        for name, value in _ATTRIBUTE.findall((tag[2] or "").lower()):
            leaves_the_page = name.endswith("href") and not value.startswith("#")
            steers = name == "http-equiv" and value != "content-security-policy"
            if leaves_the_page or steers or name.startswith("on"):
                yield name


def html_front_text(html: str) -> str:
    """The text of the page's front, which is page one of the PDF."""
    return PageText(html.partition("<nav")[0][:200_000]).text()


def pdf_fonts(pdf: bytes) -> set[str]:
    """All pages share the first one's list. A name starts with a tag for the subset."""
    with plain_errors():
        resources = open_pdf(pdf).root["/Pages"]["/Kids"][0].get_object()["/Resources"]
        return {str(font.get_object()["/BaseFont"]).rpartition("+")[2][:60] for font in resources["/Font"].values()}
