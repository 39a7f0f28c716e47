"""The mandated order, and what an absent fact does."""

import copy
import dataclasses
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from tests.cases import assess, case, close, data, refusal, statuses
from tests.generated import case_data

DECISION = {"date": "2026-03-01", "reference": "B-17"}
SAFE_DIVERSION = [{"length_km": 1, "road": "2x2", "bounded": False, "built_up": False, "injury_rate": 1e-9}]


@pytest.mark.parametrize(
    ("changes", "steps", "attained", "reached"),
    [
        ({}, "pass pass pass pass", "unrestricted", "II I unrestricted"),
        ({"requested_category": "I"}, "pass pass not_requested pass", "I", "II I"),
        ({"requested_category": "II"}, "pass not_requested not_requested pass", "II", "II"),
        ({"equipment.water_seals": False}, "fail blocked blocked pass", "II", "II"),
        ({"equipment.heat_resistant_lining": "none"}, "fail blocked blocked pass", None, "II"),
        ({"equipment.water_seals": None}, "undecided blocked blocked pass", "II", "II"),
        ({"equipment.water_seals": None, "equipment.fire_water_bar": 1}, "fail blocked blocked pass", "II", "II"),
        ({"routes": None}, "pass undecided blocked pass", "II", "II"),
        ({"valuation": None}, "pass undecided blocked pass", "II", "II"),
        ({"valuation.euro_per_life": None}, "pass pass pass pass", "unrestricted", "II I unrestricted"),
        ({"valuation.risk_aversion": 13}, "pass fail blocked pass", "II", "II"),
        ({"tubes.0.exit_spacing_m": 150}, "pass pass blocked fail", None, "II I"),
        ({"tubes.0.dangerous_goods_per_year.E": 10_000}, "pass pass fail fail", "I", "II I unrestricted"),
        ({"tubes.0.two_way": True}, "pass pass blocked undecided", None, "II I"),
        ({"tubes.0.traffic.speed_kmh": None}, "pass pass blocked undecided", None, "II I"),
    ],
)
def test_the_order_of_steps(changes, steps, attained, reached):
    assessment = assess(changes)
    assert statuses(assessment) == steps.split()
    assert (assessment.category.attained, list(assessment.risk)) == (attained, reached.split())
    assert assessment.verdict == next((status for status in ("fail", "undecided") if status in steps), "pass")


@given(case_data(), st.sampled_from(["II", "I", "unrestricted"]), st.sampled_from([None, "routes", "valuation"]))
def test_a_blocked_step_never_has_a_result(generated, requested, absent):
    generated["requested_category"] = requested
    generated.pop(absent, None)
    assessment = checker.assess(checker.case_from_data(generated))
    equipment, liquids, goods, norms = statuses(assessment)
    if liquids in ("blocked", "not_requested"):
        assert assessment.flammable_liquids is None
    assert equipment == "pass" or liquids in ("blocked", "not_requested")
    assert ("I" in assessment.risk) == (liquids == "pass")
    assert ("unrestricted" in assessment.risk) == (goods not in ("blocked", "not_requested"))
    assert (assessment.verdict == "pass") == ({equipment, liquids, goods, norms} <= {"pass", "not_requested"})


@pytest.mark.parametrize(
    ("item", "limit"), [("sump_capacity_m3", 30), ("fire_water_m3_per_h", 120), ("fire_water_bar", 8)]
)
@pytest.mark.parametrize(("offset", "status"), [(-0.001, "fail"), (0, "pass"), (0.001, "pass"), (None, "undecided")])
def test_each_equipment_threshold(item, limit, offset, status):
    value = None if offset is None else limit + offset
    assessment = assess({f"equipment.{item}": value})
    (finding,) = (finding for finding in assessment.findings if finding.id == item)
    assert (finding.status, finding.observed, assessment.verdict) == (status, value, status)
    assert f"at least {limit} " in finding.required.text() and finding.clause.startswith("TNO 90-027, §2.2")


@pytest.mark.parametrize(
    "item",
    [
        "escape_corridor_overpressure",
        "explosion_proof_equipment",
        "water_seals",
        "escape_route_signs",
        "radio_rebroadcast",
    ],
)
def test_each_item_is_needed_from_category_one(item):
    assert [assess({f"equipment.{item}": value}).verdict for value in (False, None)] == ["fail", "undecided"]
    assert assess({f"equipment.{item}": False, "requested_category": "II"}).verdict == "pass"


@pytest.mark.parametrize(
    ("lining", "verdicts"),
    [("none", "fail fail"), ("small_fires", "pass fail"), ("large_fires", "pass pass"), (None, "undecided undecided")],
)
def test_lining_by_category(lining, verdicts):
    changes = {"equipment.heat_resistant_lining": lining}
    assert [assess(changes | {"requested_category": name}).verdict for name in ("II", "I")] == verdicts.split()


@pytest.mark.parametrize(
    "field",
    [
        *("equipment.ventilation", "equipment.closure_time_min", "equipment.fire_detection"),
        *(f"tubes.0.{key}" for key in ("descending_m", "ascending_m", "lanes", "exit_spacing_m")),
        *(f"tubes.0.traffic.{key}" for key in ("vehicles_per_year", "peak.hours", "day.jams_per_day", "speed_kmh.car")),
    ],
)
def test_an_absent_fact_of_the_tunnel_is_named_and_never_defaulted(field):
    assessment = assess({field: None})
    assert (assessment.verdict, assessment.category.attained) == ("undecided", None)
    assert assessment.missing() == (field.replace(".0.", "[1]."),)
    assert assessment.risk["II"][0].personal_risk is None


def test_a_fact_that_cannot_matter_is_not_missed():
    assert assess({"equipment.loudspeakers": None, "tubes.0.hard_shoulder": None}).verdict == "pass"
    assert assess({"tubes.0.lanes": 2, "tubes.0.hard_shoulder": None}).missing() == ("tubes[1].hard_shoulder",)


def test_general_values_stand_in_and_are_listed():
    absent = ("lane_capacity_per_h", "bus_share", "flammable_load_share", "occupants")
    assessment = assess({f"tubes.0.traffic.{key}": None for key in absent} | {"tubes.0.incidents_per_vehicle_km": None})
    assert assessment.risk["unrestricted"][0].group_risk.worst_ratio == close(0.075284092)
    used = {default.field: (default.value, default.source) for default in assessment.defaults}
    assert used["tubes[1].traffic.occupants.bus"] == (22, "RWSQRA 1.1, §5.2")
    assert used["tubes[1].incidents_per_vehicle_km.breakdown"][0] == close(5e-6)
    assert used["tubes[1].incidents_per_vehicle_km.injury"] == (1e-7, "RWSQRA 1.1, tak 04 (R18)")
    assert assessment.flammable_liquids.tunnel.ev_deaths == close(3.924e-8)


def test_one_failing_tube_outranks_an_undecided_one():
    east = data()["tubes"][0]
    tubes = [east, east | {"name": "West", "two_way": True}, east | {"name": "Bus lane", "exit_spacing_m": 150}]
    assert [tube.status for tube in assess({"tubes": tubes}).risk["I"]] == ["pass", "undecided", "fail"]
    assert [assess({"tubes": tubes[:count]}).verdict for count in (1, 2, 3)] == ["pass", "undecided", "fail"]


def test_category_one_can_pass_where_two_does_not():
    # Nearly every truck is a petrol tanker, which burns less often than the loaded truck that replaces it.
    changes = {"requested_category": "I", "tubes.0.exit_spacing_m": 150, "tubes.0.traffic.truck_share": 0.01}
    changes |= {
        "tubes.0.traffic.flammable_load_share": 1,
        "tubes.0.traffic.bus_share": 0,
        "tubes.0.traffic.occupants.car": 2.4,
    }
    changes |= {"tubes.0.dangerous_goods_per_year.LF2": 110_000, "tubes.0.incidents_per_vehicle_km.injury": 5e-9}
    assessment = assess(changes)
    assert [tubes[0].status for tubes in assessment.risk.values()] == ["fail", "pass"]
    assert (assessment.verdict, assessment.category.attained) == ("pass", "I")


def test_the_authoritys_decision_sets_the_step_either_way():
    admitted = assess({"routes.diversion": SAFE_DIVERSION, "decision": DECISION | {"flammable_liquids": "admitted"}})
    assert (admitted.verdict, admitted.flammable_liquids.preferred) == ("pass", "diversion")
    refused = assess({"decision": DECISION | {"flammable_liquids": "refused"}})
    assert (statuses(refused), refused.flammable_liquids.preferred) == (["pass", "fail", "blocked", "pass"], "tunnel")
    assert "1 March 2026, B-17" in refused.steps[1].reason.text()


def test_a_decision_does_not_open_a_blocked_step():
    assessment = assess({"equipment.water_seals": False, "decision": DECISION | {"flammable_liquids": "admitted"}})
    assert (statuses(assessment)[1], assessment.decision.applied) == ("blocked", False)


def test_uncounted_goods_get_a_prominent_notice():
    assessment = assess({"tubes.0.dangerous_goods_per_year.GF": 0, "tubes.0.dangerous_goods_per_year.GT": 0})
    assert ["(GF, GT, E)" in notice.message.text() for notice in assessment.notices if notice.prominent] == [True]


def override(constant, value):
    return {"overrides": [{"constant": constant, "value": value, "justification": "Measured on site"}]}


def test_an_override_is_used_and_shown():
    assessment = assess(override("qra.gas.release", 0.052))
    cold = next(s for s in assessment.risk["unrestricted"][0].scenarios if s.id == "cold_bleve")
    assert cold.expected_deaths_per_year == close(2 * 1.722963e-05)
    assert [(o.source_value, o.value, o.justification) for o in assessment.overrides] == [
        (0.026, 0.052, "Measured on site")
    ]
    assert assessment.notices[0].prominent


@pytest.mark.parametrize(
    ("constant", "value", "said"),
    [
        ("qra.gas.relase", 0.1, 'did you mean "qra.gas.release"'),
        ("qra.gas.release", 1.5, "found 1.5; expected a number from 0 to 1"),
        ("qra.queue_length_m.car", 0, "expected a number from 1"),
        ("qra.liquid.large", 0.9, "add up to 1.05"),
        ("norms.group_risk.coefficient", 1, "is fixed"),
        ("categories.equipment.full.fire_water_bar", 1, "is fixed"),
    ],
)
def test_unusable_overrides(constant, value, said):
    assert said in refusal(override(constant, value))


def test_a_case_changed_in_python_is_validated_again():
    reference = case()
    broken = reference.model_copy(update={"tubes": (reference.tubes[0].model_copy(update={"descending_m": 5000.0}),)})
    with pytest.raises(checker.InputError, match="expected at most length_m"):
        checker.assess(broken)


def test_an_assessment_is_frozen_and_serialisable():
    assessment = assess()
    with pytest.raises(dataclasses.FrozenInstanceError):
        assessment.verdict = "fail"
    with pytest.raises(TypeError):
        assessment.risk["II"] = ()
    assert pickle.loads(pickle.dumps(assessment)) == copy.deepcopy(assessment) == assessment
    assert json.loads(assessment.to_json()) == assessment.to_dict()
