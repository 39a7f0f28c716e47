"""The five substance classes: their share of the shipments, and the scenarios of each (reading R23)."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from checker.case.tube import GOODS, Tube
from checker.models.inputs import Number, Values
from checker.models.qra.traffic import divide
from checker.models.routes.probabilities import updated_releases


class SubstanceClass(NamedTuple):
    goods: tuple[str, ...]
    scenarios: tuple[str, ...]  # in the open
    hazards: tuple[str, ...]  # how the names of its scenarios in the QRA begin


CLASSES = {
    "explosives": SubstanceClass(("E",), ("explosion",), ("explosives",)),
    "flammable_gases": SubstanceClass(
        ("GF",), ("torch", "leak_late_ignition", "bleve", "cloud_late_ignition"), ("gf_", "warm_bleve", "cold_bleve")
    ),
    "flammable_liquids": SubstanceClass(("LF1", "LF2"), ("pool_fire_hole_2", "pool_fire_hole_3"), ("lf_",)),
    "toxic_liquids": SubstanceClass(("LT",), ("toxic_pool_hole_2", "toxic_pool_hole_3"), ("lt_",)),
    "toxic_gases": SubstanceClass(("GT",), ("toxic_leak", "toxic_cloud"), ("gt_",)),
}


def shipment_shares(tubes: Sequence[Tube], carried: Collection[str]) -> Values:
    """Each kind's share of the shipments that are counted in these tubes and that the category carries."""
    counts = {
        kind: sum(getattr(tube.dangerous_goods_per_year, kind) for tube in tubes) if kind in carried else 0.0
        for kind in GOODS
    }
    return {kind: divide(count, sum(counts.values())) for kind, count in counts.items()}


def hazardous_share(shares: Values, name: str, c: Values) -> Number:
    """A class's share, in which diesel counts for as little as it does in the QRA."""
    return sum(shares[kind] / (c["qra.LF1_per_LF"] if kind == "LF1" else 1) for kind in CLASSES[name].goods)


def scenario_probabilities(c: Values) -> Values:
    """Given an injury accident of a vehicle with that class (TNO 93-053, §3). The report has none for explosives."""
    releases = updated_releases(c)
    leak, cloud = releases["continuous"], releases["instantaneous"]
    holes = {hole: releases[hole] for hole in ("hole_2", "hole_3")}
    return {
        **{f"pool_fire_{hole}": r.release * (r.direct + r.late) for hole, r in holes.items()},
        **{f"toxic_pool_{hole}": r.release for hole, r in holes.items()},
        "torch": leak.release * leak.direct,
        "leak_late_ignition": leak.release * leak.late,
        "bleve": cloud.release * cloud.direct,
        "cloud_late_ignition": cloud.release * cloud.late,
        "toxic_leak": leak.release,
        "toxic_cloud": cloud.release,
    }
