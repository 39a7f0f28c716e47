"""Compares all the text of a dossier, whatever its layout, for pages that other libraries or fonts have set."""

import re
import unicodedata
from collections.abc import Iterator
from html.parser import HTMLParser
from itertools import zip_longest

from checker.wording import Message, say

# Spaces and hyphens depend on where lines break, and other scripts on the fonts that a machine has.
_NOT_COMPARED = re.compile(r"[^A-Za-z0-9.,?%−✓✗]")
_LEADER_AND_PAGE = re.compile(r"\.{3,}\d+")
_SHOWN = 40


class PageText(HTMLParser):
    """The text that a page shows. A PDF repeats table heads and paints charts last, so these are `movable`."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.movable: set[str] = set()
        self._movable_from = 0
        self.feed(html.partition("<body>")[2])

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag in ("thead", "svg"):
            self._movable_from = len(self.pieces)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("thead", "svg"):
            self.movable.add(_compared("".join(self.pieces[self._movable_from :])))

    def handle_data(self, data: str) -> None:
        if self.cdata_elem is None:  # not in a script or a style
            self.pieces.append(data)

    def text(self) -> str:
        return " ".join(self.pieces)


def _compared(text: str) -> str:
    return _NOT_COMPARED.sub("", unicodedata.normalize("NFKD", text))


def text_differences(their_text: str, our_html: str) -> Iterator[Message]:
    """The first one, if there is any."""
    ours = PageText(our_html)

    def without_layout(text: str) -> str:
        text = "".join(_compared(_LEADER_AND_PAGE.sub("", "".join(line.split()))) for line in text.splitlines())
        for run in sorted(filter(None, ours.movable), key=lambda run: (-len(run), run)):
            text = text.replace(run, "")
        return text

    stated, computed = without_layout(their_text), without_layout(ours.text())
    if stated != computed:
        same = next(n for n, pair in enumerate(zip_longest(stated, computed)) if pair[0] != pair[1])
        near = slice(max(same - _SHOWN, 0), same + _SHOWN)
        yield say(
            "verify.text_differs", place=say("verify.without_spaces"), stated=stated[near], computed=computed[near]
        )
