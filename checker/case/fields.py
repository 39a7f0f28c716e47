"""The building blocks of the schema: strict value types, and what a field tells its user."""

import datetime
import re
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from checker.wording import Text

MAX_NAME_LENGTH = 300
MAX_PROSE_LENGTH = 2000


@dataclass(frozen=True)
class About:
    """Feeds the commented file, the workbook, the form, the dossier and the case reference."""

    label: Text
    unit: str = ""
    help: Text | None = None
    source: str = ""
    default: str = ""  # the constant in `rules/` that stands in when the field is absent
    packs: tuple[str, ...] = ()  # asked for only when one of these rule packs is selected


def about(
    en: str,
    nl: str,
    unit: str = "",
    *,
    help: tuple[str, str] | None = None,
    source: str = "",
    default: str = "",
    packs: tuple[str, ...] = (),
) -> About:
    return About(Text(en, nl), unit, Text(*help) if help else None, source, default, packs)


class Part(BaseModel):
    """A group of fields. Unknown keys are refused, and nothing changes after validation."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, allow_inf_nan=False)


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _iso_date(value: Any) -> Any:
    is_iso = isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value)
    return datetime.date.fromisoformat(value) if is_iso else value


def _legible(value: Any) -> Any:
    if isinstance(value, str) and re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", value):
        raise ValueError("control character")
    return unicodedata.normalize("NFC", value).strip() if isinstance(value, str) else value


WHOLE = BeforeValidator(_whole)
LEGIBLE = BeforeValidator(_legible)

Flag = Annotated[bool, Field(strict=True)]
Amount = Annotated[float, Field(strict=True, ge=0, le=1e12)]
Positive = Annotated[float, Field(strict=True, gt=0, le=1e12)]
Share = Annotated[float, Field(strict=True, ge=0, le=1)]
Rate = Annotated[float, Field(strict=True, ge=0, le=0.01)]
Metres = Annotated[float, Field(strict=True, ge=0, le=100_000)]
Span = Annotated[float, Field(strict=True, ge=1, le=100_000)]
Minutes = Annotated[float, Field(strict=True, ge=0, le=1440)]
Count = Annotated[int, Field(strict=True, ge=0, le=10**9), WHOLE]
Day = Annotated[datetime.date, Field(strict=True), BeforeValidator(_iso_date)]
Name = Annotated[str, Field(strict=True, min_length=1, max_length=MAX_NAME_LENGTH), LEGIBLE]
Prose = Annotated[str, Field(strict=True, min_length=1, max_length=MAX_PROSE_LENGTH), LEGIBLE]
