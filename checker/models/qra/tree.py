"""Branches 05 to 10 of the event tree: which vehicle, which load, and what becomes of it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from checker.models.inputs import Number, Values
from checker.models.qra import traffic


class End(NamedTuple):
    """An end of the tree. `traps` is whether a fire keeps the injured from being freed."""

    vehicle: str
    hazard: str | None = None
    traps: bool = False
    jet_side: str | None = None

    @property
    def scenario(self) -> str:
        return "_".join(filter(None, (self.hazard or "no_hazard", self.jet_side)))


class Fork(NamedTuple):
    """A node. Its branches exclude each other, and their probabilities add up to 1."""

    event: str
    branches: dict[str, tuple[Number, "Fork | End"]]


def _fork(event: str, rest: tuple[str, Fork | End], **branches: tuple[Number, Fork | End]) -> Fork:
    remainder = np.maximum(1 - sum(probability for probability, _ in branches.values()), 0.0)
    return Fork(event, {**branches, rest[0]: (remainder, rest[1])})


def _either(event: str, probability: Number, yes: Fork | End, no: Fork | End) -> Fork:
    return _fork(event, ("no", no), yes=(probability, yes))


def ends(node: Fork | End, probability: Number = 1.0) -> Iterator[tuple[End, Number]]:
    if isinstance(node, End):
        yield node, probability
        return
    for branch_probability, child in node.branches.values():
        yield from ends(child, probability * branch_probability)


def event_trees(v: Values, c: Values, goods: Collection[str]) -> dict[str, Fork]:
    """The tree after each kind of incident. Goods that are not admitted count as ordinary trucks (R1)."""
    quiet = {kind: End(kind) for kind in ("car", "bus", "truck")}

    def breakdown(vehicle: str) -> Fork:
        probability = traffic.fire_given_breakdown(v, c, "car" if vehicle == "car" else "heavy")
        return _either("fire", probability, End(vehicle, "slow_fire"), quiet[vehicle])

    def crash(vehicle: str, hazard: str) -> Fork:
        return _either("fire", traffic.fire_given_injury(v, c), End(vehicle, hazard, True), quiet[vehicle])

    empty, stalled = crash("truck", "truck_fire"), breakdown("truck")
    after_injury = {
        "LF": _flammable_liquid(c),
        "LT": _liquid(c, End("truck", "lt_instantaneous"), End("truck", "lt_large"), quiet["truck"], empty),
        "GF": _flammable_gas(c),
        "GT": _gas(c, End("truck", "gt_instantaneous"), _jet(c, "gt_jet", traps=False), empty),
        "E": crash("truck", "explosives"),
    }
    ordinary = _either("flammable_load", v["traffic.flammable_load_share"], crash("truck", "loaded_truck_fire"), empty)
    loads = _load_shares(v, c, goods)
    injured_truck = _fork("load", ("ordinary", ordinary), **{k: (p, after_injury[k]) for k, p in loads.items()})
    # Flammable liquids and gases burn only through a release, which counts as an injury accident.
    stalled_loads = {k: (p, quiet["truck"] if k in ("LF", "GF") else stalled) for k, p in loads.items()}
    stalled_truck = _fork("load", ("ordinary", stalled), **stalled_loads)

    def by_vehicle(car: Fork | End, bus: Fork | End, truck: Fork | End) -> Fork:
        return _fork(
            "vehicle",
            ("car", car),
            bus=(v["traffic.bus_share"], bus),
            truck=(v["traffic.truck_share"], truck),
        )

    return {
        "breakdown": by_vehicle(breakdown("car"), breakdown("bus"), stalled_truck),
        "damage_only": by_vehicle(*quiet.values()),
        "injury": by_vehicle(crash("car", "car_fire"), crash("bus", "bus_fire"), injured_truck),
    }


def _load_shares(v: Values, c: Values, goods: Collection[str]) -> dict[str, Number]:
    trucks_per_year = v["traffic.vehicles_per_year"] * v["traffic.truck_share"]
    counts: dict[str, Number] = {}
    for kind in goods:
        per_year = v[f"dangerous_goods_per_year.{kind}"] / (c["qra.LF1_per_LF"] if kind == "LF1" else 1)
        load = kind.rstrip("12")
        counts[load] = counts.get(load, 0.0) + per_year
    return {load: traffic.divide(per_year, trucks_per_year) for load, per_year in counts.items()}


def _liquid(c: Values, instantaneous: Fork | End, large: Fork | End, small: Fork | End, intact: Fork | End) -> Fork:
    size = _fork(
        "release_size",
        ("small", small),
        instantaneous=(c["qra.liquid.instantaneous"], instantaneous),
        large=(c["qra.liquid.large"], large),
    )
    return _either("release", c["qra.liquid.release"], size, intact)


def _flammable_liquid(c: Values) -> Fork:
    def ignition(hazard: str | None) -> Fork:
        return _either("ignition", c["qra.liquid.ignition"], End("truck", hazard, True), End("truck"))

    return _liquid(c, ignition("lf_instantaneous"), ignition("lf_large"), ignition(None), End("truck"))


def _gas(c: Values, instantaneous: Fork | End, continuous: Fork | End, intact: Fork | End) -> Fork:
    size = _fork(
        "release_size",
        ("not_relevant", End("truck")),
        instantaneous=(c["qra.gas.instantaneous"], instantaneous),
        continuous=(c["qra.gas.continuous"], continuous),
    )
    return _either("release", c["qra.gas.release"], size, intact)


def _jet(c: Values, hazard: str, *, traps: bool) -> Fork:
    upstream, downstream = (End("truck", hazard, traps, side) for side in ("upstream", "downstream"))
    return _either("jet_upstream", c["qra.gas.jet_upstream"], upstream, downstream)


def _flammable_gas(c: Values) -> Fork:
    def ignition(direct: Fork, late: str) -> Fork:
        return _either("direct_ignition", c["qra.gas.direct_ignition"], direct, End("truck", late, True))

    warm, cold = (End("truck", hazard, True) for hazard in ("warm_bleve", "cold_bleve"))
    bleve = _either("warm_bleve", c["qra.gas.warm_bleve"], warm, cold)
    torch = _jet(c, "gf_torch", traps=True)
    return _gas(c, ignition(bleve, "gf_instantaneous_late"), ignition(torch, "gf_continuous_late"), End("truck"))
