"""Holds a certificate against the supplied revocation lists.

pyHanko either ignores a list that the certificate does not point to, or demands one for every issuer. We
apply each list that was supplied, and demand none that was not.
"""

from collections.abc import Sequence
from datetime import datetime

from asn1crypto.x509 import Name
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm

from checker.dossier.signing.certificates import extension, issued_by, shown_name
from checker.dossier.signing.trust import RevocationList, Trust
from checker.wording import Message, say

# Only these leave no doubt about what the holder signed earlier.
_ORDERLY_REASONS = (
    x509.ReasonFlags.superseded,
    x509.ReasonFlags.affiliation_changed,
    x509.ReasonFlags.cessation_of_operation,
)


def revocation_problem(
    certificate: x509.Certificate, pool: Sequence[x509.Certificate], trust: Trust, moment: datetime
) -> Message | None:
    """Why the lists do not clear the certificate at that moment. `pool` may hold its issuer."""
    issuer_name = _comparable(certificate.issuer)
    lists = [item for item in trust.crls if _comparable(item.crl.issuer) == issuer_name]
    if not lists:
        return None
    issuer = shown_name(certificate.issuer)
    # A supplied namesake is the same authority with a renewed key.
    signers = [item for item in pool if issued_by(certificate, item)]
    signers += [item for item in trust.certificates if _comparable(item.subject) == issuer_name]
    for item in lists:
        if signers and not any(_signed_by(item, signer) for signer in signers):
            return say("signing.crl_forged", file=item.file, issuer=issuer)
    for item in lists:
        entry = item.crl.get_revoked_certificate_by_serial_number(certificate.serial_number)
        if entry is not None and not _retired_after(entry, moment):
            name = shown_name(certificate.subject)
            return say("signing.revoked", name=name, when=entry.revocation_date_utc, file=item.file)
    if not signers:
        return say("signing.crl_unchecked", file=lists[0].file, issuer=issuer)
    ends = [item.crl.next_update_utc or item.crl.last_update_utc for item in lists]
    if max(ends) < moment:
        return say("signing.crl_stale", file=lists[ends.index(max(ends))].file, until=max(ends))
    return None


def _comparable(name: x509.Name) -> str:
    """Names are equal whatever their string type, case and spacing (RFC 5280, 7.1)."""
    return str(Name.load(name.public_bytes()).hashable)


def _signed_by(item: RevocationList, signer: x509.Certificate) -> bool:
    try:
        return item.crl.is_signature_valid(signer.public_key())  # type: ignore[arg-type]
    except (ValueError, TypeError, UnsupportedAlgorithm):
        return False


def _retired_after(entry: x509.RevokedCertificate, moment: datetime) -> bool:
    reason = extension(entry.extensions, x509.CRLReason)
    invalid = extension(entry.extensions, x509.InvalidityDate)
    since = entry.revocation_date_utc
    if invalid is not None:
        since = min(since, invalid.invalidity_date_utc)
    return reason is not None and reason.reason in _ORDERLY_REASONS and moment < since
