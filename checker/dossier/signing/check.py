"""Checks a signed file, offline. A bad file gives a report, never an exception."""

from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from checker.dossier.signing import certificates
from checker.dossier.signing.chains import standing
from checker.dossier.signing.envelope import Envelope, Timestamp
from checker.dossier.signing.pdf_changes import change_problems
from checker.dossier.signing.pdf_file import SignedPdf, plain_errors
from checker.dossier.signing.report import SignatureReport, Signer, TrustLevel
from checker.dossier.signing.roles import stated_role
from checker.dossier.signing.trust import Trust
from checker.errors import InputError
from checker.wording import Message, say

MAX_SIGNATURE_BYTES = 2**20
_CLOCK_SKEW = timedelta(minutes=5)

Outcome = tuple[Signer | None, Message | None]


def check_pdf(pdf: bytes, trust: Trust) -> SignatureReport:
    outcomes: list[Outcome] = []
    try:
        with plain_errors():
            document = SignedPdf.load(pdf)
            for number, item in enumerate(document.signatures, 1):
                outcomes.append(_check(item.covered(pdf), item.der, number, trust, item.signed_at))
            # What follows a broken signature says nothing more.
            if not any(problem for _, problem in outcomes):
                outcomes += [(None, problem) for problem in change_problems(document)]
    except InputError as error:
        outcomes += [(None, problem.message) for problem in error.problems]
    return _report(outcomes)


def check_detached(data: bytes, signature: bytes, trust: Trust) -> SignatureReport:
    return _report([_check(data, signature, 1, trust, None)])


def _report(outcomes: list[Outcome]) -> SignatureReport:
    signers = tuple(signer for signer, _ in outcomes if signer is not None)
    problems = tuple(problem for _, problem in outcomes if problem is not None)
    return SignatureReport(unaltered=bool(signers) and not problems, problems=problems, signers=signers)


def _check(data: bytes, der: bytes, number: int, trust: Trust, signed_at: datetime | None) -> Outcome:
    unreadable = None, say("signing.unreadable_signature", number=number)
    if len(der) > MAX_SIGNATURE_BYTES:
        return unreadable
    try:
        envelope = Envelope.load(der)
        problem = _integrity_problem(envelope, data, number)
        try:
            stamp = envelope.timestamp()
        except Exception:
            stamp, problem = None, problem or say("signing.broken_timestamp", number=number)
        return _signer(envelope, stamp, problem, trust, signed_at), problem
    except Exception:  # whatever the parsers make of a damaged structure, it is not valid
        return unreadable


def _integrity_problem(envelope: Envelope, data: bytes, number: int) -> Message | None:
    if envelope.weak_digest is not None:
        return say("signing.weak_digest", number=number, digest=envelope.weak_digest)
    intact, genuine = envelope.check(data)
    if not genuine:
        return say("signing.broken_signature", number=number)
    if not intact:
        return say("signing.altered", number=number)
    return None


def _signer(
    envelope: Envelope,
    stamp: Timestamp | None,
    problem: Message | None,
    trust: Trust,
    signed_at: datetime | None,
) -> Signer:
    certificate = envelope.certificate
    now = datetime.now(UTC)
    proven = stamp.time if stamp and _is_trusted(stamp, certificate, trust, now) else None
    level: TrustLevel = "rejected"
    reason = say("signing.does_not_hold") if problem else certificates.suitability_problem(certificate)
    if reason is None:
        level, reason = standing(certificate, envelope.others, trust, proven or now)
    if reason is not None and reason.code == "signing.expired" and proven is None:
        reason = say("signing.expired_unproven", **reason.values)
    return Signer(
        name=certificates.shown_name(certificate.subject),
        role=stated_role(envelope.signer_info),
        signed_at=envelope.signed_at or signed_at,
        timestamp=stamp.time if stamp else None,
        timestamp_trusted=proven is not None,
        issuer=certificates.shown_name(certificate.issuer),
        self_signed=certificates.issued_by(certificate, certificate),
        certificate_sha256=certificates.certificate_sha256(certificate),
        public_key_sha256=certificates.public_key_sha256(certificate),
        valid_from=certificate.not_valid_before_utc,
        valid_until=certificate.not_valid_after_utc,
        trust=level,
        trust_reason=reason,
        trust_supplied=bool(trust.certificates),
    )


def _is_trusted(stamp: Timestamp, signer: x509.Certificate, trust: Trust, now: datetime) -> bool:
    """The authority must be in good standing today too: an expired key could stamp any date it likes."""
    authority = stamp.envelope.certificate
    purposes = certificates.extension(authority.extensions, x509.ExtendedKeyUsage)
    return (
        stamp.strong
        and stamp.time <= now + _CLOCK_SKEW
        and purposes is not None
        and list(purposes) == [ExtendedKeyUsageOID.TIME_STAMPING]
        and certificates.key_problem(authority) is None
        and authority.public_key() != signer.public_key()
        and certificates.date_problem(authority, stamp.time) is None
        and standing(authority, stamp.envelope.others, trust, now)[0] == "trusted"
    )
