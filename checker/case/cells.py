"""What the cells of one column mean. A notation is settled by the whole column, or refused: never guessed."""

import datetime
import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from checker.wording import LANGUAGES, Message, say

FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "ja", "j", "waar", "1"), True),
    **dict.fromkeys(("no", "n", "false", "nee", "onwaar", "0"), False),
}

_ERROR = re.compile(
    r"#(N/A|N/B|DIV/0!|DEEL/0!|NAME\?|NAAM\?|(NULL|LEEG|NUM|GETAL|REF|VERW|VALUE|WAARDE|SPILL|OVERLOOP|CALC)!|#{3,})"
    r"|(Err|Fout):\d{3}"
)
_NOTATIONS = {
    mark: re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?P<by>[{other} '’])[0-9]{{3}}(?:(?P=by)[0-9]{{3}})*(?:[{mark}][0-9]+)?"
        rf"|(?:[0-9]+(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?)"
    )
    for mark, other in (".,", ",.")
}
_WITH_UNIT = re.compile(r"(?P<before>€?)\s*(?P<number>[-+−]?[0-9](?:.*[0-9])?)\s*(?P<after>[^0-9]*)")
_TIME = re.compile(r"(?:[ T]|, )([0-9]{1,2}):([0-9]{2})(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?([ap])m)?$", re.IGNORECASE)


class Percentage(float):
    """A number that a spreadsheet shows with a percent sign: 0.14 for 14%."""


@dataclass(frozen=True)
class Unusable:
    """Takes the place of a cell's value, and says why there is none."""

    message: Message


Cell = str | float | bool | datetime.datetime | datetime.time | Unusable | None


def text_cell(text: str) -> Cell:
    """Trimmed text, None for a blank, and `Unusable` for the error that a spreadsheet left in a cell."""
    text = unicodedata.normalize("NFC", text).strip()
    return Unusable(say("tables.error_cell", value=text)) if _ERROR.fullmatch(text) else text or None


def as_text(cell: Cell) -> str:
    if isinstance(cell, Percentage):
        return f"{cell * 100:.10g}%"
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return "" if cell is None or isinstance(cell, Unusable) else str(cell)


def simplified(text: Any) -> str:
    """A heading or a word without its letter case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", str(text)[:300].replace("×", "x")).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter in "%€")


def wrong(cell: Cell, expected: Message) -> Unusable:
    if isinstance(cell, Unusable):
        return cell
    return Unusable(say("tables.wrong", value=" ".join(as_text(cell).split()), expected=expected))


def texts(cells: Sequence[Cell]) -> list[Any]:
    return [cell if cell is None or isinstance(cell, Unusable) else as_text(cell) for cell in cells]


def words(cells: Sequence[Cell], meanings: Mapping[str, Any], expected: Message) -> list[Any]:
    known = {simplified(word): meaning for word, meaning in meanings.items()}
    return [None if cell is None else known.get(simplified(as_text(cell)), wrong(cell, expected)) for cell in cells]


def flags(cells: Sequence[Cell]) -> list[Any]:
    expected = say("tables.a_flag")
    return [None if cell is None else FLAGS.get(as_text(cell).lower(), wrong(cell, expected)) for cell in cells]


def numbers(
    cells: Sequence[Cell],
    *,
    counts: bool = False,
    shares: bool = False,
    factor: float = 1,
    units: Mapping[str, float] | None = None,
) -> list[Any]:
    """Floats. `factor` converts the column's unit, unless a cell has its own: one of `units`, or % among `shares`."""
    factors = [_own_unit(cell, units or {}) for cell in cells]
    cells = [cell for cell, _ in factors]
    readings = [_readings(cell) if isinstance(cell, str) else {} for cell in cells]
    marks = {next(iter(found)) for found in readings if len(found) == 1}
    if counts and not marks:
        marks = _marks_of_counts(cells, readings)
    values: list[Any] = []
    for (cell, own), found in zip(factors, readings, strict=True):
        percent = isinstance(cell, str) and cell.endswith("%")
        options = {found[mark] for mark in marks & set(found)} or set(found.values())
        if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            options = {Decimal(repr(float(cell)))}
        if cell is None:
            values.append(None)
        elif not options or (not shares and (percent or isinstance(cell, Percentage))):
            values.append(wrong(cell, say("tables.a_share" if shares else "case.a_number")))
        elif len(options) > 1:
            values.append(Unusable(say("tables.ambiguous_number", value=cell, whole=f"{max(options, key=abs):f}")))
        else:
            scale = 0.01 if percent else 1 if isinstance(cell, Percentage) else own or factor
            value = float(options.pop() * Decimal(repr(scale)))
            values.append(value if math.isfinite(value) else wrong(cell, say("case.a_number")))
    return values


def _own_unit(cell: Cell, units: Mapping[str, float]) -> tuple[Cell, float | None]:
    """A cell that is formatted as `2.45 km` or `€ 500` is saved to CSV with its unit."""
    written = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) and len(cell) < 80 else None
    unit = simplified(written["before"] + written["after"]) if written else ""
    return (written["number"], units[unit]) if written and unit in units.keys() - {"", "%"} else (cell, None)


def _readings(text: str) -> dict[str, Decimal]:
    """The number by each decimal mark under which the text is one."""
    text = " ".join(text.removesuffix("%").split()).replace("−", "-")
    found = {}
    for mark, notation in _NOTATIONS.items():
        if len(text) <= 60 and (match := notation.fullmatch(text)):
            found[mark] = Decimal(text.replace(match["by"] or " ", "").replace(",", "."))
    return found


def _marks_of_counts(cells: Sequence[Cell], readings: list[dict[str, Decimal]]) -> set[str]:
    """Among whole counts such as 85 and 950, none of which passes 999 without a mark, 1.523 is a whole count too."""
    whole = [cell for cell in cells if isinstance(cell, str) and cell.isdecimal()]
    if not any(cell.strip("0") for cell in whole) or any(len(cell) > 3 for cell in whole):
        return set()
    return {max(found, key=lambda mark: abs(found[mark])) for found in readings if len(set(found.values())) > 1}


def moments(cells: Sequence[Cell]) -> list[Any]:
    """Dates with their time of day, which is midnight if none is given."""
    readings = [_moments(cell) if isinstance(cell, str) else {} for cell in cells]
    orders = {next(iter(found)) for found in readings if len(found) == 1} - {"plain"}
    values: list[Any] = []
    for cell, found in zip(cells, readings, strict=True):
        options = {found[order] for order in orders & set(found)} or set(found.values())
        if cell is None or isinstance(cell, datetime.datetime):
            values.append(cell)
        elif len(options) > 1:
            first, second = (option.date() for option in found.values())
            values.append(Unusable(say("tables.ambiguous_date", value=cell, first=first, second=second)))
        else:
            values.append(options.pop() if options else wrong(cell, say("tables.a_date")))
    return values


def _moments(text: str) -> dict[str, datetime.datetime]:
    """The moment by each order of day and month under which the text is one."""
    text, hour, minute = " ".join(text[:80].split()), 0, 0
    if time := _TIME.search(text):
        text, hour, minute = text[: time.start()], int(time[1]), int(time[2])
        hour = hour % 12 + 12 * (time[3].lower() == "p") if time[3] else hour
    parts = [part for part in re.split(r"[-/., ]+", text.lower()) if part]
    if len(parts) == 4 and parts[0] in _names("days"):
        del parts[0]
    if len(parts) != 3:
        return {}
    a, b, c = parts
    months = _names("months")
    if len(a) == 4 and a.isdecimal():
        orders = {"plain": (a, months.get(b, b), c)}
    elif len(c) != 4:
        return {}
    elif a in months or b in months:
        orders = {"plain": (c, months[a], b) if a in months else (c, months[b], a)}
    else:
        orders = {"day first": (c, b, a), "month first": (c, a, b)}
    found = {}
    for order, (year, month, day) in orders.items():
        try:
            found[order] = datetime.datetime(int(year), int(month), int(day), hour, minute)
        except (ValueError, OverflowError):
            continue
    return found


@cache
def _names(of: str) -> dict[str, str]:
    """The number of each month or weekday, by its full and short names in both languages."""
    from babel import Locale

    return {
        name.lower().rstrip("."): str(number)
        for lang in (*LANGUAGES, "en_GB")
        for width in ("wide", "abbreviated")
        for number, name in getattr(Locale.parse(lang), of)["format"][width].items()
    }
