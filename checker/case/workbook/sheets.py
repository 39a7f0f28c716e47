"""Finds the keys on a sheet, and the cells that belong to each. Forms and tables come out alike."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.case.cells import Cell, as_text, simplified
from checker.case.grid import Grid
from checker.case.outline import entry_at
from checker.case.workbook.notation import Shape, parse_key, parse_shape
from checker.errors import FieldPath, Problem
from checker.wording import Message, say

MAX_TITLE_ROWS = 50

# Workbooks in use hold these words, so none may ever go.
_KEY_HEADS = ("key", "sleutel")
_GUIDANCE = ("field", "veld", "unit", "eenheid", "help", "toelichting")
_REMARKS = ("remark", "remarks", "note", "notes", "source", "opmerking", "opmerkingen", "notities", "bron")
_LIST_KEY = re.compile(r"[a-z][\w.\[\]]{0,300}\[\]")


@dataclass
class Block:
    """The cells of one sheet for one list, or for the case itself: a cell for each key and item."""

    grid: Grid
    shape: Shape
    in_rows: bool  # whether the items are rows
    key_line: int  # the row or column that holds the keys
    items: list[int]  # the row or column of each
    numbers: list[Cell]  # by which other sheets refer to them
    keys: list[tuple[str, int, list[Cell]]] = field(default_factory=list)  # with their own column or row
    owners: tuple[int, list[Cell]] | None = None

    def place(self, item: int, line: int) -> Message:
        return self.grid.place(item, line) if self.in_rows else self.grid.place(line, item)

    def problem(self, item: int, line: int, message: Message, path: FieldPath = ()) -> Problem:
        return Problem(message, self.grid.name, self.place(item, line), path)


def first_path(shape: Shape) -> FieldPath:
    return tuple(0 if step == "[]" else step for step in shape)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def blocks(grid: Grid, problems: list[Problem]) -> list[Block] | None:
    """None for a sheet without keys, such as one with the user's own sums."""
    for index, (_, cells) in enumerate(grid.lines[:MAX_TITLE_ROWS]):
        texts = [as_text(cell).strip() for cell in cells]
        if (first := next((n for n, text in enumerate(texts) if text), None)) is None:
            continue
        heads = [simplified(text) for text in texts]
        if _LIST_KEY.fullmatch(texts[first].lower()):
            return [_table(grid, index, texts, first, problems)]
        if set(heads) & set(_KEY_HEADS) and set(heads) & set(_GUIDANCE):
            return list(_forms(grid, index, heads, problems))
    return None


def _at(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else None


def _table(grid: Grid, index: int, keys: list[str], first: int, problems: list[Problem]) -> Block:
    lines, shape = grid.lines[index + 1 :], parse_shape(keys[first].lower())
    numbers = [_at(cells, first) for _, cells in lines]
    block = Block(grid, shape, True, grid.lines[index][0], [row for row, _ in lines], numbers)
    filled = {column for _, cells in lines for column, cell in enumerate(cells) if not is_blank(cell)}
    for column in sorted((filled | {n for n, key in enumerate(keys) if key}) - {first}):
        key, found = keys[column] if column < len(keys) else "", [_at(cells, column) for _, cells in lines]
        if _LIST_KEY.fullmatch(key.lower()):
            block.owners = column, found
        elif not key:
            row = next(row for row, cell in zip(block.items, found, strict=True) if not is_blank(cell))
            problems.append(grid.problem(row, column, say("workbook.no_key")))
        elif key.lower() not in _GUIDANCE + _REMARKS or entry_at((*first_path(shape), *parse_key(key.lower())[0])):
            block.keys.append((key, column, found))
    return block


def _forms(grid: Grid, index: int, heads: list[str], problems: list[Problem]) -> Iterator[Block]:
    key_column = next(column for column, head in enumerate(heads) if head in _KEY_HEADS)
    lines, head_cells = grid.lines[index + 1 :], grid.lines[index][1]
    filled = {column for _, cells in lines for column, cell in enumerate(cells) if not is_blank(cell)}
    passed_over = {column for column, head in enumerate(heads) if head in _KEY_HEADS + _GUIDANCE + _REMARKS}
    columns = sorted((filled | {column for column, head in enumerate(heads) if head}) - passed_over)
    found: dict[Shape, Block] = {}
    for row, cells in lines:
        key, values = as_text(_at(cells, key_column)).strip(), [_at(cells, column) for column in columns]
        if key:
            outer, bracket, key = key.rpartition("[]")
            shape = parse_shape((outer + bracket).lower())
            if shape not in found:
                found[shape] = Block(grid, shape, False, key_column, columns, [_at(head_cells, n) for n in columns])
            found[shape].keys.append((key, row, values))
        elif strays := [column for column, cell in zip(columns, values, strict=True) if not is_blank(cell)]:
            problems.append(grid.problem(row, strays[0], say("workbook.no_key")))
    yield from found.values()
