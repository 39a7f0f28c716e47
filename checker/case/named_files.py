"""The files that a case may name, and how each one's content becomes part of the case."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.case.document import Document
from checker.case.outline import entry_at, value_at
from checker.errors import FieldPath
from checker.files import decode, file_error
from checker.wording import say

if TYPE_CHECKING:
    from checker.case.csv_grid import Table

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

# Where a table may be named, with `int` for any item; its module in `checker.case.tables`; and the fields it fills.
_TABLES: tuple[tuple[tuple[Any, ...], str, tuple[str, ...]], ...] = (
    (("tubes", int, "traffic", "counts_file"), "traffic", ("vehicles_per_year", "peak", "night")),
    (("tubes", int, "dangerous_goods_file"), "tankers", ("dangerous_goods_per_year",)),
    (("tubes", int, "observed_incidents", "log_file"), "incidents", ("breakdown", "damage_only", "injury", "fire")),
    (("routes", "tunnel_file"), "sections", ("tunnel",)),
    (("routes", "diversion_file"), "sections", ("diversion",)),
    (("other_goods", "routes", int, "sections_file"), "sections", ("sections",)),
)


class NamedFile(NamedTuple):
    """`embed` takes the document, the file's name and its bytes. It may raise `InputError`."""

    path: FieldPath  # of the field that names it
    name: str
    suffixes: tuple[str, ...]
    embed: Callable[[Document, FieldPath, str, bytes], None]
    fills: tuple[str, ...] = ()  # the fields beside it, which are not missed if the file cannot be read


def named_files(data: Any) -> Iterator[NamedFile]:
    packs = value_at(data, ("law", "own_packs"))
    if isinstance(packs, list | tuple):
        for index in range(len(packs)):
            path = ("law", "own_packs", index, "file")
            if isinstance(name := value_at(data, path), str):
                yield NamedFile(path, name.strip(), (".toml",), _embed_pack)
    for pattern, module, fills in _TABLES:
        for field in _paths(data, pattern):
            if isinstance(given := value_at(data, field), str | int | float) and entry_at(field):
                yield NamedFile(
                    field, _file_and_sheet(str(given))[0], TABLE_SUFFIXES, partial(_embed_table, module), fills
                )


def stand_ins() -> Iterator[tuple[FieldPath, tuple[str, ...]]]:
    """Each field that names a table, in the first item of any list, and the fields that it stands in for."""
    return ((tuple(0 if step is int else step for step in pattern), fills) for pattern, _, fills in _TABLES)


def _paths(data: Any, pattern: tuple[Any, ...]) -> list[FieldPath]:
    if int not in pattern:
        return [pattern]
    outer, inner = pattern[: pattern.index(int)], pattern[pattern.index(int) + 1 :]
    items = value_at(data, outer)
    return [(*outer, index, *inner) for index in range(len(items))] if isinstance(items, list | tuple) else []


def _file_and_sheet(name: str) -> tuple[str, str | None]:
    """`counts.xlsx#East` names one sheet of a workbook."""
    named = re.fullmatch(r"(.+?\.xlsx)#(.+)", name.strip()[:1000], re.IGNORECASE)
    return (named[1], named[2]) if named else (name.strip(), None)


def _embed_table(module: str, document: Document, path: FieldPath, name: str, content: bytes) -> None:
    from checker.case.tables.target import Target

    sheet = _file_and_sheet(value_at(document.data, path))[1]
    table = _table(module, tuple(0 if isinstance(step, int) else step for step in path), content, name, sheet)
    import_module(f"checker.case.tables.{module}").resolve(Target(document, path[:-1], table), path[-1])
    del value_at(document.data, path[:-1])[path[-1]]


@lru_cache(maxsize=1)
def _table(module: str, path: FieldPath, content: bytes, name: str, sheet: str | None) -> "Table":
    """Remembered, because tube after tube may name the same long table."""
    from checker.case.csv_grid import read_table

    return read_table(content, name, import_module(f"checker.case.tables.{module}").columns(path), sheet=sheet)


def _embed_pack(document: Document, path: FieldPath, name: str, content: bytes) -> None:
    from checker.case.law import MAX_PACK_LENGTH

    item, text = value_at(document.data, path[:-1]), decode(content, name).strip()
    if item.get("text") is not None:
        raise file_error(name, say("packs.file_and_text"))
    if not 0 < len(text) <= MAX_PACK_LENGTH:
        raise file_error(name, say("packs.length", length=len(text), limit=MAX_PACK_LENGTH))
    del item["file"]
    item["text"] = text
    place = document.problem(path, say("common.none")).place
    line = place.values.get("line", 0) if place else 0
    document.places[(*path[:-1], "text")] = say("packs.in_file", place=place, file=name, line=line)
