"""Each selected pack: whether it applies, its findings, and the documents that it asks for."""

from collections import Counter
from collections.abc import Iterator, Sequence

from checker.case.law import Law
from checker.case.schema import Case
from checker.models.law.facts import Situation
from checker.models.law.judge import findings
from checker.models.law.logic import evaluate
from checker.models.law.packs import selected_packs
from checker.models.law.phrases import observations
from checker.models.law.results import DocumentFinding, DocumentStatus, PackOutcome, PackStatus, RuleFinding
from checker.models.status import combine
from checker.rulebook import Rulebook
from checker.rulebook.packs import Pack
from checker.wording import Message, say

_TALLIES = ("fail", "undecided", "pass", "attested", "derogated", "advisory", "not_applicable")


def check_packs(case: Case, category: str, rules: Rulebook, packs: Sequence[Pack] = ()) -> tuple[PackOutcome, ...]:
    """Those that the case selects, unless `packs` are given."""
    situation = Situation(case, category, rules)
    return tuple(_outcome(pack, situation, case.law or Law()) for pack in packs or selected_packs(case, rules))


def _outcome(pack: Pack, situation: Situation, law: Law) -> PackOutcome:
    applies = evaluate(pack.applies, situation.read)
    found: tuple[RuleFinding, ...] = ()
    documents: tuple[DocumentFinding, ...] = ()
    status: PackStatus
    if applies.value is None:
        status, missing, reason = "undecided", applies.missing, say("law.pack_may_apply")
    elif not applies.value:
        status, missing = "not_applicable", ()
        details = observations(applies.seen, scope=True)
        reason = say("law.pack_outside", citation=pack.scope.citation, details=details)
    else:
        found = tuple(finding for rule in pack.rules for finding in findings(rule, situation, law))
        binding = [finding for finding in found if finding.binding]
        status, reason = combine(finding.status for finding in binding), _tally(found)
        missing = tuple(dict.fromkeys(field for finding in binding for field in finding.missing))
        documents = tuple(_documents(pack, situation, law))
    return PackOutcome(
        pack.id, pack.title, pack.sha256, pack.own, applies.value, status, reason, missing, found, documents, pack
    )


def _tally(found: tuple[RuleFinding, ...]) -> Message:
    """Each rule counts once, by its worst finding."""
    worst: dict[str, str] = {}
    for finding in found:
        kind: str = "attested" if (finding.status, finding.basis) == ("pass", "attested") else finding.status
        if not finding.binding and finding.status != "not_applicable":
            kind = "advisory"
        order = ("fail", "undecided", "derogated", "attested", "pass", "advisory", "not_applicable").index
        worst[finding.rule] = min(kind, worst.get(finding.rule, kind), key=order)
    counts = Counter(worst.values())
    return say("law.tally", counts=tuple(say(f"law.count_{k}", count=counts[k]) for k in _TALLIES if counts[k]))


def _documents(pack: Pack, situation: Situation, law: Law) -> Iterator[DocumentFinding]:
    references = {held.document: held.reference for held in law.documents or ()}
    for document in pack.documents:
        asked, reference = evaluate(document.when, situation.read), references.get(document.id)
        if asked.value is not False:
            status: DocumentStatus = "present" if reference else "missing" if asked.value else "undecided"
            missing = asked.missing if status == "undecided" else ()
            yield DocumentFinding(document.id, document.title, document.citation, status, reference, missing)
