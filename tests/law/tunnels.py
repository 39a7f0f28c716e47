"""The modern example, changed as a test needs it, and its findings."""

from checker.models.law import judge
from checker.models.law.compliance import check_packs
from checker.models.law.facts import Situation
from checker.models.law.packs import our_pack
from checker.rulebook import load_rulebook
from tests import cases

OWN_PACK = """id = "haven"
en = "Harbour district requirements"
nl = "Eisen van het havengebied"
source = "pve"
article = "§1"
applies = "tunnel.length_m > 100"

[sources.pve]
short = "PvE"
title = "Programma van eisen, 2ᵉ editie"
date = 2025-03-31

[[rule]]
id = "exits"
source = "pve"
article = "§4.2"
confirmed = true
en = "Escape doors are close together"
require = "tube.exit_spacing_m <= 120"
"""


def changes_for(changes):
    """`tube.` stands for both tubes."""
    return {
        path.replace("tube.", f"tubes.{index}.", 1) if path.startswith("tube.") else path: value
        for path, value in changes.items()
        for index in (0, 1)
    }


def modern(changes=None):
    return cases.case(changes_for(changes or {}), "modern")


def assess(changes=None):
    return cases.assess(changes_for(changes or {}), "modern")


def refusal(changes):
    return cases.refusal(changes_for(changes), "modern")


def packs(changes=None, category="C"):
    return {pack.id: pack for pack in check_packs(modern(changes), category, load_rulebook())}


def findings(rule, changes=None, category="C"):
    case, rules = modern(changes), load_rulebook()
    (definition,) = (known for known in our_pack(rule.split("/")[0], rules).rules if known.id == rule)
    return list(judge.findings(definition, Situation(case, category, rules), case.law))


def finding(rule, changes=None, category="C"):
    (found,) = findings(rule, changes, category)
    return found


def attesting(rule, met=True, evidence="Report 7"):
    """The example's attestations, with this one in place of its own. `met=None` leaves the rule out."""
    others = [item for item in cases.data(example="modern")["law"]["attested"] if item["rule"] != rule]
    own = {"rule": rule, "met": met} | ({"evidence": evidence} if evidence else {})
    return {"law.attested": others if met is None else [own, *others]}


def derogating(rule, **more):
    kept = cases.data(example="modern")["law"]["derogations"]
    return {"law.derogations": [{"rule": rule, "approval": "OK-17", "measure": "Extra patrols", **more}, *kept]}
