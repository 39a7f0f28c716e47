"""The damage factors per injury accident of a flammable-liquid tanker (TNO 90-027, tabel 1 to 16)."""

from dataclasses import dataclass

from checker.case.routes import Routes, Section
from checker.models.inputs import Number, Values
from checker.models.routes.figures import Figures, total
from checker.models.routes.probabilities import liquid_releases
from checker.rulebook import Rulebook

# The printed factors rest on these constants; overriding one calls for derived factors (R3).
_BEHIND_THE_FACTORS = ("routes.probability.", "routes.effect.", "routes.large_accident.")


def departs_from_print(data_set: object, has_own_costs: bool, overridden: list[str]) -> bool:
    changed = any(name.startswith(_BEHIND_THE_FACTORS) for name in overridden)
    return data_set == "93-053" or has_own_costs or changed


def effect_figures(c: Values, eur_per_guilder: Number, deaths: Number, damage_eur: Number) -> Figures:
    """An effect counts in ELA too when it reaches the threshold (TNO 90-027, §4)."""
    many = deaths >= c["routes.large_accident.deaths"]
    costly = damage_eur >= c["routes.large_accident.damage"] * eur_per_guilder
    return Figures(deaths, deaths * many, damage_eur, damage_eur * costly)


def eur_per_guilder(routes: Routes | None, c: Values, rules: Rulebook) -> Number:
    """At the case's price level (R5)."""
    level = _given_or(routes and routes.price_level, rules.constant("defaults.price_level").value)
    return level / c["routes.guilders_per_euro"]


@dataclass(frozen=True)
class FactorTable:
    routes: Routes
    c: Values
    derived: bool
    eur_per_guilder: Number

    @property
    def data_set(self) -> str:
        return self.routes.data_set or "90-027"

    def effect(self, probability: Number, deaths: Number = 0.0, damage_eur: Number = 0.0) -> Figures:
        return effect_figures(self.c, self.eur_per_guilder, deaths, damage_eur).times(probability)

    def road(self, section: Section) -> Figures:
        cell = f"{section.road}.{'bounded' if section.bounded else 'unbounded'}"
        places = ("road", "surroundings") if section.built_up else ("road",)
        if not self.derived:
            return total(self._printed(place, cell) for place in places)
        releases = liquid_releases(self.c, self.data_set, None).values()
        burns = sum(r.release * (r.direct + r.late) for r in releases)
        return total(self._derived(place, cell, burns) for place in places)

    def tube(self, size: str, ventilation: str) -> Figures:
        cell = f"{size}.{ventilation}"
        releases = liquid_releases(self.c, self.data_set, size)
        burns = sum(r.release * r.direct for r in releases.values())
        explodes = releases["hole_3"].release * releases["hole_3"].late  # only the largest hole can
        destroyed = explodes * self.c["routes.probability.tunnel_destroyed"]
        loss = self.effect(destroyed, damage_eur=_given_or(self.routes.economic_loss_eur, 0.0))
        if not self.derived:
            return self._printed("tube", cell) + self._printed("structure", cell) + loss

        repair_eur = _given_or(self.routes.repair_cost_eur, self._eur("routes.effect.structure.repair"))
        rebuild_eur = _given_or(self.routes.rebuild_cost_eur, self._eur("routes.effect.structure.rebuild"))
        repair = self.effect(burns + explodes - destroyed, damage_eur=repair_eur)
        rebuild = self.effect(destroyed, damage_eur=rebuild_eur)
        return self._derived("tube", cell, burns + explodes) + repair + rebuild + loss

    def _eur(self, name: str) -> Number:
        return self.c.get(name, 0.0) * self.eur_per_guilder

    def _printed(self, place: str, cell: str) -> Figures:
        table = f"routes.printed.{place}"
        return Figures(
            *(self.c.get(f"{table}.{figure}.{cell}", 0.0) for figure in ("ev_deaths", "ela_deaths")),
            *(self._eur(f"{table}.{figure}.{cell}") for figure in ("ev_damage", "ela_damage")),
        )

    def _derived(self, place: str, cell: str, probability: Number) -> Figures:
        table = f"routes.effect.{place}"
        return self.effect(probability, self.c[f"{table}.deaths.{cell}"], self._eur(f"{table}.damage.{cell}"))


def _given_or(given: Number, otherwise: Number) -> Number:
    return otherwise if given is None else given
