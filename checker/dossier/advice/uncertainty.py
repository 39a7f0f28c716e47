from collections.abc import Iterator
from typing import Any

from checker.case.outline import choice_label, unit_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Table
from checker.studies.uncertainty.ranges import Spread
from checker.studies.uncertainty.result import Exceedance, Uncertainty
from checker.wording import Message, say


def blocks(study: Uncertainty) -> Iterator[Block]:
    if study.personal_risk is None or study.group_risk is None:
        yield Paragraph(say("studies.no_risk", why=study.reason))
        return
    category = choice_label(study.category.reached)
    yield Paragraph(say("uncertainty.intro", samples=study.samples, seed=study.seed, category=category))
    if study.inconsistent_samples:
        yield Paragraph(say("uncertainty.inconsistent", count=study.inconsistent_samples), "warning")

    rows = [_row(say("results.personal_risk"), study.personal_risk), _row(say("results.group_risk"), study.group_risk)]
    for tube in study.tubes if len(study.tubes) > 1 else ():
        rows += [
            _row(say("uncertainty.in_tube", norm=say(f"results.{norm}"), tube=tube.tube), getattr(tube, norm))
            for norm in ("personal_risk", "group_risk")
        ]
    low, _, middle, _, high = study.percentiles
    yield Table(
        [
            Column(say("results.norm"), 23),
            Column(say("uncertainty.probability"), 15, "pct"),
            Column(say("uncertainty.error"), 13, "pct"),
            Column(say("uncertainty.limits"), 19, ""),
            *(Column(say("uncertainty.percentile", percent=percent), 10, "ratio") for percent in (low, middle, high)),
        ],
        rows,
    )
    for tube in study.tubes:
        yield Figure("bands", (tube, study.percentiles, study.norms), say("uncertainty.caption", tube=tube.tube))

    yield Heading(say("uncertainty.drivers"))
    yield Table(
        [
            Column(say("robustness.input"), 25),
            Column(say("uncertainty.range"), 27),
            Column(say("uncertainty.explains_personal"), 12, ".0%"),
            Column(say("uncertainty.explains_group"), 12, ".0%"),
            Column(say("uncertainty.when_low"), 12, "pct"),
            Column(say("uncertainty.when_high"), 12, "pct"),
        ],
        [
            [
                *(_named(d.range), _range(d.range), d.personal_risk.variance_share, d.group_risk.variance_share),
                *(d.group_risk.probability_when_low, d.group_risk.probability_when_high),
            ]
            for d in study.drivers
        ],
    )
    yield Paragraph(say("uncertainty.method"), "small")


def _row(label: Message, found: Exceedance) -> list[Any]:
    limits = say("uncertainty.between", low=found.limits[0], high=found.limits[1])
    return [label, found.probability, found.standard_error, limits, *found.ratio_percentiles[::2]]


def _named(spread: Spread) -> Any:
    return say("uncertainty.in_tube", norm=spread.label, tube=spread.tube) if spread.tube else spread.label


def _range(spread: Spread) -> Message:
    return say(
        "uncertainty.range_is",
        low=spread.low,
        high=spread.high,
        unit=say("uncertainty.times") if spread.relative else unit_label(spread.unit),
        distribution=choice_label(spread.distribution),
        source=spread.source or say("uncertainty.the_case"),
    )
