"""Writes a case as YAML, in the schema's order and optionally with the schema's guidance as comments."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from checker.case.outline import Entry, outline, unit_label
from checker.case.validation import needs_plain_thousands
from checker.wording import Language, Message, Text, say, show

_PLAIN_WORD = re.compile(r"(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z][\w .-]*\w|[A-E]|I|2x\d")
_COMMENT_COLUMN = 38
_WIDTH = 110
# Few cases need these parts, and their blanks would double the file.
_SHOWN_BY_EXAMPLE = {"other_goods": "other-goods", "studies": "group-risk-fails"}


@dataclass(frozen=True)
class Guide:
    """With `examples`, the data of a complete case, every absent field is written as a blank to fill."""

    lang: Language = "en"
    examples: dict[str, Any] | None = None
    packs: tuple[str, ...] = ()
    notes: Mapping[str, Message | Text] = field(default_factory=dict)  # on a list's item, by its first value

    def asks_for(self, entry: Entry) -> bool:
        wanted = not entry.about.packs or any(pack in self.packs for pack in entry.about.packs)
        return self.examples is not None and wanted

    def is_example(self, entry: Entry, value: Any) -> bool:
        """A blank case holds only those measured values that it cannot load without."""
        return self.examples is not None and entry.kind == "number" and value is not None


def to_yaml(data: dict[str, Any], guide: Guide | None = None) -> str:
    lines = list(_comment(say("init.header").text(guide.lang))) if guide and guide.examples else []
    for key, entry in outline().children.items():
        if key in _SHOWN_BY_EXAMPLE and key not in data:
            hint = say("init.see_example", label=entry.about.label, example=_SHOWN_BY_EXAMPLE[key])
            lines += ["", *_comment(hint.text(guide.lang))] if guide and guide.examples else []
        elif block := list(_field(entry, data.get(key), guide, ((guide and guide.examples) or {}).get(key))):
            lines += [""] * (bool(lines) and (len(block) > 1 or guide is not None)) + block
    return "\n".join(lines) + "\n"


def scalar(value: Any, entry: Entry) -> str:
    if isinstance(value, str):
        if _PLAIN_WORD.fullmatch(value):
            return value
        quoted = json.dumps(value, ensure_ascii=False)
        return re.sub("[\u2028\u2029\ufeff\xa0]", lambda match: f"\\u{ord(match[0]):04x}", quoted)
    if isinstance(value, float):
        text = str(int(value)) if value.is_integer() else repr(value).replace("e-0", "e-")
        return text + "0" * needs_plain_thousands(entry, text)
    return json.dumps(value)


def _comment(text: str) -> Iterator[str]:
    return (f"# {line}" for line in textwrap.wrap(text, _WIDTH - 10))


def _field(entry: Entry, value: Any, guide: Guide | None, example: Any) -> Iterator[str]:
    if value is None and not (guide and guide.asks_for(entry)):
        return
    nested = entry.kind in ("group", "list") or isinstance(value, dict)
    if nested and value is None and _all_or_nothing(entry) and not entry.required:
        # Blanks would be mistakes here, so the whole block waits behind comment marks.
        lines = _lines(entry, value, guide, example, nested)
        yield from (f"# {line}" for line in lines)
    else:
        yield from _lines(entry, value, guide, example, nested)


def _all_or_nothing(entry: Entry) -> bool:
    return entry.kind == "list" or any(child.required for child in entry.children.values())


def _lines(entry: Entry, value: Any, guide: Guide | None, example: Any, nested: bool) -> Iterator[str]:
    head = f"{entry.key}:"
    if value in ([], {}) or not (nested or value is None):
        head += f" {scalar(value, entry)}"
    if guide and entry.about.help:
        yield from _comment(entry.about.help.text(guide.lang))
    yield f"{head:<{_COMMENT_COLUMN - 2}}  # {_label(entry, value, guide, example)}" if guide else head
    if entry.item:
        yield from _items(entry.item, value, guide, example)
    elif nested:
        yield from (f"  {line}" for line in _group(entry, value or {}, guide, example))


def _label(entry: Entry, value: Any, guide: Guide, example: Any) -> str:
    parts: list[Any] = [entry.about.label, unit_label(entry.about.unit)]
    if entry.choices or entry.kind == "flag":
        parts.append(" | ".join(entry.choices or ("true", "false")))
    elif value is None and isinstance(example, int | float):
        parts.append(say("init.for_example", value=scalar(example, entry)))
    elif guide.is_example(entry, value):
        parts.append(say("init.replace"))
    if value is None and entry.about.default:
        parts.append(say("init.has_default"))
    return "; ".join(show(part, guide.lang) for part in parts if part)


def _group(entry: Entry, data: dict[str, Any], guide: Guide | None, example: Any) -> Iterator[str]:
    for key, child in entry.children.items():
        yield from _field(child, data.get(key), guide, example.get(key) if isinstance(example, dict) else None)


def _items(item: Entry, values: list[Any] | None, guide: Guide | None, examples: Any) -> Iterator[str]:
    if item.kind != "group":
        yield from (f"  - {scalar(value, item)}" for value in values or ())
        return
    for index, value in enumerate([{}] if values is None else values):
        note = guide.notes.get(str(next(iter(value.values()), ""))) if guide else None
        if guide and note:
            yield from (f"  {line}" for line in _comment(note.text(guide.lang)))
        # The guidance of the first item serves them all.
        lines = list(_group(item, value, guide if index == 0 else None, examples[0] if examples else None))
        if note and index and guide and guide.examples:
            lines += [f"{key}:" for key in item.children if key not in value]
        first = next((n for n, line in enumerate(lines) if not line.startswith("#")), None)
        yield from ["  - {}"] if first is None else ()
        yield from (f"  {'-' if n == first else ' '} {line}" for n, line in enumerate(lines))
