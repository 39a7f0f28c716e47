"""The five checks, in order. Each stands on the ones before it."""

import hashlib
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from checker.assessment.result import FORMAT
from checker.dossier import signing
from checker.dossier.contents import CASE, Author, Contents, compute_contents
from checker.dossier.verifying import embedded
from checker.dossier.verifying.pages import check_pages
from checker.dossier.verifying.recomputing import TOLERANCE, differences
from checker.dossier.verifying.report import CHECKS, Check, Verification
from checker.dossier.verifying.rules import changed_rules, own_copy
from checker.errors import InputError, path_text
from checker.files import PathLike, read_bytes
from checker.loading import case_from_data
from checker.plain import FrozenDict
from checker.rulebook import Rulebook
from checker.version import __version__
from checker.wording import Message, say

MAX_DOSSIER_BYTES = 48 * 2**20
MAX_SIGNATURE_BYTES = 2**20
_DETAILS_SHOWN = 8


def verify(
    path: PathLike,
    trust: PathLike | Iterable[PathLike] = (),
    *,
    crls: PathLike | Iterable[PathLike] = (),
    require_roles: str | Iterable[str] = (),
    exact_pages: bool = False,
) -> Verification:
    """Checks a dossier's PDF, or its HTML with the `.p7s` beside it, against the trusted certificates.

    A bad dossier gives a report that says why. Only a file that cannot be read at all raises `InputError`.
    """
    trusted = signing.load_trust(_several(trust), _several(crls))
    return verify_content(*read_dossier(Path(path)), trusted, _several(require_roles), exact_pages=exact_pages)


def read_dossier(path: Path) -> tuple[bytes, bytes | None]:
    """The first two arguments of `verify_content`."""
    if path.suffix.lower() == ".p7s":
        path = path.with_suffix("")
    content, signature = read_bytes(path, MAX_DOSSIER_BYTES), None
    if is_html(path.name):
        beside = path.with_name(f"{path.name}.p7s")
        signature = read_bytes(beside, MAX_SIGNATURE_BYTES) if beside.exists() else b""
    return content, signature


def is_html(name: str) -> bool:
    return name.lower().endswith((".html", ".htm"))


def _several(given: Any) -> list[Any]:
    return [given] if isinstance(given, str | Path) else list(given)


def verify_content(
    content: bytes,
    signature: bytes | None,
    trust: signing.Trust,
    require_roles: Sequence[str] = (),
    *,
    exact_pages: bool = False,
) -> Verification:
    """`signature` is None for a PDF, and the detached signature (empty if there is none) for HTML."""
    if signature is None:
        signed = signing.check_pdf(content, trust)
    elif signature:
        signed = signing.check_detached(content, signature, trust)
    else:
        signed = signing.SignatureReport(False, (say("verify.no_p7s"),), ())

    work = _Work(content, is_html=signature is not None)
    work.record("unaltered", signed.problems, [say("verify.unaltered_ok")], failed=not signed.unaltered)
    if signed.unaltered:
        work.checks["signers"] = _signers(signed.signers, require_roles)
        work.check_contents(Author(signed.signers[0].name, signed.signers[0].self_signed), exact_pages)

    checks = FrozenDict({name: work.checks.get(name, Check("blocked", (say("verify.blocked"),))) for name in CHECKS})
    statuses = {check.status for check in checks.values()}
    status: Literal["valid", "untrusted", "invalid"] = "invalid"
    if statuses <= {"pass", "undecided"}:
        status = "valid" if statuses == {"pass"} else "untrusted"
    sha256 = hashlib.sha256(content).hexdigest()
    return Verification(FORMAT, status, status == "valid", sha256, checks, signed.signers, TOLERANCE, **work.found)


def _signers(signers: Sequence[signing.Signer], require_roles: Sequence[str]) -> Check:
    roles = signing.role_problems(signers, require_roles)
    doubts = tuple(say("verify.signer_doubt", name=s.name, why=s.trust_reason) for s in signers if s.trust != "trusted")
    if roles or any(signer.trust == "rejected" for signer in signers):
        return Check("fail", (*doubts, *roles))
    return Check("undecided", doubts) if doubts else Check("pass", (say("verify.signers_ok"),))


class _Work:
    """The checks on what the dossier holds, and what they find along the way."""

    def __init__(self, content: bytes, *, is_html: bool) -> None:
        self.content, self.is_html = content, is_html
        self.checks: dict[str, Check] = {}
        self.found: dict[str, Any] = {}

    def record(
        self, name: str, problems: Iterable[Message], notes: Sequence[Message] = (), failed: bool = False
    ) -> None:
        shown = list(islice(problems, _DETAILS_SHOWN + 1))
        if len(shown) > _DETAILS_SHOWN:
            shown[-1] = say("verify.and_more")
        self.checks[name] = Check("fail", tuple(shown)) if shown or failed else Check("pass", tuple(notes))

    def check_contents(self, author: Author, exact_pages: bool) -> None:
        stage = "rules"
        try:
            inside = embedded.from_html(self.content) if self.is_html else embedded.from_pdf(self.content)
            self.found["dossier"] = inside.claims
            rules = self._rules(inside)
            stage = "recomputed"
            contents = self._recomputed(inside, rules, author)
            stage = "pages"
            pages = check_pages(self.content, contents, is_html=self.is_html, exact_only=exact_pages)
            self.found["pages_compared"] = pages.compared
            self.record("pages", pages.problems, pages.notes)
        except InputError as error:
            located = (
                say("verify.in_case", field=path_text(p.path), why=p.message) if p.path else p.message
                for p in error.problems
            )
            self.record(stage, located)

    def _rules(self, inside: embedded.Embedded) -> Rulebook:
        rules = own_copy(inside.rules.edition)
        if rules is None:
            raise InputError(say("verify.unknown_edition", edition=inside.rules.edition))
        changes = dict(changed_rules(inside, rules))
        self.found["changed_rules"] = tuple(changes)
        self.record("rules", changes.values(), [say("verify.rules_ok", edition=rules.edition)])
        return rules

    def _recomputed(self, inside: embedded.Embedded, rules: Rulebook, author: Author) -> Contents:
        case = self.found["case"] = case_from_data(inside.parts[CASE], rules)
        contents = compute_contents(case, rules, inside.manifest, author)
        self.found |= {"recomputed_verdict": contents.assessment.verdict, "overrides": contents.assessment.overrides}
        departures = [
            say("verify.override", name=used.constant, value=used.value, released=used.source_value)
            for used in contents.assessment.overrides
        ]
        self.found["own_packs"] = contents.assessment.own_packs
        departures += [say("verify.own_pack", **vars(pack)) for pack in contents.assessment.own_packs]
        self.checks["rules"] = Check(self.checks["rules"].status, (*self.checks["rules"].details, *departures))

        same_release = inside.manifest.release == __version__
        problems = list(islice(differences(inside, contents, same_release=same_release), _DETAILS_SHOWN + 1))
        if extra := tuple(name[:60] for name in inside.parts if name not in contents.attachments()):
            problems.append(say("verify.foreign_parts", names=extra))
        notes = [say("verify.recomputed_ok", tolerance=TOLERANCE)]
        if follows := inside.manifest.follows:
            notes.append(say("verify.follows_dossier" if follows.sha256 else "verify.follows_case"))
        self.record("recomputed", problems, notes)
        return contents
