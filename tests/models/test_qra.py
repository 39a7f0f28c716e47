"""The risk model against separately calculated values, against a scalar walk, and against its own laws."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checker
from checker.models.categories import category
from checker.models.inputs import Facts, model_constants, tube_inputs
from checker.models.norms import legal_norms, meets
from checker.models.qra import circumstances
from checker.models.qra.engine import Outcomes
from checker.models.qra.tree import Fork, event_trees
from checker.models.risk import frequency_at, tube_outcomes, tube_risk
from checker.rulebook import load_rulebook
from tests import scalar_walk
from tests.cases import assess, case, close
from tests.generated import case_data

RULES = load_rulebook()
CATEGORIES = st.sampled_from(list(scalar_walk.GOODS))
WIDER = {"tubes.0.exit_spacing_m": 150}


def risk(a_case, name="unrestricted"):
    return tube_risk(a_case, 0, category(name, RULES), RULES)


@pytest.mark.parametrize(
    ("name", "changes", "expected", "worst_n"),
    [
        ("II", {}, (0.29862796, 7.6102946e-09, 2.2019576e-05, 6.2034443e-08, 0.070491874), 26.040),
        ("I", {}, (0.29872441, 7.6127525e-09, 2.2861267e-05, 1.3030552e-07, 0.073248756), 26.040),
        ("unrestricted", {}, (0.29878459, 7.6142861e-09, 2.3408768e-05, 1.8111635e-07, 0.075284092), 26.040),
        ("unrestricted", WIDER, (0.30801831, 7.8496002e-09, 5.5420430e-05, 2.1629592e-05, 3.3072427), 128.441),
        (
            "unrestricted",
            WIDER | {"equipment.ventilation": "none"},
            (0.51795217, 1.3199597e-08, 9.1580148e-04, 4.2659980e-07, 6.3601454),
            38.840,
        ),
        (
            "unrestricted",
            {"tubes.0.dangerous_goods_per_year.E": 2000},
            (0.29956421, 7.6341542e-09, 2.7384950e-05, 1.2494293e-06, 0.41372671),
            686.706,
        ),
    ],
)
def test_reference_values(name, changes, expected, worst_n):
    found = risk(case(changes), name)
    group = found.group_risk
    at = (frequency_at(group.curve, 10), frequency_at(group.curve, 100))
    assert (found.expected_deaths_per_year, found.personal_risk, *at, group.worst_ratio) == close(expected)
    assert round(group.worst_n, 3) == worst_n


def test_what_each_scenario_contributes():
    found = {scenario.id: scenario.expected_deaths_per_year for scenario in risk(case()).scenarios}
    found["bus_or_truck_fire"] = found.pop("bus_fire") + found.pop("truck_fire")
    assert found == close(
        {
            "no_hazard": 2.822445e-01,
            "car_fire": 9.461881e-03,
            "bus_or_truck_fire": 2.845858e-03,
            "slow_fire": 1.985862e-03,
            "loaded_truck_fire": 1.982163e-03,
            "lf_instantaneous": 6.891071e-05,
            "lf_large": 4.556806e-05,
            "lt_instantaneous": 4.536126e-05,
            "lt_large": 4.248433e-05,
            "cold_bleve": 1.722963e-05,
            "warm_bleve": 5.829704e-06,
            "gf_instantaneous_late": 9.009409e-06,
            "gf_continuous_late": 1.198230e-05,
            "gf_torch_upstream": 9.141573e-06,
            "gf_torch_downstream": 1.566869e-06,
            "gt_instantaneous": 5.298264e-06,
            "gt_jet_upstream": 1.190691e-06,
            "gt_jet_downstream": 7.097910e-07,
        }
    )


@settings(max_examples=150)
@given(case_data(), CATEGORIES)
def test_engine_agrees_with_a_scalar_walk(data, name):
    tube = data["tubes"][0]
    leaves = scalar_walk.walk(data, tube, name)
    found = risk(checker.case_from_data(data), name)
    figures = (found.expected_deaths_per_year, found.personal_risk, found.group_risk.worst_ratio)
    assert figures == close(scalar_walk.summary(leaves, tube), 1e-9)
    for deaths in (0.5, 3.3, 10, 77.7):
        exceeding = sum(frequency for frequency, n, _ in leaves if n >= deaths) / (tube["length_m"] / 1000)
        assert frequency_at(found.group_risk.curve, deaths) == close(exceeding, 1e-9)


@given(case_data(), CATEGORIES)
def test_the_branches_of_every_node_sum_to_one(data, name):
    facts = Facts(checker.case_from_data(data))
    v, c = tube_inputs(facts, 0, RULES).values, model_constants(facts, RULES, "qra")
    nodes = list(event_trees(v, c, category(name, RULES).goods).values())
    while nodes:
        probabilities, children = zip(*nodes.pop().branches.values(), strict=True)
        assert min(probabilities) >= 0
        assert sum(probabilities) == close(1, 1e-12)
        nodes += [child for child in children if isinstance(child, Fork)]
    for fire in (True, False):
        states = circumstances.state_probability(v, c, fire=fire)
        assert states.min() >= 0
        assert states.sum(axis=(1, 2, 3)) == close(1, 1e-12)


@given(case_data(), CATEGORIES)
def test_every_incident_ends_somewhere_and_nobody_dies_who_was_not_there(data, name):
    tube, traffic = data["tubes"][0], data["tubes"][0]["traffic"]
    outcomes = tube_outcomes(checker.case_from_data(data), 0, category(name, RULES), RULES)
    lengths = [tube["descending_m"], tube["length_m"] - tube["descending_m"] - tube["ascending_m"], tube["ascending_m"]]
    per_vehicle = sum(
        length / 1000 * (rate[part] if isinstance(rate, dict) else rate)
        for kind, rate in tube["incidents_per_vehicle_km"].items()
        for part, length in zip(scalar_walk.PARTS, lengths, strict=True)
        if kind != "fire"
    )
    assert outcomes.frequency_per_year.sum() == close(traffic["vehicles_per_year"] * per_vehicle, 1e-9)

    # At most: a bus's dead and injured, and the tube and 200 m outside each portal packed with the shortest vehicles.
    present = 1 + 11 + (tube["length_m"] + 400) * tube["lanes"] / 5.5 * scalar_walk.occupants(tube)
    assert 0 <= outcomes.deaths.min() <= outcomes.deaths.max() <= present


@given(case_data(), CATEGORIES)
def test_the_curve_never_rises_and_its_area_is_the_expected_deaths(data, name):
    found = risk(checker.case_from_data(data), name)
    steps = list(pairwise([(0, np.inf), *found.group_risk.curve]))
    assert all(n < next_n and f >= next_f > 0 for (n, f), (next_n, next_f) in steps)
    area = sum((next_n - n) * next_f for (n, _), (next_n, next_f) in steps)
    assert area * data["tubes"][0]["length_m"] / 1000 == close(found.expected_deaths_per_year, 1e-7)


def one_outcome(frequency_per_year, deaths, person_km=1.0):
    return Outcomes(np.array([[frequency_per_year]]), np.array([[deaths]]), (), np.ones(1), np.array([person_km]))


@pytest.mark.parametrize(("factor", "passes"), [(0.999999, True), (1, True), (1.000001, False)])
def test_each_norm_below_at_and_above_its_limit(factor, passes):
    norms = legal_norms(RULES)
    assert meets(norms.ratios(one_outcome(1e-7 * factor, 1.0))[0]) == passes
    assert meets(norms.ratios(one_outcome(1e-3 * factor, 10.0))[1]) == passes
    assert meets(norms.ratios(one_outcome(1e-5 * factor, 100.0))[1]) == passes


@pytest.mark.parametrize(("deaths", "ratio"), [(9.999, 0), (10, 1000), (10.001, 1000.20001)])
def test_group_risk_counts_from_ten_deaths(deaths, ratio):
    assert legal_norms(RULES).ratios(one_outcome(1.0, deaths))[1] == close(ratio)


def test_a_tube_without_large_accidents_has_no_worst_n():
    no_goods = dict.fromkeys(("LF1", "LF2", "LT", "GF", "GT", "E"), 0)
    changes = {"tubes.0.dangerous_goods_per_year": no_goods, "tubes.0.incidents_per_vehicle_km.fire": 0}
    group = risk(case(changes)).group_risk
    assert (group.worst_ratio, group.worst_n, group.status) == (0, None, "pass")


def test_personal_risk_alone_can_fail_a_tube():
    # Direct deaths: 2e-6 accidents × (0.85 × 0.08 + 0.01 + 0.14 × 0.3) / 1.635 people = 1.47e-7 per person-km.
    assessment = assess({"requested_category": "D", "tubes.0.incidents_per_vehicle_km.injury": 2e-6})
    (tube,) = assessment.risk["D"]
    assert (tube.personal_risk_status, tube.group_risk.status, assessment.verdict) == ("fail", "pass", "fail")
    assert tube.personal_risk == close(1.47e-7, 0.01)


def test_transverse_ventilation_counts_as_none():
    transverse = assess({"equipment.ventilation": "transverse"})
    assert transverse.risk["II"] == assess({"equipment.ventilation": "none"}).risk["II"]
    assert "notices.transverse" in [notice.message.code for notice in transverse.notices]
