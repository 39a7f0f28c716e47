"""Tables of results as xlsx or CSV. Text stays text: no cell is ever a formula."""

import csv
import datetime
import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

from checker.files import PathLike, file_error
from checker.wording import Language, say, show

MAX_CELL_LENGTH = 32_767
FONT_SIZE = 11

# A spreadsheet in another locale splits at other delimiters, so a cell may start after any of them.
_FORMULA_START = re.compile(r'(?:^|(?<=[;,\t\n]))(?=[ "]{0,100}[=+\-@＝＋－＠])')
_NOT_IN_XML = re.compile("[\ufffe\uffff]")
_WIDEST = 70
_MOST_LINES = 12


@dataclass(frozen=True)
class Sheet:
    """Title, heads and cells are numbers, flags, dates, None, or anything that `wording.show` takes."""

    key: str  # ends the name of its CSV file
    title: Any
    heads: Sequence[Any]
    rows: Sequence[Sequence[Any]]


def sheet_files(path: PathLike, sheets: Sequence[Sheet], lang: Language = "en") -> dict[str, bytes]:
    """By file name: one workbook, or a CSV file for the first sheet and `NAME-KEY.csv` for each of the others."""
    target = Path(path)
    if target.suffix.lower() == ".xlsx":
        return {target.name: to_xlsx(sheets, lang)}
    if target.suffix.lower() != ".csv":
        raise file_error(path, say("init.unknown_format", suffix=target.suffix, expected=(".xlsx", ".csv")))
    names = [target.name, *(f"{target.stem}-{sheet.key}{target.suffix}" for sheet in sheets[1:])]
    return {name: to_csv(sheet, lang) for name, sheet in zip(names, sheets, strict=True)}


def to_csv(sheet: Sheet, lang: Language = "en") -> bytes:
    """As Excel in that language opens it: in Dutch with semicolons and decimal commas."""

    def field(value: Any) -> str:
        value = _plain(value, lang)
        if isinstance(value, str):
            return _FORMULA_START.sub("'", value.lstrip())
        text = "" if value is None else str(value).removesuffix(".0")
        return text.replace(".", ",") if lang == "nl" else text

    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if lang == "nl" else ",")
    writer.writerows(map(field, row) for row in (sheet.heads, *sheet.rows))
    return stream.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Sequence[Sheet], lang: Language = "en") -> bytes:
    book = new_workbook()
    for sheet in sheets:
        page = book.create_sheet(sheet_name(show(sheet.title, lang), book.sheetnames))
        rows = [[_plain(value, lang) for value in row] for row in (sheet.heads, *sheet.rows)]
        for column, values in enumerate(zip_longest(*rows), 1):
            _write_column(page, column, values)
        page.freeze_panes, page.auto_filter.ref, page.print_title_rows = "A2", page.dimensions, "1:1"
        fit_to_paper(page)
    return workbook_bytes(book)


def _write_column(page: Any, column: int, values: Sequence[Any]) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill

    head, *others = (len(value) if isinstance(value, str) else 10 for value in values)
    width = min(max((min(head, 24) + 4, *others)) + 3, _WIDEST)
    page.column_dimensions[page.cell(1, column).column_letter].width = width
    fractions = [abs(value) for value in values if isinstance(value, float) and not value.is_integer()]
    style = "General" if not fractions else "0.00E+00" if min(fractions) < 0.05 else "#,##0.00"
    side = "left" if any(isinstance(value, str) for value in values[1:]) else "right"
    alignment = Alignment(horizontal=side, vertical="top", wrap_text=True, indent=1)
    for row, value in enumerate(values, 1):
        cell = page.cell(row, column)
        put(cell, value)
        cell.alignment = alignment
        if isinstance(value, float):
            cell.number_format = style
        elif isinstance(value, str):
            make_room(page, row, value, width - 2)
        if row == 1:
            cell.font, cell.fill = (
                Font(name="Calibri", size=FONT_SIZE, bold=True),
                PatternFill("solid", fgColor="E9EEF4"),
            )


def make_room(page: Any, row: int, text: str, width: float, size: float = FONT_SIZE) -> None:
    """Gives the row the height that this text needs, as not every program does so by itself."""
    letters = width * FONT_SIZE / size
    lines = min(sum(1 + int(len(line) / letters) for line in text.split("\n")), _MOST_LINES)
    room = page.row_dimensions[row]
    room.height = max(room.height or 17, 1.3 * size * lines + 3)


def _plain(value: Any, lang: Language) -> Any:
    if isinstance(value, datetime.datetime):
        return show(value, lang)
    if value is None or type(value) is int or isinstance(value, datetime.date):
        return value
    return float(value) if isinstance(value, float) and math.isfinite(value) else show(value, lang)


def new_workbook() -> Any:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "tunnelcheck"
    return book


def workbook_bytes(book: Any) -> bytes:
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def fit_to_paper(page: Any) -> None:
    page.page_setup.orientation, page.page_setup.paperSize = "landscape", page.PAPERSIZE_A4
    page.sheet_properties.pageSetUpPr.fitToPage, page.page_setup.fitToHeight = True, 0


def put(cell: Any, value: Any) -> None:
    """Sets a cell exactly. By itself, openpyxl makes formulas and errors of text, and drops a float's last digit."""
    if isinstance(value, str):
        text = value if len(value) <= MAX_CELL_LENGTH else value[: MAX_CELL_LENGTH - 1] + "…"
        # `_x0041_` is how the format writes a character by its code.
        cell.value = re.sub("_(?=x[0-9A-Fa-f]{1,4}_)", "_x005F_", _NOT_IN_XML.sub("\ufffd", text))
        cell.data_type = "s"
        if _FORMULA_START.match(value):
            cell.quotePrefix = True  # so that it stays text when someone edits the cell
    elif isinstance(value, float):
        cell.value = repr(value).removesuffix(".0")
        cell.data_type = "n"
    else:
        cell.value = value


def sheet_name(title: str, taken: Iterable[str]) -> str:
    """A name that Excel accepts: at most 31 characters, some of them barred, and unlike the others."""
    base = " ".join(re.sub(r"[\\/?*:\[\]'\ufffe\uffff]", " ", title).split()) or "-"
    base = base if len(base) <= 31 else base[:30].rstrip() + "…"
    used, name, count = {other.lower() for other in taken} | {"history"}, base, 1
    while name.lower() in used:
        count += 1
        name = f"{base[:27]} {count}"
    return name
