from collections.abc import Iterator

from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Figure, Paragraph, Status, Table
from checker.studies.variants import Variants
from checker.wording import say


def blocks(study: Variants) -> Iterator[Block]:
    named = [(design.name or say("variants.as_it_stands"), design) for design in study.designs]
    yield Paragraph(say("variants.intro"))
    yield Table(
        [
            Column(say("variants.design"), 27),
            Column(say("results.verdict"), 16),
            Column(say("results.attained"), 13),
            Column(say("variants.risk_in"), 13),
            Column(say("results.expected_deaths"), 9, "sig"),
            Column(say("results.personal_ratio"), 12, "ratio"),
            Column(say("results.group_ratio"), 10, "ratio"),
        ],
        [
            [
                *(name, Status(d.verdict), choice_label(d.category.attained or "none")),
                *(choice_label(d.category.reached), d.expected_deaths_per_year, d.personal_ratio, d.group_ratio),
            ]
            for name, d in named
        ],
    )
    for name, design in named:
        if blocking := next((step for step in design.steps if step.status in ("fail", "undecided")), None):
            yield Paragraph(say("variants.why", name=name, why=blocking.reason), "small")
    if any(design.investment_eur or design.expected_loss_eur for design in study.designs):
        yield Table(
            [
                Column(say("variants.design"), 50),
                Column(say("variants.investment"), 25, "eur"),
                Column(say("measures.loss"), 25, "eur"),
            ],
            [[name, design.investment_eur, design.expected_loss_eur] for name, design in named],
        )
    if curves := [(name, design.curve) for name, design in named if design.curve]:
        yield Figure("fn", (curves, study.norms), say("variants.caption"))
