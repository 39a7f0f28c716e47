"""The certificates and revocation lists that the person who verifies has supplied."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from asn1crypto import pem
from cryptography import x509

from checker.dossier.signing.certificates import extension, parsed
from checker.files import PathLike, check_size, file_error, read_bytes
from checker.wording import say

MAX_CERTIFICATE_BYTES = 2**20
MAX_CRL_BYTES = 32 * 2**20
MAX_ITEMS = 500

Item = TypeVar("Item")


@dataclass(frozen=True)
class RevocationList:
    file: str
    crl: x509.CertificateRevocationList


@dataclass(frozen=True)
class Trust:
    """Nothing else is ever trusted; `Trust()` trusts nobody."""

    certificates: tuple[x509.Certificate, ...] = ()
    crls: tuple[RevocationList, ...] = ()


def load_trust(cert_paths: Iterable[PathLike] = (), crl_paths: Iterable[PathLike] = ()) -> Trust:
    return parse_trust(*read_trust(cert_paths, crl_paths))


def read_trust(
    cert_paths: Iterable[PathLike], crl_paths: Iterable[PathLike]
) -> tuple[dict[str, bytes], dict[str, bytes]]:
    return (
        {os.fspath(path): read_bytes(path, MAX_CERTIFICATE_BYTES) for path in cert_paths},
        {os.fspath(path): read_bytes(path, MAX_CRL_BYTES) for path in crl_paths},
    )


def parse_trust(certs: Mapping[str, bytes], crls: Mapping[str, bytes]) -> Trust:
    """Reads PEM bundles or DER. The keys are the names of the files, for messages."""
    certificates: list[x509.Certificate] = []
    lists: list[RevocationList] = []
    for name, content in certs.items():
        check_size(content, name, MAX_CERTIFICATE_BYTES)
        certificates += _items(name, content, "CERTIFICATE", _certificate, "signing.not_certificate")
        _check_count(name, len(certificates))
    for name, content in crls.items():
        check_size(content, name, MAX_CRL_BYTES)
        for crl in _items(name, content, "X509 CRL", _crl, "signing.not_crl"):
            if not _is_complete(crl):
                raise file_error(name, say("signing.partial_crl"))
            lists.append(RevocationList(name, crl))
        _check_count(name, len(lists))
    return Trust(tuple(dict.fromkeys(certificates)), tuple(lists))


def _items(name: str, content: bytes, label: str, load: Callable[[bytes], Item], code: str) -> list[Item]:
    refusal = file_error(name, say(code))
    content = content.removeprefix(b"\xef\xbb\xbf")
    try:
        if not pem.detect(content):
            return [load(content)]
        blocks = [der for kind, _, der in pem.unarmor(content, multiple=True) if kind == label]
        items = [load(der) for der in blocks]
    except Exception:  # the parsers raise many kinds of error
        raise refusal from None
    # The PEM reader skips a block that is cut off, and that may be the list that matters.
    if not items or len(items) != content.count(f"-----BEGIN {label}".encode()):
        raise refusal
    return items


def _certificate(der: bytes) -> x509.Certificate:
    return parsed(x509.load_der_x509_certificate(der))


def _crl(der: bytes) -> x509.CertificateRevocationList:
    crl = x509.load_der_x509_crl(der)
    _ = crl.issuer, crl.extensions
    return crl


def _is_complete(crl: x509.CertificateRevocationList) -> bool:
    scope = extension(crl.extensions, x509.IssuingDistributionPoint)
    is_delta = extension(crl.extensions, x509.DeltaCRLIndicator) is not None
    return not is_delta and not (scope is not None and (scope.indirect_crl or scope.only_some_reasons))


def _check_count(name: str, count: int) -> None:
    if count > MAX_ITEMS:
        raise file_error(name, say("signing.too_much_trust", limit=MAX_ITEMS))
