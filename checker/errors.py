"""The errors that reach a user. The front ends show them as they are, without a traceback."""

import re
from dataclasses import dataclass

from checker.wording import Language, Message, printable

FieldPath = tuple[str | int, ...]


def path_text(path: FieldPath) -> str:
    """A field's path as users read it, with lists counted from 1: `tubes[1].length_m`."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in path).removeprefix(".")


def path_from_text(text: str) -> FieldPath:
    """The inverse of `path_text`. A remark after the path, as in `law.attested (eu/2.1)`, is left out."""
    steps = re.findall(r"\[(\d+)\]|([^.\[]+)", text.partition(" ")[0])
    return tuple(int(number) - 1 if number else key for number, key in steps)


@dataclass(frozen=True)
class Problem:
    """One mistake. The message gives the value found and what was expected."""

    message: Message
    file: str | None = None
    place: Message | None = None
    path: FieldPath = ()

    def text(self, lang: Language = "en") -> str:
        where = ", ".join(filter(None, (self.file, self.place.text(lang) if self.place else None)))
        return printable(": ".join(filter(None, (where, path_text(self.path), self.message.text(lang)))))


class TunnelcheckError(Exception):
    """The work cannot be done, for reasons that the user can mend."""

    def __init__(self, *problems: Problem | Message) -> None:
        super().__init__(*problems)
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)

    def text(self, lang: Language = "en") -> str:
        return "\n".join(problem.text(lang) for problem in self.problems)

    def __str__(self) -> str:
        return self.text()


class InputError(TunnelcheckError):
    """A file or an argument is unusable."""


class SetupError(TunnelcheckError):
    """Something that the work needs is not installed, or is damaged."""
