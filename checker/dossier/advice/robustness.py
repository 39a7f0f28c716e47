from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

from checker.case.outline import choice_label, unit_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Table
from checker.studies.robustness.result import Reach, Robustness, Sensitivity, Tornado
from checker.wording import say

_IN_CHART = 8


def blocks(study: Robustness) -> Iterator[Block]:
    if risk := study.group_risk:
        yield Heading(say("robustness.group_risk", category=choice_label(study.category.reached)))
        yield from _tornado(risk, study.swing)
    else:
        yield Paragraph(say("studies.no_risk", why=study.reason))
    if study.headroom:
        yield Heading(say("robustness.headroom"))
        yield Paragraph(say("robustness.headroom_intro"))
        yield Table(
            [
                Column(say("robustness.per_year"), 43),
                Column(say("robustness.now"), 15, "sig"),
                Column(say("robustness.extra"), 15, ".0f"),
                Column(say("robustness.limited_by"), 27),
            ],
            [[r.label, r.value, r.extra_per_year, say(f"robustness.by_{r.limited_by}")] for r in study.headroom],
        )
    elif risk:
        yield Paragraph(say("robustness.no_headroom"))
    if study.route_preference:
        yield Heading(say("robustness.route_preference"))
        yield from _tornado(study.route_preference, study.swing)
    if risk or study.route_preference:
        yield Paragraph(say("common.sentences", all=(say("results.flips_rounded"), say("robustness.method"))), "small")


def _tornado(tornado: Tornado, swing: float) -> Iterator[Block]:
    measure = say(f"robustness.measure_{tornado.measure}")
    flip = say(f"robustness.{tornado.basis}_{'holds' if tornado.holds else 'fails'}")
    yield Paragraph(say("robustness.intro", measure=measure, ratio=tornado.ratio, flip=flip, tube=tornado.tube))
    moving = [s for s in tornado.inputs[:_IN_CHART] if s.span(tornado.ratio)]
    if moving and tornado.ratio is not None:
        yield Figure("tornado", (moving, tornado.ratio, swing, measure), say("robustness.caption", swing=swing))
    yield Table(
        [
            Column(say("robustness.input"), 30),
            Column(say("robustness.now"), 12, "sig"),
            Column(say("robustness.lower", swing=swing), 9, "ratio"),
            Column(say("robustness.higher", swing=swing), 9, "ratio"),
            Column(say("robustness.flips_below"), 20, "sig"),
            Column(say("robustness.flips_above"), 20, "sig"),
        ],
        [
            [
                _named(s),
                s.value,
                s.lower,
                s.higher,
                *(_flip(reach, s.value, passes=tornado.holds) for reach in (s.below, s.above)),
            ]
            for s in tornado.inputs
        ],
    )


def _named(found: Sensitivity) -> Any:
    return say("studies.with_unit", label=found.label, unit=unit_label(found.unit)) if found.unit else found.label


def _flip(reach: Reach, now: float, *, passes: bool) -> Any:
    """Rounded towards the side that passes, because a reader may design to the number shown."""
    if reach.flips_at is None:
        return say("robustness.searched_to", value=reach.holds_to)
    above = reach.flips_at > now
    failing = reach.flips_at if passes else reach.holds_to
    rounding = ROUND_FLOOR if above == passes else ROUND_CEILING
    rounded = float(Context(prec=3, rounding=rounding).create_decimal(repr(float(failing))))
    if rounded > now if above else rounded < now:
        return rounded
    return say("results.just_above" if above else "results.just_below", value=now)
