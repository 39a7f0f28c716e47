"""Which sheets a case's workbook has, and which fields and items are on each. All of it follows from the schema."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, islice
from typing import Any, NamedTuple

from checker.case.cells import simplified
from checker.case.outline import Entry, outline, value_at
from checker.case.workbook.notation import ITSELF, PIECE_LENGTH, Shape
from checker.errors import FieldPath, path_text
from checker.sheets import sheet_name
from checker.wording import Language, say

_MOST_COLUMNS = 20  # a list whose items have more fields is a form
_FEW_FIELDS = 12  # a group with no more fields, and no table, shares the first sheet
_SPARE_VALUES = 4


class Slot(NamedTuple):
    """A row of a form, or a column of a table. One of a group or a table is a heading."""

    path: FieldPath  # within an item
    entry: Entry
    piece: int = 1

    def key(self) -> str:
        return (path_text(self.path) or ITSELF) + (f"+{self.piece}" if self.piece > 1 else "")

    def is_heading(self) -> bool:
        return self.entry.kind in ("group", "list")

    def value(self, item: Any) -> Any:
        value = value_at(item, self.path)
        if isinstance(value, str):
            return value[(self.piece - 1) * PIECE_LENGTH : self.piece * PIECE_LENGTH] or None
        return None if isinstance(value, dict | list) and value else value


@dataclass
class Page:
    shape: Shape  # of its items; empty if its one item is the case
    entry: Entry
    items: list[Any]
    slots: list[Slot]
    example: Any
    parent: "Page | None" = None  # the list around this one
    owners: list[int] = field(default_factory=list)  # for each item, its index among the parent's
    context: tuple[Entry, ...] = ()  # the groups and lists around it
    name: str = ""

    def is_form(self) -> bool:
        return not self.shape or (self.parent is None and len(self.slots) > _MOST_COLUMNS)

    def _names(self) -> list[str]:
        return [simplified(item.get("name", "")) for item in self.items]

    def numbers(self, spare: int = 0) -> list[int]:
        """For the items and some more. A number that is also an item's name is skipped."""
        names = set(self._names())
        return list(islice((number for number in count(1) if str(number) not in names), len(self.items) + spare))

    def references(self) -> list[Any]:
        """How other sheets refer to each item: by its name where that is beyond doubt, or else by its number."""
        names = self._names()
        return [
            item["name"] if name and not name.isdecimal() and names.count(name) == 1 else number
            for item, name, number in zip(self.items, names, self.numbers(), strict=True)
        ]


def is_table(entry: Entry) -> bool:
    return entry.item is not None and entry.item.kind == "group"


def pages(data: dict[str, Any], lang: Language, packs: tuple[str, ...] | None, example: Any = None) -> list[Page]:
    """A field that only rule packs ask for is left out, unless one of `packs` does or it has a value."""

    def slots(entry: Entry, path: FieldPath, items: list[Any]) -> Iterator[Slot]:
        values = [value for item in items if (value := value_at(item, path)) is not None]
        if not (values or packs is None or not entry.about.packs or set(packs) & set(entry.about.packs)):
            return
        longest = max((len(value) for value in values if isinstance(value, str | list)), default=0)
        yield Slot(path, entry)
        if entry.item and not is_table(entry):
            for index in range(max(longest, min(int(entry.bounds.get("max_length", _SPARE_VALUES)), _SPARE_VALUES))):
                yield from slots(entry.item, (*path, index), items)
        elif entry.kind == "text":
            yield from (Slot(path, entry, piece + 1) for piece in range(1, -(-longest // PIECE_LENGTH)))
        for key, child in entry.children.items():
            yield from slots(child, (*path, key), items)

    def with_tables(page: Page) -> Iterator[Page]:
        yield page
        yield from tables(page, page.slots)

    def tables(page: Page, among: list[Slot]) -> Iterator[Page]:
        by_path = {slot.path: slot.entry for slot in page.slots}
        for path, entry, _ in among:
            if entry.item and is_table(entry):
                owned = [(n, item) for n, owner in enumerate(page.items) for item in value_at(owner, path) or ()]
                items = [item for _, item in owned]
                around = (by_path[path[:depth]] for depth in range(1, len(path)))
                table = Page(
                    shape=(*page.shape, *map(str, path), "[]"),
                    entry=entry,
                    items=items,
                    slots=list(slots(entry.item, (), items)),
                    example=value_at(page.example, (*path, 0)),
                    parent=page if page.shape else None,
                    owners=[owner for owner, _ in owned],
                    context=(*page.context, page.entry, *around) if page.shape else tuple(around),
                )
                yield from with_tables(table)

    general = Page((), outline(), [data], [], example)
    found = [general]
    for key, entry in outline().children.items():
        own = list(slots(entry, (key,), [data]))
        if entry.kind == "group" and (len(own) > _FEW_FIELDS or any(is_table(slot.entry) for slot in own)):
            found += with_tables(Page((), entry, [data], own, example))
        else:
            general.slots += own
            found += tables(general, own)
    _name(found, lang)
    return found


def _name(found: list[Page], lang: Language) -> None:
    labels = [page.entry.about.label.text(lang) for page in found]
    taken = [say(f"workbook.{key}").text(lang) for key in ("start", "lists")]
    for page, label in zip(found, labels, strict=True):
        if page.context and (page.parent or labels.count(label) > 1):
            around = page.context[-1].about.label.text(lang)
            while len(f"{label} ({around})") > 31 and " " in around:
                around = around.partition(" ")[2]
            label = f"{label} ({around})" if len(f"{label} ({around})") <= 31 else label
        page.name = sheet_name(label, taken)
        taken.append(page.name)
