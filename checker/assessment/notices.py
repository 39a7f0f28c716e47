"""What a reader must know to weigh the result: departures, simplifications and gaps."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from checker.assessment.law_notices import law_notices
from checker.assessment.result import Notice
from checker.assessment.steps import Run
from checker.case.outline import choice_label, label_of, value_at
from checker.case.routes import Routes
from checker.models.categories import Category
from checker.models.routes.liquids import ROUTES
from checker.wording import say


def notices(run: Run, ladder: Sequence[Category]) -> Iterator[Notice]:
    case = run.case
    if case.overrides:
        yield Notice(say("notices.overrides", count=len(case.overrides)), prominent=True)
    for lower, higher in pairwise(ladder):
        added = tuple(kind for kind in higher.goods if kind not in lower.goods)
        if added and not any(getattr(t.dangerous_goods_per_year, kind) for t in case.tubes for kind in added):
            message = say("notices.none_counted", category=choice_label(higher.name), goods=added)
            yield Notice(message, prominent=True)
    yield from law_notices(run, ladder[-1])
    if value_at(case, ("equipment", "ventilation")) == "transverse":
        yield Notice(say("notices.transverse"))
    for tube in case.tubes:
        if tube.exit_spacing_m and tube.exit_spacing_m > tube.length_m:
            yield Notice(say("notices.spacing_over_length", tube=tube.name))
    if fireless := sum(value_at(tube, ("incidents_per_vehicle_km", "fire")) == 0 for tube in case.tubes):
        yield Notice(say("notices.no_fires", count=fireless), prominent=True)
    yield from _other_goods_notices(run, ladder[-1])
    if run.liquids and case.routes:
        yield from _route_notices(run, case.routes)


def _other_goods_notices(run: Run, category: Category) -> Iterator[Notice]:
    case, compared = run.case, run.other_goods.get(category.name)
    if case.other_goods and compared is None:
        yield Notice(say("goods.unused"))
    if not case.other_goods or compared is None or compared.status != "pass":
        return
    if compared.classes_against:
        yield Notice(compared.warning(), prominent=True)
    on_route = {section.tube for route in case.other_goods.routes for section in route.sections}

    def off_route_only(kind: str) -> bool:
        carrying = {tube.name for tube in case.tubes if getattr(tube.dangerous_goods_per_year, kind)}
        return bool(carrying) and not carrying & on_route

    if left_out := tuple(filter(off_route_only, category.goods)):
        yield Notice(say("goods.left_out", goods=left_out), prominent=True)


def _route_notices(run: Run, routes: Routes) -> Iterator[Notice]:
    if routes.price_level is None:
        yield Notice(say("notices.price_level"))
    if value_at(run.case, ("equipment", "ventilation")) == "none":
        yield Notice(say("notices.no_ventilation"))
    on_route = {section.tube for section in routes.tunnel}
    for tube in run.case.tubes:
        if tube.name in on_route and tube.lanes not in (2, 3):
            yield Notice(say("notices.lanes", tube=tube.name, lanes=tube.lanes, counted=2 if tube.lanes == 1 else 3))
    if others := tuple(tube.name for tube in run.case.tubes if tube.name not in on_route):
        yield Notice(say("notices.tubes_off_route", tubes=others))
    shortest_km = run.rules.constant("routes.shortest_section_km").value
    for route in ROUTES:
        sections = enumerate(getattr(routes, route), 1)
        if short := tuple(n for n, section in sections if section.tube is None and section.length_km < shortest_km):
            name = label_of(("routes", route), skip=1)
            yield Notice(say("notices.short_sections", route=name, numbers=short, shortest=shortest_km))
