"""How keys and values are written in cells, and read back."""

import datetime
import re
from collections.abc import Sequence
from copy import copy
from typing import Any

from checker.case import cells
from checker.case.cells import Cell, Unusable
from checker.case.outline import Entry, choice_label
from checker.errors import FieldPath
from checker.wording import LANGUAGES, Language, show

ITSELF = "."  # the key of an item as a whole
PIECE_LENGTH = 16_000  # a cell holds 32,767 UTF-16 units, and a character may take two

_FIRST_DATE = "1900-03-01"  # spreadsheets disagree on the days before it
_STEP = re.compile(r"\[([1-9][0-9]{0,3})\]|\.?([^.\[\]]+)")

Shape = tuple[str, ...]  # a path through the schema, in which "[]" stands for any item of a list


def shape_text(shape: Shape) -> str:
    return ".".join(shape).replace(".[]", "[]")


def parse_shape(text: str) -> Shape:
    return tuple(step for step in text.replace("[]", ".[].").split(".") if step)


def parse_key(text: str) -> tuple[FieldPath, int]:
    """`packs[2]` is the second of a list of single values, and `text+2` the second piece of a long text."""
    key, _, piece = text.partition("+") if re.search(r"\+[0-9]{1,3}$", text) else (text, "", "1")
    path = tuple(int(index) - 1 if index else name for index, name in _STEP.findall(key))
    return path, int(piece) if piece.isdecimal() else 1


def choice_text(choice: str, lang: Language) -> str:
    """The label is for people. The code beside it is what is read, so that labels may be reworded."""
    label = show(choice_label(choice), lang)
    return choice if cells.simplified(label) == cells.simplified(choice) else f"{label} [{choice}]"


def options(entry: Entry, lang: Language) -> tuple[str, ...]:
    """What the field's drop-down offers."""
    if entry.kind == "flag":
        return show(True, lang), show(False, lang)
    return tuple(choice_text(choice, lang) for choice in entry.choices)


def to_cell(value: Any, entry: Entry, lang: Language) -> Any:
    if isinstance(value, list | dict):
        return str(value)  # only an empty one is written as a value
    if entry.kind == "flag" and isinstance(value, bool):
        return show(value, lang)
    if entry.kind == "choice" and value in entry.choices:
        return choice_text(value, lang)
    if entry.kind == "date" and isinstance(value, str) and value >= _FIRST_DATE:
        try:
            return datetime.date.fromisoformat(value)
        except ValueError:
            return value
    if entry.kind == "number" and isinstance(value, float) and float(f"{value:.15g}") != value:
        return f"{value:.16e}"  # as a number, a spreadsheet would keep 15 of its digits
    return value


def from_cells(found: Sequence[Cell], entry: Entry) -> list[Any]:
    """One field of all the items. What cannot be read becomes `Unusable`; the schema judges the rest."""
    if entry.kind in ("text", "scalar"):
        return [_as_typed(cell) if entry.kind == "scalar" else cells.texts([cell])[0] for cell in found]
    found = [cells.text_cell(cell) if isinstance(cell, str) else cell for cell in found]
    if entry.kind in ("group", "list"):
        empty: dict[Any, Any] = {"[]": [], "{}": {}, None: None}
        return [
            copy(empty[cell]) if cell in ("[]", "{}", None) else cells.wrong(cell, entry.expected()) for cell in found
        ]
    if entry.kind == "flag":
        return cells.flags(found)
    if entry.kind == "date":
        return [v.date().isoformat() if isinstance(v, datetime.datetime) else v for v in cells.moments(found)]
    if entry.kind == "choice":
        return [_choice(cell, entry) if isinstance(cell, str) else cells.texts([cell])[0] for cell in found]
    return [_as_typed(value) for value in cells.numbers(found, shares=is_share(entry))]


def is_share(entry: Entry) -> bool:
    return entry.kind == "number" and entry.bounds.get("le") == 1


def choice_words(entry: Entry) -> dict[str, str]:
    """Each choice by its code and by its label in either language."""
    labels = {show(choice_label(choice), lang): choice for choice in entry.choices for lang in LANGUAGES}
    return {cells.simplified(word): choice for word, choice in (labels | {c: c for c in entry.choices}).items()}


def _choice(text: str, entry: Entry) -> str:
    code = text.rpartition("[")[2][:-1] if text.endswith("]") else text
    return code if code in entry.choices else choice_words(entry).get(cells.simplified(code), text)


def _as_typed(cell: Cell) -> Any:
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() and abs(cell) < 1e15 and str(cell) != "-0.0" else float(cell)
    return cell if cell is None or isinstance(cell, str | bool | Unusable) else cells.as_text(cell)
