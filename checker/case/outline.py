"""The schema as a plain tree, for everything that is generated from it."""

import datetime
import types
import typing
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Annotated, Any, Literal

from pydantic.fields import FieldInfo

from checker.case.fields import About, Part
from checker.case.schema import Case
from checker.errors import FieldPath
from checker.wording import Language, Message, Text, catalogue, say

Kind = Literal["number", "integer", "flag", "text", "date", "choice", "scalar", "group", "list"]

_KINDS: dict[Any, Kind] = {float: "number", int: "integer", bool: "flag", str: "text", datetime.date: "date"}
_BOUNDS = ("gt", "ge", "le", "min_length", "max_length")


@dataclass(frozen=True)
class Entry:
    """A field. A list has an `item`; a group has `children`, and so has a number that may be split up."""

    key: str
    kind: Kind
    about: About
    required: bool = False
    bounds: Mapping[str, float] = field(default_factory=dict)
    choices: tuple[str, ...] = ()
    children: Mapping[str, "Entry"] = field(default_factory=dict)
    item: "Entry | None" = None

    def expected(self) -> Message:
        """What a value of this field must be."""
        if self.kind == "choice":
            return say("case.expect_choice", choices=self.choices)
        if self.kind == "group":
            return say("case.expect_group", keys=tuple(self.children))
        if self.kind in ("number", "integer"):
            low, high = self.bounds.get("ge", self.bounds.get("gt")), self.bounds.get("le")
            if low == high:
                return say("case.expect_exactly", value=low)
            shape = "above" if "gt" in self.bounds else "from"
            return say(f"case.expect_{shape}", kind=say(f"case.a_{self.kind}"), low=low, high=high)
        limits = {"low": self.bounds.get("min_length", 0), "high": self.bounds.get("max_length")}
        return say(f"case.expect_{self.kind}", **limits)


@cache
def outline() -> Entry:
    return _entry("", Case, [About(Text("Case", "Casus"))], required=True)


def _entry(key: str, annotation: Any, notes: list[Any], required: bool) -> Entry:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Annotated:
        return _entry(key, arguments[0], [*notes, *arguments[1:]], required)
    if origin in (typing.Union, types.UnionType):
        first, *others = (_entry(key, a, notes, required) for a in arguments if a is not type(None))
        if others and others[0].kind == "group":
            return replace(first, children=others[0].children)
        return replace(first, kind="scalar", bounds={}) if others else first

    notes = [n for note in notes for n in (note.metadata if isinstance(note, FieldInfo) else [note])]
    about = next(note for note in notes if isinstance(note, About))
    bounds = {name: getattr(note, name) for note in notes for name in _BOUNDS if hasattr(note, name)}
    entry = Entry(key, "group", about, required, bounds)
    if origin is Literal:
        return replace(entry, kind="choice", choices=arguments)
    if origin is tuple:
        return replace(entry, kind="list", item=_entry(key, arguments[0], [about], required=True))
    if issubclass(annotation, Part):
        return replace(entry, children=_Children(annotation))
    return replace(entry, kind=_KINDS[annotation])


class _Children(Mapping[str, Entry]):
    """Worked out on first use, so that a case pays only for the groups that it has."""

    def __init__(self, group: type[Part]) -> None:
        self._group = group

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        fields = self._group.model_fields.items()
        return {name: _entry(name, info.annotation, info.metadata, info.is_required()) for name, info in fields}

    def __getitem__(self, key: str) -> Entry:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


def entry_at(path: FieldPath) -> Entry | None:
    entry: Entry | None = outline()
    for step in path:
        if entry is not None:
            entry = entry.item if isinstance(step, int) else entry.children.get(step)
    return entry


def value_at(data: Any, path: FieldPath) -> Any:
    """The value in a case or in its plain data, or None."""
    for step in path:
        if isinstance(data, dict):
            data = data.get(step)
        elif isinstance(data, list | tuple) and isinstance(step, int) and step < len(data):
            data = data[step]
        elif data is not None and isinstance(data, Part):
            data = vars(data).get(str(step))
        else:
            return None
    return data


def leaves(data: Any, path: FieldPath = ()) -> Iterator[tuple[FieldPath, Any]]:
    """Every single value in plain data, with its path."""
    if isinstance(data, dict | list):
        for step, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(value, (*path, step))
    else:
        yield path, data


def label_of(path: FieldPath, skip: int = 0) -> Text:
    """A field's name in words, such as "Traffic › Peak › Jams", without the first `skip` steps."""

    def words(lang: Language) -> str:
        names: list[str] = []
        for depth, step in enumerate(path[skip:], skip + 1):
            entry = entry_at(path[:depth])
            if isinstance(step, int) and names:
                names[-1] += f" {step + 1}"
            else:
                names.append(entry.about.label.text(lang) if entry else str(step))
        return " › ".join(names)

    return Text(words("en"), words("nl"))


def choice_label(choice: Any) -> Any:
    """A choice in words. Codes such as `2x2` or `C`, and other values, stand for themselves."""
    return say(f"choices.{choice}") if choice in catalogue("choices") else choice


def unit_label(unit: str) -> Message | str:
    return say(f"units.{unit}") if unit in catalogue("units") else unit
