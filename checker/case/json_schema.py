"""The case as a JSON Schema, with which an editor completes keys and marks mistakes while one types."""

from typing import Any

from checker.case.named_files import stand_ins
from checker.case.outline import Entry, entry_at, outline, unit_label
from checker.errors import FieldPath
from checker.wording import Language, say, show

_TYPES = {"flag": "boolean", "text": "string", "date": "string", "group": "object", "list": "array"}
_LIMITS = {"gt": "exclusiveMinimum", "ge": "minimum", "le": "maximum", "min_length": "min", "max_length": "max"}


def json_schema(lang: Language = "en") -> dict[str, Any]:
    """It checks each value by itself. Only loading the case finds fields that contradict each other."""
    schema = _schema(outline(), (), lang)
    schema["properties"]["$schema"] = {"type": "string"}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _schema(entry: Entry, path: FieldPath, lang: Language) -> dict[str, Any]:
    about = entry.about
    unit = f" ({show(unit_label(about.unit), lang)})" if about.unit else ""
    notes = (
        about.help,
        about.default and say("workbook.has_default"),
        about.source and say("workbook.source", source=about.source),
    )
    schema: dict[str, Any] = {"title": about.label.text(lang) + unit}
    if any(notes):
        schema["description"] = " ".join(show(note, lang) for note in notes if note)

    # A blank in YAML is null, and counts as absent.
    may_be_blank = not entry.required or _stand_in(path) is not None
    if entry.choices:
        return schema | {"enum": [*entry.choices, *[None] * may_be_blank]}
    types = ["boolean", "number", "string"] if entry.kind == "scalar" else [_TYPES.get(entry.kind, entry.kind)]
    types += ["object"] * (bool(entry.children) and entry.kind != "group") + ["null"] * may_be_blank
    schema["type"] = types if len(types) > 1 else types[0]
    for bound, limit in entry.bounds.items():
        schema[_LIMITS[bound] + ("Items" if entry.item else "Length") * bound.endswith("length")] = limit
    if entry.kind == "date":
        schema |= {"format": "date", "pattern": "^[0-9]{4}-[0-9]{2}-[0-9]{2}$"}
    if entry.item:
        schema["items"] = _schema(entry.item, (*path, 0), lang)
    return schema | _fields(entry, path, lang) if entry.children else schema


def _fields(entry: Entry, path: FieldPath, lang: Language) -> dict[str, Any]:
    required = {key: _stand_in((*path, key)) for key, child in entry.children.items() if child.required}
    either = [{"anyOf": [_given(key), _given(file)]} for key, file in required.items() if file]
    return {
        "properties": {key: _schema(child, (*path, key), lang) for key, child in entry.children.items()},
        "required": [key for key, file in required.items() if not file],
        "additionalProperties": False,
        **({"allOf": either} if either else {}),
    }


def _given(key: str) -> dict[str, Any]:
    return {"required": [key], "properties": {key: {"not": {"type": "null"}}}}


def _stand_in(path: FieldPath) -> str | None:
    """The key beside this field that may name a table in its place."""
    files = (file for file, fills in stand_ins() if path and file[:-1] == path[:-1] and path[-1] in fills)
    return next((str(file[-1]) for file in files if entry_at(file)), None)
