"""The cells of one sheet or CSV file, before they mean anything."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from checker.case.cells import Cell, text_cell
from checker.errors import InputError, Problem
from checker.files import file_error
from checker.wording import Message, say

MAX_ROWS = 100_000
MAX_COLUMNS = 1000

Line = tuple[int, list[Cell]]  # a row's number, as a spreadsheet shows it, and its cells


@dataclass(frozen=True)
class Grid:
    name: str
    lines: list[Line]  # without the empty ones
    sheet: str | None = None
    delimiter: str | None = None

    def place(self, row: int, column: int | None = None) -> Message:
        if self.sheet is None and column is None:
            return say("tables.row", line=row)
        if column is None:
            return say("tables.sheet_row", sheet=self.sheet, line=row)
        code = "tables.row_column" if self.sheet is None else "tables.sheet_cell"
        return say(code, sheet=self.sheet, line=row, column=column_letters(column))

    def problem(self, row: int, column: int | None, message: Message) -> Problem:
        return Problem(message, self.name, self.place(row, column))


def column_letters(index: int) -> str:
    """A for column 0, AA for column 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def delimiters(text: str) -> tuple[str, ...]:
    """The one that a `sep=` line names, or else those that spreadsheets use."""
    named = re.match(r'"?sep=(.)"?[ \t;,]*$', text.partition("\n")[0], re.IGNORECASE)
    return (named[1],) if named and named[1] not in '" ' else (";", "\t", ",", "|")


def text_lines(text: str, name: str, delimiter: str) -> Iterator[Line]:
    row = filled = 0
    try:
        for row, fields in enumerate(
            csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True), 1
        ):
            if not "".join(fields).strip():
                continue
            filled += 1
            if filled > MAX_ROWS or "".join(fields[MAX_COLUMNS:]).strip():
                raise file_error(name, say("tables.too_large", rows=MAX_ROWS, columns=MAX_COLUMNS))
            yield row, [text_cell(field) for field in fields[:MAX_COLUMNS]]
    except csv.Error:
        raise InputError(Problem(say("tables.quotes"), name, say("tables.row", line=row + 1))) from None
