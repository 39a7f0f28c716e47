"""Tanker counts: a row for each kind, or a column for each. They become loaded vehicles a year."""

from collections import defaultdict
from collections.abc import Iterator

from checker.case.cells import wrong
from checker.case.csv_grid import Column, Row, Table, refuse
from checker.case.outline import label_of
from checker.case.tables.target import DAYS_PER_YEAR, TUBE, Target, rounded
from checker.case.tube import GOODS
from checker.errors import FieldPath
from checker.wording import say

FIELD = "dangerous_goods_per_year"

# Counts tell classes such as LT1 and LT2 apart, which the model takes together.
_CODES = {kind: kind for kind in GOODS} | {f"{kind}{n}": kind for kind in ("LT", "GF", "GT") for n in range(10)}
_YEARLY = dict.fromkeys(("/year", "per year", "a year", "/jaar", "per jaar"), 1)
_COUNT = ("aantal", "tankers", "tankwagens", "vehicles", "voertuigen", "transporten")
_DAYS = {"weeks": 7, "days": 1, "hours": 1 / 24}


def _names(code: str) -> tuple[str, ...]:
    labels = label_of(("tubes", 0, FIELD, code), 3) if code in GOODS else ()
    bare = [label.partition(": ")[2] for label in labels]
    return (*labels, *bare, *(label.partition(",")[0] for label in bare))


def columns(path: FieldPath) -> list[Column]:
    kinds = {name: code for code in _CODES for name in (code, *_names(code))}
    yearly = tuple(f"{word} {unit}" for word in ("", "count", *_COUNT) for unit in ("per year", "per jaar"))
    return [
        Column(
            "kind", ("soort", "stofcategorie", "categorie", "category", "code"), "choice", filled=True, choices=kinds
        ),
        Column("per_year", (*yearly, "yearly", "jaarintensiteit"), "count", filled=True),
        Column("count", (*_COUNT, "counted", "geteld"), "count", filled=True),
        Column("weeks", ("weken", "weeks counted", "telweken"), "number", filled=True),
        Column("days", ("dagen", "days counted", "teldagen"), "number", filled=True),
        Column("hours", ("uren", "hours counted", "teluren"), "number", filled=True),
        *(Column(code, _names(code), "count", filled=True, units=_YEARLY) for code in _CODES),
        TUBE,
    ]


def resolve(target: Target, key: str) -> None:
    table = target.table
    counted: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for row, code, column, days in _counts(table, target.rows_of_tube()):
        if row.values[column] < 0:
            refuse([table.problem(row, column, wrong(row.values[column], say("tables.not_negative")).message)])
        if days is None and counted[code]:
            refuse([table.problem(row, column, say("tables.kind_twice", kind=code))])
        counted[code].append((row.values[column], days or DAYS_PER_YEAR))
    if absent := tuple(kind for kind in GOODS if kind not in map(_CODES.get, counted)):
        raise table.refusal(say("tables.kinds_missing", kinds=absent))
    if both := [code for code in counted if _CODES[code] != code and _CODES[code] in counted]:
        raise table.refusal(say("tables.kind_and_class", kind=_CODES[both[0]], code=both[0]))

    per_year = dict.fromkeys(GOODS, 0.0)
    for code, counts in counted.items():
        per_year[_CODES[code]] += sum(count for count, _ in counts) / sum(days for _, days in counts) * DAYS_PER_YEAR
    target.fill({(FIELD, kind): rounded(value) for kind, value in per_year.items()})
    target.locate((FIELD,))


def _counts(table: Table, rows: list[Row]) -> Iterator[tuple[Row, str, str, float | None]]:
    """Each count's row, code and column, and for how many days it was counted if it is no yearly figure."""
    duration = next((key for key in _DAYS if key in table.columns), None)
    wide = [code for code in _CODES if code in table.columns]
    column = "per_year" if "per_year" in table.columns else "count"
    if "kind" not in table.columns and not wide:
        raise table.refusal(say("tables.no_column", names=("kind", "soort", "stofcategorie")))
    if "kind" in table.columns and column == "count" and not (duration and column in table.columns):
        raise table.refusal(say("tables.which_period"))
    for row in rows:
        days = row.values[duration] * _DAYS[duration] if duration else None
        if days is not None and days <= 0:
            refuse([table.problem(row, duration, wrong(days, say("tables.above_zero")).message)])
        if "kind" in table.columns:
            yield row, row.values["kind"], column, days if column == "count" else None
        else:
            yield from ((row, code, code, days) for code in wide)
