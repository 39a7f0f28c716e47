import pytest

from tests import scalar_walk
from tests.cases import assess, close, data, refusal, statuses

GOODS = "other-goods"
TOTAL = 7500 + 5000 + 500 + 1000 + 100
NONE = {"ev_damage_eur": 0, "ela_damage_eur": 0}


def compared(changes=None):
    return assess(changes, GOODS).other_goods


def road(name, ev_deaths, ela_deaths=0, ev_damage_eur=0):
    factors = NONE | {"ev_deaths": ev_deaths, "ela_deaths": ela_deaths, "ev_damage_eur": ev_damage_eur}
    return {"name": name, "sections": [{"length_km": 10, "injury_rate": 1e-7, "factors": factors}]}


def by_factors(*diversions):
    tunnel = {"name": "Tunnel", "sections": [{"tube": "East", "factors": NONE}]}
    return {"other_goods": {"source": "A study", "routes": [tunnel, *diversions]}}


def test_a_damage_factor_is_the_product_of_section_2_2():
    """Flammable gases on the old bridge, with the probabilities of TNO 93-053 typed in again."""
    leak, whole = 0.151 * 0.07, 0.151 * 0.03
    probabilities = [leak * 0.15, leak * 0.85 * 0.08, whole * 0.4, whole * 0.6 * 0.8]
    people = 80 * 0.8
    deaths = [
        2 + 0.1 * 0.5 * people,
        6 + 0.5 * 0.5 * people,
        20 + (3 * 0.8 + 6 * 0.1) * people,
        15 + (2.5 * 0.8 + 3 * 0.1) * people,
    ]
    damage = [
        1e5 + 0.1 * 0.3 * 8e6,
        3e5 + 0.5 * 0.3 * 8e6,
        1e6 + (3 * 0.6 + 6 * 0.1) * 8e6,
        8e5 + (2.5 * 0.5 + 3 * 0.1) * 8e6,
    ]

    def expected(sizes, threshold=0):
        return (
            2.9 * 7e-7 * 1000 / TOTAL * sum(p * n for p, n in zip(probabilities, sizes, strict=True) if n >= threshold)
        )

    town = compared({"other_goods.routes.1.sections.0": None}).routes[1]
    assert town.by_class["flammable_gases"].values() == close(
        (expected(deaths), expected(deaths, 20), expected(damage), expected(damage, 10e6 / 2.20371))
    )


@pytest.mark.parametrize(("category", "shipments"), [("unrestricted", TOTAL), ("B", TOTAL - 1000)])
def test_the_tubes_deaths_per_shipment_are_those_of_the_risk_analysis(category, shipments):
    plain = data({"tubes.0.dangerous_goods_per_year.GF": shipments - TOTAL + 1000})
    leaves = scalar_walk.walk(plain, plain["tubes"][0], "unrestricted")
    from_load = [(f, n) for f, n, scenario in leaves if not scenario.endswith("_fire") and scenario != "no_hazard"]
    tunnel = compared(by_factors(road("Round", 1)) | {"requested_category": category}).routes[0].figures
    assert tunnel.ev_deaths == close(sum(f * n for f, n in from_load) / shipments)
    assert tunnel.ela_deaths == close(sum(f * n for f, n in from_load if n >= 20) / shipments)


def test_it_counts_in_the_dangerous_goods_step_and_every_diversion_must_be_worse():
    assert assess(by_factors(road("Long", 1)), GOODS).verdict == "pass"
    result = assess(by_factors(road("Long", 1), road("Empty", 0.001)), GOODS)
    assert (statuses(result), result.category.attained) == (["pass", "pass", "fail", "pass"], "I")
    assert "a diversion is preferred: Empty" in result.step("dangerous_goods").reason.text()


def test_without_a_valuation_that_it_needs_it_is_undecided():
    decision = {"flammable_liquids": "admitted", "date": "2026-01-01", "reference": "1"}
    result = assess(by_factors(road("Long", 1)) | {"valuation": None, "decision": decision}, GOODS)
    assert (result.verdict, result.missing()) == ("undecided", ("valuation.risk_aversion", "valuation.euro_per_life"))
    assert result.other_goods.routes[1].break_even.risk_aversion_deaths > 1


def test_a_blocked_step_compares_nothing():
    result = assess({"equipment.water_seals": False}, GOODS)
    assert result.other_goods is None
    assert "goods.unused" in [notice.message.code for notice in result.notices]


def test_no_effect_is_invented():
    result = assess({"tubes.0.dangerous_goods_per_year.E": 1, "other_goods.effects.0.tunnel_damage_eur": None}, GOODS)
    assert result.verdict == "undecided"
    assert set(result.missing()) == {"other_goods.effects: explosion", "other_goods.effects[1].tunnel_damage_eur"}
    none = dict.fromkeys(("LF1", "LF2", "LT", "GF", "GT", "E"), 0)
    assert assess({"tubes.0.dangerous_goods_per_year": none}, GOODS).verdict == "undecided"


def test_weighted_criteria_with_an_extra_aspect():
    routes = compared().routes
    columns = [*zip(*(route.figures.values() for route in routes), strict=True), (4.5, 7.5, 24)]
    weights = [0.85 * 0.1, 0.85 * 0.9, 0.1 * 0.01, 0.1 * 0.99, 0.05 * 0.5]
    expected = [sum(w * column[i] / max(column) for w, column in zip(weights, columns, strict=True)) for i in range(3)]
    assert [route.score for route in routes] == close(expected)

    emissions_first = {
        "other_goods.weights.deaths.weight": 0,
        "other_goods.weights.aspects.0.weight": 0.9,
        "other_goods.routes.0.aspects.0.ev": 100,
    }
    assert (compared().status, compared(emissions_first).status) == ("pass", "fail")


def test_a_class_that_the_mix_hides_is_warned_of_on_page_one():
    result = assess({"other_goods.effects.6.tunnel_damage_eur": 1e11}, GOODS)
    assert (result.verdict, result.other_goods.classes_against) == ("pass", ("flammable_gases",))
    assert [n.message.code for n in result.notices if n.prominent] == ["goods.classes_against"]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"routes.0.sections.1": None}, "no section is a tube"),
        ({"routes.1.sections.0": {"tube": "East"}}, "goes round the tunnel"),
        ({"routes.1.sections.0.near": None}, "sections[1].near: missing"),
        ({"routes.1.sections.0.road_class": None}, "injury_rate: missing"),
        ({"routes.0.sections.1.factors": NONE | {"ev_deaths": 0}}, "come from the risk analysis"),
        ({"routes.1": road("Round", 1, 2)}, "at most the EV"),
        ({"routes.1.name": "motorway"}, "already used"),
        ({"routes.2.aspects": None}, "no value for Emissions"),
        ({"effects.0.probability": 0.1}, "TNO 93-053 gives"),
        ({"weights.deaths.weight": 0.8}, "add up to 0.95"),
        ({"weights": None}, "has no weight"),
    ],
)
def test_a_mistake_is_named(changes, expected):
    assert expected in refusal({f"other_goods.{path}": value for path, value in changes.items()}, GOODS)


def test_goods_that_pass_only_through_a_tube_off_the_route_are_named_on_page_one():
    west = data(example="other-goods")["tubes"][0] | {"name": "West"}
    east = data({"tubes.0.dangerous_goods_per_year.GT": 0}, "other-goods")["tubes"][0]

    def left_out(*tubes):
        notices = assess({"tubes": list(tubes)}, "other-goods").notices
        return [n.message.text() for n in notices if n.prominent and n.message.code == "goods.left_out"]

    assert "leaves out GT:" in left_out(east, west)[0]
    assert left_out(west | {"name": "East"}, west) == left_out(east) == []
