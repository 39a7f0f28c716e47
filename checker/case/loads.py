"""One item of a vehicle's load, as its transport document describes it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from checker.case.cells import simplified
from checker.errors import InputError, Problem
from checker.wording import Message, say

CODES = ("B", "B1000C", "B/D", "B/E", "C", "C5000D", "C/D", "C/E", "D", "D/E", "E", "-")
CARRIAGES = ("tank", "bulk", "packages")
CLASSES = ("1", "1a", "1b", "1c", "2", "3", "4.1", "4.2", "4.3", "5.1", "5.2", "6.1", "6.2", "7", "8", "9")
MAX_KG = 1_000_000

_CARRIAGE_WORDS = {
    "tank": ("tank", "tanks", "intanks", "tanker", "tankwagen", "tankcontainer"),
    "bulk": ("bulk", "inbulk", "losgestort"),
    "packages": ("packages", "package", "inpackages", "colli", "collo", "incolli", "stukgoed"),
}
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−─", "-"))
_ITEM = re.compile(r"([0-9]{1,3})?[°º.]?\(?([abc]t?)?\)?")


def restriction_code(text: str) -> str | None:
    code = "".join(text.split()).upper().translate(_DASHES).removeprefix("(").removesuffix(")")
    return code if code in CODES else None


def un_number(text: str) -> str | None:
    """A spreadsheet drops the leading zeros of 0081, and may show 1203 as 1.203."""
    match = re.fullmatch(r"(?:UN-?)?([0-9]{1,4}|[1-9][.,'’][0-9]{3})", "".join(text.split()).upper())
    return re.sub(r"\D", "", match[1]).zfill(4) if match else None


def packing_group(text: str) -> str | None:
    group = re.sub("^(PG|VG)", "", "".join(text.split()).upper())
    return {"1": "I", "2": "II", "3": "III"}.get(group, group if group in ("I", "II", "III") else None)


def _carriage(text: str) -> str | None:
    return next((name for name, words in _CARRIAGE_WORDS.items() if simplified(text) in words), None)


def _class(text: str) -> str | None:
    """A division of today's class 1, such as 1.4S, is class 1; likewise 2.1 is class 2."""
    name = re.sub(r"^(1)\.[1-6][a-s]?$|^(2)\.[1-3]$", r"\1\2", text.strip().lower().replace(",", "."))
    return name if name in CLASSES else None


def _item(text: str) -> str | None:
    match = _ITEM.fullmatch("".join(text.split()).lower())
    return "".join(match.groups("")) or None if match else None


def _group(text: str) -> str | None:
    return text.strip().upper() if re.fullmatch("[A-Za-z]", text.strip()) else None


_TEXTS: dict[str, tuple[Callable[[str], str | None], Message]] = {
    "code": (restriction_code, say("case.expect_choice", choices=CODES)),
    "carriage": (_carriage, say("case.expect_choice", choices=CARRIAGES)),
    "un": (un_number, say("cargo.a_un_number")),
    "packing_group": (packing_group, say("case.expect_choice", choices=("I", "II", "III"))),
    "adr_class": (_class, say("case.expect_choice", choices=CLASSES)),
    "item": (_item, say("cargo.an_item")),
    "group": (_group, say("cargo.a_group")),
}
_RANGES = {"nem_kg": (0, MAX_KG), "limited_quantity_kg": (0, MAX_KG), "flash_point_c": (-273, 1000)}


def number_problem(key: str, value: Any) -> Problem | None:
    low, high = _RANGES[key]
    if value is None or (type(value) in (int, float) and math.isfinite(value) and low <= value <= high):
        return None
    expected = say("case.expect_from", kind=say("case.a_number"), low=low, high=high)
    return Problem(say("tables.wrong", value=str(value), expected=expected), path=(key,))


@dataclass(frozen=True, kw_only=True)
class Load:
    """What is left out is unknown. Texts are put in their standard spelling; a wrong one raises `InputError`."""

    name: str | None = None
    code: str | None = None
    carriage: str | None = None
    nem_kg: float | None = None  # of this item alone
    un: str | None = None
    packing_group: str | None = None
    exempt: bool = False  # under ADR 1.1.3
    limited_quantity_kg: float | None = None  # gross; makes this an item in limited quantities
    adr_class: str | None = None
    item: str | None = None  # such as "3b"; this and the next two are for categories I and II
    group: str | None = None
    flash_point_c: float | None = None
    file: str | None = field(default=None, compare=False, repr=False)
    place: Message | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        problems = [problem for key in _RANGES if (problem := number_problem(key, getattr(self, key)))]
        for key, (read, expected) in _TEXTS.items():
            if (given := getattr(self, key)) is not None:
                object.__setattr__(self, key, read(str(given)))
                if getattr(self, key) is None:
                    problems.append(Problem(say("tables.wrong", value=str(given), expected=expected), path=(key,)))
        if not isinstance(self.exempt, bool):
            wrong = say("tables.wrong", value=str(self.exempt), expected=say("case.expect_flag"))
            problems.append(Problem(wrong, path=("exempt",)))
        if self.limited_quantity_kg and self.carriage in ("tank", "bulk"):
            problems.append(Problem(say("cargo.limited_in_packages", value=self.carriage), path=("carriage",)))
        if problems:
            raise InputError(*problems)

    def problem(self, message: Message) -> Problem:
        return Problem(message, self.file, self.place)
