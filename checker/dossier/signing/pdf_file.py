"""Reads a stranger's PDF within limits, and finds its signatures and the bytes that each covers."""

import io
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pyhanko.pdf_utils import decode_limits, generic
from pyhanko.pdf_utils.misc import PdfDecodeLimitError, PdfError
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation.pdf_embedded import extract_contents

from checker.dossier.signing.envelope import in_utc
from checker.errors import InputError, TunnelcheckError
from checker.wording import say

MAX_SIGNATURES = 10
MAX_SECONDS = 30
_MAX_REVISIONS = 4 * MAX_SIGNATURES
_SUBFILTERS = ("/ETSI.CAdES.detached", "/adbe.pkcs7.detached")
_MB = 2**20
_LIMITS = decode_limits.DecodeLimits(
    per_stream=decode_limits.StreamDecodeLimits(max_output_size=8 * _MB),
    per_purpose={
        decode_limits.DecodePurpose.XREF_STREAM: decode_limits.StreamDecodeLimits(max_output_size=_MB // 2),
        decode_limits.DecodePurpose.XMP_METADATA: decode_limits.StreamDecodeLimits(max_output_size=_MB),
    },
    document_budget=decode_limits.DocumentDecodeBudget(base_allowance=32 * _MB, max_ratio=0),
)


class _Reader(PdfFileReader):
    """Gives up on a file whose objects are so tangled that walking them takes too long."""

    def __init__(self, pdf: bytes) -> None:
        self._deadline = time.monotonic() + MAX_SECONDS
        self._revisions: dict[int, HistoricalResolver] = {}
        self._indexes: dict[int, list[int]] = {}
        super().__init__(io.BytesIO(pdf), strict=True, decode_limits=_LIMITS)

    def check_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise InputError(say("signing.too_complex", seconds=MAX_SECONDS))

    def get_object(self, *args: Any, **options: Any) -> Any:
        self.check_time()
        return super().get_object(*args, **options)  # type: ignore[no-untyped-call]

    def get_historical_resolver(self, revision: int) -> HistoricalResolver:
        if revision not in self._revisions:
            self._revisions[revision] = _Revision(self, revision)
        return self._revisions[revision]

    def _get_object_from_stream(self, idnum: int, stmnum: int, idx: int) -> Any:
        """pyHanko reads a stream's index anew for each object, which takes seconds on a long dossier."""
        stream = self.get_object(generic.Reference(stmnum, 0, self))
        data = stream.read_data(decode_limits.DecodePurpose.OBJECT_STREAM)
        if stmnum not in self._indexes:
            self._indexes[stmnum] = [int(word) for word in data[: stream["/First"]].split()]
        number, offset = self._indexes[stmnum][2 * idx : 2 * idx + 2]
        if stream["/Type"] != "/ObjStm" or not 0 <= idx < stream["/N"] or number != idnum or offset < 0:
            raise PdfError("the object is not where the index says")
        source = io.BytesIO(data)
        source.seek(stream["/First"] + offset)
        found = generic.read_object(source, generic.Reference(idnum, 0, self))
        if isinstance(found, generic.StreamObject | generic.IndirectObject):
            raise PdfError("an object stream cannot hold this")
        return found


class _Revision(HistoricalResolver):
    reader: _Reader

    def get_object(self, *args: Any, **options: Any) -> Any:
        self.reader.check_time()
        return super().get_object(*args, **options)


@contextmanager
def plain_errors() -> Iterator[None]:
    """The PDF reader parses on demand and fails in many ways, so all use of it goes inside this."""
    try:
        yield
    except TunnelcheckError:
        raise
    except PdfDecodeLimitError:
        raise InputError(say("signing.unpacks_too_far")) from None
    except Exception:
        raise InputError(say("signing.damaged")) from None


def open_pdf(pdf: bytes) -> PdfFileReader:
    """Reads up to the last end-of-file marker. Whether something may follow is for the caller to judge."""
    if not pdf.startswith(b"%PDF-"):
        raise InputError(say("signing.not_pdf"))
    body, marker, tail = pdf.rpartition(b"%%EOF")
    if not marker or re.match(rb"\s*\d+ \d+ obj", tail):
        raise InputError(say("signing.cut_off"))
    if pdf.count(b"startxref") > _MAX_REVISIONS:
        raise InputError(say("signing.too_many_revisions", limit=_MAX_REVISIONS))
    reader = _Reader(body + marker + tail[:2] if tail[:2].isspace() else body + marker)
    if "/Encrypt" in reader.trailer:
        raise InputError(say("signing.encrypted"))
    return reader


@dataclass(frozen=True)
class PdfSignature:
    name: str
    field: Any
    der: bytes
    gap: tuple[int, int]
    """Where the signature itself stands: the only bytes before `end` that it does not cover."""
    end: int
    signed_at: datetime | None

    def covered(self, pdf: bytes) -> bytes:
        return pdf[: self.gap[0]] + pdf[self.gap[1] : self.end]


@dataclass(frozen=True)
class SignedPdf:
    pdf: bytes
    reader: PdfFileReader
    signatures: tuple[PdfSignature, ...]
    """At least one, the oldest first."""

    @classmethod
    def load(cls, pdf: bytes) -> "SignedPdf":
        reader = open_pdf(pdf)
        # Not `reader.embedded_signatures`, which passes over kinds that it does not know.
        found: list[PdfSignature] = []
        for name, value, field in enumerate_sig_fields(reader, filled_status=True):
            if len(found) == MAX_SIGNATURES:
                raise InputError(say("signing.too_many_signatures", limit=MAX_SIGNATURES))
            found.append(_signature(pdf, name, value.get_object(), field.get_object()))
        if not found:
            raise InputError(say("signing.unsigned"))
        return cls(pdf, reader, tuple(sorted(found, key=lambda item: item.end)))

    @property
    def first_revision(self) -> bytes:
        return self.pdf[: self.signatures[0].end]


def signed_revision(pdf: bytes) -> bytes:
    """The file as it was at the first signature. Whether that signature holds is for `check_pdf` to say."""
    with plain_errors():
        return SignedPdf.load(pdf).first_revision


def _signature(pdf: bytes, name: str, value: Any, field: Any) -> PdfSignature:
    if value.get("/SubFilter") not in _SUBFILTERS or value.get("/Type", "/Sig") != "/Sig":
        raise InputError(say("signing.unknown_kind", kind=str(value.get("/SubFilter"))[:40]))
    der = bytes(extract_contents(value))
    start, before, after, rest = map(int, value.raw_get("/ByteRange"))
    if not (start == 0 < before < after < after + rest and pdf[before:after].lower() == b"<%b>" % der.hex().encode()):
        raise InputError(say("signing.bad_range"))
    if after + rest > len(pdf):
        raise InputError(say("signing.cut_off"))
    signed_at = None
    with suppress(KeyError, ValueError, OverflowError, PdfError):
        signed_at = in_utc(generic.parse_pdf_date(value["/M"]))
    return PdfSignature(name, field, der, (before, after), after + rest, signed_at)
