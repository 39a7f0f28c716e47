"""Reads a case's workbook into a `Document`, in which every field knows its sheet and cell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from checker.case.cells import Unusable, as_text, simplified
from checker.case.document import Document
from checker.case.outline import Entry, entry_at, outline
from checker.case.text_reader import MAX_VALUES
from checker.case.validation import shown, suggestion
from checker.case.workbook.layout import is_table, pages
from checker.case.workbook.notation import Shape, from_cells, parse_key, shape_text
from checker.case.workbook.sheets import Block, blocks, first_path, is_blank
from checker.case.xlsx_grid import read_grids
from checker.errors import FieldPath, Problem
from checker.files import file_error
from checker.wording import LANGUAGES, Message, say

MAX_FIELDS = 10 * MAX_VALUES  # filled or not


@dataclass
class _Item:
    """The case, or an item of one of its lists. Paths are within it."""

    number: str = ""
    place: Message | None = None
    values: dict[FieldPath, Any] = field(default_factory=dict)
    places: dict[FieldPath, Message] = field(default_factory=dict)
    lists: dict[FieldPath, list["_Item"]] = field(default_factory=dict)

    def answers_to(self, reference: str) -> bool:
        return reference == self.number or simplified(reference) == simplified(self.values.get(("name",), "")) != ""


def read_workbook(content: bytes, name: str) -> Document:
    document = Document(name, None)
    found: list[Block] = []
    for grid in read_grids(content, name):
        on_sheet = blocks(grid, document.problems)
        if on_sheet is None and grid.lines and simplified(grid.sheet) in _our_sheet_names():
            document.problems.append(grid.problem(grid.lines[0][0], None, say("workbook.keys_gone")))
        found += on_sheet or []
    if not found:
        raise file_error(name, say("workbook.no_case"))
    sizes = [(len(cells), sum(cell is not None for cell in cells)) for block in found for *_, cells in block.keys]
    if sum(size for size, _ in sizes) > MAX_FIELDS or sum(filled for _, filled in sizes) > MAX_VALUES:
        raise file_error(name, say("workbook.too_many_values", limit=MAX_VALUES))

    items: dict[Shape, list[_Item]] = {(): [_Item()]}
    for block in sorted(found, key=lambda block: block.shape.count("[]")):
        _read_block(block, items, document.problems)
    document.data = _build(items[()][0], outline(), (), (), document) or {}
    return document


@cache
def _our_sheet_names() -> set[str]:
    return {simplified(page.name) for lang in LANGUAGES for page in pages({}, lang, None)}


def _read_block(block: Block, items: dict[Shape, list[_Item]], problems: list[Problem]) -> None:
    filled = [any(not is_blank(cells[n]) for *_, cells in block.keys) for n in range(len(block.items))]
    if not block.shape:
        for n, column in enumerate(block.items):  # the first column also tells where absent fields belong
            if filled[n] or n == 0:
                _read_fields(block, {n: items[()][0]}, problems)
            if filled[n] and any(filled[:n]):
                row = next(line for _, line, cells in block.keys if not is_blank(cells[n]))
                problems.append(block.problem(column, row, say("workbook.second_column")))
                return
        return

    entry = entry_at(first_path(block.shape[:-1]))
    line = block.keys[0][1] if block.keys else 0
    if entry is None or not is_table(entry) or block.shape in items:
        if any(filled):
            message = say(
                "workbook.list_twice" if block.shape in items else "workbook.no_list", key=shape_text(block.shape)
            )
            problems.append(block.problem(block.items[filled.index(True)], line, message))
        return
    cut = max((n + 1 for n, step in enumerate(block.shape[:-1]) if step == "[]"), default=0)
    parents, path = items.get(block.shape[:cut], []), block.shape[cut:-1]
    for parent in parents:
        parent.places[path] = block.grid.place(block.key_line if block.in_rows else line)
    own = {
        n: _Item(as_text(block.numbers[n]).strip(), block.place(at, line))
        for n, at in enumerate(block.items)
        if filled[n]
    }
    _read_fields(block, own, problems)
    items[block.shape] = list(own.values())
    owners: dict[str, list[_Item]] = {"": parents}
    for n, item in own.items():
        column, references = block.owners or (line, [None] * len(block.items))
        reference = as_text(references[n]).strip() if cut else ""
        if reference not in owners:
            owners[reference] = [parent for parent in parents[:1000] if parent.answers_to(reference)]
        if len(owners[reference]) == 1:
            owners[reference][0].lists.setdefault(path, []).append(item)
        else:
            message = say("workbook.no_owner", value=shown(reference or None), key=shape_text(block.shape[:cut]))
            problems.append(block.problem(block.items[n], column, message))
            if len(problems) > 200:
                return


def _read_fields(block: Block, own: dict[int, _Item], problems: list[Problem]) -> None:
    outer = entry_at(first_path(block.shape)) or outline()
    for key, line, cells in sorted(block.keys, key=lambda keyed: parse_key(keyed[0])[1]):
        (path, piece), found = parse_key(key), [cells[n] for n in own]
        path, entry, known = _look_up(outer, path)
        if entry is None:
            for n in [n for n in own if not is_blank(cells[n])][:1]:
                hint = suggestion(key.rpartition(".")[2], known)
                problems.append(block.problem(block.items[n], line, say("workbook.unknown_key", key=key, hint=hint)))
            continue
        for (n, item), cell, value in zip(own.items(), found, from_cells(found, entry), strict=True):
            place, before = block.place(block.items[n], line), item.values.get(path)
            if piece > 1 and isinstance(before, str) and isinstance(value, str):
                item.values[path] += value
            elif is_blank(cell):
                item.places.setdefault(path, place)
            elif before is None:
                item.values[path], item.places[path] = value, place
            else:
                problems.append(
                    Problem(say("workbook.twice", key=key, first=item.places[path]), block.grid.name, place)
                )


def _look_up(entry: Entry, path: FieldPath) -> tuple[FieldPath, Entry | None, list[str]]:
    """The path as the schema spells it and its field; or else the keys that could stand where it goes astray."""
    spelled: FieldPath = ()
    for step in path:
        if isinstance(step, str):
            step = next((key for key in entry.children if key.lower() == step.lower()), step)
        inner = entry.children.get(step) if isinstance(step, str) else None if is_table(entry) else entry.item
        if inner is None:
            return path, None, list(entry.children)
        entry, spelled = inner, (*spelled, step)
    return spelled, entry, []


def _build(item: _Item, entry: Entry, inner: FieldPath, path: FieldPath, document: Document) -> Any:
    """The plain value of the field at `inner` within the item, which is at `path` in the case."""
    if place := item.places.get(inner) if inner else item.place:
        document.places[path] = place
    value = item.values.get(inner)
    if isinstance(value, Unusable):
        document.problems.append(document.problem(path, value.message))
        return ""
    parts: Any
    if entry.item and is_table(entry):
        parts = [
            _build(own, entry.item, (), (*path, n), document) or {} for n, own in enumerate(item.lists.get(inner, ()))
        ]
    elif entry.item:
        given = sorted(key for key in item.values if key and key[:-1] == inner)
        parts = [_build(item, entry.item, key, (*path, n), document) for n, key in enumerate(given)]
    else:
        parts = dict(_children(item, entry, inner, path, document))
    if parts and value not in (None, [], {}):
        document.problems.append(document.problem(path, say("workbook.whole_and_parts")))
    if isinstance(parts, dict) and (parts or not inner):
        groups = (key for key, child in entry.children.items() if child.required and child.kind == "group")
        parts = {key: {} for key in groups} | parts  # so that each missing field is named, with its cell
    return parts or value


def _children(item: _Item, entry: Entry, inner: FieldPath, path: FieldPath, document: Document) -> Iterator[Any]:
    for key, child in entry.children.items():
        if (value := _build(item, child, (*inner, key), (*path, key), document)) is not None:
            yield key, value
