"""The differences between two cases."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, Literal

from checker.case.outline import entry_at, label_of
from checker.case.schema import Case
from checker.errors import FieldPath, path_text
from checker.wording import Text

Pairs = list[tuple[int | None, int | None]]

_IDENTIFYING = ("name", "rule", "document", "constant", "scenario")


@dataclass(frozen=True)
class InputChange:
    """A single value that `changed`, or a whole item of a list. Paths count items as the new case does."""

    field: str
    label: Text
    unit: str
    change: Literal["changed", "added", "removed"]
    old: Any
    new: Any


def input_changes(old: Case, new: Case) -> tuple[InputChange, ...]:
    before, after = ({key: value for key, value in case.to_data().items() if key != "studies"} for case in (old, new))
    return tuple(_differences(before, after, ()))


def _differences(old: Any, new: Any, path: FieldPath) -> Iterator[InputChange]:
    entry = entry_at(path)
    if old == new or entry is None:
        return
    if isinstance(old, dict) or isinstance(new, dict):
        for key in entry.children:  # one rate for a whole tube is the rate of each part
            inner = (value.get(key) if isinstance(value, dict) else value for value in (old, new))
            yield from _differences(next(inner), next(inner), (*path, key))
    elif entry.item and entry.item.kind == "group":
        yield from _item_differences(old or [], new or [], path)
    else:
        values = (tuple(value) if isinstance(value, list) else value for value in (old, new))
        yield InputChange(path_text(path), label_of(path), entry.about.unit, "changed", *values)


def _item_differences(old: list[dict[str, Any]], new: list[dict[str, Any]], path: FieldPath) -> Iterator[InputChange]:
    for before, after in paired(old, new):
        if before is not None and after is not None:
            yield from _differences(old[before], new[after], (*path, after))
        elif after is not None:
            yield InputChange(path_text(at := (*path, after)), label_of(at), "", "added", None, _name(new[after]))
        elif before is not None:
            yield InputChange(path_text(at := (*path, before)), label_of(at), "", "removed", _name(old[before]), None)


def _name(item: dict[str, Any]) -> str | None:
    return next((item[key] for key in _IDENTIFYING if key in item), None)


def paired(old: Sequence[dict[str, Any]], new: Sequence[dict[str, Any]]) -> Pairs:
    """Which item became which: by name where every item has its own, and otherwise by content and place."""
    old_names, new_names = ([_name(item) for item in items] for items in (old, new))
    if all(None not in names and len(set(names)) == len(names) for names in (old_names, new_names)):
        pairs: Pairs = [(old_names.index(name), n) for n, name in enumerate(new_names) if name in old_names]
        gone = [n for n, name in enumerate(old_names) if name not in new_names]
        fresh = [n for n, name in enumerate(new_names) if name not in old_names]
        if len(gone) == len(fresh) and all("name" in old[n] for n in gone):  # renamed
            return sorted([*pairs, *zip(gone, fresh, strict=True)], key=lambda pair: pair[1] or 0)
        return [*pairs, *((n, None) for n in gone), *((None, n) for n in fresh)]
    texts = ([json.dumps(item, sort_keys=True) for item in items] for items in (old, new))
    blocks = SequenceMatcher(None, next(texts), next(texts), autojunk=False).get_opcodes()
    return [pair for _, a, b, c, d in blocks for pair in zip_longest(range(a, b), range(c, d))]
