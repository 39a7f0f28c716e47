"""Between a field's value and the text in its box.

A text means the same in both languages, so switching language never changes a case.
"""

import datetime
import json
import math
import re
from decimal import Decimal
from typing import Any

from checker.case.outline import Entry
from checker.case.validation import FLAG_WORDS, needs_plain_thousands, shown
from checker.wording import Language, Message, say

NUMERIC = ("number", "integer", "scalar")

_MAX_NUMBER_LENGTH = 60
_DECIMAL = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_GROUPED = re.compile(
    r"(?P<whole>[-+]?[1-9][0-9]{0,2}(?P<mark>[., ])[0-9]{3}((?P=mark)[0-9]{3})*)((?!(?P=mark))[.,](?P<part>[0-9]+))?"
)
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_QUOTED = re.compile('".*"', re.DOTALL)


class Unreadable(Exception):
    def __init__(self, message: Message) -> None:
        self.message = message


def value_of(text: str, entry: Entry) -> Any:
    """What the text means in this field; None if it is blank. Whether the value is allowed is for the schema."""
    text = text.strip()
    if not text:
        return None
    if entry.kind == "scalar" and _QUOTED.fullmatch(text):
        return text[1:-1]
    if entry.kind in ("flag", "scalar") and text.lower() in FLAG_WORDS:
        return FLAG_WORDS[text.lower()]
    if entry.kind not in NUMERIC:
        return text
    number = _number(text, entry)
    if number is None and entry.kind != "scalar":
        raise Unreadable(say("web.not_a_number", value=shown(text), expected=entry.expected()))
    return text if number is None else number


def _number(text: str, entry: Entry) -> float | None:
    digits = " ".join(text.split()).replace("−", "-")
    if len(digits) > _MAX_NUMBER_LENGTH:
        return None
    is_share = entry.kind == "number" and entry.bounds.get("le") == 1
    percent = digits.endswith("%") and (is_share or entry.about.unit == "%")
    digits = digits.removesuffix("%").rstrip() if percent else digits
    if _is_ambiguous(digits, entry):
        raise Unreadable(say("web.ambiguous", value=digits, whole=re.sub("[.,]", "", digits)))
    if _DECIMAL.fullmatch(digits):
        exact = Decimal(digits.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(digits):
        exact = Decimal(f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['part'] or 0}")
    else:
        return None
    number = float(exact / 100 if percent and is_share else exact)
    if not math.isfinite(number):
        return None
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _is_ambiguous(text: str, entry: Entry) -> bool:
    """11.523 and 11,523 are each eleven thousand to some, unless the field cannot hold that much."""
    if not _EITHER.fullmatch(text):
        return False
    fits = int(re.sub("[.,]", "", text)) <= entry.bounds.get("le", math.inf)
    return fits or needs_plain_thousands(entry, text.replace(",", "."))


def text_of(value: Any, entry: Entry) -> str:
    """A text that `value_of` reads as exactly this value."""
    if isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float | int):
        text = str(int(value)) if abs(value) < 1e15 and value == int(value) else repr(value).replace("e-0", "e-")
        return text + "0" * (entry.kind in NUMERIC and _is_ambiguous(text, entry))
    text = str(value)
    return f'"{text}"' if entry.kind == "scalar" and not _stays_text(text, entry) else text


def _stays_text(text: str, entry: Entry) -> bool:
    try:
        return bool(value_of(text, entry) == text)
    except Unreadable:
        return False


def localised(text: str, entry: Entry, lang: Language) -> str:
    """A plain number gets the language's decimal sign, or spaces if it is long. All else stays as it was typed."""
    if entry.kind in NUMERIC and re.fullmatch("[1-9][0-9]{5,14}", text):
        return f"{int(text):,}".replace(",", " ")
    if entry.kind not in NUMERIC or not _DECIMAL.fullmatch(text) or _is_ambiguous(text, entry):
        return text
    return re.sub("[.,]", "," if lang == "nl" else ".", text)
