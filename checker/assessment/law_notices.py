"""What a reader must know about the rule packs' findings."""

from collections.abc import Iterator

from checker.assessment.result import Notice
from checker.assessment.steps import Run
from checker.case.outline import choice_label
from checker.case.packs import ALL
from checker.models.categories import Category
from checker.wording import say


def law_notices(run: Run, requested: Category) -> Iterator[Notice]:
    packs = run.packs[requested.name]
    left_out = tuple(choice_label(name) for name in ALL if name not in (pack.id for pack in packs))
    if len(left_out) == len(ALL) and (requested.adr or run.case.law):
        yield Notice(say("law.only_own_packs" if packs else "notices.no_packs"), prominent=True)
    elif packs and left_out:
        yield Notice(say("law.packs_left_out", packs=left_out), prominent=True)
    if packs and all(pack.status == "not_applicable" for pack in packs):
        yield Notice(say("notices.no_pack_applies"), prominent=True)
    law = run.case.law
    opened_before = law and law.opened and law.as_of and law.opened < law.as_of
    if law and opened_before and law.stage in ("design", "opening"):
        yield Notice(say("law.already_open", opened=law.opened, stage=choice_label(law.stage)), prominent=True)
    findings = [finding for pack in packs for finding in pack.findings]
    counted = {
        "derogated": {finding.rule for finding in findings if finding.status == "derogated"},
        "derogations_refused": {f.rule for f in findings if f.derogation and f.derogation.outcome == "refused"},
        "documents_missing": {d.document for pack in packs for d in pack.documents if d.status == "missing"},
    }
    for code, names in counted.items():
        if names:
            yield Notice(say(f"notices.{code}", count=len(names)), prominent=True)
    if attested := {finding.rule for finding in findings if (finding.status, finding.basis) == ("pass", "attested")}:
        yield Notice(say("notices.attested", count=len(attested)))
    if unconfirmed := {f.rule for f in findings if not f.confirmed and f.status != "not_applicable"}:
        yield Notice(say("notices.unconfirmed", count=len(unconfirmed)))
    if own := tuple(pack.id for pack in packs if pack.own):
        yield Notice(say("notices.own_packs", packs=own))
