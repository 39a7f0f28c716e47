"""Holds a document against the schema, and words each mistake for the person who made it."""

import difflib
import re
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from checker.case.document import Document
from checker.case.outline import Entry, entry_at, outline, value_at
from checker.case.schema import Case
from checker.errors import FieldPath, Problem
from checker.wording import Message, say

FLAG_WORDS = {"yes": True, "ja": True, "true": True, "no": False, "nee": False, "false": False}

_UNITS_IN_THOUSANDS = ("m", "/year", "/h", "€", "vehicle-km", "kg")
_MAYBE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")


def validate(document: Document) -> tuple[Case | None, list[Problem], set[FieldPath]]:
    """The case, if the schema accepts it; every mistake; and the paths whose values are not to be used."""
    if isinstance(document.data, dict) and "$schema" in document.data:  # tells an editor where the JSON Schema is
        document.data = {key: value for key, value in document.data.items() if key != "$schema"}
    document.data = _tidy(document.data, outline(), (), document)
    problems = list(document.problems)
    unusable = {problem.path for problem in problems} | document.unread
    try:
        return Case.model_validate(document.data), problems, unusable
    except ValidationError as failure:
        errors = failure.errors(include_url=False, include_context=False, include_input=False)

    found = [(tuple(s for s in e["loc"] if s not in ("<number>", "<group>")), e["type"]) for e in errors]
    meant = {path: _meant_key(path, document) for path, kind in found if kind == "extra_forbidden"}
    unusable |= {(*path[:-1], key) for path, key in meant.items() if key}
    for path, kind in found:
        value, entry = value_at(document.data, path), entry_at(path)
        if entry is None:
            message = _unknown_key(path, value, meant.get(path))
        elif any(path[:depth] in unusable for depth in range(len(path) + 1)):
            continue  # already reported, or the key is there under a misspelt name
        elif kind == "too_short" and value:
            continue  # the list's items were refused, each with its own message
        elif kind == "missing":
            message = say("case.missing", expected=entry.expected())
        else:
            message = _wrong_value(path, value, entry, document)
        problems.append(document.problem(path, message))
        unusable.add(path)
    return None, problems, unusable


def _tidy(value: Any, entry: Entry | None, path: FieldPath, document: Document) -> Any:
    """Reads each value as its field means it, where that is beyond doubt. A blank counts as absent."""
    if entry is None:
        return value
    if isinstance(value, dict):
        tidied = {k: _tidy(v, entry.children.get(k), (*path, k), document) for k, v in value.items()}
        return {k: v for k, v in tidied.items() if k not in entry.children or not _blank(v, entry.children[k])}
    if isinstance(value, list):
        return [_tidy(item, entry.item, (*path, i), document) for i, item in enumerate(value)]
    spelling = document.spellings.get(path)
    if entry.kind == "text" and spelling and value is not None:
        return spelling
    if isinstance(value, str) and entry.kind == "flag":
        return FLAG_WORDS.get(value.strip().lower(), value)
    if isinstance(value, str) and entry.kind == "choice":
        return next((choice for choice in entry.choices if choice.lower() == value.strip().lower()), value)
    if spelling and needs_plain_thousands(entry, spelling):
        message = say("case.thousands", value=spelling, whole=spelling.replace(".", ""))
        document.problems.append(document.problem(path, message))
    return value


def _blank(value: Any, entry: Entry) -> bool:
    return value is None or (value == {} and entry.kind == "group" and not entry.required)


def needs_plain_thousands(entry: Entry, spelling: str) -> bool:
    """Whether a Dutch writer could have meant this decimal point as a thousands separator."""
    counts = entry.kind == "scalar" or entry.about.unit in _UNITS_IN_THOUSANDS
    return counts and _MAYBE_THOUSANDS.fullmatch(spelling) is not None


def nearest(word: str, candidates: Iterable[str]) -> str | None:
    by_lower = {candidate.lower(): candidate for candidate in candidates}
    close = difflib.get_close_matches(word.lower()[:200], by_lower, n=1)
    return by_lower[close[0]] if close else None


def suggestion(word: str, candidates: Iterable[str]) -> Message | str:
    close = nearest(word, candidates)
    return say("case.did_you_mean", key=close) if close else ""


def _meant_key(path: FieldPath, document: Document) -> str | None:
    group = entry_at(path[:-1])
    keys = list(group.children) if group else []
    unused = [key for key in keys if value_at(document.data, (*path[:-1], key)) is None]
    return nearest(str(path[-1]), unused) or nearest(str(path[-1]), keys)


def _unknown_key(path: FieldPath, value: Any, meant: str | None) -> Message:
    if value is None and str(path[-1])[:1].isdigit():
        return say("case.stray_digits", digits=path[-1])
    if meant:
        return say("case.typo", value=shown(value), key=meant)
    group = entry_at(path[:-1])
    return say("case.unknown_key", value=shown(value), keys=tuple(group.children) if group else ())


def _wrong_value(path: FieldPath, value: Any, entry: Entry, document: Document) -> Message:
    hint: Message | str = ""
    if path == ("format",) and type(value) is int and value > 1:
        hint = say("case.hint_newer")
    elif re.search(r"\S# ", document.spellings.get(path, "")):
        hint = say("case.hint_comment")
    elif entry.kind == "choice" and isinstance(value, str):
        hint = suggestion(value, entry.choices)
    elif entry.kind in ("number", "integer"):
        hint = _number_hint(value, entry)
    found = document.spellings.get(path) if not isinstance(value, str) else None
    return say("case.wrong", value=found[:60] if found else shown(value), expected=entry.expected(), hint=hint)


def _number_hint(value: Any, entry: Entry) -> Message | str:
    if isinstance(value, str):
        if value.rstrip().endswith("%"):
            return say("case.hint_percent")
        if re.fullmatch(r"[-+]?\d[\d.,_ ']*(e[-+]?\d+)?", value, re.IGNORECASE):
            return say("case.hint_notation")
        return say("case.hint_unit") if value[:1].isdigit() else ""
    is_share = entry.kind == "number" and entry.bounds.get("le") == 1
    return say("case.hint_percent") if is_share and type(value) in (int, float) and 1 < value <= 100 else ""


def shown(value: Any) -> Message | str:
    """A user's value, short enough for one line of an error."""
    if isinstance(value, dict):
        return say("case.a_group")
    if isinstance(value, list):
        return say("case.a_list", count=len(value))
    if value is None:
        return say("case.nothing")
    if isinstance(value, str):
        return '"' + " ".join(value[:60].splitlines()) + ('…"' if len(value) > 60 else '"')
    return str(value).lower()
