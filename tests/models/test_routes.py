"""The flammable-liquid model against the figures that TNO published."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.case.routes import Section
from checker.models.routes import choice
from checker.models.routes.figures import Figures
from checker.models.routes.liquids import factor_table
from checker.rulebook import load_rulebook
from tests.cases import assess, case, close, refusal

TUBE_SIZES = ("two_lanes", "two_lanes_shoulder", "three_lanes")
GUILDERS = 2.20371
ROAD = {"length_km": 1, "road": "2x2", "bounded": True, "built_up": False}


def liquids(changes=None, example="reference"):
    return assess(changes, example).flammable_liquids


def tube_factors(changes):
    return liquids(changes).tunnel_sections[1].factors


def codes(changes):
    return [notice.message.code for notice in assess(changes).notices]


def test_table_17_of_90_027():
    found = liquids(example="tno-table-17")
    assert [round(route.ev_deaths * 1e7, 2) for route in (found.tunnel, found.diversion)] == [0.19, 3.90]
    assert [round(route.ela_deaths * 1e7, 2) for route in (found.tunnel, found.diversion)] == [0.12, 0]
    assert round(found.tunnel.ev_damage_eur * GUILDERS * 100, 3) == 0.083
    assert round(found.diversion.ev_damage_eur * GUILDERS * 100, 2) == 1.38
    assert [round(s.figures.ev_deaths * 1e7, 2) for s in found.diversion_sections] == [
        0.22,
        0.12,
        1.30,
        0.11,
        0.27,
        1.88,
    ]
    assert (found.problem_class, round(found.break_even.risk_aversion_deaths, 1)) == ("4A4", 31.6)


def test_the_reference_routes():
    found = liquids()
    assert found.tunnel.values() == close((3.924e-8, 3.2e-8, 7.016577e-4, 6.352923e-5))
    assert found.diversion.values() == close((3.89978e-7, 0, 6.262403e-3, 0))
    assert (found.problem_class, found.preferred, found.factors) == ("3", "tunnel", "printed")


def published(tunnel, diversion):
    """Deaths in 1e-7 and damage in 1e-3 guilders, as P 96/006 gives them."""
    scales = (1e-7, 1e-7, 1e-3, 1e-3)
    return Figures(*((a - b) * scale for a, b, scale in zip(tunnel, diversion, scales, strict=True)))


def test_figure_2_of_p_96_006():
    difference = published((1.5, 0.09, 100, 5), (3.2, 0.13, 50, 0))
    assert choice.problem_class(difference) == "2"
    assert choice.break_even(difference, 1, None).euro_per_life == close(290_000, 0.02)
    assert [choice.preference(difference, 1, b) for b in (280_000, None, 300_000)] == ["diversion", None, "tunnel"]


@pytest.mark.parametrize(
    ("tunnel", "diversion", "u", "b"),
    [
        ((2.79, 0.22, 11_523, 17), (8.36, 0.56, 23_944, 0), 730, 500_000),
        ((1.41, 0.11, 11_496, 6), (4.73, 0.32, 23_903, 0), 2070, 290_000),
    ],
)
def test_figures_3_and_4_of_p_96_006(tunnel, diversion, u, b):
    difference = published(tunnel, diversion)
    points = choice.break_even(difference, None, None)
    assert choice.problem_class(difference) == "4A2"
    assert (points.risk_aversion_damage, points.euro_per_life_ela) == close((u, b), 0.02)
    assert points.risk_aversion_deaths is None and points.euro_per_life_ev is None
    # Either of the paper's two conditions settles it alone.
    assert choice.preference(difference, u * 0.97, None) == choice.preference(difference, None, b * 1.03) == "tunnel"
    assert choice.preference(difference, u * 1.03, None) is choice.preference(difference, None, b * 0.97) is None


@pytest.mark.parametrize(
    ("lower", "expected"),
    [
        ("TTTT", "1"),
        ("TTDD", "2"),
        ("TDTD", "3"),
        ("TTDT", "4A1"),
        ("TTTD", "4A2"),
        ("DTTT", "4A3"),
        ("TDTT", "4A4"),
        ("TDDT", "4B"),
    ],
)
def test_all_eight_problem_classes(lower, expected):
    signs = [-1 if route == "T" else 1 for route in lower]
    assert choice.problem_class(Figures(*signs)) == choice.problem_class(Figures(*(-s for s in signs))) == expected
    assert choice.problem_class(Figures(*(max(s, 0) for s in signs))) == expected  # a tie goes to the tunnel


@given(st.tuples(*[st.integers(-3, 3)] * 4), st.sampled_from([None, 1, 2, 5]), st.sampled_from([None, 0.5, 2]))
def test_a_preference_is_given_only_if_every_valuation_agrees(values, u, b):
    difference = Figures(*values)
    valuations = product([u] if u else [1, 1.001, 2, 1e9], [b] if b else [1e-12, 1, 1e12])
    outcomes = {"tunnel" if choice.weighted(difference, *pair) <= 0 else "diversion" for pair in valuations}
    assert choice.preference(difference, u, b) == (outcomes.pop() if len(outcomes) == 1 else None)


def test_sums_that_differ_by_rounding_alone_tie():
    assert (Figures(0.1 + 0.2) - Figures(0.3)).ev_deaths == 0


def test_derived_factors_agree_with_the_printed_ones():
    printed, derived = (
        factor_table(c, c.routes, load_rulebook()) for c in (case(), case({"routes.factors": "derived"}))
    )
    for road, bounded, built_up in product(("2x1", "2x2", "2x3"), (True, False), (True, False)):
        section = Section(road=road, bounded=bounded, built_up=built_up)
        assert derived.road(section).values() == close(printed.road(section).values(), 0.05)
    for cell in product(TUBE_SIZES, ("transverse", "longitudinal")):
        assert derived.tube(*cell).values()[:3] == close(printed.tube(*cell).values()[:3], 0.05)
    ela = [derived.tube(size, "transverse").ela_damage_eur * GUILDERS for size in TUBE_SIZES]
    assert ela == close([0, 73.2, 683.2])


def test_the_worked_factors_of_90_027():
    found = tube_factors({"routes.factors": "derived", "equipment.ventilation": "transverse"})
    assert found.ev_deaths == close(0.2958 + 2.37e-3 + 2.22e-3, 1e-3)
    in_the_tube = (0.07056 * 0.065 + 5.6e-4 * 0.061) * 461_000
    assert found.ev_damage_eur * GUILDERS == close(4550 + 36.4 + 683.2 + 30.7 + in_the_tube, 1e-4)


def test_a_tunnels_own_costs_derive_the_factors():
    found = liquids({"routes.repair_cost_eur": 2e6, "routes.rebuild_cost_eur": 5e8})
    destroyed, burns = 5.6e-4 * 0.061 * 0.1, 0.07056 * 0.065 + 5.6e-4 * 0.061
    expected = burns * 288_000 / GUILDERS + (burns - destroyed) * 2e6 + destroyed * 5e8
    assert found.factors == "derived"
    assert found.tunnel_sections[1].factors.values()[2:] == close((expected, destroyed * 5e8))
    assert "printed" in refusal({"routes.repair_cost_eur": 2e6, "routes.factors": "printed"})


@pytest.mark.parametrize(("factor", "large"), [(0.999, False), (1, True), (1.001, True)])
def test_economic_loss_counts_in_ela_from_ten_million_guilders(factor, large):
    loss_eur = 10e6 * (1 / GUILDERS) * factor
    added = tube_factors({"routes.economic_loss_eur": loss_eur}) - tube_factors({})
    expected = 5.6e-4 * 0.061 * 0.1 * loss_eur
    assert (added.ev_damage_eur, added.ela_damage_eur) == close((expected, expected * large))


@pytest.mark.parametrize(("deaths", "large"), [(19.9, False), (20, True), (20.1, True)])
def test_deaths_count_in_ela_from_twenty(deaths, large):
    override = {
        "constant": "routes.effect.tube.deaths.three_lanes.longitudinal",
        "value": deaths,
        "justification": "Test",
    }
    found = tube_factors({"overrides": [override]})
    assert found.ev_deaths > 0
    assert found.ela_deaths == found.ev_deaths * large


def test_trip_cost_ordinary_accidents_and_price_level():
    base = liquids().diversion
    accidents = 0.9 * 3.1e-7 + 0.9 * 0.93e-7 + 0.45 * 7.6e-7 + 0.5 * 1.6e-7 + 1.1 * 1.1e-7 + 2.45 * 3.2e-7
    assert (liquids({"routes.trip_cost_eur_per_km": 2}).diversion - base).values() == close((0, 0, 12.6, 0))
    ordinary = liquids({"routes.ordinary_accident": {"deaths": 0.3, "damage_eur": 5e4}}).diversion - base
    assert ordinary.values() == close((0.3 * accidents, 0, 5e4 * accidents, 0))
    assert liquids({"routes.price_level": 2}).diversion.ev_damage_eur == close(2 * 6.262403e-3)
    assert "notices.price_level" in codes({}) and "notices.price_level" not in codes({"routes.price_level": 1})


@pytest.mark.parametrize(
    ("given", "rate_1990", "rate_1993"),
    [
        ({"road_class": "motorway"}, 2e-7, 8.7e-8),
        ({"road_class": "expressway"}, 3.5e-7, 3.1e-7),
        ({"road_class": "rural_road"}, 5e-7, 5e-7),
        ({"road_class": "urban_road"}, 7e-7, 7e-7),
        ({"accident_rate": 1.5e-6}, 2e-7, 2e-7),
        ({"road_class": "motorway", "injury_rate": 1e-8}, 1e-8, 1e-8),
    ],
)
def test_a_sections_injury_rate(given, rate_1990, rate_1993):
    for data_set, expected in (("90-027", rate_1990), ("93-053", rate_1993)):
        assessment = assess({"routes.diversion": [ROAD | given], "routes.data_set": data_set})
        assert assessment.flammable_liquids.diversion_sections[0].injury_rate == close(expected)
        listed = "routes.diversion[1].injury_rate" in [default.field for default in assessment.defaults]
        assert listed == (list(given) == ["road_class"])


def test_a_tubes_rate_is_its_length_weighted_mean():
    by_part = {"descending": 3e-7, "level": 1e-7, "ascending": 2e-7}
    assert liquids({"tubes.0.incidents_per_vehicle_km.injury": by_part}).tunnel_sections[1].injury_rate == close(1.6e-7)


@pytest.mark.parametrize(
    ("lanes", "factor", "noticed"), [(1, 0.11, True), (2, 0.11, False), (3, 0.16, False), (4, 0.16, True)]
)
def test_lanes_count_as_two_or_three(lanes, factor, noticed):
    changes = {"tubes.0.lanes": lanes, "tubes.0.traffic.vehicles_per_year": 4e6}
    assert tube_factors(changes).ev_deaths == factor
    assert ("notices.lanes" in codes(changes)) == noticed


@pytest.mark.parametrize(("length_km", "noticed"), [(0.299, True), (0.3, False), (0.301, False)])
def test_a_section_under_300_m_gets_a_notice(length_km, noticed):
    assert ("notices.short_sections" in codes({"routes.diversion.0.length_km": length_km})) == noticed


def test_the_1993_data_set_scales_each_hole_size():
    found = liquids({"routes.data_set": "93-053"})
    releases = 0.08 * 0.195 / 0.158 + 0.08 * 0.075 / 0.079
    assert found.factors == "derived"
    assert found.diversion_sections[1].factors.ev_deaths == close(releases * (0.034 + 0.966 * 0.034) * 7)
