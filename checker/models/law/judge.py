"""One rule's finding: from the facts, from what a person attests, and from an approved derogation."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from checker.case.law import Derogation, Law
from checker.models.law.facts import Reading, Situation
from checker.models.law.logic import Truth, evaluate
from checker.models.law.phrases import observations
from checker.models.law.results import DerogationClaimed, RuleFinding, RuleStatus
from checker.rulebook.conditions import CLAIMS, Join
from checker.rulebook.packs import Rule
from checker.wording import Message, say


class _Claim(NamedTuple):
    """What the case attests about one rule. "Met" counts only with evidence."""

    reading: Reading
    evidence: str | None = None
    made: bool = False


def findings(rule: Rule, situation: Situation, law: Law) -> Iterator[RuleFinding]:
    claim = _claim(rule, law)
    derogations = [derogation for derogation in law.derogations or () if derogation.rule == rule.id]
    per_tube = any(name.startswith("tube.") for name in rule.facts)
    tubes = situation.case.tubes if per_tube else situation.case.tubes[:1]
    alike: list[tuple[RuleFinding, list[str], list[str]]] = []
    for index, tube in enumerate(tubes):
        derogation = next((d for d in derogations if d.tube in (None, tube.name)), None)
        found = _judge(rule, situation, index, claim, derogation)
        bare = replace(found, missing=())
        group = next((group for group in alike if group[0] == bare), None)
        if group is None:
            alike.append(group := (bare, [], []))
        group[1].append(tube.name)
        group[2].extend(found.missing)
    for found, names, missing in alike:
        yield replace(found, tubes=tuple(names) if len(alike) > 1 else (), missing=tuple(dict.fromkeys(missing)))


def _claim(rule: Rule, law: Law) -> _Claim:
    for number, item in enumerate(law.attested or (), 1):
        if item.rule == rule.id:
            absent = ("met",) if item.met is None else ("evidence",) if item.met and not item.evidence else ()
            missing = tuple(f"law.attested[{number}].{key}" for key in absent)
            return _Claim(Reading(None if missing else item.met, missing), item.evidence, item.met is not None)
    return _Claim(Reading(None, (f"law.attested ({rule.id})",)))


def _judge(rule: Rule, situation: Situation, tube: int, claim: _Claim, derogation: Derogation | None) -> RuleFinding:
    def read(name: str) -> Reading:
        if name == "excepted" and not claim.made:
            return Reading(False)  # an exception that nobody claims does not hold
        return claim.reading if name in CLAIMS else situation.read(name, tube)

    applies = evaluate(rule.when, read)
    truth = evaluate(rule.require, read) if applies.value else applies
    attested = any(seen.test.fact == "attested" or (seen.test.fact in CLAIMS and seen.value) for seen in truth.seen)
    status, details = _by_facts(rule, applies, truth)
    if claim.reading.value is False and status in ("pass", "undecided") and _refutes(rule, applies):
        details = details if status == "pass" else []
        status, attested = "fail", True
    if status == "fail" and not derogation and _exception_would_help(rule, read):
        details.append(say("law.exception_open", exception=rule.exception))
    missing = truth.missing if status == "undecided" else ()

    claimed = None
    if derogation:
        claimed = DerogationClaimed(derogation.approval, derogation.measure, "applied")
        if rule.derogation is None:
            claimed = replace(claimed, outcome="refused")
        elif status != "fail":
            claimed = replace(claimed, outcome="unused")
        elif missing := _open_parts(rule, read):
            status, claimed = "undecided", replace(claimed, outcome="waiting")
        else:
            status = "derogated"
        details.append(say(f"law.derogation_{claimed.outcome}", basis=rule.derogation, **vars(claimed)))

    if status == "fail" and not rule.confirmed:
        if claim.reading.value and not set(CLAIMS) & set(rule.facts):
            status, attested = "pass", True
            details.append(say("law.current_text_met"))
        else:
            status, missing = "undecided", claim.reading.missing
            details.append(say("law.unconfirmed_miss"))
    if attested:
        details[:0] = [say("law.attested_not_met")] * (not claim.reading.value)
        details += [say("law.evidence", evidence=claim.evidence)] * bool(claim.evidence)
    return RuleFinding(
        rule=rule.id,
        title=rule.title,
        citation=rule.citation,
        text_date=rule.source.date,
        confirmed=rule.confirmed,
        binding=rule.binding,
        tubes=(),
        status=status,
        basis="attested" if attested else "computed",
        reason=say("law.details", details=tuple(details)),
        missing=missing,
        evidence=claim.evidence if attested else None,
        derogation=claimed,
        definition=rule,
    )


def _refutes(rule: Rule, applies: Truth) -> bool:
    """A person who attests "not met" is believed, unless that only declines the rule's exception."""
    return bool(applies.value) and "excepted" not in rule.facts


def _exception_would_help(rule: Rule, read: Callable[[str], Reading]) -> bool:
    claimed = evaluate(rule.require, lambda name: Reading(True) if name == "excepted" else read(name))
    return rule.exception is not None and claimed.value is not False


def _open_parts(rule: Rule, read: Callable[[str], Reading]) -> tuple[str, ...]:
    """A derogation for one part of a rule must not hide that another part is unknown."""
    parts = rule.require.parts if isinstance(rule.require, Join) and rule.require.word == "and" else ()
    return tuple(field for part in parts for field in evaluate(part, read).missing)


def _by_facts(rule: Rule, applies: Truth, truth: Truth) -> tuple[RuleStatus, list[Message]]:
    if applies.value is None:
        return "undecided", [say("law.may_apply")]
    if truth.value is None:
        only_claims = all(field.startswith("law.attested") for field in truth.missing)
        return "undecided", [say("law.needs_attesting" if only_claims else "law.needs_facts")]
    details = list(observations(truth.seen, scope=not applies.value))
    if not applies.value:
        return "not_applicable", details
    if truth.value and any(seen.test.fact == "excepted" for seen in truth.seen):
        details.insert(0, say("law.exception", exception=rule.exception))
    return "pass" if truth.value else "fail", details
