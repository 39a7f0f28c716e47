"""Keys on a PKCS#11 token: a smart card, a USB key or a hardware security module."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from asn1crypto.algos import DSASignature
from cryptography import x509

from checker.dossier.signing import certificates
from checker.dossier.signing.keys import PassphraseError, SigningKey
from checker.errors import Problem, SetupError
from checker.files import PathLike, file_error
from checker.wording import say


@contextmanager
def token_key(module_path: PathLike, *, token_label: str, key_label: str, pin: str | None) -> Iterator[SigningKey]:
    """The token's key, usable inside the `with` block. The PIN is tried once: tokens lock after a few."""
    try:
        import pkcs11
    except ImportError:
        raise SetupError(say("signing.pkcs11_missing")) from None
    module = os.fspath(module_path)
    with _plain_errors(module, token_label):
        token = _find_token(module, token_label)
        if not pin:
            raise PassphraseError(Problem(say("signing.pin_needed", token=token_label), file=module))
        session = token.open(user_pin=pin)
    try:
        with _plain_errors(module, token_label):
            key = _find_key(session, module, token_label, key_label, pin)
        key.require_usable()
        key.sign(b"tunnelcheck: does this key belong to its certificate?")
        yield key
    finally:
        with suppress(pkcs11.PKCS11Error):
            session.close()


@contextmanager
def _plain_errors(module: str, token: str) -> Iterator[None]:
    from pkcs11 import exceptions

    try:
        yield
    except (exceptions.PinIncorrect, exceptions.PinInvalid, exceptions.PinLenRange, UnicodeEncodeError):
        raise PassphraseError(Problem(say("signing.wrong_pin", token=token), file=module)) from None
    except (exceptions.PinLocked, exceptions.PinExpired):
        raise file_error(module, say("signing.pin_locked", token=token)) from None
    except exceptions.PKCS11Error as error:
        reason = type(error).__name__
        raise file_error(module, say("signing.token_failed", token=token, reason=reason)) from None


def _find_token(module: str, label: str) -> Any:
    import pkcs11

    try:
        library = pkcs11.lib(module)
    except (pkcs11.PKCS11Error, RuntimeError, OSError, ValueError):
        raise file_error(module, say("signing.bad_module")) from None
    tokens = [token for token in library.get_tokens() if token.label]
    matches = [token for token in tokens if token.label == label]
    if len(matches) != 1:
        present = sorted(token.label for token in tokens) or None
        raise file_error(module, say("signing.no_token", token=label, count=len(matches), present=present))
    return matches[0]


def _find_key(session: Any, module: str, token: str, label: str, pin: str) -> SigningKey:
    from pkcs11 import Attribute, KeyType, Mechanism, ObjectClass, PKCS11Error

    keys = list(session.get_objects({Attribute.CLASS: ObjectClass.PRIVATE_KEY}))
    matches = [key for key in keys if key.label == label]
    if len(matches) != 1:
        present = sorted(key.label for key in keys) or None
        message = say("signing.no_token_key", token=token, label=label, count=len(matches), present=present)
        raise file_error(module, message)
    private = matches[0]
    own, others = _certificates(session, private)
    if own is None:
        raise file_error(module, say("signing.no_token_certificate", token=token, label=label))
    if not hasattr(private, "sign"):
        raise file_error(module, say("signing.token_key_cannot_sign", token=token, label=label))
    options = {}
    with suppress(PKCS11Error):
        if private[Attribute.ALWAYS_AUTHENTICATE]:
            options["pin"] = pin

    def operation(data: bytes) -> bytes:
        with _plain_errors(module, token):
            if private.key_type != KeyType.EC:
                return bytes(private.sign(data, mechanism=Mechanism.SHA256_RSA_PKCS, **options))
            pair = private.sign(hashlib.sha256(data).digest(), mechanism=Mechanism.ECDSA, **options)
            return bytes(DSASignature.from_p1363(pair).dump())

    return SigningKey(own, _issuers(own, others), module, operation)


def _certificates(session: Any, private: Any) -> tuple[x509.Certificate | None, list[x509.Certificate]]:
    """The certificate that shares the key's id, or else its label; and all that are on the token."""
    from pkcs11 import Attribute, ObjectClass

    held, by_id, by_label = [], [], []
    for item in list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE})):
        with suppress(ValueError, x509.InvalidVersion, x509.DuplicateExtension):
            certificate = certificates.parsed(x509.load_der_x509_certificate(item[Attribute.VALUE]))
            held.append(certificate)
            if private.id and item[Attribute.ID] == private.id:
                by_id.append(certificate)
            if item[Attribute.LABEL] == private.label:
                by_label.append(certificate)
    return max(by_id or by_label, key=lambda item: item.not_valid_after_utc, default=None), held


def _issuers(own: x509.Certificate, held: list[x509.Certificate]) -> tuple[x509.Certificate, ...]:
    """Only the key's own chain: other people's certificates on the token stay out of the dossier."""
    chain = [own]
    for link in chain:
        chain.extend(item for item in held if item not in chain and certificates.issued_by(link, item))
    return tuple(chain[1:])
