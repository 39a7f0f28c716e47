"""Signs a PDF (PAdES) or any other bytes (detached CAdES)."""

import io
from datetime import UTC, datetime
from itertools import count
from typing import TYPE_CHECKING, Any

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.ades.api import CAdESSignedAttrSpec, SignerAttrSpec
from pyhanko.sign.signers.constants import ISO32002
from pyhanko.sign.signers.pdf_cms import PdfCMSSignedAttributes
from pyhanko_certvalidator.registry import SimpleCertificateStore

from checker.dossier.signing.blocking import wait_for
from checker.dossier.signing.certificates import to_asn1
from checker.dossier.signing.check import check_detached, check_pdf
from checker.dossier.signing.keys import SigningKey
from checker.dossier.signing.pdf_file import MAX_SIGNATURES, open_pdf, plain_errors
from checker.dossier.signing.report import SignatureReport
from checker.dossier.signing.roles import clean_role, role_attribute
from checker.dossier.signing.trust import Trust
from checker.errors import InputError
from checker.wording import say

if TYPE_CHECKING:
    from checker.dossier.signing.timestamps import TimestampClient

_DIGEST = "sha256"
_ENVELOPE_BYTES = 4096  # ample for the attributes and the signature value


class _KeySigner(signers.Signer):
    def __init__(self, key: SigningKey) -> None:
        chain = SimpleCertificateStore.from_certs(map(to_asn1, key.chain))
        super().__init__(signing_cert=to_asn1(key.certificate), cert_registry=chain)
        self._key = key

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        return self._key.sign(data)


class _Writer(IncrementalPdfFileWriter):
    """Stays at PDF 1.7, on which PDF/A-3 rests. pyHanko would declare 2.0 for an EC key."""

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        super().ensure_output_version(min(version, (1, 7)))  # type: ignore[no-untyped-call]

    def register_extension(self, ext: Any) -> None:
        if ext != ISO32002:
            super().register_extension(ext)


def sign_pdf(pdf: bytes, key: SigningKey, *, role: str, timestamp_url: str | None = None) -> bytes:
    """Adds an invisible signature. Refuses a signed file that has been altered."""
    role = clean_role(role)
    key.require_usable()
    client = _client(timestamp_url)
    with plain_errors():
        reader = open_pdf(pdf)
        present = list(fields.enumerate_sig_fields(reader))
        if any(value is not None for _, value, _ in present):
            _require_unaltered(check_pdf(pdf, Trust()), None)
        if len(present) >= MAX_SIGNATURES:
            raise InputError(say("signing.no_room", limit=MAX_SIGNATURES))
        taken = {name for name, _, _ in present}
        metadata = signers.PdfSignatureMetadata(
            field_name=next(name for n in count(1) if (name := f"Signature{n}") not in taken),
            subfilter=fields.SigSeedSubFilter.PADES,
            md_algorithm=_DIGEST,
            reason=role,  # where viewers show it
            cades_signed_attr_spec=_stating(role),
        )
        signer = signers.PdfSigner(metadata, _KeySigner(key), timestamper=client)
        work = signer.async_sign_pdf(_Writer(reader.stream, prev=reader), bytes_reserved=_room(key, client))
        output: io.BytesIO = wait_for(work)
    signed = output.getvalue()
    _require_unaltered(check_pdf(signed, Trust()), client)
    return signed


def sign_detached(data: bytes, key: SigningKey, *, role: str, timestamp_url: str | None = None) -> bytes:
    """A signature in DER, to be kept beside the data."""
    stated = _stating(clean_role(role))
    key.require_usable()
    client = _client(timestamp_url)
    work = _KeySigner(key).async_sign_general_data(
        data,
        _DIGEST,
        detached=True,
        use_cades=True,
        timestamper=client,
        signed_attr_settings=PdfCMSSignedAttributes(signing_time=datetime.now(UTC), cades_signed_attrs=stated),
    )
    signature = bytes(wait_for(work).dump())
    _require_unaltered(check_detached(data, signature, Trust()), client)
    return signature


def _stating(role: str) -> CAdESSignedAttrSpec:
    return CAdESSignedAttrSpec(signer_attributes=SignerAttrSpec([role_attribute(role)], certified_attrs=()))


def _client(url: str | None) -> "TimestampClient | None":
    if url is None:
        return None
    from checker.dossier.signing.timestamps import TimestampClient

    return TimestampClient(url)


def _room(key: SigningKey, client: "TimestampClient | None") -> int:
    """Hexadecimal digits to keep free. Left to itself, pyHanko signs and asks for a timestamp twice."""
    size = _ENVELOPE_BYTES + sum(len(to_asn1(item).dump()) for item in (key.certificate, *key.chain))
    return 2 * (size + (client.max_token_bytes if client else 0))


def _require_unaltered(report: SignatureReport, client: "TimestampClient | None") -> None:
    """Also run on our own output, so that nothing leaves here that `verify` would call altered."""
    if client and any(problem.code == "signing.broken_timestamp" for problem in report.problems):
        raise client.failure("signing.timestamp_unusable")
    if not report.unaltered:
        raise InputError(say("signing.will_not_sign", reasons=report.problems))
