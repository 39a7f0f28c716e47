"""The data inside a dossier. It comes from the author, so each shape is checked before use."""

import datetime
import json
import re
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, Field, ValidationError

from checker.assessment.result import FORMAT
from checker.case.fields import Name
from checker.dossier import signing
from checker.dossier.contents import CASE, MANIFEST, RESULTS, RULES, STUDIES, Manifest
from checker.dossier.verifying.report import Claims
from checker.errors import InputError, path_text
from checker.studies.reassessment.study import Previous
from checker.wording import Language, say

MAX_EMBEDDED_BYTES = 32 * 2**20

_Short = Annotated[str, Field(max_length=64)]
_SCRIPT = re.compile(r'<script type="application/json" id="([a-z.]{1,40})">([^<]*)</script>')


class _Follows(BaseModel):
    case: dict[str, Any]
    edition: _Short
    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$")] | None
    date: datetime.date | None


class _Manifest(BaseModel):
    format: Literal[1]
    release: _Short
    date: datetime.date
    lang: Language
    typesetters: Annotated[dict[_Short, _Short], Field(max_length=20)]
    follows: _Follows | None = None


class _Rules(BaseModel):
    edition: _Short
    sha256: _Short
    files: Annotated[dict[Name, Annotated[str, Field(max_length=2**20)]], Field(max_length=100)]


class _Category(BaseModel):
    requested: _Short
    attained: _Short | None


class _Results(BaseModel):
    title: Name
    verdict: Literal["pass", "fail", "undecided"]
    category: _Category


Shape = TypeVar("Shape", bound=BaseModel)


@dataclass(frozen=True)
class Embedded:
    manifest: Manifest
    claims: Claims
    rules: _Rules
    parts: dict[str, Any]  # each attachment, parsed


def from_pdf(pdf: bytes) -> Embedded:
    return _parse(signing.signed_attachments(pdf, limit_bytes=MAX_EMBEDDED_BYTES))


def from_html(html: bytes) -> Embedded:
    scripts = _SCRIPT.findall(html.decode(errors="replace"))
    attachments = {name: text.encode() for name, text in scripts}
    if len(attachments) != len(scripts):
        raise InputError(say("verify.embedded_twice"))
    return _parse(attachments)


def _parse(attachments: dict[str, bytes]) -> Embedded:
    if absent := tuple(name for name in (MANIFEST, CASE, RULES, RESULTS, STUDIES) if name not in attachments):
        raise InputError(say("verify.no_dossier", names=absent))
    parts = {name: _json(name, content) for name, content in attachments.items()}
    stated_format = parts[MANIFEST].get("format")
    if type(stated_format) is int and stated_format > FORMAT:
        raise InputError(say("verify.newer_format", format=str(stated_format)[:20]))
    manifest, rules, results = (
        _shaped(_Manifest, MANIFEST, parts),
        _shaped(_Rules, RULES, parts),
        _shaped(_Results, RESULTS, parts),
    )
    claims = Claims(
        results.title,
        results.verdict,
        results.category.requested,
        results.category.attained,
        manifest.date,
        manifest.release,
        rules.edition,
    )
    stated: dict[str, Any] = dict(manifest) | {"follows": manifest.follows and Previous(**dict(manifest.follows))}
    return Embedded(Manifest(**stated), claims, rules, parts)


def _json(name: str, content: bytes) -> dict[str, Any]:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(result := dict(pairs)) != len(pairs):
            raise ValueError("a key is repeated")
        return result

    try:
        parsed = json.loads(content, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise InputError(say("verify.bad_attachment", name=name, reason=str(error)[:100])) from None
    if not isinstance(parsed, dict):
        raise InputError(say("verify.bad_attachment", name=name, reason="no JSON object"))
    return parsed


def _shaped(shape: type[Shape], name: str, parts: dict[str, Any]) -> Shape:
    try:
        return shape.model_validate(parts[name])
    except ValidationError as failure:
        first = failure.errors()[0]
        reason = f"{path_text(first['loc'])[:100]}: {first['msg']}"
        raise InputError(say("verify.bad_attachment", name=name, reason=reason)) from None
