"""An assessment, as the terminal shows it."""

from typing import TYPE_CHECKING

from checker.assessment.result import Assessment
from checker.case.outline import choice_label
from checker.case.schema import Case
from checker.cli._terminal import Terminal
from checker.dossier.missing_facts import missing_facts
from checker.models.routes.liquids import FlammableLiquids
from checker.wording import say

if TYPE_CHECKING:
    from checker.studies.study import Study

_MISSING_SHOWN = 12


def print_verdict(out: Terminal, assessment: "Assessment | Study") -> None:
    category = assessment.category
    out.line(say("results.verdict_is"), out.status(assessment.verdict))
    attained = choice_label(category.attained or "none")
    out.line(say("results.categories", requested=choice_label(category.requested), attained=attained))
    for notice in assessment.notices:
        if notice.prominent:
            out.line("!", notice.message)


def print_summary(out: Terminal, assessment: Assessment, case: Case) -> None:
    out.console.print(out.text(assessment.title), style="bold")
    if case.notes:
        out.line(case.notes)
    print_verdict(out, assessment)
    out.line()
    out.table(
        [say("results.step"), say("results.status"), say("results.why")],
        ([say(f"steps.{step.id}"), out.status(step.status), step.reason] for step in assessment.steps),
    )
    _print_findings(out, assessment)
    _print_packs(out, assessment)
    if assessment.flammable_liquids:
        _print_routes(out, assessment.flammable_liquids)
    _print_risk(out, assessment)
    _print_missing(out, assessment, case)
    _print_notices(out, assessment)


def _print_findings(out: Terminal, assessment: Assessment) -> None:
    if failed := [finding for finding in assessment.findings if finding.status == "fail"]:
        out.heading(say("steps.equipment"))
        out.table(
            [say(f"results.{key}") for key in ("requirement", "observed", "required", "clause")],
            ([f.subject, choice_label(f.observed), f.required, f.clause] for f in failed),
        )


def _print_packs(out: Terminal, assessment: Assessment) -> None:
    if not assessment.packs:
        return
    out.heading(say("law.packs"))
    out.table(
        [say("law.pack"), say("results.status"), say("results.why")],
        ([pack.name(), out.status(pack.status), pack.reason] for pack in assessment.packs),
    )
    # A finding that only lacks facts shows among the missing facts.
    if notable := [finding for pack in assessment.packs for finding in pack.findings if finding.notable]:
        out.line()
        out.table(
            [say("law.rule"), say("results.requirement"), say("results.status"), say("results.why")],
            ([f.rule, f.subject(), out.status(f.status, f.label()), out.lines(f.details)] for f in notable),
        )


def _print_routes(out: Terminal, liquids: FlammableLiquids) -> None:
    out.heading(say("results.routes_per_shipment"))
    out.table(
        [say("results.route"), *(say(f"results.{name}") for name in vars(liquids.tunnel))],
        (
            [choice_label(route), *(out.text(value, "sci") for value in getattr(liquids, route).values())]
            for route in ("tunnel", "diversion")
        ),
        numeric=(1, 2, 3, 4),
    )
    for name, value in vars(liquids.break_even).items():
        if value is not None:
            style = "eur" if name.startswith("euro") else "sig"
            out.line(say("results.break_even_at", what=say(f"results.even_{name}")), out.text(value, style))


def _print_risk(out: Terminal, assessment: Assessment) -> None:
    out.heading(say("results.risk_against_norms"))
    heads = (
        "category",
        "tube",
        "expected_deaths",
        "personal_risk",
        "personal_ratio",
        "group_ratio",
        "at_n",
        "status",
    )
    out.table(
        [say(f"results.{key}") for key in heads],
        (
            [
                choice_label(category),
                tube.tube,
                out.text(tube.expected_deaths_per_year, "sig"),
                out.text(tube.personal_risk, "sci"),
                out.text(tube.personal_risk_ratio, "ratio"),
                out.text(tube.group_risk.worst_ratio, "ratio"),
                out.text(tube.group_risk.worst_n, ".1f"),
                out.status(tube.status),
            ]
            for category, tubes in assessment.risk.items()
            for tube in tubes
        ),
        numeric=(2, 3, 4, 5, 6),
    )


def _print_missing(out: Terminal, assessment: Assessment, case: Case) -> None:
    """Each by its key, which a YAML file shows, and in the words of a workbook's label or of its rule."""
    if not (missing := missing_facts(case, assessment)):
        return
    out.heading(say("results.missing_facts"))
    for field, words in list(missing.items())[:_MISSING_SHOWN]:
        out.line("-", f"{field}:", words)
    if len(missing) > _MISSING_SHOWN:
        out.line("-", say("cli.more_missing", count=len(missing) - _MISSING_SHOWN))


def _print_notices(out: Terminal, assessment: Assessment) -> None:
    out.heading(say("results.notices"))
    for notice in assessment.notices:
        if not notice.prominent:
            out.line("-", notice.message)
    if assessment.defaults:
        out.line("-", say("cli.defaults_used", count=len(assessment.defaults)))
    out.line("-", say("results.not_statutory"))
