"""Facts about one certificate, and whether it is fit to sign with."""

import hashlib
from datetime import datetime
from typing import Any, TypeVar

from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from checker.wording import Message, printable, say

MIN_RSA_BITS = 2048
CURVES = ("secp256r1", "secp384r1", "secp521r1")
MAX_CHAIN_CERTIFICATES = 16
_MAX_SHOWN_NAME = 200
_MACHINE_PURPOSES = {
    ExtendedKeyUsageOID.SERVER_AUTH,
    ExtendedKeyUsageOID.CODE_SIGNING,
    ExtendedKeyUsageOID.TIME_STAMPING,
    ExtendedKeyUsageOID.OCSP_SIGNING,
}

Extension = TypeVar("Extension", bound=x509.ExtensionType)


def to_asn1(certificate: x509.Certificate) -> Any:
    """The certificate in the form that pyHanko takes."""
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def parsed(certificate: x509.Certificate) -> x509.Certificate:
    """Reads the parts that are parsed on demand, so that damage shows now and not halfway a check."""
    _ = certificate.subject, certificate.issuer, certificate.extensions
    return certificate


def extension(extensions: x509.Extensions, kind: type[Extension]) -> Extension | None:
    try:
        return extensions.get_extension_for_class(kind).value
    except x509.ExtensionNotFound:
        return None


def shown_name(name: x509.Name) -> str:
    attributes = name.get_attributes_for_oid(NameOID.COMMON_NAME)
    return one_line(str(attributes[-1].value) if attributes else name.rfc4514_string())


def one_line(text: str) -> str:
    """A stranger's text, made unable to pass for further lines of our report."""
    return printable(" ".join(text.split()))[:_MAX_SHOWN_NAME]


def certificate_sha256(certificate: x509.Certificate) -> str:
    return hashlib.sha256(certificate.public_bytes(Encoding.DER)).hexdigest()


def public_key_sha256(certificate: x509.Certificate) -> str:
    encoded = certificate.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
    return hashlib.sha256(encoded).hexdigest()


def issued_by(certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
    """Whether the issuer's key signed it. That does not say that the issuer had the right to."""
    try:
        certificate.verify_directly_issued_by(issuer)
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        return False
    return True


def is_authority(certificate: x509.Certificate) -> bool:
    constraints = extension(certificate.extensions, x509.BasicConstraints)
    usage = extension(certificate.extensions, x509.KeyUsage)
    return constraints is not None and constraints.ca and (usage is None or usage.key_cert_sign)


def date_problem(certificate: x509.Certificate, moment: datetime) -> Message | None:
    name = shown_name(certificate.subject)
    if moment > certificate.not_valid_after_utc:
        return say("signing.expired", name=name, until=certificate.not_valid_after_utc)
    if moment < certificate.not_valid_before_utc:
        return say("signing.not_yet_valid", name=name, start=certificate.not_valid_before_utc)
    return None


def key_problem(certificate: x509.Certificate) -> Message | None:
    key = certificate.public_key()
    if isinstance(key, rsa.RSAPublicKey):
        if key.key_size >= MIN_RSA_BITS:
            return None
        kind = f"RSA-{key.key_size}"
    elif isinstance(key, ec.EllipticCurvePublicKey):
        if key.curve.name in CURVES:
            return None
        kind = f"EC {key.curve.name}"
    else:
        kind = type(key).__name__.removesuffix("PublicKey")
    return say("signing.unsuitable_key", name=shown_name(certificate.subject), kind=kind, bits=MIN_RSA_BITS)


def suitability_problem(certificate: x509.Certificate) -> Message | None:
    """Why a person cannot sign a document with this certificate, at any date."""
    name = shown_name(certificate.subject)
    usage = extension(certificate.extensions, x509.KeyUsage)
    if usage is None or not usage.content_commitment:
        return say("signing.no_non_repudiation", name=name)
    purposes = extension(certificate.extensions, x509.ExtendedKeyUsage)
    if purposes is not None and set(purposes) <= _MACHINE_PURPOSES:
        return say("signing.machine_certificate", name=name)
    return key_problem(certificate)
