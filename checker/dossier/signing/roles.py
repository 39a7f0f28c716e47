"""The capacity in which someone signs: how it is written, read and demanded."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from asn1crypto import cms, x509

from checker.dossier.signing.certificates import one_line
from checker.dossier.signing.report import Signer
from checker.errors import InputError
from checker.wording import Message, printable, say

MAX_ROLE_LENGTH = 64


def clean_role(role: str) -> str:
    """The role as it is signed. Raises InputError if it is empty, too long or unprintable."""
    role = unicodedata.normalize("NFC", " ".join(role.split()))
    if not _comparable(role) or len(role) > MAX_ROLE_LENGTH or printable(role) != role:
        raise InputError(say("signing.bad_role", role=one_line(role), limit=MAX_ROLE_LENGTH))
    return role


def role_attribute(role: str) -> Any:
    """The role as a claimed attribute of CAdES."""
    title = x509.NameTypeAndValue({"type": "title", "value": x509.DirectoryString("utf8_string", role)})
    name = x509.Name("", x509.RDNSequence([x509.RelativeDistinguishedName([title])]))
    value = cms.RoleSyntax({"role_name": x509.GeneralName("directory_name", name)})
    return cms.AttCertAttribute({"type": "role", "values": [value]})


def stated_role(signer_info: Any) -> str:
    """The role among a signature's signed attributes, or nothing."""
    for attribute in signer_info["signed_attrs"].native or ():
        if attribute["type"] != "signer_attributes_v2":
            continue
        for claim in attribute["values"][0]["claimed_attributes"] or ():
            if claim["type"] == "role" and isinstance(name := claim["values"][0]["role_name"], dict):
                return one_line(str(name.get("title", "")))
    return ""


def role_problems(signers: Iterable[Signer], required_roles: Iterable[str]) -> tuple[Message, ...]:
    """Why the required roles cannot each be given to a signer with a key of their own.

    A rejected signer never holds a role. An unknown one does only when nothing was supplied to trust, and
    then the outcome cannot be better than "not trusted" anyway. Distinct keys imply distinct certificates.
    A role that is required twice needs two holders.
    """
    signers, required = tuple(signers), tuple(required_roles)
    claimants = [
        [signer for signer in signers if signer.role and _comparable(signer.role) == _comparable(role)]
        for role in required
    ]
    keys = [[signer.public_key_sha256 for signer in group if _counts(signer)] for group in claimants]
    assigned: dict[str, int] = {}
    problems = []
    for index, role in enumerate(required):
        names = tuple(dict.fromkeys(signer.name for signer in claimants[index]))
        if not claimants[index]:
            present = tuple(dict.fromkeys(signer.role for signer in signers if signer.role)) or None
            problems.append(say("signing.role_missing", role=role, present=present))
        elif not keys[index]:
            problems.append(say("signing.role_untrusted", role=role, names=names))
        elif not _assign(index, keys, assigned, set()):
            other = required[assigned[keys[index][0]]]
            problems.append(say("signing.role_shared", role=role, other=other, names=names))
    return tuple(problems)


def _comparable(role: str) -> str:
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFC", role).casefold()).strip()


def _counts(signer: Signer) -> bool:
    return signer.trust == "trusted" or (signer.trust == "unknown" and not signer.trust_supplied)


def _assign(role: int, keys: Sequence[Sequence[str]], assigned: dict[str, int], tried: set[str]) -> bool:
    """Finds the role a key, moving earlier roles to another of theirs if need be (bipartite matching)."""
    for key in keys[role]:
        if key not in tried:
            tried.add(key)
            if key not in assigned or _assign(assigned[key], keys, assigned, tried):
                assigned[key] = role
                return True
    return False
