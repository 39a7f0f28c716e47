"""One route for the other goods goes through the tunnel, and effects, factors and weights fit together."""

import math

from checker.case.validation import shown, suggestion
from checker.errors import FieldPath
from checker.models.consistency.names import Mistakes, repeated
from checker.models.consistency.routes import route_mistakes
from checker.models.inputs import Facts
from checker.wording import say

_ROUTES: FieldPath = ("other_goods", "routes")
_EFFECTS: FieldPath = ("other_goods", "effects")
_WEIGHTS: FieldPath = ("other_goods", "weights")


def mistakes(facts: Facts) -> Mistakes:
    yield from repeated(facts, _ROUTES, "name")
    yield from repeated(facts, _EFFECTS, "scenario")
    routes = [(*_ROUTES, index, "sections") for index in facts.indices(*_ROUTES)]
    with_tubes = [route for route in routes if any(not facts.absent(*route, i, "tube") for i in facts.indices(*route))]
    if routes and not with_tubes and all(facts.indices(*route) for route in routes):
        yield _ROUTES, say("consistency.no_tube")
    for route in routes:
        yield from route_mistakes(facts, route, (), through_tunnel=route in with_tubes[:1])
        for index in facts.indices(*route):
            if facts.usable((*route, index)):
                yield from _section_mistakes(facts, (*route, index))
    for index in facts.indices(*_EFFECTS):
        scenario = facts.text(*_EFFECTS, index, "scenario")
        if scenario not in (None, "explosion") and not facts.absent(*_EFFECTS, index, "probability"):
            yield (*_EFFECTS, index, "probability"), say("goods.own_probability")
    yield from _weight_mistakes(facts)


def _section_mistakes(facts: Facts, path: FieldPath) -> Mistakes:
    is_tube, has_factors = not facts.absent(*path, "tube"), not facts.absent(*path, "factors")
    for zone in ("near", "far"):
        if (is_tube or has_factors) and not facts.absent(*path, zone):
            yield (*path, zone), say("goods.density_unused")
        elif not (is_tube or has_factors) and facts.absent(*path, zone):
            yield (*path, zone), say("goods.no_density")
    if not has_factors or not facts.usable((*path, "factors")):
        return
    for key in ("ev_deaths", "ela_deaths"):
        if is_tube != facts.absent(*path, "factors", key):
            yield (*path, "factors", key), say("goods.deaths_from_qra" if is_tube else "goods.no_factor")
    for figure in ("deaths", "damage_eur"):
        yield from _part_of_whole(facts, (*path, "factors"), f"ev_{figure}", f"ela_{figure}")


def _part_of_whole(facts: Facts, path: FieldPath, ev_key: str, ela_key: str) -> Mistakes:
    ev, ela = facts.get(*path, ev_key), facts.get(*path, ela_key)
    if ev is not None and ela is not None and ela > ev:
        yield (*path, ela_key), say("goods.ela_over_ev", ela=ela, ev=ev)


def _weight_mistakes(facts: Facts) -> Mistakes:
    aspects = [(*_WEIGHTS, "aspects", index) for index in facts.indices(*_WEIGHTS, "aspects")]
    yield from repeated(facts, (*_WEIGHTS, "aspects"), "name")
    if not facts.absent(*_WEIGHTS):
        weights = [facts.get(*path, "weight") for path in ((*_WEIGHTS, "deaths"), (*_WEIGHTS, "damage"), *aspects)]
        if None not in weights and math.isfinite(sum(weights)) and not math.isclose(sum(weights), 1):
            yield _WEIGHTS, say("goods.weights_sum", sum=sum(weights))

    names = [name.strip() for path in aspects if (name := facts.text(*path, "name"))]
    if len(names) < len(aspects) or not facts.usable((*_WEIGHTS, "aspects")):
        return
    for route in facts.indices(*_ROUTES):
        values: FieldPath = (*_ROUTES, route, "aspects")
        yield from repeated(facts, values, "name")
        given = {index: (facts.text(*values, index, "name") or "").strip() for index in facts.indices(*values)}
        for index, name in given.items():
            yield from _part_of_whole(facts, (*values, index), "ev", "ela")
            if name and name not in names:
                yield (*values, index, "name"), say("goods.no_weight", value=shown(name), hint=suggestion(name, names))
        if (absent := tuple(name for name in names if name not in given.values())) and facts.usable(values):
            yield values, say("goods.no_aspect", names=absent)
