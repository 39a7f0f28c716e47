"""One section of the form, as a tree that `templates/web/form.html` draws. It comes from the outline alone."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from checker.case.fields import MAX_NAME_LENGTH
from checker.case.outline import Entry, outline
from checker.errors import FieldPath
from checker.web.derived import Derived, derived_after
from checker.web.draft import Draft, fits, is_blank, most_items
from checker.web.importing import file_suffixes
from checker.web.outcome import Outcome
from checker.web.references import Names, chosen_packs, known_names, list_at
from checker.web.sections import anchor, appears_in, section_of

Shape = Literal["line", "prose", "flag", "choice", "fixed", "file", "ticks", "group", "split", "list", "item", "stray"]


@dataclass
class Node:
    shape: Shape
    path: FieldPath
    entry: Entry
    value: Any
    children: list["Node"] = field(default_factory=list)

    @property
    def id(self) -> str:
        return anchor(self.path)

    @property
    def path_json(self) -> str:
        return json.dumps(self.path)

    @property
    def value_json(self) -> str:
        return json.dumps(self.value, ensure_ascii=False)

    @property
    def derived(self) -> tuple[Derived, ...]:
        return () if self.shape == "stray" else derived_after(self.path)

    @property
    def suffixes(self) -> tuple[str, ...]:
        return file_suffixes(self.path)

    @property
    def has_room(self) -> bool:
        return len(self.children) < most_items(self.entry)

    @property
    def is_blank(self) -> bool:
        return is_blank(self.value)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Form:
    def __init__(self, draft: Draft, section: str, outcome: Outcome) -> None:
        self.section = section
        self.names: dict[str, Names] = known_names(draft)
        self._packs = set(chosen_packs(draft))
        self._own_packs = bool(list_at(draft, "law", "own_packs"))  # these can ask for any fact
        pointed_at = (*outcome.missing, *(problem.path for problem in outcome.problems))
        self._pointed_at = {path[:depth] for path in pointed_at for depth in range(1, len(path) + 1)}
        self.root = self._node((), outline(), draft)

    def owns(self, node: Node) -> bool:
        """Items are added and removed in one section only."""
        return section_of(node.path) == self.section

    def has_field(self, key: str) -> bool:
        return any(node.entry.key == key for node in self.root.walk())

    def _node(self, path: FieldPath, entry: Entry, value: Any) -> Node:
        if not fits(value, entry):
            return Node("stray", path, entry, value)
        if entry.item and entry.item.kind == "choice" and all(isinstance(item, str) for item in value or ()):
            return Node("ticks", path, entry, value or [])
        if entry.item:
            items = [self._node((*path, index), entry.item, item) for index, item in enumerate(value or ())]
            return Node("list", path, entry, value, items)
        if entry.kind == "group" or isinstance(value, dict):
            shape: Shape = "item" if path and isinstance(path[-1], int) else "group"
            children = list(self._children(path, entry, value or {}))
            return Node(shape if entry.kind == "group" else "split", path, entry, value, children)
        return Node("file" if file_suffixes(path) else _box(entry, value), path, entry, value or "")

    def _children(self, path: FieldPath, entry: Entry, values: dict[str, Any]) -> Iterator[Node]:
        for key, value in values.items():
            if key not in entry.children and appears_in((*path, key), self.section):
                yield Node("stray", (*path, key), entry, value)
        for key, child in entry.children.items():
            inner = (*path, key)
            if appears_in(inner, self.section) and self._asks_for(inner, child, values.get(key)):
                node = self._node(inner, child, values.get(key))
                if node.children or node.shape != "group":
                    yield node

    def _asks_for(self, path: FieldPath, entry: Entry, value: Any) -> bool:
        """A fact of a pack that is not selected is shown all the same if it has a value or is missed."""
        if not entry.about.packs or len(path) == 1 or self._own_packs or self._packs.intersection(entry.about.packs):
            return True
        return path in self._pointed_at or not is_blank(value)


def _box(entry: Entry, value: str | None) -> Shape:
    if entry.kind == "flag":
        return "flag"
    if entry.kind == "choice":
        return "choice"
    if "le" in entry.bounds and entry.bounds.get("ge") == entry.bounds["le"] and value == str(entry.bounds["le"]):
        return "fixed"
    is_long = entry.bounds.get("max_length", 0) > MAX_NAME_LENGTH or "\n" in (value or "")
    return "prose" if is_long else "line"
