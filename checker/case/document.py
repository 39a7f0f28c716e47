"""A case file after reading and before validation: plain values, and where each one stood."""

from dataclasses import dataclass, field
from typing import Any

from checker.errors import FieldPath, Problem
from checker.wording import Message


@dataclass
class Document:
    name: str | None
    data: Any
    places: dict[FieldPath, Message] = field(default_factory=dict)
    # How YAML spelled each unquoted value: `1.10` may be a name, and `5.000` may be five thousand.
    spellings: dict[FieldPath, str] = field(default_factory=dict)
    # Mistakes that the reader met and read past, so that they are reported with all the others.
    problems: list[Problem] = field(default_factory=list)
    # Fields whose values are in a file that could not be read.
    unread: set[FieldPath] = field(default_factory=set)

    def problem(self, path: FieldPath, message: Message) -> Problem:
        """A problem at the path's place, or at that of the nearest group around it."""
        around = (path[:depth] for depth in range(len(path), -1, -1))
        place = next((self.places[outer] for outer in around if outer in self.places), None)
        return Problem(message, self.name, place, path)
