from collections.abc import Iterator
from typing import Any

from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Status, Table
from checker.studies.measures.study import Combination, MeasureSearch
from checker.wording import say


def blocks(study: MeasureSearch) -> Iterator[Block]:
    yield from _outcome(study)
    yield Heading(say("measures.cheapest", category=choice_label(study.risk_category)))
    others = [found for found in (study.best, *study.runners_up) if found and found.measures]
    yield Table(
        [
            Column(say("measures.measures"), 13),
            Column(say("measures.spent"), 16, "eur"),
            Column(say("measures.loss"), 16, "eur"),
            Column(say("measures.total"), 16, "eur"),
            *_risk_columns(),
        ],
        [
            [
                *(found.measures or say("common.none"), found.investment_eur + found.upkeep_eur),
                *(found.expected_loss_eur, found.total_eur, *_risk(found)),
            ]
            for found in (study.nothing, *others)
        ],
    )
    if study.cloud:
        yield Figure("costs", (study,), say("measures.caption"))
    yield Heading(say("measures.each"))
    yield Table(
        [
            Column(say("measures.measure"), 31),
            Column(say("measures.link"), 14),
            Column(say("measures.investment"), 16, "eur"),
            *_risk_columns(),
        ],
        [
            [
                say("measures.numbered", number=n, name=c.name),
                choice_label(c.link),
                c.alone.investment_eur,
                *_risk(c.alone),
            ]
            for n, c in enumerate(study.candidates, 1)
        ],
    )
    economy = study.economy
    damage = say("measures.with_damage" if economy.damage_eur else "measures.without_damage")
    method = say(
        "measures.method", years=economy.years, rate=economy.discount_rate, life=economy.euro_per_life, damage=damage
    )
    yield Paragraph(method, "small")


def _outcome(study: MeasureSearch) -> Iterator[Block]:
    yield Paragraph(say("measures.searched", count=study.combinations, meeting=study.meeting_norms))
    if not study.proven:
        yield Paragraph(say("measures.not_proven"), "warning")
    elif study.best_verdict != "pass":
        yield Paragraph(say("measures.none_passes", category=choice_label(study.category.requested)), "warning")
    if study.best is None:
        return
    names = tuple(say("measures.numbered", number=n, name=study.candidates[n - 1].name) for n in study.best.measures)
    code = "best" if study.best_verdict == "pass" else "best_for_norms"
    chosen = names or (say("measures.no_measure"),)
    yield Paragraph(say(f"measures.{code}", names=chosen, investment=study.best.investment_eur))
    for step in study.best_steps:
        if step.status in ("fail", "undecided"):
            yield Paragraph(say("measures.remains", step=say(f"steps.{step.id}"), why=step.reason))


def _risk_columns() -> list[Column]:
    return [
        Column(say("results.personal_ratio"), 12, "ratio"),
        Column(say("results.group_ratio"), 10, "ratio"),
        Column(say("measures.norms"), 17),
    ]


def _risk(found: Combination) -> list[Any]:
    met = Status("pass", say("studies.met")) if found.meets_norms else Status("fail", say("studies.not_met"))
    return [found.personal_ratio, found.group_ratio, Status("undecided") if found.group_ratio is None else met]
