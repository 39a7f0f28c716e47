"""Finds a table's header among the rows at its top, and which column is which."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import Any, Literal

from checker.case.cells import Cell, as_text, simplified
from checker.case.grid import Grid, Line
from checker.errors import Problem
from checker.wording import say

MAX_TITLE_ROWS = 50

NUMERIC = ("number", "count", "integer", "share")


@dataclass(frozen=True)
class Column:
    """A column to look for, under its key or an alias, whatever the letter case, accents and punctuation.

    A `count` is a number of things, which may be a mean; an `integer` is a whole count. A `share` may be
    written as 14%. A `moment` is a date with its time of day. A `cell` is handed over as it is.
    """

    key: str
    aliases: tuple[str, ...] = ()
    kind: Literal["text", "number", "count", "integer", "share", "flag", "date", "moment", "choice", "cell"] = "text"
    required: bool = False  # the column must be there
    filled: bool = False  # and if it is, every row must have a value in it
    choices: Mapping[str, Any] = field(default_factory=dict)  # each word, and what it stands for
    units: Mapping[str, float] = field(default_factory=dict)  # in or under the heading, with the factor to ours
    unit_needed_from: float | None = None  # under a heading without a unit, so large a value may be in another

    @cached_property
    def factors(self) -> dict[str, float]:
        units = {"": 1, **({"%": 0.01} if self.kind == "share" else {}), **self.units}
        return {simplified(unit): factor for unit, factor in units.items()}

    @cached_property
    def headings(self) -> dict[str, float | None]:
        """Each with its unit's factor, or None if it names no unit."""
        names = [simplified(name) for name in (self.key, *self.aliases)]
        units = [(word + unit, factor) for unit, factor in self.factors.items() if unit for word in ("", "in")]
        return dict.fromkeys(names) | {name + unit: factor for name in names for unit, factor in units}


@dataclass
class Header:
    start: int  # the index of its first line
    end: int  # and of the first line of data
    cells: list[Cell]
    found: dict[str, list[tuple[int, float | None]]]  # by key: the index of each column so named, and its unit's factor


def find_header(lines: Sequence[Line], columns: Sequence[Column]) -> Header:
    """The first of the rows that name most columns. A header may take two rows, and have a row of units."""
    best = Header(0, 0, [], {})
    for index, (_, upper) in enumerate(lines[:MAX_TITLE_ROWS]):
        options = [Header(index, index + 1, upper, _match(upper, [], columns))]
        if index + 1 < len(lines) and sum(cell is not None for cell in upper) > 1:
            lower = lines[index + 1][1]
            both = [b if as_text(b) else a for a, b in zip_longest(upper, lower)]
            options.append(Header(index, index + 2, both, _match(upper, lower, columns)))
        for option in options:
            if _score(option, columns) > _score(best, columns):
                best = option
    while best.found and best.end < len(lines) and _continues(best, lines[best.end][1], columns):
        best.end += 1
    return best


def _score(header: Header, columns: Sequence[Column]) -> tuple[int, ...]:
    required = sum(column.required and column.key in header.found for column in columns)
    return (required, len(header.found), header.start - header.end) if header.found else ()


def _match(
    upper: list[Cell], lower: list[Cell], columns: Sequence[Column]
) -> dict[str, list[tuple[int, float | None]]]:
    found: dict[str, list[tuple[int, float | None]]] = {}
    for index, pair in enumerate(zip_longest(upper, lower)):
        above, below = (simplified(cell) if isinstance(cell, str) else "" for cell in pair)
        # A heading with a unit below it that we do not know must not pass for ours.
        names = (above + below, below, above)
        match = next(((c, name) for name in names if name for c in columns if name in c.headings), None)
        if match and (not as_text(pair[1]) or match[1] != above or match[0].kind not in NUMERIC or above == below):
            found.setdefault(match[0].key, []).append((index, match[0].headings[match[1]]))
    return found


def _continues(header: Header, cells: list[Cell], columns: Sequence[Column]) -> bool:
    """Whether a row holds only units, the headings again or column numbers such as "(15)". Takes over its units."""
    factors: dict[str, list[tuple[int, float | None]]] = {}
    telling = len(cells) > 1 and all(as_text(cell).strip("[]()") in ("-", "–") for cell in cells if cell is not None)
    for column in columns:
        for index, _ in header.found.get(column.key, ())[:1]:
            text = as_text(cells[index]) if index < len(cells) else ""
            word = simplified(text)
            if not word:
                continue
            if word in column.factors:
                factors[column.key] = [(index, column.factors[word])]
            elif word not in column.headings and not re.fullmatch(r"\(\d\d?[ab]?\)", text):
                return False
            telling = True
    header.found |= factors if telling else {}
    return telling


def header_problems(grid: Grid, header: Header, columns: Sequence[Column]) -> list[Problem]:
    if not header.found:
        wanted = [column.key for column in columns if column.required] or [column.key for column in columns]
        return [Problem(say("tables.no_header", columns=tuple(wanted), rows=MAX_TITLE_ROWS), grid.name)]
    row = grid.lines[header.start][0]
    taken = {index for matches in header.found.values() for index, _ in matches}
    others = {index: as_text(cell) for index, cell in enumerate(header.cells) if index not in taken and cell}
    problems = []
    for column in columns:
        matches = header.found.get(column.key, [])
        names = (column.key, *column.aliases[:3])
        if len(matches) > 1:
            problems.append(grid.problem(row, matches[1][0], say("tables.column_twice", column=column.key)))
        elif matches:
            continue
        elif (near := _near_miss(column, others)) is not None:
            problems.append(grid.problem(row, near, say("tables.near_miss", value=others[near], names=names)))
        elif column.required:
            problems.append(grid.problem(row, None, say("tables.no_column", names=names)))
    return problems


def _near_miss(column: Column, others: Mapping[int, str]) -> int | None:
    """Other columns are passed over, but not a misspelt one or one in another unit: its values would be lost."""
    if column.kind == "text" and not column.required:
        return None
    for index, heading in others.items():
        bare = simplified(re.sub(r"[(\[].*", "", heading[:300]))
        word = simplified(heading)
        per_other = any(word.startswith(f"{name}per") for name in column.headings)
        if bare in column.headings or per_other or difflib.get_close_matches(word, column.headings, 1, 0.85):
            return index
    return None
