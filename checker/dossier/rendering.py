"""A dossier's contents as one HTML page and as an A4 PDF, from the same templates."""

import datetime
import gc
import io
import logging
import platform
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from importlib.metadata import version
from pathlib import PurePath
from types import ModuleType
from typing import Any

from markupsafe import Markup

from checker.dossier.advice import blocks_of
from checker.dossier.advice.blocks import Block
from checker.dossier.charts.sketch import sketch
from checker.dossier.contents import CASE, Contents
from checker.dossier.headline import norm_summaries
from checker.dossier.input_tables import input_tables
from checker.dossier.missing_facts import missing_facts
from checker.dossier.pages import templates
from checker.errors import SetupError
from checker.files import file_error
from checker.studies.study import Start
from checker.version import __version__
from checker.wording import Language, say

CHAPTERS = (
    *("attention", "equipment", "compliance", "documents", "liquids", "other_goods", "risk", "robustness"),
    *(
        "uncertainty",
        "measures",
        "variants",
        "criteria",
        "reassessment",
        "input",
        "readings",
        "unchecked",
        "provenance",
    ),
)

Chapters = list[tuple[str, Markup]]


def dossier_chapters(contents: Contents) -> Chapters:
    """Each is a study's blocks or a template of its name, and is left out when that gives no text."""
    pages, advice = templates(contents.manifest.lang), _advice(contents)
    values = vars(contents) | {"input_tables": input_tables(contents.case, contents.assessment), "sketch": sketch}
    values["missing"] = missing_facts(contents.case, contents.assessment)
    own_template = pages.list_templates()

    def text(name: str) -> str:
        if name in advice:
            return pages.get_template("dossier/study.html").render(blocks=advice[name])
        return pages.get_template(file).render(values) if (file := f"dossier/{name}.html") in own_template else ""

    return [(name, Markup(html)) for name in CHAPTERS if (html := text(name)).strip()]


def dossier_html(contents: Contents, chapters: Chapters | None = None) -> str:
    template = templates(contents.manifest.lang).get_template("dossier/dossier.html")
    return template.render(
        **vars(contents),
        chapters=chapters or dossier_chapters(contents),
        attachments=contents.attachments(),
        norm_summaries=norm_summaries(contents.assessment),
    )


def _advice(contents: Contents) -> dict[str, list[Block]]:
    studies = dict(contents.studies)
    if contents.case.other_goods:
        from checker.studies.other_goods import study_other_goods

        studies["other_goods"] = study_other_goods(Start(contents.case, contents.rules, contents.assessment))
    return {name: blocks_of(name, study) for name, study in studies.items()}


def dossier_pdf(html: str, contents: Contents) -> bytes:
    return to_pdf(html, contents.attachments(), contents.manifest.date)


def standalone_page(template: str, name: str, lang: Language, **values: Any) -> bytes:
    """An unsigned report, in the format that the file's name asks for."""
    suffix, today = PurePath(name).suffix.lower(), datetime.date.today()
    if suffix not in (".pdf", ".html"):
        raise file_error(name, say("init.unknown_format", suffix=suffix, expected=(".pdf", ".html")))
    html = templates(lang).get_template(template).render(date=today, release=__version__, **values)
    return to_pdf(html, {}, today) if suffix == ".pdf" else html.encode()


def load_weasyprint() -> ModuleType:
    try:
        with redirect_stdout(io.StringIO()):  # it prints advice of its own when a library is missing
            import weasyprint
    except (OSError, ImportError) as error:
        raise SetupError(say("dossier.no_pango", reason=str(error).split(":")[0])) from None
    module: ModuleType = weasyprint
    return module


def prepare(lang: Language) -> None:
    """Loads all that turns chapters into a PDF, for a caller that is still waiting for them."""
    load_weasyprint()
    for name in ("dossier/dossier.html", "dossier/front.html", "page.html", "macros.html", "print.css"):
        templates(lang).get_template(name)


def chart_typesetters() -> dict[str, str]:
    """What the exact HTML depends on, besides this release."""
    return {"matplotlib": version("matplotlib")}


def typesetters() -> dict[str, str]:
    """What the exact PDF depends on, besides this release."""
    load_weasyprint()
    from weasyprint.text import ffi

    return chart_typesetters() | {
        "weasyprint": version("weasyprint"),
        "system": platform.system(),
        "pango": str(ffi.pango.pango_version()),
        "font_subsetter": "harfbuzz" if ffi.harfbuzz_subset else "fonttools",
    }


def to_pdf(html: str, attachments: Mapping[str, str], date: datetime.date) -> bytes:
    """Declares PDF/A-3b. Nothing is fetched: only `data:` addresses are allowed."""
    weasyprint = load_weasyprint()
    moment = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(text.encode()),
            name=name,
            relationship="Source" if name == CASE else "Data",
            created=moment,
            modified=moment,
        )
        for name, text in attachments.items()
    ]
    fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with collector_paused():
        document = weasyprint.HTML(string=html, url_fetcher=fetcher)
        return bytes(document.write_pdf(pdf_variant="pdf/a-3b", attachments=files))


@contextmanager
def collector_paused() -> Iterator[None]:
    """Layout makes millions of objects and little garbage; collecting meanwhile costs a fifth of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def missing_glyphs() -> Iterator[set[str]]:
    """Collects the characters that no installed font has, and that the PDF shows as boxes."""
    found: set[str] = set()

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if ".notdef" in (text := record.getMessage()):
                found.add(text.partition('"')[2].rpartition('"')[0])

    logger, handler = logging.getLogger("weasyprint"), Collector()
    logger.addHandler(handler)
    try:
        yield found
    finally:
        logger.removeHandler(handler)
