"""Decides whether a certificate leads to a supplied one, and was in good standing at some moment."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from cryptography import x509
from pyhanko_certvalidator.authority import CertTrustAnchor
from pyhanko_certvalidator.context import ValidationContext
from pyhanko_certvalidator.errors import ValidationError
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy
from pyhanko_certvalidator.validate import async_validate_path

from checker.dossier.signing import certificates
from checker.dossier.signing.blocking import wait_for
from checker.dossier.signing.report import TrustLevel
from checker.dossier.signing.revocation import revocation_problem
from checker.dossier.signing.trust import Trust
from checker.wording import Message, say

Chain = tuple[x509.Certificate, ...]
"""From the signer's certificate up."""

_MAX_CHAINS = 64


def standing(
    certificate: x509.Certificate, embedded: Sequence[x509.Certificate], trust: Trust, moment: datetime
) -> tuple[TrustLevel, Message | None]:
    """`embedded` came with the signature: it can complete a chain, but never end one."""
    pool = tuple(dict.fromkeys((*trust.certificates, certificate, *embedded)))
    problem = certificates.date_problem(certificate, moment)
    problem = problem or revocation_problem(certificate, pool, trust, moment)
    if problem is not None:
        return "rejected", problem
    outcomes = [
        _chain_problem(chain, pool, trust, moment)
        for chain in _chains(certificate, pool)
        if chain[-1] in trust.certificates
    ]
    # One sound chain is enough, unless another shows that an issuer was revoked.
    for outcome in outcomes:
        if outcome is not None and outcome.code == "signing.revoked":
            return "rejected", outcome
    if outcomes:
        return ("trusted", None) if None in outcomes else ("rejected", outcomes[0])
    if not trust.certificates:
        return "unknown", say("signing.no_trust")
    return "unknown", say("signing.no_chain", name=certificates.shown_name(certificate.subject))


def _chains(certificate: x509.Certificate, pool: Chain) -> Iterator[Chain]:
    """Chains whose links really signed each other, shortest first and bounded in number."""
    queue: list[Chain] = [(certificate,)]
    for chain in queue:
        yield chain
        for issuer in pool:
            if len(queue) < _MAX_CHAINS and issuer not in chain and certificates.issued_by(chain[-1], issuer):
                queue.append((*chain, issuer))


def _chain_problem(chain: Chain, pool: Chain, trust: Trust, moment: datetime) -> Message | None:
    # The library takes the last certificate on faith: its dates, its revocation and its right to issue.
    for issuer in chain[1:]:
        if not certificates.is_authority(issuer):
            return say("signing.not_authority", name=certificates.shown_name(issuer.subject))
        problem = certificates.date_problem(issuer, moment) or revocation_problem(issuer, pool, trust, moment)
        if problem is not None:
            return problem
    if len(chain) == 1:
        return None
    leaf, *between, anchor = map(certificates.to_asn1, chain)
    path = ValidationPath(CertTrustAnchor(anchor, derive_default_quals_from_cert=True), between[::-1], leaf)
    policy = CertRevTrustPolicy(NO_REVOCATION)
    context = ValidationContext(trust_roots=[anchor], moment=moment, revinfo_policy=policy)
    try:
        wait_for(async_validate_path(context, path))
    except ValidationError as error:
        return say("signing.bad_chain", reason=certificates.one_line(str(error)))
    return None
