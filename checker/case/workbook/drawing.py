"""The look of a case's sheets."""

import math
from typing import Any

from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from checker.sheets import FONT_SIZE, fit_to_paper, make_room, put

_RULE = Side(style="thin", color="B8C0CA")
_FONTS: dict[str, dict[str, Any]] = {
    "title": {"size": 14, "bold": True},
    "head": {"bold": True, "color": "FFFFFF"},
    "group": {"bold": True},
    "label": {},
    "help": {"size": 9, "color": "444444"},
    "key": {"size": 8, "color": "666666"},
    "link": {"color": "0B4FA8", "underline": "single"},
    "input": {},
}
_FILLS = {"head": "1F3A5F", "group": "E9EEF4", "input": "FFFBE6"}


def _style(name: str) -> Any:
    style = NamedStyle(f"tunnelcheck {name}", font=Font(**{"name": "Calibri", "size": FONT_SIZE, **_FONTS[name]}))
    style.alignment = Alignment(horizontal="left", vertical="top", wrap_text=name != "title")
    if name in _FILLS:
        style.fill = PatternFill("solid", fgColor=_FILLS[name])
    if name == "input":
        style.border = Border(_RULE, _RULE, _RULE, _RULE)
    return style


class Drawing:
    """One sheet. Set the widths first: the height of a row follows from them."""

    def __init__(self, book: Any, name: str, title: str) -> None:
        if not book.sheetnames:
            for style in _FONTS:
                book.add_named_style(_style(style))
        self.page = book.create_sheet(name)
        self.page.sheet_view.showGridLines = False
        fit_to_paper(self.page)
        self._widths: tuple[float, ...] = ()
        self.cell(1, 1, title, "title", width=math.inf)

    def widths(self, *widths: float) -> None:
        self._widths = widths
        for column, width in enumerate(widths, 1):
            self.page.column_dimensions[get_column_letter(column)].width = width

    def cell(self, row: int, column: int, value: Any, style: str, *, indent: int = 0, width: float = 0) -> Any:
        cell = self.page.cell(row, column)
        cell.style = f"tunnelcheck {style}"
        put(cell, value if value != "" else None)
        if indent:
            cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=indent)
        if isinstance(value, str):
            room = (width or self._widths[column - 1]) - 2 * indent - 2
            make_room(self.page, row, value, room, _FONTS[style].get("size", FONT_SIZE))
        return cell

    def link(self, row: int, column: int, text: str, sheet: str, indent: int = 0) -> None:
        cell = self.cell(row, column, text, "link", indent=indent)
        cell.hyperlink = Hyperlink(cell.coordinate, location=f"{quote_sheetname(sheet)}!A1")

    def banner(self, row: int, text: str, columns: int) -> None:
        self.cell(row, 1, text, "label", width=sum(self._widths[:columns]))
        self.page.merge_cells(start_row=row, start_column=1, end_row=row, end_column=columns)
