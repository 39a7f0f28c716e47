"""A key that is ready to sign, wherever its secret half is kept."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding

from checker.dossier.signing import certificates
from checker.errors import InputError
from checker.files import file_error
from checker.wording import say


class PassphraseError(InputError):
    """The passphrase or PIN is wrong or missing, so asking for it may help."""


@dataclass(frozen=True)
class SigningKey:
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...]
    """The issuers' certificates, which go into every signature."""
    source: str
    """The file or token module, for messages."""
    operation: Callable[[bytes], bytes] = field(repr=False, compare=False)
    """Signs bytes with SHA-256, by PKCS#1 v1.5 or DER-encoded ECDSA."""

    @property
    def name(self) -> str:
        return certificates.shown_name(self.certificate.subject)

    @property
    def self_signed(self) -> bool:
        return certificates.issued_by(self.certificate, self.certificate)

    @property
    def certificate_pem(self) -> bytes:
        return self.certificate.public_bytes(Encoding.PEM)

    @property
    def certificate_sha256(self) -> str:
        return certificates.certificate_sha256(self.certificate)

    def require_usable(self) -> None:
        """Refuses a key whose signature of today would be rejected."""
        problem = certificates.suitability_problem(self.certificate) or certificates.date_problem(
            self.certificate, datetime.now(UTC)
        )
        limit = certificates.MAX_CHAIN_CERTIFICATES
        if problem is None and len(self.chain) >= limit:
            problem = say("signing.too_many_certificates", count=len(self.chain) + 1, limit=limit)
        if problem is not None:
            raise file_error(self.source, problem)

    def sign(self, data: bytes) -> bytes:
        """A raw signature, confirmed to belong to the certificate."""
        signature = self.operation(data)
        public = self.certificate.public_key()
        try:
            if isinstance(public, rsa.RSAPublicKey):
                public.verify(signature, data, padding.PKCS1v15(), hashes.SHA256())
            elif isinstance(public, ec.EllipticCurvePublicKey):
                public.verify(signature, data, ec.ECDSA(hashes.SHA256()))
            else:
                raise InvalidSignature
        except InvalidSignature:
            raise file_error(self.source, say("signing.key_mismatch")) from None
        return signature
