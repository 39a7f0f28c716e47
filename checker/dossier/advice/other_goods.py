from collections.abc import Iterator
from typing import Any

from checker.case.other_goods import OtherGoods
from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Status, Table
from checker.models.other_goods.comparison import RouteOutcome
from checker.studies.other_goods import RoutesStudy
from checker.wording import say, shorten

_FIGURES = ("ev_deaths", "ela_deaths", "ev_damage_eur", "ela_damage_eur")


def blocks(study: RoutesStudy) -> Iterator[Block]:
    found = study.other_goods
    if found is None:
        yield Paragraph(say("goods.not_run", why=study.step.reason))
        return
    yield Paragraph(say("goods.outcome", status=Status(found.status).text(), why=found.reason))
    if found.classes_against and found.status == "pass":
        yield Paragraph(found.warning(), "warning")
    if not found.routes:
        return
    yield Paragraph(say("goods.intro", source=study.given.source))
    shares = tuple(say("goods.share", name=say(f"goods.{name}"), share=share) for name, share in found.shares.items())
    yield Paragraph(say("goods.shares", shares=shares))

    rows: list[list[Any]] = []
    for route in found.routes:
        rows.append([_name(route), *route.figures.values()])
        parts = route.by_class.items() if len(route.by_class) > 1 else ()
        rows += [[say("goods.of_which", name=say(f"goods.{name}")), *figures.values()] for name, figures in parts]
    yield Table([Column(say("results.route"), 48), *_figure_columns(13)], rows)
    measure = say("goods.score" if found.method == "weights" else "results.ev_deaths")
    bars = [(r.name, r.figures.ev_deaths if r.score is None else r.score) for r in found.routes]
    yield Figure("bars", (bars, measure, None), say("goods.caption", measure=measure))
    yield from _choice(found.routes, by_weights=found.method == "weights")
    for index, route in enumerate(found.routes):
        yield from _sections(route, study.given, index)


def _name(route: RouteOutcome) -> Any:
    return say("goods.tunnel_route", name=route.name) if route.through_tunnel else route.name


def _figure_columns(width: int) -> list[Column]:
    return [Column(say(f"results.{name}"), width, "sci") for name in _FIGURES]


def _choice(routes: tuple[RouteOutcome, ...], *, by_weights: bool) -> Iterator[Block]:
    if by_weights:
        yield Paragraph(say("goods.scores"))
        columns = [Column(say("results.route"), 75), Column(say("goods.score"), 25, "sig")]
        yield Table(columns, [[_name(route), route.score] for route in routes])
        return
    diversions = [(route, route.break_even) for route in routes if route.break_even]
    yield Table(
        [
            Column(say("goods.against"), 28),
            Column(say("goods.problem_class"), 12),
            Column(say("goods.preferred"), 14),
            Column(say("results.break_even_at", what=say("results.even_risk_aversion")), 23, "sig"),
            Column(say("results.break_even_at", what=say("results.even_euro_per_life")), 23, "eur"),
        ],
        [
            [r.name, r.problem_class, choice_label(r.preferred), even.risk_aversion, even.euro_per_life]
            for r, even in diversions
        ],
    )


def _sections(route: RouteOutcome, given: OtherGoods, index: int) -> Iterator[Block]:
    yield Heading(_name(route))
    pairs = enumerate(zip(given.routes[index].sections, route.sections, strict=True), 1)
    yield Table(
        [
            Column(say("dossier.section"), 31),
            Column(say("dossier.length_km"), 8, ".2f"),
            Column(say("dossier.injury_rate"), 13, "sci"),
            *_figure_columns(12),
        ],
        [
            [
                say("measures.numbered", number=n, name=shorten(s.name or s.tube or "", 80)),
                r.length_km,
                r.injury_rate,
                *r.figures.values(),
            ]
            for n, (s, r) in pairs
        ],
    )
