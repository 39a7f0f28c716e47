"""Certificates, revocation lists and a timestamp server, all made while the tests run."""

import io
import subprocess
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache, partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from asn1crypto import keys, tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from checker.dossier.signing import SigningKey, load_key, parse_trust
from checker.dossier.signing.blocking import wait_for
from checker.dossier.signing.certificates import to_asn1
from tests.programs import needs

SIGNING = ("digital_signature", "content_commitment")
_USAGES = (
    *SIGNING,
    *("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign"),
    *("encipher_only", "decipher_only"),
)


def day(offset):
    """The moment that many days from now."""
    return datetime.now(UTC).replace(microsecond=0) + timedelta(days=offset)


@cache
def rsa_key(label="default", bits=2048):
    """The same key for the same label, since making one is slow."""
    return rsa.generate_private_key(65537, bits)


@dataclass(frozen=True)
class Identity:
    certificate: x509.Certificate
    private: object
    issuer: "Identity | None" = None

    @property
    def chain(self):
        return [self.issuer.certificate, *self.issuer.chain] if self.issuer else []

    @property
    def pem(self):
        return self.certificate.public_bytes(Encoding.PEM)

    @property
    def private_der(self):
        return self.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())

    def write_pem(self, path):
        path.write_bytes(self.pem)
        return path

    def write_p12(self, path, passphrase=None):
        encryption = BestAvailableEncryption(passphrase.encode()) if passphrase else NoEncryption()
        parts = (b"test", self.private, self.certificate, self.chain, encryption)
        path.write_bytes(pkcs12.serialize_key_and_certificates(*parts))
        return path

    def key(self, folder) -> SigningKey:
        return load_key(self.write_p12(folder / f"{self.certificate.serial_number:x}.p12"), None)


def identity(name, issuer=None, *, days=(-30, 365), usage=SIGNING, private=None, extensions=(), ca=None):
    """A signer, self-signed unless an issuer is given. The key is EC, which is quick to make."""
    private = private or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer.certificate.subject if issuer else subject)
        .public_key(private.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(day(days[0]))
        .not_valid_after(day(days[1]))
    )
    key_usage = x509.KeyUsage(**{kind: kind in usage for kind in _USAGES})
    for extension in (ca or x509.BasicConstraints(False, None), key_usage, *extensions):
        builder = builder.add_extension(extension, critical=True)
    return Identity(builder.sign((issuer.private if issuer else private), hashes.SHA256()), private, issuer)


def authority(name, issuer=None, *, days=(-3650, 3650), path_length=None):
    constraints = x509.BasicConstraints(True, path_length)
    return identity(name, issuer, days=days, usage=("key_cert_sign", "crl_sign"), ca=constraints)


def timestamp_authority(issuer=None, *, days=(-3650, 3650)):
    purpose = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING])
    return identity("Test clock", issuer, days=days, private=rsa_key("clock"), extensions=[purpose])


def crl(issuer, *revoked, days=(-1, 7), revoked_on=-1, reason=None, extensions=(), encoding=Encoding.PEM):
    """The issuer's revocation list, as bytes."""
    builder = x509.CertificateRevocationListBuilder().issuer_name(issuer.certificate.subject)
    builder = builder.last_update(day(days[0])).next_update(day(days[1]))
    for item in revoked:
        entry = x509.RevokedCertificateBuilder(item.certificate.serial_number, day(revoked_on))
        if reason:
            entry = entry.add_extension(x509.CRLReason(x509.ReasonFlags[reason]), critical=False)
        builder = builder.add_revoked_certificate(entry.build())
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    return builder.sign(issuer.private, hashes.SHA256()).public_bytes(encoding)


def trusting(*identities, crls=()):
    """A `Trust`, whose lists are named 1.crl, 2.crl and so on."""
    return parse_trust(
        {f"{n}.pem": item.pem for n, item in enumerate(identities, 1)},
        {f"{n}.crl": item for n, item in enumerate(crls, 1)},
    )


def stamper(clock, at=None):
    """pyHanko's in-process timestamp authority. `at` fixes the time that it states."""
    from pyhanko.sign.timestamps import DummyTimeStamper

    private = keys.PrivateKeyInfo.load(clock.private_der)
    return DummyTimeStamper(to_asn1(clock.certificate), private, list(map(to_asn1, clock.chain)), at)


@contextmanager
def timestamp_server(clock=None, *, at=None, answer=None):
    """Yields the URL of an RFC 3161 server on loopback. `answer(request) -> bytes` replaces its reply."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            body = answer(request) if answer else stamper(clock, at).request_tsa_response(request).dump()
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.handle_error = lambda *_: None  # a client that gave up
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
            thread.join()


def sign_unchecked(pdf, who, *, field="Other", timestamper=None, box=None, edit=None, digest="sha256"):
    """Signs as another program would: with no role, and without asking whether key and file are sound.

    `edit(writer)` changes the file in the same revision, and `box` makes the signature visible.
    """
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    chain = SimpleCertificateStore.from_certs(map(to_asn1, who.chain))
    signer = signers.SimpleSigner(to_asn1(who.certificate), keys.PrivateKeyInfo.load(who.private_der), chain)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if edit:
        edit(writer)
    metadata = signers.PdfSignatureMetadata(field, digest, subfilter=fields.SigSeedSubFilter.PADES)
    spec = fields.SigFieldSpec(field, box=box)
    work = signers.async_sign_pdf(writer, metadata, signer, timestamper, spec, bytes_reserved=16384)
    return wait_for(work).getvalue()


@contextmanager
def soft_token(folder, holders, *, label="card", pin="1234"):
    """Yields the module of a SoftHSM token in `folder`, with a key for each label in `holders`."""
    import pkcs11
    from pkcs11.util.x509 import decode_x509_certificate

    tool = needs("softhsm2-util")
    prefix = Path(tool).resolve().parents[1]
    module = str(next(prefix.glob("lib*/softhsm/libsofthsm2.so")))
    (folder / "tokens").mkdir()
    (folder / "softhsm2.conf").write_text(f"directories.tokendir = {folder / 'tokens'}\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", str(folder / "softhsm2.conf"))
        run = partial(subprocess.run, check=True, capture_output=True)
        run([tool, "--init-token", "--free", "--label", label, "--pin", pin, "--so-pin", pin])
        stored = {}
        for number, (name, who) in enumerate(holders.items(), 1):
            file = folder / "import.pem"
            file.write_bytes(who.private.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
            run(
                [
                    tool,
                    "--import",
                    file,
                    "--token",
                    label,
                    "--label",
                    name,
                    "--id",
                    f"{number:02x}",
                    "--pin",
                    pin,
                ]
            )
            stored |= dict.fromkeys(who.chain, b"") | {who.certificate: bytes([number])}
        library = pkcs11.lib(module)
        library.reinitialize()  # SoftHSM reads its configuration once
        with library.get_token(token_label=label).open(rw=True, user_pin=pin) as session:
            for certificate in filter(None, stored):
                attributes = decode_x509_certificate(certificate.public_bytes(Encoding.DER))
                place = {pkcs11.Attribute.TOKEN: True, pkcs11.Attribute.ID: stored[certificate]}
                session.create_object(attributes | place)
        yield module
