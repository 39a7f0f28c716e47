"""All of a case's input as tables of labelled values, with the defaults among them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import Any

from checker.assessment.result import Assessment
from checker.case.outline import Entry, choice_label, label_of, outline, unit_label, value_at
from checker.case.schema import Case
from checker.errors import FieldPath
from checker.wording import Message, Text, say


@dataclass(frozen=True)
class Value:
    label: Text
    value: Any
    unit: Message | str
    default_from: str | None  # the source, if the case does not state the value
    group: Text | None = None  # the part of a list's item that it belongs to


@dataclass(frozen=True)
class Row:
    """One value, or all the values of one item of a list."""

    label: Text
    values: list[Value]
    is_item: bool = False

    def lines(self) -> list[tuple[Text | None, list[Value]]]:
        return [(group, list(values)) for group, values in groupby(self.values, attrgetter("group"))]


def input_tables(case: Case, assessment: Assessment) -> Iterator[tuple[Any, list[Row]]]:
    """A heading and rows for the general fields, for each tube, and for each other part of the case."""
    defaults = {default.path: default for default in assessment.defaults}
    with_defaults = {path[:depth] for path in defaults for depth in range(len(path) + 1)}

    def values(entry: Entry, path: FieldPath, skip: int, *, items_apart: bool) -> Iterator[Value | Row]:
        given = value_at(case, path)
        if path == ("law", "own_packs"):
            return  # the compliance chapter states each of their rules
        if given is None and path not in with_defaults:
            return
        if entry.item and entry.item.kind == "group":
            for index in range(len(given or ())):
                if "sections" in entry.item.children:  # too many for one row
                    yield from values(entry.item, (*path, index), skip, items_apart=items_apart)
                    continue
                inner = values(entry.item, (*path, index), len(path) + 1 if items_apart else skip, items_apart=False)
                found = [value for value in inner if isinstance(value, Value)]
                yield from [Row(label_of((*path, index), skip), found, is_item=True)] if items_apart else found
        elif entry.children and not isinstance(given, float):
            for key, child in entry.children.items():
                yield from values(child, (*path, key), skip, items_apart=items_apart)
        elif given is not None or path in defaults:
            default = defaults.get(path)
            value = default.value if default else given
            if (entry.item or entry).kind == "choice":
                value = tuple(map(choice_label, value)) if entry.item else choice_label(value)
            group = label_of(path[:-1], skip) if not items_apart and len(path) > skip + 1 else None
            label = label_of(path, len(path) - 1 if group else skip)
            yield Value(label, value, unit_label(entry.about.unit), default.source if default else None, group)

    def rows(entry: Entry, path: FieldPath, skip: int) -> list[Row]:
        found = values(entry, path, skip, items_apart=True)
        return [row if isinstance(row, Row) else Row(row.label, [row]) for row in found]

    fields = outline().children
    single = [key for key, entry in fields.items() if entry.kind not in ("group", "list")]
    yield say("dossier.general"), [row for key in single for row in rows(fields[key], (key,), 0)]
    for key, entry in fields.items():
        if key == "tubes" and entry.item:
            for index, tube in enumerate(case.tubes):
                yield say("dossier.tube_named", name=tube.name), rows(entry.item, (key, index), 2)
        elif key not in single and (found := rows(entry, (key,), 0 if entry.item else 1)):
            yield entry.about.label, found
