"""A portfolio as a page, as a workbook, and as the blocks that both the page and the terminal show."""

from collections.abc import Iterator
from typing import Any

from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Paragraph, Status, Table
from checker.dossier.portfolio.finding import OVERVIEW
from checker.dossier.rendering import standalone_page
from checker.sheets import Sheet, to_xlsx
from checker.studies.portfolio import Entry, Portfolio
from checker.wording import Language, Message, say

_SHOWN_AS = {"invalid": "fail", "unusable": "undecided", "untrusted": "undecided"}


def overview_files(found: Portfolio, lang: Language) -> dict[str, bytes]:
    page, workbook = OVERVIEW
    html = standalone_page("portfolio.html", page, lang, blocks=list(blocks(found)))
    return {page: html, workbook: to_xlsx([_sheet(found)], lang)}


def blocks(found: Portfolio) -> Iterator[Block]:
    yield _counts(found)
    sampled = [Column(say("portfolio.probability_group"), 10, "pct")] if found.samples else []
    yield Table(
        [
            *_columns(),
            *sampled,
            Column(say("portfolio.categories"), 13),
            Column(say("portfolio.remarks"), 25 if sampled else 35),
        ],
        [
            [*_cells(rank, e), *_probabilities(e)[1 : 1 + len(sampled)], _categories(e), _remarks(e)]
            for rank, e in enumerate(found.entries, 1)
        ],
    )
    if found.samples:
        yield Paragraph(say("portfolio.sampled", samples=found.samples, seed=found.seed), "small")


def summary(found: Portfolio, most: int) -> Iterator[Block]:
    """The first entries, narrow enough for a terminal."""
    ranked = list(enumerate(found.entries[:most], 1))
    yield _counts(found)
    yield Table(_columns(), [_cells(*pair) for pair in ranked])
    for rank, entry in ranked:
        if entry.status != "pass":
            yield Paragraph(say("measures.numbered", number=rank, name=_remarks(entry)))
    if len(found.entries) > most:
        yield Paragraph(say("portfolio.more", count=len(found.entries) - most))


def _counts(found: Portfolio) -> Paragraph:
    counts = tuple(say("portfolio.count", status=_label(key), count=n) for key, n in found.counts.items() if n)
    return Paragraph(say("portfolio.intro", count=len(found.entries), counts=counts))


def _columns() -> list[Column]:
    return [
        Column("", 5, "plain"),
        Column(say("portfolio.tunnel"), 18),
        Column(say("results.status"), 13),
        Column(say("results.personal_ratio"), 8, "ratio"),
        Column(say("results.group_ratio"), 8, "ratio"),
    ]


def _cells(rank: int, entry: Entry) -> list[Any]:
    name = say("portfolio.titled", title=entry.title, file=entry.file) if entry.title else entry.file
    status = Status(_SHOWN_AS.get(entry.status, entry.status), _label(entry.status))
    return [rank, name, status, entry.personal_ratio, entry.group_ratio]


def _remarks(entry: Entry) -> Message:
    return say("common.sentences", all=entry.remarks)


def _label(status: str) -> Message:
    return say(f"portfolio.{status}") if status in _SHOWN_AS else Status(status).text()


def _categories(entry: Entry) -> Message | None:
    requested, attained = _category_labels(entry)
    return say("portfolio.of", attained=attained, requested=requested) if requested else None


def _category_labels(entry: Entry) -> tuple[Any, Any]:
    if entry.requested_category is None:
        return None, None
    return choice_label(entry.requested_category), choice_label(entry.attained_category or "none")


def _probabilities(entry: Entry) -> tuple[float | None, float | None]:
    return entry.probability_of_exceeding or (None, None)


def _sheet(found: Portfolio) -> Sheet:
    sampled = 2 if found.samples else 0
    heads = [
        *("portfolio.rank", "portfolio.tunnel", "portfolio.file", "portfolio.kind", "results.status"),
        *("results.requested", "results.attained", "results.personal_ratio", "results.group_ratio"),
        *("portfolio.probability_personal", "portfolio.probability_group")[:sampled],
        *("portfolio.remarks", "portfolio.case_hash"),
    ]
    rows = [
        [
            *(rank, entry.title, entry.file, say(f"portfolio.{entry.kind}"), _label(entry.status)),
            *(*_category_labels(entry), entry.personal_ratio, entry.group_ratio, *_probabilities(entry)[:sampled]),
            *(_remarks(entry), entry.case_sha256),
        ]
        for rank, entry in enumerate(found.entries, 1)
    ]
    return Sheet("portfolio", say("portfolio.title"), [say(head) for head in heads], rows)
