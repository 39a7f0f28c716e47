"""The deaths at an end of the tree (RWSQRA 1.1, bijlage 2). Each hazard is a row of the rules."""

from typing import NamedTuple

import numpy as np

from checker.models.inputs import Number, Values
from checker.models.qra.circumstances import BLOCKED, JAM, PART, VENTILATING, Queues, Side, pick
from checker.models.qra.tree import End

# The share of a pool that lies upstream on the descending, level and ascending part: it runs downhill.
_POOL_UPSTREAM = (0.0, 0.5, 1.0)


class Zone(NamedTuple):
    """A stretch up to `end_m` from the incident; it starts where the zone before it ends."""

    end_m: Number
    safe_distance_m: Number
    lethality: Number


class Hazard:
    """Reads one hazard's row, as it applies with and without ventilation."""

    def __init__(self, name: str, shape: str, v: Values, c: Values) -> None:
        self.prefix, self.shape, self.v, self.c = f"hazards.{name}.", shape, v, c

    def value(self, key: str) -> Number:
        """0 where the source gives the hazard no such value."""
        name = self.prefix + key
        if f"{name}.ventilated" not in self.c:
            return self.c.get(name, 0.0)
        ventilated = self.c[f"{name}.ventilated"]
        if f"{name}.unventilated" in self.c:
            return np.where(VENTILATING, ventilated, self.c[f"{name}.unventilated"])
        # Smoke (R13): its reach depends on whether people are warned, or on the lining.
        ventilated = np.where(self.v["equipment.warned"], ventilated, np.inf)
        unventilated = np.where(self.v["equipment.lined"], self.c[f"{name}.lined"], self.c[f"{name}.bare"])
        return np.where(VENTILATING, ventilated, unventilated)

    def zone(self, which: str, end_m: Number) -> Zone:
        lethality = self.value(f"{which}.lethality")
        if self.shape == "local":
            lethality = lethality * self.c["qra.less_mobile_share"]
        return Zone(end_m, self.value(f"{which}.safe_distance_m"), lethality)

    def zones(self, side: str, jet_side: str | None) -> list[Zone]:
        if self.shape == "blast":
            return [self.zone("far", np.inf)]
        reach_m = self.value("far.reach_m")
        if side == "upstream":
            reach_m = np.where(VENTILATING, 0.0, reach_m)
        if self.shape == "pool":
            level_m, slope_m = self.value("near.length_m.level"), self.value("near.length_m.slope")
            upstream = pick(PART, _POOL_UPSTREAM)
            pool_m = pick(PART, [slope_m, level_m, slope_m]) * (upstream if side == "upstream" else 1 - upstream)
            return [self.zone("near", pool_m), self.zone("far", pool_m + reach_m)]
        if side == jet_side:
            jet_m = self.value("near.length_m")
            return [self.zone("near", jet_m), self.zone("far", np.maximum(jet_m, reach_m))]
        return [self.zone("far", reach_m)]

    def lethal_m(self, side: Side, zones: list[Zone]) -> Number:
        """The metres of queue on one side, each weighted by the chance of dying there."""
        spacing_m, extra = self.v["exit_spacing_m"], self.value("blocked_exit_extra")
        near_exit_m = np.minimum(side.inside_m, spacing_m / 2)
        open_m = blocked_extra_m = covered_m = covered_near_m = 0.0
        for zone in zones:
            dying = np.maximum(1 - 2 * zone.safe_distance_m / spacing_m, 0.0) * zone.lethality
            dying_if_blocked = np.minimum(zone.lethality + extra, 1.0)  # R14
            to_m, to_near_m = np.minimum(zone.end_m, side.inside_m), np.minimum(zone.end_m, near_exit_m)
            open_m = open_m + (to_m - covered_m) * dying
            blocked_extra_m = blocked_extra_m + (to_near_m - covered_near_m) * (dying_if_blocked - dying)
            covered_m, covered_near_m = to_m, to_near_m
        if f"{self.prefix}outside.lethality" in self.c:  # R15
            reached_m = np.minimum(side.outside_m, self.value("outside.reach_m"))
            open_m = open_m + (zones[-1].end_m > side.portal_m) * reached_m * self.value("outside.lethality")
        return open_m + BLOCKED * blocked_extra_m


def bystander_deaths(hazard: Hazard, jet_side: str | None, queues: Queues, own_deaths: Number) -> Number:
    """With `own_deaths` added, which is cheapest before the two sides are broadcast together."""
    upstream_m = hazard.lethal_m(queues.upstream, hazard.zones("upstream", jet_side))
    downstream_m = hazard.lethal_m(queues.downstream, hazard.zones("downstream", jet_side))
    return (own_deaths + queues.people_per_m * upstream_m) + JAM * (queues.people_per_m * downstream_m)


def own_deaths(incident: str, end: End, c: Values) -> Number:
    """Those who die in the accident itself, and the injured who are trapped in a fire."""
    if incident != "injury":
        return 0.0
    trapped = c[f"qra.injured_per_injury_accident.{end.vehicle}"] * c[f"qra.trapped_share.{end.vehicle}"]
    return c[f"qra.deaths_per_injury_accident.{end.vehicle}"] + (trapped if end.traps else 0.0)
