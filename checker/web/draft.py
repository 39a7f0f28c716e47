"""A case as the form holds it: the shape of a case, with the text of each box in place of its value.

The browser keeps the draft and sends it with every request. A draft can hold mistakes, also those that no box can
show, such as an unknown key. Such a stray stays in the draft, and blocks the result, until the user removes it.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from checker.case.document import Document
from checker.case.outline import Entry, outline
from checker.case.text_reader import MAX_DEPTH, MAX_VALUES
from checker.errors import FieldPath, InputError, Problem
from checker.web.typed import Unreadable, text_of, value_of
from checker.wording import say

Draft = dict[str, Any]


def fits(value: Any, entry: Entry | None) -> bool:
    """Whether the form has a place for this part of a draft."""
    if entry is None:
        return False
    if isinstance(value, dict):
        return bool(entry.children)
    if isinstance(value, list):
        return entry.item is not None
    return value is None or (isinstance(value, str) and entry.kind not in ("group", "list"))


def strays(value: Any, entry: Entry | None, path: FieldPath = ()) -> Iterator[FieldPath]:
    if entry is None or not fits(value, entry):
        yield path
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield from strays(inner, entry.children.get(key), (*path, key))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            yield from strays(inner, entry.item, (*path, index))


def draft_of(data: Mapping[str, Any], as_written: Mapping[FieldPath, str] | None = None) -> Draft:
    """`as_written` holds the numbers whose spelling in the file must reach the form, because it is ambiguous."""

    def texts(value: Any, entry: Entry | None, path: FieldPath) -> Any:
        if value is None:
            return None
        if entry and entry.children and isinstance(value, dict):
            return {str(key): texts(inner, entry.children.get(key), (*path, key)) for key, inner in value.items()}
        if entry and entry.item and isinstance(value, list):
            return [texts(inner, entry.item, (*path, index)) for index, inner in enumerate(value)]
        if entry is None or isinstance(value, dict | list):
            return json.loads(json.dumps(value, default=str), parse_constant=str)
        return (as_written or {}).get(path) or text_of(value, entry)

    draft: Draft = texts(dict(data), outline(), ())
    return draft


def document_of(draft: Draft) -> Document:
    """The values that the draft states. A text that cannot be read stays a text, and is a problem."""
    document = Document(None, None)

    def values(value: Any, entry: Entry | None, path: FieldPath) -> Any:
        if entry is None or not fits(value, entry):
            return value
        if isinstance(value, str):
            try:
                return value_of(value, entry)
            except Unreadable as error:
                document.problems.append(Problem(error.message, path=path))
                return value
        if isinstance(value, list):
            items = [values(inner, entry.item, (*path, index)) for index, inner in enumerate(value)]
            return [_required(entry.item) if item is None else item for item in items]
        if value is None:
            return None
        group = {key: values(inner, entry.children.get(key), (*path, key)) for key, inner in value.items()}
        stated = {key: inner for key, inner in group.items() if inner is not None or key not in entry.children}
        return _required(entry) | stated if stated else None

    document.data = values(draft, outline(), ()) or {}
    return document


def _required(entry: Entry | None) -> Any:
    """The groups that must be there, empty, so that what is missing is reported box by box."""
    if entry is None or (entry.kind != "group" and not entry.children):
        return None
    return {key: _required(child) for key, child in entry.children.items() if child.required and child.kind == "group"}


def is_blank(value: Any) -> bool:
    if isinstance(value, dict):
        return all(map(is_blank, value.values()))
    return value is None or value == [] or (isinstance(value, str) and not value.strip())


def check_bounds(draft: Draft) -> None:
    """Refuses a draft that is larger than any case, before a form is made of it."""
    waiting: list[tuple[Any, Entry | None, FieldPath]] = [(draft, outline(), ())]
    for count, (value, entry, path) in enumerate(waiting):
        if count > MAX_VALUES:
            raise InputError(say("case.too_many_values", limit=MAX_VALUES))
        if len(path) > MAX_DEPTH:
            raise InputError(say("case.too_deep", limit=MAX_DEPTH))
        if isinstance(value, dict):
            waiting += [(inner, entry and entry.children.get(key), (*path, key)) for key, inner in value.items()]
        elif isinstance(value, list):
            if entry and entry.item and len(value) > most_items(entry):
                found = say("case.a_list", count=len(value))
                raise InputError(Problem(say("case.wrong", value=found, expected=entry.expected(), hint=""), path=path))
            waiting += [(inner, entry and entry.item, (*path, index)) for index, inner in enumerate(value)]


def most_items(entry: Entry) -> int:
    return int(entry.bounds.get("max_length", MAX_VALUES))
