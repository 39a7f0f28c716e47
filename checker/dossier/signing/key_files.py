"""Makes and reads keys in PKCS#12 files, the user's local key among them."""

import contextlib
import os
import tempfile
import unicodedata
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

import platformdirs
from asn1crypto.pkcs12 import Pfx
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from checker.dossier.signing import certificates
from checker.dossier.signing.keys import PassphraseError, SigningKey
from checker.errors import InputError, Problem
from checker.files import PathLike, file_error, read_bytes, write_file, write_files
from checker.wording import printable, say

DEFAULT_DAYS = 1826
MAX_DAYS = 36_500
LOCAL_NAME = "Local tunnelcheck key"
_LOCAL_DAYS = 3653
_RSA_BITS = 3072
_MAX_NAME_BYTES = 64  # X.509's bound on a common name
_MAX_PASSPHRASE_BYTES = 1000
_MAX_FILE_BYTES = 2**20
_CLOCK_SKEW = timedelta(minutes=5)


def make_key(
    path: PathLike, name: str, passphrase: str | None, *, days: int = DEFAULT_DAYS, force: bool = False
) -> Path:
    """Writes a self-signed key, and returns the path of its certificate. No passphrase: no encryption."""
    target = Path(path)
    if target.is_dir():
        raise file_error(path, say("files.is_folder"))
    if target.suffix.lower() == ".pem":
        raise file_error(path, say("signing.key_named_pem"))
    beside = target.with_suffix(".pem")
    for file in (target, beside):
        if os.path.lexists(file) and not force:
            raise file_error(file, say("files.exists"))
    if not 1 <= days <= MAX_DAYS:
        raise InputError(say("signing.bad_days", days=days, limit=MAX_DAYS))
    container, pem = _generate(_clean_name(name), _secret(passphrase, path), days)
    write_files(target.parent, {target.name: container, beside.name: pem}, private=True)
    with contextlib.suppress(OSError):
        beside.chmod(0o644)
    return beside


def load_key(path: PathLike, passphrase: str | None) -> SigningKey:
    key = _read_key(path, passphrase)
    key.require_usable()
    return key


def local_key() -> SigningKey:
    """The user's own self-signed key, made at first use."""
    folder = os.environ.get("TUNNELCHECK_CONFIG_DIR") or platformdirs.user_config_dir("tunnelcheck", False)
    path = Path(folder, "keys", "local.p12")
    try:
        if not path.exists():
            _create_once(path)
        for item, mode in ((path.parent, 0o700), (path, 0o600)):
            if item.stat().st_mode & 0o077:
                item.chmod(mode)
    except OSError as error:
        raise file_error(path, say("signing.local_unwritable", reason=error.strerror)) from None
    try:
        key = _read_key(path, None)
    except InputError as error:
        raise file_error(path, say("signing.local_damaged", reason=error.problems[0].message)) from None
    if datetime.now(UTC) > key.certificate.not_valid_after_utc:
        raise file_error(path, say("signing.local_expired", until=key.certificate.not_valid_after_utc))
    key.require_usable()
    return key


def _create_once(path: Path) -> None:
    """Of processes that race, the first to finish wins, and all use its key."""
    path.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    path.parent.mkdir(mode=0o700, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as staging:
        draft = Path(staging, path.name)
        write_file(draft, _generate(LOCAL_NAME, None, _LOCAL_DAYS)[0], private=True)
        try:
            os.link(draft, path)
        except OSError:
            if not path.exists():  # a file system without hard links
                draft.rename(path)


def _clean_name(name: str) -> str:
    name = unicodedata.normalize("NFC", " ".join(name.split()))
    if not name or printable(name) != name or len(name.encode()) > _MAX_NAME_BYTES:
        raise InputError(say("signing.bad_name", name=certificates.one_line(name), limit=_MAX_NAME_BYTES))
    return name


def _secret(passphrase: str | None, path: PathLike) -> bytes | None:
    if not passphrase:
        return None
    with contextlib.suppress(UnicodeEncodeError):
        secret = passphrase.encode()
        if b"\0" not in secret and len(secret) <= _MAX_PASSPHRASE_BYTES:
            return secret
    message = say("signing.bad_passphrase", limit=_MAX_PASSPHRASE_BYTES)
    raise PassphraseError(Problem(message, file=os.fspath(path)))


def _generate(name: str, secret: bytes | None, days: int) -> tuple[bytes, bytes]:
    """A PKCS#12 file and the PEM of its certificate."""
    private = rsa.generate_private_key(public_exponent=65537, key_size=_RSA_BITS)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(subject)
        .public_key(private.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - _CLOCK_SKEW)
        .not_valid_after(now + timedelta(days=days))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(private.public_key()), critical=False)
        .sign(private, hashes.SHA256())
    )
    encryption = serialization.BestAvailableEncryption(secret) if secret else serialization.NoEncryption()
    container = pkcs12.serialize_key_and_certificates(name.encode(), private, certificate, None, encryption)
    return container, certificate.public_bytes(serialization.Encoding.PEM)


def _read_key(path: PathLike, passphrase: str | None) -> SigningKey:
    contents = _unlock(path, passphrase)
    private = contents.key
    held = [item.certificate for item in (contents.cert, *contents.additional_certs) if item is not None]
    if private is None:
        raise file_error(path, say("signing.no_private_key"))
    if not held:
        raise file_error(path, say("signing.no_certificate"))
    try:
        own = [item for item in map(certificates.parsed, held) if item.public_key() == private.public_key()]
    except (ValueError, UnsupportedAlgorithm, x509.DuplicateExtension):
        raise file_error(path, say("signing.not_pkcs12")) from None
    if not own:
        raise file_error(path, say("signing.key_mismatch"))
    if isinstance(private, rsa.RSAPrivateKey):
        operation = partial(private.sign, padding=padding.PKCS1v15(), algorithm=hashes.SHA256())
    elif isinstance(private, ec.EllipticCurvePrivateKey):
        operation = partial(private.sign, signature_algorithm=ec.ECDSA(hashes.SHA256()))
    else:
        raise file_error(path, certificates.key_problem(own[0]) or say("signing.key_mismatch"))
    return SigningKey(own[0], tuple(item for item in held if item != own[0]), os.fspath(path), operation)


def _unlock(path: PathLike, passphrase: str | None) -> pkcs12.PKCS12KeyAndCertificates:
    content = read_bytes(path, _MAX_FILE_BYTES)
    if not _is_pkcs12(content):
        raise file_error(path, say("signing.not_pkcs12"))
    secret = _secret(passphrase, path)
    # A passphrase in the environment must not stand in the way of a key that has none.
    for attempt in dict.fromkeys((secret, None)):
        with contextlib.suppress(ValueError, UnsupportedAlgorithm):
            return pkcs12.load_pkcs12(content, attempt)
    message = say("signing.wrong_passphrase" if secret else "signing.passphrase_needed")
    raise PassphraseError(Problem(message, file=os.fspath(path)))


def _is_pkcs12(content: bytes) -> bool:
    try:
        outer = Pfx.load(content)
        return bool(outer["version"].native == "v3" and outer["auth_safe"]["content_type"].native == "data")
    except (ValueError, TypeError, KeyError):
        return False
