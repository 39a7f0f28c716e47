"""The flammable-liquid model: both routes' figures per shipment, and which route they prefer."""

from dataclasses import dataclass

from checker.case.outline import value_at
from checker.case.routes import Routes, Section, Valuation
from checker.case.schema import Case
from checker.errors import FieldPath
from checker.models.inputs import Default, Facts, Number, model_constants
from checker.models.routes import choice
from checker.models.routes.factors import FactorTable, departs_from_print, eur_per_guilder
from checker.models.routes.figures import Figures, total
from checker.models.routes.stretches import StretchReader
from checker.rulebook import Rulebook

ROUTES = ("tunnel", "diversion")


@dataclass(frozen=True)
class SectionResult:
    length_km: Number
    injury_rate: Number
    factors: Figures  # per injury accident
    figures: Figures  # per shipment, trip cost included


@dataclass(frozen=True)
class RouteSections:
    """What the routes add up to, section by section. It means nothing while facts are `missing`."""

    tunnel: tuple[SectionResult, ...]
    diversion: tuple[SectionResult, ...]
    table: FactorTable
    defaults: list[Default]
    missing: list[FieldPath]

    def totals(self) -> tuple[Figures, Figures]:
        return total(s.figures for s in self.tunnel), total(s.figures for s in self.diversion)


@dataclass(frozen=True)
class FlammableLiquids:
    tunnel: Figures
    diversion: Figures
    difference: Figures
    problem_class: str
    preferred: choice.Preference | None
    weighted_difference_eur: float | None  # D, when both u and b are given
    break_even: choice.BreakEven
    data_set: str
    factors: str
    tunnel_sections: tuple[SectionResult, ...]
    diversion_sections: tuple[SectionResult, ...]


def factor_table(case: Case, routes: Routes, rules: Rulebook) -> FactorTable:
    c = model_constants(Facts(case), rules, "routes", "updated")
    own_costs = routes.repair_cost_eur is not None or routes.rebuild_cost_eur is not None
    overridden = [override.constant for override in case.overrides or ()]
    derived = routes.factors == "derived" or departs_from_print(routes.data_set, own_costs, overridden)
    return FactorTable(routes, c, derived, eur_per_guilder(routes, c, rules))


def route_sections(case: Case, routes: Routes, rules: Rulebook) -> RouteSections:
    """The case's numbers may be arrays of samples."""
    table = factor_table(case, routes, rules)
    reader = StretchReader(case, rules, table.c, table.data_set)
    if routes.price_level is None:
        general = rules.constant("defaults.price_level")
        reader.defaults.append(Default(("routes", "price_level"), general.value, general.citation))
    tunnel, diversion = (
        tuple(_section(s, ("routes", route, i), table, reader) for i, s in enumerate(getattr(routes, route)))
        for route in ROUTES
    )
    return RouteSections(tunnel, diversion, table, reader.defaults, list(dict.fromkeys(reader.missing)))


def _section(section: Section, path: FieldPath, table: FactorTable, reader: StretchReader) -> SectionResult:
    length_km, injury_rate = reader.length_km_and_rate(section, path)
    factors = table.road(section) if section.tube is None else _tube_factors(section.tube, table, reader)
    return SectionResult(length_km, injury_rate, *with_ordinary_terms(factors, length_km, injury_rate, table.routes))


def with_ordinary_terms(
    factors: Figures, length_km: Number, injury_rate: Number, routes: Routes | None
) -> tuple[Figures, Figures]:
    """A section's figures per injury accident and per shipment, with the case's ordinary accidents and trip cost."""
    if routes and (ordinary := routes.ordinary_accident):
        factors += Figures(ev_deaths=ordinary.deaths, ev_damage_eur=ordinary.damage_eur)
    figures = factors.times(length_km * injury_rate)
    if routes and routes.trip_cost_eur_per_km is not None:
        figures += Figures(ev_damage_eur=routes.trip_cost_eur_per_km * length_km)
    return factors, figures


def _tube_factors(name: str, table: FactorTable, reader: StretchReader) -> Figures:
    """Reading R4."""
    index = reader.tube_index(name)
    tube = reader.case.tubes[index]
    wide = (tube.lanes or 0) > 2
    needed: list[FieldPath] = [("equipment", "ventilation"), ("tubes", index, "lanes")]
    needed += [] if wide else [("tubes", index, "hard_shoulder")]
    reader.missing += [path for path in needed if value_at(reader.case, path) is None]
    size = "three_lanes" if wide else "two_lanes_shoulder" if tube.hard_shoulder else "two_lanes"
    longitudinal = value_at(reader.case, needed[0]) == "longitudinal"
    return table.tube(size, "longitudinal" if longitudinal else "transverse")


def compare(sections: RouteSections, valuation: Valuation | None) -> FlammableLiquids:
    u, b = choice.aversion_and_trade_off(valuation)
    tunnel, diversion = (figures.as_floats() for figures in sections.totals())
    difference = tunnel - diversion
    return FlammableLiquids(
        tunnel=tunnel,
        diversion=diversion,
        difference=difference,
        problem_class=choice.problem_class(difference),
        preferred=choice.preference(difference, u, b),
        weighted_difference_eur=None if u is None or b is None else choice.weighted(difference, u, b),
        break_even=choice.break_even(difference, u, b),
        data_set=sections.table.data_set,
        factors="derived" if sections.table.derived else "printed",
        tunnel_sections=sections.tunnel,
        diversion_sections=sections.diversion,
    )
