"""Reads a list of loads, and a user's own copy of ADR Table A."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from checker.case.csv_grid import MAX_TABLE_BYTES, Column, Table, read_table, refuse
from checker.case.loads import CODES, Load, packing_group, restriction_code, un_number
from checker.errors import InputError, Problem
from checker.files import PathLike, file_error, read_bytes
from checker.wording import say

MAX_LOADS = 1000

_UN = ("UN number", "UN No.", "UN-nummer", "UN-nr", "UN-Nummer", "No ONU", "Numéro ONU")
_NAME = ("name and description", "description", "substance", "product", "naam", "stof", "omschrijving", "benaming")
_GROUP = ("PG", "verpakkingsgroep", "VG", "Verpackungsgruppe", "groupe d'emballage")
_TUNNEL = ("tunnel code", "tunnel restriction code", "tunnelbeperkingscode", "code voor beperkingen in tunnels")
_MASS = {"kg": 1, "g": 0.001, "t": 1000, "ton": 1000}

_LOAD_COLUMNS = (
    Column("code", (*_TUNNEL, "restriction code", "beperkingscode")),
    Column("carriage", ("mode of carriage", "vervoer", "vervoerswijze", "wijze van vervoer")),
    Column("nem_kg", ("NEM", "net explosive mass", "netto explosieve massa"), "number", units=_MASS),
    Column("un", _UN),
    Column("name", _NAME),
    Column("packing_group", _GROUP),
    Column("exempt", ("vrijgesteld",), "flag"),
    # Not "LQ" alone: that is also the limit per inner packaging in Table A, and would make any goods pass.
    Column("limited_quantity_kg", ("LQ gross kg", "LQ bruto kg"), "number"),
    Column("class", ("ADR class", "klasse", "ADR-klasse")),
    Column("item", ("item number", "cijfer")),
    Column("group", ("groep",)),
    Column("flash_point_c", ("flash point", "vlampunt"), "number", units={"°C": 1}),
)

_TRANSPORT = ("transport category", "vervoerscategorie", "Beförderungskategorie", "Befoerderungskategorie")
_CODE = (*_TUNNEL, "Tunnelbeschränkungscode")
_TABLE_COLUMNS = (
    Column("un", _UN, required=True),
    Column("tunnel_code", _CODE),
    # Column 15 holds the transport category, with the code after it in brackets.
    Column("column_15", (*_TRANSPORT, *(f"{first} {second}" for first in _TRANSPORT for second in _CODE))),
    Column("name", (*_NAME, "benaming en beschrijving", "Benennung und Beschreibung")),
    Column("packing_group", _GROUP),
)


class Entry(NamedTuple):
    """A row of Table A. It has no codes if, say, carriage is prohibited; `text` is what it has instead."""

    name: str | None
    packing_group: str | None
    codes: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class TableA:
    file: str
    entries: Mapping[str, tuple[Entry, ...]]  # by UN number


def _table(path: PathLike, columns: tuple[Column, ...], max_rows: int) -> Table:
    return read_table(read_bytes(path, MAX_TABLE_BYTES), os.fspath(path), columns, max_rows=max_rows)


def read_loads(path: PathLike) -> tuple[Load, ...]:
    """The items on one transport unit, one to a row. Raises `InputError`."""
    table = _table(path, _LOAD_COLUMNS, MAX_LOADS)
    loads, problems = [], []
    for row in table.rows:
        values = {"adr_class" if key == "class" else key: value for key, value in row.values.items()}
        if values.get("packing_group") in ("-", "–"):
            del values["packing_group"]
        try:
            loads.append(Load(**values, file=table.grid.name, place=table.place(row)))
        except InputError as error:
            problems += [table.problem(row, str(p.path[0]).removeprefix("adr_"), p.message) for p in error.problems]
    refuse(problems)
    return tuple(loads)


def read_table_a(path: PathLike) -> TableA:
    """Raises `InputError`."""
    table = _table(path, _TABLE_COLUMNS, 20_000)
    key = next((key for key in ("tunnel_code", "column_15") if key in table.columns), None)
    if key is None:
        raise file_error(path, say("tables.no_column", names=("tunnel code", "transport category")))
    # Where codes stand in brackets, a bare dash is an empty cell and not the code "(-)".
    bracketed = key == "column_15" or any("(" in row.values.get(key, "") for row in table.rows)
    entries: dict[str, list[Entry]] = {}
    problems: list[Problem] = []
    un = None
    for row in table.rows:
        text, written = row.values.get(key, ""), row.values.get("un")
        codes = _codes(text, bracketed)
        # A merged cell leaves the UN number on its first row alone.
        un = un_number(written) if written else un
        if un and (written or text):
            group = packing_group(row.values.get("packing_group", ""))
            entries.setdefault(un, []).append(Entry(row.values.get("name"), group, codes, text))
        elif codes:
            problem = say("tables.wrong", value=written or "", expected=say("cargo.a_un_number"))
            problems.append(table.problem(row, "un", problem))
    refuse(problems)
    if not any(entry.codes for found in entries.values() for entry in found):
        raise file_error(path, say("cargo.no_codes", codes=CODES))
    return TableA(table.grid.name, {un: tuple(found) for un, found in entries.items()})


def _codes(text: str, bracketed: bool) -> tuple[str, ...]:
    """All of a cell's codes, or none if any part in brackets is no code."""
    parts = re.findall(r"\(([^()]*)\)", text) or [text]
    codes = [code for part in parts if (code := restriction_code(part))]
    bare_dash = bracketed and "(" not in text and codes == ["-"]
    return () if bare_dash or len(codes) < len(parts) else tuple(codes)
