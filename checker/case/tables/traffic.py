"""Hourly traffic counts, from which a tube's yearly traffic, periods and shares follow."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from checker.case.cells import Cell, as_text, moments, wrong
from checker.case.csv_grid import Column, Row, Table, refuse
from checker.case.tables.target import DAYS_PER_YEAR, TUBE, Target, rounded
from checker.case.validation import shown
from checker.errors import FieldPath
from checker.wording import say

HOURS = range(24)

_PER_HOUR = dict.fromkeys(("/h", "per hour", "per uur", "vehicles/h", "veh/h", "mvt/u", "mvt/h", "mvt/uur", "vtg/u"), 1)
_TRUCKS = ("trucks", "lorries", "vrachtauto's", "vrachtwagens", "vrachtverkeer", "vracht")
_BUSES = ("buses", "bussen", "bus")
_VEHICLES = ("motorvoertuigen", "voertuigen", "intensiteit", "count", "aantal", "total", "totaal", "mvt", "flow")
_PERIODS = {"peak": "peak", "spits": "peak", "night": "night", "nacht": "night", "day": "day", "dag": "day"}
_COLUMNS = [
    Column("hour", ("uur", "time", "tijd", "tijdstip", "uurvak"), "cell", filled=True),
    Column("date", ("datum", "date and time", "datum en tijd", "datetime", "timestamp"), "moment", filled=True),
    Column("vehicles", _VEHICLES, "count", required=True, filled=True, units=_PER_HOUR),
    Column("trucks", _TRUCKS[1:], "count", filled=True, units=_PER_HOUR),
    Column("buses", _BUSES[1:], "count", filled=True, units=_PER_HOUR),
    Column("truck_share", ("share of trucks", *(f"aandeel {w}" for w in _TRUCKS), *_TRUCKS), "share", filled=True),
    Column("bus_share", ("share of buses", "aandeel bussen", *_BUSES), "share", filled=True),
    Column("period", ("periode",), "choice", filled=True, choices=_PERIODS),
    TUBE,
]
_CLOCK = r"([0-9]{1,2})(?:[:.]00(?::00)?)? ?(?:u|h|uur)?"
_HOUR = re.compile(rf"{_CLOCK}(?: ?(?:-|–|tot|to) ?{_CLOCK})?")


def columns(path: FieldPath) -> list[Column]:
    return _COLUMNS


def resolve(target: Target, key: str) -> None:
    table, by_hour = target.table, _by_hour(target.table, target.rows_of_tube())
    flows = [fmean(row.values["vehicles"] for row in by_hour[hour]) for hour in HOURS]
    per_day = sum(flows)
    if not per_day:
        raise table.refusal(say("tables.no_traffic"))
    values: dict[tuple[str, ...], Any] = {("vehicles_per_year",): rounded(per_day * DAYS_PER_YEAR)}
    periods = _marked_periods(table, by_hour) if "period" in table.columns else _fitted_periods(target, flows)
    for period, hours in periods.items():
        if target.given(period, "hours") != len(hours):
            values[period, "hours"] = len(hours)
        values[period, "share_per_hour"] = rounded(fmean(flows[hour] for hour in hours) / per_day) if hours else 0
    for count, share in (("trucks", "truck_share"), ("buses", "bus_share")):
        if count in table.columns or share in table.columns:
            of_kind = sum(fmean(_of_kind(table, row, count, share) for row in by_hour[hour]) for hour in HOURS)
            values[(share,)] = rounded(of_kind / per_day)
    target.fill(values)


def _of_kind(table: Table, row: Row, count: str, share: str) -> float:
    key, limit = (count, row.values["vehicles"]) if count in row.values else (share, 1)
    if not 0 <= row.values[key] <= limit:
        expected = say("case.expect_from", kind=say("case.a_number"), low=0, high=limit)
        refuse([table.problem(row, key, wrong(row.values[key], expected).message)])
    return float(row.values[key] * (1 if key == count else row.values["vehicles"]))


def _by_hour(table: Table, rows: list[Row]) -> dict[int, list[Row]]:
    """The counts of each hour of the day. A day may lack some, as when a detector was out."""
    key = "hour" if "hour" in table.columns else "date"
    if key not in table.columns:
        raise table.refusal(say("tables.no_column", names=("hour", "uur")))
    by_hour: dict[int, list[Row]] = defaultdict(list)
    seen: Counter[tuple[datetime.date | None, int]] = Counter()
    problems = []
    for row in rows:
        hour, moment = _hour(row.values[key]), row.values.get("date", row.values[key])
        day = moment.date() if isinstance(moment, datetime.datetime) else None
        if not 0 <= row.values["vehicles"] <= 1e6:
            expected = say("case.expect_from", kind=say("case.a_number"), low=0, high=1e6)
            problems.append(table.problem(row, "vehicles", wrong(row.values["vehicles"], expected).message))
        if hour is None:
            problems.append(table.problem(row, key, wrong(row.values[key], say("tables.an_hour")).message))
            continue
        seen[day, hour] += 1
        if seen[day, hour] > 1 + _clock_goes_back(day, hour):
            problems.append(table.problem(row, key, say("tables.hour_twice", hour=hour)))
        by_hour[hour].append(row)
    refuse(problems)
    if absent := tuple(hour for hour in HOURS if hour not in by_hour):
        raise table.refusal(say("tables.hours_missing", hours=absent))
    return by_hour


def _hour(cell: Cell) -> int | None:
    """Hours may be counted from 0 or from 1: only their traffic matters, not their name."""
    if isinstance(cell, str) and len(cell) > 13:
        cell = moment if isinstance(moment := moments([cell])[0], datetime.datetime) else cell
    if isinstance(cell, datetime.datetime | datetime.time):
        return None if cell.minute else cell.hour
    match = _HOUR.fullmatch(re.sub(r"(\d\d?)([:.])59$", lambda end: str(int(end[1]) + 1), as_text(cell)[:40].lower()))
    if not match or int(match[1]) > len(HOURS) or (match[2] and (int(match[2]) - int(match[1])) % len(HOURS) != 1):
        return None
    return int(match[1]) % len(HOURS)


def _clock_goes_back(day: datetime.date | None, hour: int) -> bool:
    """At the end of European summer time, an hour of the night is counted twice."""
    return day is not None and day.month == 10 and day.day > 24 and day.weekday() == 6 and 1 <= hour <= 3


def _marked_periods(table: Table, by_hour: dict[int, list[Row]]) -> dict[str, Sequence[int]]:
    for first, *others in by_hour.values():
        for row in others:
            if row.values["period"] != first.values["period"]:
                refuse([table.problem(row, "period", say("tables.two_periods", first=first.number))])
    return {name: [h for h in HOURS if by_hour[h][0].values["period"] == name] for name in ("peak", "night")}


def _fitted_periods(target: Target, flows: list[float]) -> dict[str, Sequence[int]]:
    """The model knows three flows a day. The busiest hours are the peak and the quietest the night: as many
    as the case says, or else as many as bring those three flows closest to the counts (least squares)."""
    ranked = sorted(HOURS, key=lambda hour: -flows[hour])

    def lengths(period: str) -> Sequence[int]:
        given = target.given(period, "hours")
        if given is not None and (isinstance(given, bool) or given not in range(len(HOURS) + 1)):
            raise target.refusal((period, "hours"), say("tables.whole_hours", value=shown(given)))
        return HOURS[1:] if given is None else [int(given)]

    def misfit(pair: tuple[int, int]) -> float:
        day_ends = len(HOURS) - pair[1]
        periods = [
            [flows[h] for h in hours] for hours in (ranked[: pair[0]], ranked[pair[0] : day_ends], ranked[day_ends:])
        ]
        squares = sum((flow - fmean(period)) ** 2 for period in periods for flow in period)
        return round(squares / sum(flows) ** 2, 14)

    pairs = [(peak, night) for peak in lengths("peak") for night in lengths("night") if peak + night <= len(HOURS)]
    if not pairs:
        raise target.refusal(("peak", "hours"), say("tables.no_hours_left"))
    peak, night = min(pairs, key=misfit)
    return {"peak": ranked[:peak], "night": ranked[len(HOURS) - night :]}
