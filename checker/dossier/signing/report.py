"""What a check of signatures finds."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from checker.wording import Message

TrustLevel = Literal["trusted", "unknown", "rejected"]


@dataclass(frozen=True)
class Signer:
    """One signature's maker. Times are in UTC."""

    name: str
    role: str
    """As the signer stated it; empty when the signature states none."""
    signed_at: datetime | None
    """By the signer's own clock, so never used to decide anything."""
    timestamp: datetime | None
    timestamp_trusted: bool
    issuer: str
    self_signed: bool
    certificate_sha256: str
    public_key_sha256: str
    valid_from: datetime
    valid_until: datetime
    trust: TrustLevel
    """Is "unknown" when all that lacks is a chain to a supplied certificate."""
    trust_reason: Message | None
    trust_supplied: bool
    """Whether the check was given any certificate to trust."""


@dataclass(frozen=True)
class SignatureReport:
    """`unaltered` speaks of the bytes only. Whether to believe who signed them is in `signers`."""

    unaltered: bool
    problems: tuple[Message, ...]
    signers: tuple[Signer, ...]
