"""Sentences and numbers in English and Dutch.

Code never holds a sentence that a user reads. It makes a `Message` with `say("topic.key", name=value)`,
and `templates/wording/topic.toml` holds `key.en` and `key.nl`. A placeholder may name a format:
`{risk:sci}`, `{share:pct}`, `{cost:eur}`, `{ratio:sig}` or `{length:.0f}`; `{name:short}` or `{unit:unit}`;
and for a tuple, `{items:clauses}`, `{items:sentences}` or `{items:or}`.
"""

import datetime
import math
import re
import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, NamedTuple

from checker.resources import data_folder

Language = Literal["en", "nl"]
LANGUAGES: tuple[Language, ...] = ("en", "nl")

_SIGNS = {"pass": "✓", "fail": "✗", "undecided": "?"}
_SHORT_LENGTH = 48
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


class Text(NamedTuple):
    """A phrase that belongs to data, such as a field's label or a rule's title."""

    en: str
    nl: str

    def text(self, lang: Language = "en") -> str:
        return self.nl if lang == "nl" else self.en


@dataclass(frozen=True)
class Message:
    """A sentence whose language is not chosen yet. Values may be messages, texts, or tuples of any."""

    code: str
    values: Mapping[str, Any] = field(default_factory=dict)

    def text(self, lang: Language = "en") -> str:
        topic, _, key = self.code.partition(".")
        pieces = []
        for literal, name, style, _ in string.Formatter().parse(catalogue(topic)[key][lang]):
            pieces.append(literal)
            if name is not None:
                pieces.append(show(self.values[name], lang, style or ""))
        return "".join(pieces)

    def __str__(self) -> str:
        return self.text()


def say(code: str, /, **values: Any) -> Message:
    return Message(code, values)


def status_label(status: str) -> Message:
    """A status as a sign and a word, so that it never rests on colour."""
    return say("common.status", sign=_SIGNS.get(status, "–"), word=say(f"common.{status}"))


@cache
def catalogue(topic: str) -> dict[str, dict[str, str]]:
    path = data_folder("templates") / "wording" / f"{topic}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


def show(value: Any, lang: Language = "en", style: str = "") -> str:
    """Any value as a reader of `lang` expects it."""
    if isinstance(value, Message | Text):
        return value.text(lang)
    if value is None:
        return "–"
    if isinstance(value, bool):
        return say("common.yes" if value else "common.no").text(lang)
    if isinstance(value, int | float):
        return number(value, lang, style)
    if isinstance(value, datetime.date):
        return _date(value, lang)
    if isinstance(value, tuple | list):
        separator = {"clauses": "; ", "sentences": " ", "or": say("common.or").text(lang)}.get(style, ", ")
        return separator.join(show(item, lang) for item in value)
    if style == "unit" and value in catalogue("units"):
        return say(f"units.{value}").text(lang)
    text = printable(str(value))
    return shorten(text) if style == "short" else text


def shorten(text: str, length: int = _SHORT_LENGTH) -> str:
    """Leaves out the middle, because long names often differ only at their end."""
    if len(text) <= length:
        return text
    tail = length // 3
    return f"{text[: length - tail - 1].rstrip()}…{text[-tail:].lstrip()}"


def printable(text: str) -> str:
    """Replaces the characters that would steer a terminal or reverse the reading direction."""
    return _UNPRINTABLE.sub("\ufffd", text)


def number(value: float, lang: Language = "en", style: str = "") -> str:
    """Formats a number.

    Styles: "" keeps up to ten digits, for input; "sig" and "sci" keep three, the latter always with a
    power of ten; "ratio" is "sig" that never rounds to 1 from either side; "pct"; "eur"; "plain" has no
    separators, for years and line numbers; or a fixed-point specification such as ".2f".
    """
    if style == "plain":
        return str(value)
    text = _english_number(value, style).replace("-", "−")
    return text if lang == "en" else text.translate(_separators(lang))


def _english_number(value: float, style: str) -> str:
    if not math.isfinite(value):
        return str(value).replace("inf", "∞")
    if style == "pct":
        return _significant(value * 100, 3) + "%"
    if style == "eur":
        return "€\u00a0" + (f"{value:,.0f}" if 100 <= abs(value) < 1e15 else _significant(value, 3))
    if style == "sci":
        return _scientific(value, 3, trim=False)
    if style == "sig":
        return _significant(value, 3)
    if style == "ratio":
        digits = next((n for n in range(3, 17) if value == 1 or float(f"{value:.{n}g}") != 1), 17)
        return _significant(value, digits)
    if not style:
        return _significant(value, 10)
    return format(value, "," + style)


def _significant(value: float, digits: int) -> str:
    if value == 0:
        return "0"
    if not 1e-3 <= abs(value) < 1e12:
        return _scientific(value, digits, trim=digits > 3)
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _scientific(value: float, digits: int, *, trim: bool) -> str:
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if trim:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPT)}"


@cache
def _separators(lang: Language) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return {ord("."): get_decimal_symbol(lang), ord(","): get_group_symbol(lang)}


def _date(value: datetime.date, lang: Language) -> str:
    from babel.dates import format_date

    day = format_date(value, "d MMMM y", locale=lang)
    if isinstance(value, datetime.datetime):
        return f"{day} {value:%H:%M:%S %Z}".strip()
    return day
