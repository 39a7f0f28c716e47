"""Reads a table as people save it.

    table = read_table(content, "loads.csv", [Column("un", ("UN-nummer",), required=True), Column("kg", kind="number")])
    for row in table.rows:
        row.values.get("kg")  # a blank cell has no entry
        table.problem(row, "kg", message)  # for a mistake that only the caller can see

Columns that are not asked for are passed over. All mistakes of the cells are raised at once, as `InputError`.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from checker.case import cells
from checker.case.cells import Cell, Unusable, as_text, simplified
from checker.case.grid import MAX_ROWS, Grid, Line, delimiters, text_lines
from checker.case.headings import MAX_TITLE_ROWS, NUMERIC, Column, Header, find_header, header_problems
from checker.case.reading import MAX_TABLE_BYTES
from checker.errors import InputError, Problem
from checker.files import check_size, decode, file_error, is_workbook
from checker.wording import Message, say

__all__ = ["MAX_TABLE_BYTES", "Column", "Row", "Table", "read_table"]

MAX_PROBLEMS = 50

_TOTALS = ("total", "totals", "totaal", "totalen", "sum", "som", "grandtotal", "eindtotaal")


@dataclass(frozen=True)
class Row:
    number: int
    values: dict[str, Any]


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: dict[str, int]  # the index of each column that is there
    rows: tuple[Row, ...]

    def place(self, row: Row, key: str | None = None) -> Message:
        return self.grid.place(row.number, self.columns.get(key or ""))

    def problem(self, row: Row, key: str | None, message: Message) -> Problem:
        return Problem(message, self.grid.name, self.place(row, key))

    def refusal(self, message: Message) -> InputError:
        """Of the table as a whole."""
        return file_error(self.grid.name, message)


def read_table(
    content: bytes, name: str, columns: Sequence[Column], *, max_rows: int = MAX_ROWS, sheet: str | None = None
) -> Table:
    """From CSV or xlsx: at least one row, each with a value in one of the columns."""
    check_size(content, name, MAX_TABLE_BYTES)
    grid = _sheet(content, name, columns, sheet) if is_workbook(content, name) else _text(content, name, columns)
    if not grid.lines:
        raise file_error(name, say("tables.empty"))
    header = find_header(grid.lines, columns)
    refuse(header_problems(grid, header, columns))
    lines = grid.lines[header.end :]
    refuse(list(_shifted(grid, header, lines)))
    indexes = {key: matches[0][0] for key, matches in header.found.items()}
    lines = [line for line in lines if any(_cell(line, index) is not None for index in indexes.values())]
    total = bool(lines) and simplified(as_text(next(c for c in lines[-1][1] if c is not None))) in _TOTALS
    if len(lines) - total > max_rows:
        raise file_error(name, say("tables.too_many_rows", count=len(lines) - total, limit=max_rows))

    rows = [Row(number, {}) for number, _ in lines]
    present = [column for column in columns if column.key in indexes]
    for column in present:
        index, factor = header.found[column.key][0]
        for row, value in zip(rows, _values([_cell(line, index) for line in lines], column, factor), strict=True):
            if value is not None or column.filled:
                row.values[column.key] = Unusable(say("tables.blank", column=column.key)) if value is None else value
    if total:
        last = rows.pop()
        if not _adds_up(last, rows, present):
            refuse([grid.problem(last.number, None, say("tables.total"))])
    if not rows:
        raise file_error(name, say("tables.no_rows"))
    table = Table(grid, indexes, tuple(rows))
    refuse([table.problem(r, k, v.message) for r in rows for k, v in r.values.items() if isinstance(v, Unusable)])
    return table


def refuse(problems: list[Problem]) -> None:
    """Raises the problems, if there are any."""
    if len(problems) > MAX_PROBLEMS:
        more = Problem(say("case.more", count=len(problems) - MAX_PROBLEMS), problems[0].file)
        problems = [*problems[:MAX_PROBLEMS], more]
    if problems:
        raise InputError(*problems)


def _sheet(content: bytes, name: str, columns: Sequence[Column], sheet: str | None) -> Grid:
    """The sheet of that name, or else the only one that has the table."""
    from checker.case.xlsx_grid import read_grids

    grids = read_grids(content, name)
    chosen = [grid for grid in grids if sheet is None or str(grid.sheet).strip().lower() == sheet.strip().lower()]
    if not chosen:
        raise file_error(name, say("tables.no_sheet", sheet=sheet, sheets=tuple(grid.sheet for grid in grids)))
    chosen = [replace(grid, lines=list(_trimmed(grid.lines))) for grid in chosen]
    found = [set(find_header(grid.lines, columns).found) for grid in chosen]
    required = {column.key for column in columns if column.required}
    fit = [grid for grid, keys in zip(chosen, found, strict=True) if required <= keys and len(keys) > (not required)]
    if len(fit) > 1:
        raise file_error(name, say("tables.which_sheet", sheets=tuple(grid.sheet for grid in fit)))
    return fit[0] if fit else chosen[found.index(max(found, key=len))]


def _trimmed(lines: list[Line]) -> Iterator[Line]:
    for number, found in lines:
        trimmed = [cells.text_cell(cell) if isinstance(cell, str) else cell for cell in found]
        if any(cell is not None for cell in trimmed):
            yield number, trimmed


def _text(content: bytes, name: str, columns: Sequence[Column]) -> Grid:
    text = decode(content, name)

    def named(delimiter: str) -> int:
        top: list[Line] = []
        with suppress(InputError):
            top.extend(islice(text_lines(text, name, delimiter), MAX_TITLE_ROWS + 1))
        return len(find_header(top, columns).found)

    delimiter = max(delimiters(text), key=named)
    return Grid(name, list(text_lines(text, name, delimiter)), delimiter=delimiter)


def _cell(line: Line, index: int) -> Cell:
    return line[1][index] if index < len(line[1]) else None


def _shifted(grid: Grid, header: Header, lines: list[Line]) -> Iterator[Problem]:
    """A delimiter inside a value, such as a decimal comma, moves the rest of its row to the wrong columns."""
    if grid.delimiter is None:
        return
    width = len(header.cells)
    for number, found in lines:
        spare = found[width:]
        if any(cell is not None for cell in spare) or (spare and grid.delimiter == ","):
            yield grid.problem(number, None, say("tables.shifted", count=len(found), width=width))


def _values(found: list[Cell], column: Column, factor: float | None) -> list[Any]:
    if column.kind in NUMERIC:
        counts = column.kind in ("count", "integer")
        values = cells.numbers(
            found, counts=counts, shares=column.kind == "share", factor=factor or 1, units=column.factors
        )
        if factor is None and (limit := column.unit_needed_from):
            doubt = partial(say, "tables.which_unit", units=tuple(column.units))
            values = [Unusable(doubt(value=v)) if isinstance(v, float) and v >= limit else v for v in values]
        if column.kind != "integer":
            return values
        whole = say("case.a_integer")
        return [
            value if not isinstance(value, float) else int(value) if value.is_integer() else cells.wrong(cell, whole)
            for cell, value in zip(found, values, strict=True)
        ]
    if column.kind in ("date", "moment"):
        values = cells.moments(found)
        return [value.date() if column.kind == "date" and hasattr(value, "date") else value for value in values]
    if column.kind == "choice":
        expected = say("case.expect_choice", choices=tuple(dict.fromkeys(map(str, column.choices.values()))))
        return cells.words(found, column.choices, expected)
    if column.kind == "flag":
        return cells.flags(found)
    return cells.texts(found) if column.kind == "text" else found


def _adds_up(total: Row, rows: list[Row], columns: Sequence[Column]) -> bool:
    """Whether a last row that calls itself a total is one. If not, rows are missing or it is a row of data."""

    def amount(row: Row, key: str) -> float:
        return value if isinstance(value := row.values.get(key), int | float) else 0

    keys = [column.key for column in columns if column.kind in NUMERIC and amount(total, column.key)]
    unread = any(isinstance(value, Unusable) for row in rows for value in row.values.values())
    sums = (math.isclose(amount(total, key), sum(amount(row, key) for row in rows), rel_tol=0.01) for key in keys)
    return unread or not keys or any(sums)
