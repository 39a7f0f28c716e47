"""The release and ignition probabilities of the route model, by data set."""

from typing import NamedTuple

from checker.models.inputs import Number, Values


class Release(NamedTuple):
    """The probabilities of a release of this size, given an injury accident, and of its ignition."""

    release: Number
    direct: Number
    late: Number


def updated_releases(c: Values) -> dict[str, Release]:
    """The release and ignition trees of TNO 93-053, §3, multiplied out as in its table 4.1."""

    def branch(release: Number, direct: Number, late_if_not_direct: Number) -> Release:
        return Release(release, direct, (1 - direct) * late_if_not_direct)

    liquid_ignition = c["updated.liquid.direct_ignition"], c["updated.liquid.late_ignition"]
    liquids = {
        hole: branch(c["updated.liquid.release"] * c[f"updated.liquid.{hole}"], *liquid_ignition)
        for hole in ("hole_2", "hole_3")
    }
    gases = {
        kind: branch(
            c["updated.gas.release"] * c[f"updated.gas.{kind}"],
            c[f"updated.gas_ignition.{kind}.direct"],
            c[f"updated.gas_ignition.{kind}.late"],
        )
        for kind in ("continuous", "instantaneous")
    }
    return liquids | gases


def liquid_releases(c: Values, data_set: str, tube_size: str | None) -> dict[str, Release]:
    """By hole size, on the open road or in a tube of the given size (TNO 90-027, §3.3).

    TNO 93-053 has no figures for tunnels, nor for which releases matter. Each 1990 probability is
    therefore scaled by the report's own ratio of new to old for that hole size (R20).
    """
    where = "routes.probability." + ("tube" if tube_size else "road")
    given = {
        "hole_2": c[f"{where}.hole_2"],
        "hole_3": c[f"{where}.hole_3" + (f".{tube_size}" if tube_size else "")],
    }
    if data_set == "90-027":
        ignition = c["routes.probability.direct_ignition"], c["routes.probability.late_ignition"]
        return {hole: Release(release, *ignition) for hole, release in given.items()}
    updated = updated_releases(c)
    return {
        hole: updated[hole]._replace(release=release * updated[hole].release / c[f"updated.earlier.{hole}"])
        for hole, release in given.items()
    }
