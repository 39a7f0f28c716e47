"""Which part of the form a field belongs to. A group that is not named here gets a section of its own."""

import re
from functools import cache

from checker.case.outline import outline
from checker.errors import FieldPath
from checker.wording import Message, Text, say

FIRST = "tunnel"

_NAMED = (FIRST, "equipment", "traffic", "goods", "routes")
_OF_CASE = {"cover": FIRST, "tubes": FIRST, "valuation": "routes", "decision": "routes", "other_goods": "goods"}
_OF_TUBE = {
    **dict.fromkeys(("traffic", "incidents_per_vehicle_km", "observed_incidents"), "traffic"),
    **dict.fromkeys(("dangerous_goods_per_year", "dangerous_goods_file"), "goods"),
}
_PLAIN_KEY = re.compile("[A-Za-z][A-Za-z0-9_]*")


@cache
def sections() -> dict[str, Message | Text]:
    titles: dict[str, Message | Text] = {name: say(f"web.section_{name}") for name in _NAMED}
    for key, entry in outline().children.items():
        titles.setdefault(section_of((key,)), entry.about.label)
    return titles


def section_of(path: FieldPath) -> str:
    entry = outline().children.get(str(path[0])) if path else None
    if entry is None or entry.kind not in ("group", "list"):
        return FIRST
    if entry.key == "tubes" and len(path) > 2:
        return _OF_TUBE.get(str(path[2]), FIRST)
    return _OF_CASE.get(entry.key, entry.key)


def appears_in(path: FieldPath, section: str) -> bool:
    """The tubes also appear in the sections that hold some of their fields."""
    is_tube = path[0] == "tubes" and len(path) <= 2
    return section_of(path) == section or (is_tube and section in _OF_TUBE.values())


def anchor(path: FieldPath) -> str:
    """The id of a field's element. A file's unknown key can be any text."""
    steps = (
        str(step) if isinstance(step, int) or _PLAIN_KEY.fullmatch(step) else "_" + ascii(step).encode().hex()
        for step in path
    )
    return "-".join(("f", *steps))
