"""The pages and replies for preparing a case."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from flask import Blueprint, abort, request

from checker.case.reading import MAX_CASE_BYTES, MAX_TABLE_BYTES
from checker.examples import example_names, example_path
from checker.files import read_bytes
from checker.web.actions import apply
from checker.web.exchange import MAX_CASE_REQUEST_BYTES, language, read_visit, render, settings, uploads
from checker.web.form import Form
from checker.web.marks import marks_of
from checker.web.opening import Opened, open_case
from checker.web.outcome import Outcome, in_form_words, outcome_of
from checker.web.panel import Link, Panel, counts_by_section
from checker.web.sections import FIRST, anchor, sections
from checker.web.typed import localised
from checker.wording import LANGUAGES

views = Blueprint("editing", __name__)

_MOST_DOUBTS = 50


@cache
def examples() -> dict[str, tuple[Opened, Outcome]]:
    def each() -> Iterator[tuple[str, tuple[Opened, Outcome]]]:
        for name in example_names():
            opened = open_case({f"{name}.yaml": read_bytes(example_path(name), MAX_CASE_BYTES)})
            yield name, (opened, outcome_of(opened.draft))

    return dict(each())


@views.get("/")
def start() -> str:
    outcomes = {name: outcome for name, (_, outcome) in examples().items()}
    return render("start", examples=outcomes, limit_bytes=MAX_CASE_REQUEST_BYTES)


@views.get("/case")
def case() -> str:
    return render("case", key=settings().key, limit_bytes=MAX_TABLE_BYTES)


@views.post("/ui/open")
def open_draft() -> dict[str, Any]:
    if "example" in request.form:
        opened = (examples().get(request.form["example"]) or abort(404))[0]
    elif "blank" in request.form:
        opened = Opened({"format": "1", "tubes": [{}]})
    else:
        opened = open_case(uploads("case"))
    doubts = [{lang: doubt.text(lang) for lang in LANGUAGES} for doubt in opened.doubts[:_MOST_DOUBTS]]
    return {"draft": opened.draft, "doubts": doubts}


@views.post("/ui/update")
def update() -> dict[str, Any]:
    """An edit's round trip: the result, the marks in the form, and the form itself if its shape may have changed."""
    visit, lang = read_visit(), language()
    reply: dict[str, Any] = {}
    if visit.action:
        reply |= {"focus": anchor(apply(visit.action, visit.draft)), "draft": visit.draft}
    outcome = outcome_of(visit.draft)
    form = Form(visit.draft, visit.section if visit.section in sections() else FIRST, outcome)
    if visit.with_form or visit.action:
        reply["form"] = render("form", form=form, localised=localised)
    panel = Panel(outcome, outcome_of(visit.pinned) if visit.pinned else None)
    return reply | {
        "tabs": render("tabs", sections=sections(), current=form.section, counts=counts_by_section(outcome)),
        "result": render("result", panel=panel, doubts=visit.doubts, link_to=Link, in_form_words=in_form_words),
        "marks": marks_of(form, outcome, lang),
    }
