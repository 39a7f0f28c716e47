"""Reads the cells of a workbook, within limits on what it unpacks to.

openpyxl's reader is not used: it cannot tell a formula without a stored value from an empty cell, alters
text that holds `x005F_`, and trusts the size that a sheet declares. Nothing is computed or fetched here.
"""

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from defusedxml.ElementTree import iterparse

from checker.case.cells import Cell, Percentage, Unusable
from checker.case.grid import MAX_COLUMNS, MAX_ROWS, Grid
from checker.errors import InputError
from checker.files import file_error
from checker.wording import say

MAX_UNPACKED_BYTES = 24 * 2**20
MAX_TAGS = 1_500_000
MAX_CELLS = 2_000_000  # with the empty ones to the left of a value
MAX_SHEETS = 200

MERGED = Unusable(say("workbook.merged"))

_OLE = bytes.fromhex("d0cf11e0a1b11ae1")
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(SyntaxError, LookupError, ValueError, OverflowError, StopIteration),
)


def read_grids(content: bytes, name: str) -> list[Grid]:
    """Every worksheet, hidden or not. Text is as it stands in the cell."""
    if content.startswith(_OLE):
        locked = "EncryptedPackage".encode("utf-16-le") in content
        raise file_error(name, say("workbook.password" if locked else "workbook.old_format"))
    if not content.startswith(b"PK"):
        raise file_error(name, say("workbook.not_a_workbook"))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _Workbook(archive, name).grids()
    except _DAMAGE:
        raise file_error(name, say("workbook.damaged")) from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.archive, self.name = archive, name
        self.left = {"bytes": MAX_UNPACKED_BYTES, "text": MAX_UNPACKED_BYTES, "tags": MAX_TAGS, "cells": MAX_CELLS}
        self.strings: list[str] = []
        self.formats: list[str | int] = []
        self.from_1904 = self.uncomputed = False

    def too_large(self) -> InputError:
        limits = {"mb": MAX_UNPACKED_BYTES / 2**20, "sheets": MAX_SHEETS, "rows": MAX_ROWS, "columns": MAX_COLUMNS}
        return file_error(self.name, say("workbook.too_large", **limits))

    def spend(self, what: str, amount: int) -> None:
        self.left[what] -= amount
        if self.left[what] < 0:
            raise self.too_large()

    def elements(self, part: str, *tags: str) -> Iterator[Any]:
        """The part's elements of these names, each complete and without namespaces."""
        info = self.archive.getinfo(part)
        if info.flag_bits & 1:
            raise file_error(self.name, say("workbook.password"))
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        self.spend("bytes", info.file_size)
        with self.archive.open(info) as stream:
            xml = stream.read(info.file_size + 1)  # without a size, a part that lies about its own is unpacked whole
        self.spend("tags", xml.count(b"<"))
        for _, element in iterparse(io.BytesIO(xml), forbid_dtd=True):
            element.tag = element.tag.rpartition("}")[2]
            if element.tag in tags:
                yield element
                element.clear()

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the name of each part that this one refers to."""
        folder, file = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self.elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
        }

    def grids(self) -> list[Grid]:
        main = dict(self.relations("").values()).get("officeDocument") if "_rels/.rels" in self.names() else None
        if main is None or not re.search(r"workbook\w*\.xml$", main):
            raise file_error(self.name, say("workbook.not_a_workbook"))
        links, sheets = self.relations(main), []
        for element in self.elements(main, "sheet", "workbookPr", "calcPr"):
            self.from_1904 |= element.get("date1904") in ("1", "true")
            # Programs that write formulas without computing them store a 0, and ask for this.
            self.uncomputed |= element.get("fullCalcOnLoad") in ("1", "true")
            if element.tag == "sheet":
                link = next(value for key, value in element.items() if key.endswith("}id"))
                sheets.append((element.attrib["name"], *links[link]))
        if len(sheets) > MAX_SHEETS:
            raise self.too_large()
        parts = dict(links.values())
        if parts.get("sharedStrings") in self.names():
            self.strings = [_text(item) for item in self.elements(parts["sharedStrings"], "si")]
        if "styles" in parts:
            self.read_formats(parts["styles"])
        return [self.grid(title, part) for title, kind, part in sheets if kind == "worksheet"]

    def names(self) -> list[str]:
        return self.archive.namelist()

    def read_formats(self, part: str) -> None:
        codes: dict[int, str] = {}
        for group in self.elements(part, "numFmts", "cellXfs"):
            ids = [int(style.get("numFmtId", 0)) for style in group]
            if group.tag == "numFmts":
                codes = {key: style.attrib["formatCode"][:255] for key, style in zip(ids, group, strict=True)}
            else:
                self.formats = [codes.get(key, key) for key in ids]

    def grid(self, title: str, part: str) -> Grid:
        rows: dict[int, list[Cell]] = {}
        number = 0
        for element in self.elements(part, "row", "mergeCell"):
            if element.tag == "mergeCell":
                self.mark_merged(rows, element.attrib["ref"])
                continue
            number, column = int(element.get("r", number + 1)), -1
            for cell in element.findall("c"):
                column = _position(cell.get("r"))[1] if cell.get("r") else column + 1
                if len(cell) and (value := self.value(cell)) is not None:
                    self.store(rows, number, column, value)
        return Grid(self.name, sorted(rows.items()), sheet=title)

    def store(self, rows: dict[int, list[Cell]], number: int, column: int, value: Cell) -> None:
        cells = rows.setdefault(number, [])
        if column >= MAX_COLUMNS or len(rows) > MAX_ROWS:
            raise self.too_large()
        self.spend("cells", max(column + 1 - len(cells), 1))
        cells += [None] * (column + 1 - len(cells))
        cells[column] = value

    def mark_merged(self, rows: dict[int, list[Cell]], area: str) -> None:
        """A merged value seems to stand in each of its rows and columns, but is stored in the first only."""
        (top, left), (bottom, right) = _position(area.partition(":")[0]), _position(area.rpartition(":")[2])
        if left >= len(rows.get(top, ())) or rows[top][left] is None:
            return
        self.spend("cells", abs(bottom - top))
        for number in filter(rows.__contains__, range(top, bottom + 1)):
            for column in range(left + (number == top), min(right + 1, MAX_COLUMNS)):
                self.store(rows, number, column, MERGED)

    def value(self, cell: Any) -> Cell:
        kind, stored = cell.get("t", "n"), cell.findtext("v")
        if cell.find("f") is not None and (self.uncomputed or stored is None or not (stored or kind == "str")):
            return Unusable(say("workbook.formula"))
        if kind == "inlineStr":
            text = "".join(map(_text, cell.findall("is")))
        elif not stored:
            return None
        elif kind == "e":
            return Unusable(say("tables.error_cell", value=stored[:20]))
        elif kind == "b":
            return bool(stored.strip() in ("1", "true"))
        elif kind == "n":
            style = int(cell.get("s", 0))
            return self.number(float(stored), self.formats[style] if style < len(self.formats) else 0)
        else:
            text = self.strings[int(stored)] if kind == "s" else stored
        self.spend("text", len(text))
        return text or None

    def number(self, value: float, style: str | int) -> Cell:
        shown_as = _shown_as(style)
        if shown_as != "date":
            return Percentage(value) if shown_as == "percentage" else value
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            moment: datetime.datetime | datetime.time = from_excel(
                0 if value == 1 else value, MAC_EPOCH if self.from_1904 else WINDOWS_EPOCH
            )  # 1 is the time 24:00
        except (OverflowError, ValueError):
            return Unusable(say("workbook.no_such_date", value=value))
        return moment


@lru_cache(maxsize=256)
def _shown_as(style: str | int) -> str:
    if style in (0, "General", "@"):
        return "number"
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    code = style if isinstance(style, str) else BUILTIN_FORMATS.get(style, "")
    if is_date_format(code):
        return "date"
    return "percentage" if "%" in re.sub(r'"[^"]*"|\\.', "", code) else "number"


def _text(item: Any) -> str:
    """A string's runs, without its phonetic guides."""
    text = "".join(run.text or "" for run in (*item.findall("t"), *item.findall("r/t")))
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _position(reference: str) -> tuple[int, int]:
    """The row, from 1, and the column, from 0, of a name such as `AB12`."""
    letters = reference.rstrip("0123456789")
    if not (0 < len(letters) <= 3 and letters.isascii() and letters.isupper() and letters.isalpha()):
        raise ValueError(reference)
    column = sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
    return int(reference[len(letters) :]), column - 1
