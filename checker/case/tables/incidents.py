"""An incident log, counted by kind of incident."""

import datetime

from checker.case.cells import wrong
from checker.case.csv_grid import Column, refuse
from checker.case.observed import INCIDENTS
from checker.case.tables.target import TUBE, Target
from checker.errors import FieldPath
from checker.wording import say

_WORDS = {
    "breakdown": ("breakdowns", "pech", "pechgeval", "pechgevallen"),
    "damage_only": ("damage-only accident", "damage-only accidents", "ums", "ums-ongeval", "materiële schade"),
    "injury": (
        "injury accident",
        "injury accidents",
        "fatal",
        "letsel",
        "letselongeval",
        "dodelijk",
        "dodelijk ongeval",
    ),
    "fire": ("fires", "vehicle fire", "vehicle fires", "brand", "branden", "voertuigbrand"),
    "other": ("overig", "overige", "anders"),
}
_KIND_HEADS = ("type", "soort", "incident", "soort incident", "type incident", "incident type", "aard")
_KINDS = {word: kind for kind, words in _WORDS.items() for word in (kind, *words)}
_COLUMNS = [
    Column("kind", _KIND_HEADS, "choice", required=True, filled=True, choices=_KINDS),
    Column("date", ("datum", "date and time", "datum en tijd", "datetime", "timestamp"), "date", filled=True),
    Column("fire", ("brand",), "flag"),
    Column("count", ("aantal",), "integer", filled=True),
    TUBE,
]


def columns(path: FieldPath) -> list[Column]:
    return _COLUMNS


def resolve(target: Target, key: str) -> None:
    """Only the days from `first_day` to `last_day` count. A kind that the log does not name was observed 0 times."""
    first, last = _day(target, "first_day") or datetime.date.min, _day(target, "last_day") or datetime.date.max
    counts = dict.fromkeys(INCIDENTS, 0)
    for row in target.rows_of_tube(needed=False):
        count = row.values.get("count", 1)
        if count < 0:
            refuse([target.table.problem(row, "count", wrong(count, say("tables.not_negative")).message)])
        if first <= row.values.get("date", first) <= last:
            for kind in counts.keys() & {row.values["kind"], row.values.get("fire") and "fire"}:
                counts[kind] += count
    target.fill({(kind,): count for kind, count in counts.items()})


def _day(target: Target, key: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(str(target.given(key)))
    except ValueError:
        return None  # absent, or a mistake that the schema reports
