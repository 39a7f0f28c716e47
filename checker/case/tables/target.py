"""The place in a case that a table fills."""

from dataclasses import dataclass
from typing import Any

from checker.case.cells import simplified
from checker.case.csv_grid import Column, Row, Table, refuse
from checker.case.document import Document
from checker.case.outline import value_at
from checker.case.validation import shown
from checker.errors import FieldPath, InputError
from checker.wording import Message, say

DAYS_PER_YEAR = 365

TUBE = Column("tube", ("buis", "tunnelbuis", "direction", "richting", "rijrichting"), filled=True)


def rounded(value: float) -> float:
    """A derived value, without the last digits, which depend on the order of the rows."""
    return float(f"{value:.12g}")


@dataclass(frozen=True)
class Target:
    document: Document
    group: FieldPath  # that holds the field that names the table
    table: Table

    def given(self, *path: str) -> Any:
        return value_at(self.document.data, (*self.group, *path))

    def refusal(self, path: FieldPath, message: Message) -> InputError:
        return InputError(self.document.problem((*self.group, *path), message))

    def locate(self, path: FieldPath, row: Row | None = None, key: str | None = None) -> None:
        """Lets the schema's errors point into the table."""
        file, line = self.table.grid.name, row.number if row else 0
        place = self.table.place(row, key) if row else None
        self.document.places[(*self.group, *path)] = say(
            "tables.at" if row else "tables.from_file", file=file, place=place, sheet=file, line=line
        )

    def fill(self, values: dict[tuple[str, ...], Any]) -> None:
        """A value stands in the case or in its table. Were one to win, the other would be lost in silence."""
        for path in values:
            around = (path[:depth] for depth in range(1, len(path)))
            taken = [outer for outer in around if not isinstance(self.given(*outer), dict | None)]
            if taken or not _blank(self.given(*path)):
                raise self.refusal(taken[0] if taken else path, say("tables.given_twice", file=self.table.grid.name))
        for path, value in values.items():
            group = self.given()
            for key in path[:-1]:
                group[key] = group.get(key) or {}
                group = group[key]
            group[path[-1]] = value
            self.locate(path)

    def names(self, items: FieldPath) -> list[str]:
        """Those of a list's items, as the case spells them."""
        found = value_at(self.document.data, items)
        paths = [(*items, index, "name") for index in range(len(found) if isinstance(found, list) else 0)]
        return [self.document.spellings.get(path) or str(value_at(self.document.data, path)) for path in paths]

    def rows_of_tube(self, *, needed: bool = True) -> list[Row]:
        """With a column of tubes, one table serves them all."""
        if TUBE.key not in self.table.columns:
            return list(self.table.rows)
        names = self.names(("tubes",))
        spelled = {str(row.values["tube"]): row for row in reversed(self.table.rows)}
        meant = {text: index_of(text, names) for text in spelled}
        unknown = [(text, row) for text, row in reversed(spelled.items()) if meant[text] is None]
        messages = (
            (row, say("consistency.unknown_tube", value=shown(t), names=tuple(names), hint="")) for t, row in unknown
        )
        refuse([self.table.problem(row, "tube", message) for row, message in messages])
        rows = [row for row in self.table.rows if meant[row.values["tube"]] == self.group[1]]
        if needed and not rows:
            raise self.table.refusal(say("tables.no_rows_for", name=names[int(self.group[1])]))
        return rows


def _blank(value: Any) -> bool:
    if isinstance(value, dict | list):
        return all(map(_blank, value.values() if isinstance(value, dict) else value))
    return value is None


def index_of(text: str, names: list[str]) -> int | None:
    """Of the one name that the text is, or else is but for letter case and punctuation."""
    for spelling in (str.strip, simplified):
        matches = [index for index, name in enumerate(names) if spelling(name) == spelling(text)]
        if matches:
            return matches[0] if len(matches) == 1 else None
    return None
