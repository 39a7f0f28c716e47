"""Is what a reader sees what the recomputed results render to?"""

import difflib
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from checker.dossier import rendering
from checker.dossier.contents import Contents
from checker.dossier.verifying import appearance
from checker.dossier.verifying.key_figures import absent_key_figures
from checker.dossier.verifying.texts import PageText, text_differences
from checker.version import __version__
from checker.wording import Message, say


class PageCheck(NamedTuple):
    compared: Literal["exactly", "text", "key_figures"]
    problems: list[Message]
    notes: list[Message]


def check_pages(content: bytes, contents: Contents, *, is_html: bool, exact_only: bool) -> PageCheck:
    """`contents` is recomputed, so the pages are held against the truth and not against the author's results."""
    if is_html:
        html = content.decode(errors="replace")
        problems, front = appearance.foreign_html_parts(html), appearance.html_front_text(html)
    else:
        seen = appearance.pdf_appearance(content)
        problems, front = appearance.foreign_pdf_parts(content), "".join(page.text for page in seen.pages[:1])

    if contents.manifest.release != __version__:
        excuse = say("verify.other_release", theirs=contents.manifest.release, ours=__version__)
        return _partly(PageCheck("key_figures", problems, [excuse]), front, contents, exact_only)

    ours, other = rendering.dossier_html(contents), _other_typesetters(contents, is_html)
    if is_html:
        differences = list(_html_differences(html, ours))
    else:
        our_pdf = rendering.dossier_pdf(ours, contents)
        differences = list(_pdf_differences(seen, appearance.pdf_appearance(our_pdf)))
        if differences and (fonts := appearance.pdf_fonts(content) ^ appearance.pdf_fonts(our_pdf)):
            other += tuple(sorted(fonts))[:5]
    if not differences or not other:
        return PageCheck("exactly", problems + differences, [say("verify.pages_exact")])

    problems += text_differences(PageText(html).text() if is_html else "\n".join(p.body for p in seen.pages), ours)
    excuse = say("verify.other_typesetters", libraries=other)
    return _partly(PageCheck("text", problems, [excuse]), front, contents, exact_only)


def _partly(check: PageCheck, front: str, contents: Contents, exact_only: bool) -> PageCheck:
    problems = [*absent_key_figures(front, contents.assessment, contents.manifest.lang), *check.problems]
    if exact_only:
        problems.append(say("verify.exact_required"))
    notes = [*check.notes, say(f"verify.{check.compared}_only")]
    if check.compared == "key_figures":  # which would not notice that the author took a warning off the page
        notes[:0] = [say("verify.warning", text=n.message) for n in contents.assessment.notices if n.prominent]
    return PageCheck(check.compared, problems, notes)


def _other_typesetters(contents: Contents, is_html: bool) -> tuple[str, ...]:
    """The libraries that made the dossier and differ from ours, if they can change this kind of file."""
    theirs = contents.manifest.typesetters
    ours = rendering.chart_typesetters() if is_html else rendering.typesetters()
    return tuple(f"{name} {theirs[name]} ≠ {own}" for name, own in ours.items() if theirs.get(name, own) != own)


def _pdf_differences(seen: appearance.Appearance, ours: appearance.Appearance) -> Iterator[Message]:
    if len(seen.pages) != len(ours.pages):
        yield say("verify.page_count", stated=len(seen.pages), computed=len(ours.pages))
    for number, (theirs, own) in enumerate(zip(seen.pages, ours.pages, strict=False), 1):
        place = say("verify.page", number=number)
        if theirs.text != own.text:
            yield _text_difference(place, theirs.text, own.text)
        elif theirs.pixels != own.pixels:
            yield say("verify.drawing_differs", place=place)
    if seen.labels != ours.labels:
        yield _text_difference(say("verify.bookmarks"), " ".join(seen.labels), " ".join(ours.labels))


def _html_differences(theirs: str, ours: str) -> Iterator[Message]:
    # The embedded data was compared within its tolerance, so its last digits are left out here.
    data = re.compile(r'(<script type="application/json" id="(?:results|studies)\.json">)[^<]*')
    their_lines, our_lines = (data.sub(r"\1", html).split("\n") for html in (theirs, ours))
    for number, pair in enumerate(zip([*their_lines, "<end>"], [*our_lines, "<end>"], strict=False), 1):
        if pair[0] != pair[1]:
            place = say("files.line", line=number)
            is_drawing = pair[1].lstrip().startswith(("<path", "<use", "<polyline", "<rect"))
            yield say("verify.drawing_differs", place=place) if is_drawing else _text_difference(place, *pair)
            return


def _text_difference(place: Message, theirs: str, ours: str) -> Message:
    their_words, our_words = theirs.split()[:2000], ours.split()[:2000]
    changes = difflib.SequenceMatcher(None, their_words, our_words, autojunk=False).get_opcodes()
    _, start, end, own_start, own_end = next((c for c in changes if c[0] != "equal"), ("", 0, 0, 0, 0))
    stated = " ".join(their_words[max(start - 2, 0) : end + 1])[:100]
    computed = " ".join(our_words[max(own_start - 2, 0) : own_end + 1])[:100]
    return say("verify.text_differs", place=place, stated=stated, computed=computed)
