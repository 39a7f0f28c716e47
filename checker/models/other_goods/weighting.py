"""Weighted criteria over any number of routes (TNO-MEP P 96/006, §4.2; reading R24)."""

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from checker.case.other_goods import Aspect, GoodsRoute, Weight, Weights
from checker.models.inputs import Number
from checker.models.qra.traffic import divide
from checker.models.routes.figures import Figures


def scores(routes: Sequence[GoodsRoute], figures: Sequence[Figures], weights: Weights) -> list[Number]:
    """From 0 to 1, the lowest being the best. Each criterion is scaled by the route on which it is highest."""
    result: list[Number] = [0.0] * len(routes)
    for weight, values in _criteria(routes, figures, weights):
        highest = reduce(np.maximum, values)
        result = [score + weight * divide(value, highest) for score, value in zip(result, values, strict=True)]
    return result


def _criteria(
    routes: Sequence[GoodsRoute], figures: Sequence[Figures], weights: Weights
) -> Iterator[tuple[float, list[Number]]]:
    pairs: list[tuple[Weight | Aspect, list[tuple[Number, Number]]]] = [
        (weights.deaths, [(f.ev_deaths, f.ela_deaths) for f in figures]),
        (weights.damage, [(f.ev_damage_eur, f.ela_damage_eur) for f in figures]),
    ]
    for aspect in weights.aspects or ():
        given = [next(value for value in route.aspects or () if value.name == aspect.name) for route in routes]
        pairs.append((aspect, [(value.ev, value.ela) for value in given]))
    for weight, values in pairs:
        yield weight.weight * (1 - weight.ela_weight), [ev for ev, _ in values]
        yield weight.weight * weight.ela_weight, [ela for _, ela in values]
