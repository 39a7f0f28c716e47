"""A route section is either a tube of the case or a stretch of road with all its facts."""

from checker.case.outline import entry_at
from checker.errors import FieldPath
from checker.models.consistency.names import Mistakes, repeated, unknown_tube
from checker.models.inputs import Facts
from checker.models.routes.factors import departs_from_print
from checker.wording import say

_RATES = ("injury_rate", "accident_rate", "road_class")


def mistakes(facts: Facts) -> Mistakes:
    for route in ("tunnel", "diversion"):
        road_keys = ("road", "bounded", "built_up")
        yield from route_mistakes(facts, ("routes", route), road_keys, through_tunnel=route == "tunnel")

    own_costs = any(not facts.absent("routes", key) for key in ("repair_cost_eur", "rebuild_cost_eur"))
    names = [facts.text("overrides", index, "constant") or "" for index in facts.indices("overrides")]
    departs = departs_from_print(facts.get("routes", "data_set"), own_costs, names)
    if departs and facts.get("routes", "factors") == "printed":
        yield ("routes", "factors"), say("consistency.printed_factors")
    for index, name in enumerate(names):
        if name.startswith("routes.printed.") and (departs or facts.get("routes", "factors") == "derived"):
            yield ("overrides", index, "constant"), say("consistency.unused_override")


def route_mistakes(facts: Facts, route: FieldPath, road_keys: tuple[str, ...], *, through_tunnel: bool) -> Mistakes:
    sections = [(*route, index) for index in facts.indices(*route)]
    for path in filter(facts.usable, sections):
        if facts.absent(*path, "tube"):
            yield from _road_mistakes(facts, path, road_keys)
        elif not through_tunnel:
            yield (*path, "tube"), say("consistency.tube_in_diversion")
        else:
            yield from unknown_tube(facts, (*path, "tube"))
            for key in ("length_km", *road_keys, *_RATES):
                if facts.usable((*path, key)) and not facts.absent(*path, key):
                    yield (*path, key), say("consistency.from_tube")
    yield from repeated(facts, route, "tube")
    if through_tunnel and sections and all(facts.absent(*path, "tube") for path in sections):
        yield route, say("consistency.no_tube")


def _road_mistakes(facts: Facts, path: FieldPath, road_keys: tuple[str, ...]) -> Mistakes:
    for key in ("length_km", *road_keys):
        if facts.absent(*path, key) and (entry := entry_at((*path, key))):
            yield (*path, key), say("case.missing", expected=entry.expected())
    given = [key for key in _RATES if not facts.absent(*path, key)]
    if not given:
        yield (*path, "injury_rate"), say("consistency.no_rate")
    elif given[:2] == ["injury_rate", "accident_rate"]:
        yield (*path, "accident_rate"), say("consistency.two_rates")
