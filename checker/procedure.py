"""The mandated order (TNO 90-027, §2.2): equipment, flammable liquids, other goods; and the norms throughout."""

from checker.assessment.report import report
from checker.assessment.result import Assessment
from checker.assessment.steps import Run, blocked, not_requested
from checker.case.schema import Case
from checker.loading import case_from_data
from checker.models.categories import Category, ladder
from checker.rulebook import Rulebook, load_rulebook


def assess(case: Case, *, rules: Rulebook | None = None) -> Assessment:
    """Runs the whole procedure. A step whose precondition does not pass is blocked, and its model is not run."""
    rules = rules or load_rulebook()
    run = Run(case_from_data(case.to_data(), rules), rules)  # a case changed in Python is validated again
    categories = ladder(case.requested_category, rules)
    always, with_liquids, with_all_goods = (
        [category for category in categories if category.step == step]
        for step in ("equipment", "flammable_liquids", "dangerous_goods")
    )
    reached = always

    equipment = run.equipment(categories[-1])

    liquids = not_requested("flammable_liquids")
    if with_liquids:
        fit = run.equipment(with_liquids[-1])
        liquids = run.flammable_liquids() if fit.status == "pass" else blocked("flammable_liquids", by=fit)
    if liquids.status == "pass":
        reached = reached + with_liquids

    goods = not_requested("dangerous_goods")
    if with_all_goods:
        before = run.risk_norms(with_liquids[-1]) if liquids.status == "pass" else liquids
        goods = (
            run.dangerous_goods(categories[-1]) if before.status == "pass" else blocked("dangerous_goods", by=before)
        )
        if before.status == "pass":
            reached = reached + with_all_goods

    norms = run.risk_norms(reached[-1])

    def holds(category: Category) -> bool:
        own_step = run.dangerous_goods if category in with_all_goods else run.risk_norms
        return own_step(category).status == run.equipment(category).status == "pass"

    attained = [category for category in reached if holds(category)]
    return report(run, categories, (equipment, liquids, goods, norms), attained[-1] if attained else None)
