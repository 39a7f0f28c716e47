"""Where to draw a tube's parts and exits. `templates/dossier/sketch.html` draws them."""

from dataclasses import dataclass

from checker.case.tube import PARTS, Tube

_LEFT, _WIDTH, _TOP, _DEPTH = 30, 580, 36, 30
_MOST_EXITS_DRAWN = 120


@dataclass(frozen=True)
class Sketch:
    profile: list[tuple[float, float]]
    exits: list[tuple[float, float]]
    incidents: list[tuple[float, float]]
    parts: list[tuple[str, float]]


def sketch(tube: Tube) -> Sketch | None:
    """None when the tube's parts are not known. Lengths are to scale; depth is not."""
    if tube.descending_m is None or tube.ascending_m is None:
        return None
    level_m = max(tube.length_m - tube.descending_m - tube.ascending_m, 0)
    lengths_m = (tube.descending_m, level_m, tube.ascending_m)

    def point(x_m: float) -> tuple[float, float]:
        from_ends = zip((x_m, tube.length_m - x_m), lengths_m[::2], strict=True)
        depth = min(min(distance_m / slope_m, 1) if slope_m else 1 for distance_m, slope_m in from_ends)
        return round(_LEFT + _WIDTH * x_m / tube.length_m, 1), round(_TOP + _DEPTH * depth, 1)

    edges_m = [sum(lengths_m[:count]) for count in range(len(PARTS) + 1)]
    spacing_m = tube.exit_spacing_m or tube.length_m
    count = int(tube.length_m / spacing_m - 1e-9)
    return Sketch(
        profile=[point(x_m) for x_m in edges_m],
        exits=[point(spacing_m * n) for n in range(1, count + 1)] if count <= _MOST_EXITS_DRAWN else [],
        incidents=[point(x_m + length_m / 2) for x_m, length_m in zip(edges_m, lengths_m, strict=False) if length_m],
        parts=[(part, length_m) for part, length_m in zip(PARTS, lengths_m, strict=True) if length_m],
    )
