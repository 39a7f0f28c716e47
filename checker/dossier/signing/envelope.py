"""Opens one CMS signature: who made it, whether it holds, and its timestamp."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from asn1crypto import cms
from cryptography import x509
from pyhanko.sign.general import extract_signer_info
from pyhanko.sign.validation import generic_cms

from checker.dossier.signing import certificates

_STRONG_DIGESTS = ("sha256", "sha384", "sha512", "sha3_256", "sha3_384", "sha3_512")


@dataclass(frozen=True)
class Envelope:
    """The methods raise whatever the parsers do when the structure is damaged."""

    signed_data: Any
    signer_info: Any
    certificate: x509.Certificate
    others: tuple[x509.Certificate, ...]

    @classmethod
    def load(cls, der: bytes) -> "Envelope":
        """Reads a detached signature. Only zeros may follow it, as they do in a PDF."""
        content = cms.ContentInfo.load(der)
        if content["content_type"].native != "signed_data" or der[len(content.dump()) :].strip(b"\0"):
            raise ValueError("not just a signature")
        if content["content"]["encap_content_info"]["content"].native is not None:
            raise ValueError("not detached")
        return cls.of(content["content"])

    @classmethod
    def of(cls, signed_data: Any) -> "Envelope":
        if len(signed_data["certificates"]) > certificates.MAX_CHAIN_CERTIFICATES:
            raise ValueError("too many certificates")
        held = generic_cms.extract_certs_for_validation(signed_data)
        own, *others = (
            certificates.parsed(x509.load_der_x509_certificate(item.dump()))
            for item in (held.signer_cert, *held.other_certs)
        )
        return cls(signed_data, extract_signer_info(signed_data), own, tuple(others))

    @property
    def digest_name(self) -> str:
        return str(self.signer_info["digest_algorithm"]["algorithm"].native)

    @property
    def weak_digest(self) -> str | None:
        """The name of a hash function in use that proves nothing."""
        try:
            in_signature = str(self.signer_info["signature_algorithm"].hash_algo)
        except ValueError:  # the algorithm names none of its own
            in_signature = self.digest_name
        return next((name for name in (self.digest_name, in_signature) if name not in _STRONG_DIGESTS), None)

    @property
    def signed_at(self) -> datetime | None:
        return in_utc(generic_cms.extract_self_reported_ts(self.signer_info))

    def check(self, data: bytes, content_type: str = "data") -> tuple[bool, bool]:
        """Whether the data are what was signed, and whether the certificate's key did sign."""
        digest = hashlib.new(self.digest_name, data).digest()
        certificate = certificates.to_asn1(self.certificate)
        return generic_cms.validate_sig_integrity(self.signer_info, certificate, content_type, digest)

    def timestamp(self) -> "Timestamp | None":
        tokens = list(generic_cms.extract_tst_data_iter(self.signer_info, signed=False))
        return Timestamp.of(tokens[0], self.signer_info["signature"].native) if tokens else None


@dataclass(frozen=True)
class Timestamp:
    """An RFC 3161 token that is whole and is about the given signature. It need not be trusted."""

    time: datetime
    envelope: Envelope
    strong: bool

    @classmethod
    def of(cls, signed_data: Any, signature: bytes) -> "Timestamp":
        envelope = Envelope.of(signed_data)
        content = signed_data["encap_content_info"]["content"]
        holds = envelope.check(bytes(content), "tst_info")
        imprint = content.parsed["message_imprint"]
        digest_name = imprint["hash_algorithm"]["algorithm"].native
        time = in_utc(content.parsed["gen_time"].native)
        about_this = hashlib.new(digest_name, signature).digest() == imprint["hashed_message"].native
        if not all(holds) or not about_this or time is None:
            raise ValueError("the timestamp does not hold")
        return cls(time, envelope, envelope.weak_digest is None and digest_name in _STRONG_DIGESTS)


def in_utc(time: object) -> datetime | None:
    """None for a time that names no zone, as its moment is unknown."""
    return time.astimezone(UTC) if isinstance(time, datetime) and time.tzinfo else None
