"""What each section of each route adds per shipment (TNO-MEP P 96/006, §2.2). Numbers may be arrays of samples."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from checker.case.other_goods import Effect, GoodsRoute, GoodsSection, OtherGoods
from checker.case.schema import Case
from checker.errors import FieldPath, path_text
from checker.models.categories import Category
from checker.models.inputs import Facts, Number, model_constants, tube_inputs
from checker.models.other_goods.classes import CLASSES, hazardous_share, scenario_probabilities, shipment_shares
from checker.models.qra.engine import run_tree
from checker.models.routes.factors import effect_figures, eur_per_guilder
from checker.models.routes.figures import Figures, total
from checker.models.routes.liquids import with_ordinary_terms
from checker.models.routes.stretches import StretchReader
from checker.rulebook import Rulebook

# What belongs to no one class: a section's own factors, ordinary accidents and the cost of the trip.
UNDIVIDED = "undivided"


@dataclass(frozen=True)
class SectionSums:
    length_km: Number
    injury_rate: Number
    by_class: dict[str, Figures]  # per shipment of the whole mix

    def figures(self) -> Figures:
        return total(self.by_class.values())


def goes_through_tunnel(route: GoodsRoute) -> bool:
    return any(section.tube is not None for section in route.sections)


class RouteSums:
    """For a case whose tubes have all that the QRA needs. `missing` says, per sample, which facts it lacks."""

    def __init__(self, case: Case, part: OtherGoods, category: Category, rules: Rulebook) -> None:
        self.case, self.part, self.rules = case, part, rules
        self.c = model_constants(Facts(case), rules, "routes", "updated", "qra", "hazards")
        self.reader = StretchReader(case, rules, self.c, "93-053")
        self.missing: dict[str, Number] = {}
        self._eur_per_guilder = eur_per_guilder(case.routes, self.c, rules)
        self._probabilities = scenario_probabilities(self.c)

        self.tunnel = next(index for index, route in enumerate(part.routes) if goes_through_tunnel(route))
        on_route = {section.tube for section in part.routes[self.tunnel].sections}
        self.shares = shipment_shares([tube for tube in case.tubes if tube.name in on_route], category.goods)
        self.routes = [
            [self._section(s, ("other_goods", "routes", r, "sections", i)) for i, s in enumerate(route.sections)]
            for r, route in enumerate(part.routes)
        ]

    def totals(self) -> list[Figures]:
        return [total(section.figures() for section in sections) for sections in self.routes]

    def _misses(self, field: str, needed: Number) -> None:
        self.missing[field] = self.missing.get(field, False) | needed

    def _section(self, section: GoodsSection, path: FieldPath) -> SectionSums:
        length_km, injury_rate = self.reader.length_km_and_rate(section, path)
        factors: dict[str, Figures] = defaultdict(Figures)
        if given := section.factors:
            deaths = given.ev_deaths or 0.0, given.ela_deaths or 0.0
            factors[UNDIVIDED] = Figures(*deaths, given.ev_damage_eur, given.ela_damage_eur)
        else:
            for name, figures in self._products(section):
                factors[name] += figures
        by_class = {name: figures.times(length_km * injury_rate) for name, figures in factors.items()}
        by_class[UNDIVIDED] = with_ordinary_terms(factors[UNDIVIDED], length_km, injury_rate, self.case.routes)[1]
        if section.tube is not None:
            for name, figures in self._deaths_in_tube(section.tube):
                by_class[name] = by_class.get(name, Figures()) + figures
        return SectionSums(length_km, injury_rate, by_class)

    def _products(self, section: GoodsSection) -> Iterator[tuple[str, Figures]]:
        """The class's share × the scenario's probability × its size, for every scenario."""
        effects = {str(effect.scenario): (index, effect) for index, effect in enumerate(self.part.effects or ())}
        needed = ("road_deaths", "road_damage_eur", "near", "far") if section.tube is None else ("tunnel_damage_eur",)
        for name, substances in CLASSES.items():
            share = hazardous_share(self.shares, name, self.c)
            for scenario in substances.scenarios:
                index, effect = effects.get(scenario, (0, None))
                keys = needed if scenario in self._probabilities else (*needed, "probability")
                if effect is None:
                    self._misses(f"other_goods.effects: {scenario}", share > 0)
                elif absent := [key for key in keys if getattr(effect, key) is None]:
                    for key in absent:
                        self._misses(path_text(("other_goods", "effects", index, key)), share > 0)
                else:
                    size = effect_figures(self.c, self._eur_per_guilder, *_size(effect, section))
                    yield name, size.times(share * self._probabilities.get(scenario, effect.probability))

    def _deaths_in_tube(self, name: str) -> Iterator[tuple[str, Figures]]:
        """The QRA of a year in which one shipment of the mix passes, in the scenarios that its load causes."""
        index = self.reader.tube_index(name)
        v = tube_inputs(Facts(self.case), index, self.rules).values
        v |= {f"dangerous_goods_per_year.{kind}": _plain(share) for kind, share in self.shares.items()}
        trucks = v["traffic.vehicles_per_year"] * v["traffic.truck_share"]
        self._misses(path_text(("tubes", index, "traffic", "truck_share")), trucks < 1)
        outcomes = run_tree(v, self.c, self.rules.table("hazards"), tuple(self.shares))
        large = np.reshape(self.c["routes.large_accident.deaths"], (-1, 1))
        for scenario, columns in outcomes.scenarios:
            for class_name, substances in CLASSES.items():
                if scenario.startswith(substances.hazards):
                    deaths = outcomes.deaths[:, columns]
                    expected = outcomes.frequency_per_year[:, columns] * deaths
                    yield class_name, Figures(expected.sum(axis=1), (expected * (deaths >= large)).sum(axis=1))


def _plain(share: Number) -> Number:
    return share if np.ndim(share) else float(share)


def _size(effect: Effect, section: GoodsSection) -> tuple[Number, Number]:
    """The deaths and the damage of one such accident on this section. A tube's deaths come from the QRA."""
    if section.tube is not None:
        return 0.0, effect.tunnel_damage_eur
    deaths: Number = effect.road_deaths
    damage_eur: Number = effect.road_damage_eur
    for zone, density in ((effect.near, section.near), (effect.far, section.far)):
        assert zone is not None and density is not None
        deaths = deaths + zone.area_ha * density.people_per_ha * zone.exposed_share * zone.lethality
        damage_eur = damage_eur + zone.area_ha * density.value_eur_per_ha * zone.damage_share
    return deaths, damage_eur
