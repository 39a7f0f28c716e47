import json

import pytest
from hypothesis import given, settings

import checker
from checker.studies.robustness.knobs import risk_knobs, route_knobs
from checker.studies.study import Start
from tests.cases import assess, case, close, data, run
from tests.generated import case_data


def outcome(assessment, basis, category):
    if basis == "preference":
        return assessment.flammable_liquids.preferred == "tunnel"
    if basis == "verdict":
        return assessment.verdict == "pass"
    if category in assessment.risk:
        return all(tube.status == "pass" for tube in assessment.risk[category])
    assert assessment.step("flammable_liquids").status == "pass"
    return assessment.step("risk_norms").status == "pass"


def confirm(studied):
    """Assesses the case on both sides of every flip point, and at the end of every search. Counts the flips."""
    study, start, flips = checker.robustness(studied), Start(studied), 0
    names = [tube.name for tube in studied.tubes]
    for tornado in filter(None, (study.group_risk, study.route_preference)):
        shown = names.index(tornado.tube)
        knobs = (
            route_knobs(start, shown) if tornado.basis == "preference" else risk_knobs(start, start.requested, shown)
        )
        assert tornado.holds == outcome(start.assessment, tornado.basis, study.category.reached)
        for found in tornado.inputs:
            knob = next(knob for knob in knobs if knob.id == found.input)

            def assessed(setting, knob=knob, basis=tornado.basis):
                changed = start.validated({p: float(v) for p, v in knob.changes(setting).items()})
                return outcome(checker.assess(changed), basis, study.category.reached)

            for reach in (found.below, found.above):
                assert assessed(reach.holds_to_setting) == tornado.holds, (found.input, reach)
                if reach.beyond == "flips":
                    flips += 1
                    assert assessed(reach.flips_at_setting) != tornado.holds, found.input
                    assert reach.flips_at != found.value
                    assert reach.flips_at_setting == close(reach.holds_to_setting, rel=1.1e-4)
    return flips


def by_input(tornado):
    return {found.input: found for found in tornado.inputs}


@pytest.mark.parametrize("example", ["reference", "group-risk-fails", "modern", "other-goods"])
def test_every_flip_point_of_the_examples_is_confirmed_by_assessing_on_both_sides(example):
    assert confirm(case(example=example)) >= 5


@settings(max_examples=6)
@given(case_data())
def test_every_flip_point_of_a_generated_case_is_confirmed(data):
    assert confirm(checker.case_from_data(data)) >= 1


def test_a_flip_point_holds_when_typed_into_the_case():
    inputs = by_input(checker.robustness(case()).group_risk)
    for field in ("exit_spacing_m", "traffic.jam_duration_min", "dangerous_goods_per_year.E"):
        reach = inputs[field].above
        assert assess({f"tubes.0.{field}": reach.holds_to}).verdict == "pass"
        assert assess({f"tubes.0.{field}": reach.flips_at}).verdict == "fail"


def test_the_tornado_is_the_group_risk_a_quarter_lower_and_higher_with_the_largest_first():
    tornado = checker.robustness(case({"requested_category": "I"})).group_risk
    first = tornado.inputs[0]
    lower, higher = (assess({"tubes.0.exit_spacing_m": m}).risk["I"][0] for m in (75, 125))
    assert (first.input, tornado.ratio) == ("exit_spacing_m", close(0.073248756))
    assert (first.lower, first.higher) == (close(lower.group_risk.worst_ratio), close(higher.group_risk.worst_ratio))


def test_an_input_in_which_risk_is_not_monotone_is_reported_as_it_is():
    tornado = checker.robustness(case()).group_risk
    trucks = by_input(tornado)["traffic.truck_share"]
    assert min(trucks.lower, trucks.higher) > tornado.ratio


def test_headroom_can_be_used_up_and_not_exceeded():
    rooms = {room.input: room for room in checker.robustness(case()).headroom}
    assert len(rooms) == 7
    gas = rooms["dangerous_goods_per_year.GF"]
    assert gas.limited_by == "flips"
    assert assess({"tubes.0.dangerous_goods_per_year.GF": 1000 + gas.extra_per_year}).verdict == "pass"
    assert assess({"tubes.0.dangerous_goods_per_year.GF": 1000 + gas.extra_per_year * 1.001}).verdict == "fail"

    traffic = rooms["traffic.vehicles_per_year"]
    capacity = 3 * 2000 / 0.08 * 365
    assert (traffic.limited_by, traffic.value + traffic.extra_per_year) == ("inconsistent", close(capacity, rel=1e-4))


def two_tubes(east, west):
    return {"tubes": [data(east)["tubes"][0], data(west)["tubes"][0] | {"name": "West"}]}


def test_every_tube_can_take_the_extra_traffic():
    tubes = two_tubes({}, {"tubes.0.lanes": 1, "tubes.0.traffic.vehicles_per_year": 4e6})
    room = checker.robustness(case(tubes)).headroom[0]
    assert (room.value, room.extra_per_year) == (1.2e7, close(2000 / 0.08 * 365 - 4e6, rel=1e-3))
    for tube in tubes["tubes"]:
        tube["traffic"]["vehicles_per_year"] += room.extra_per_year
    assert assess(tubes).verdict == "pass"


def test_an_input_that_is_zero_in_the_worst_tube_is_shown_for_another():
    east = {"tubes.0.exit_spacing_m": 110, "tubes.0.traffic.day.jams_per_day": 0}
    tubes = two_tubes(east, {"tubes.0.traffic.day.jams_per_day": 0.5})
    tornado = checker.robustness(case(tubes)).group_risk
    jams = by_input(tornado)["traffic.day.jams_per_day"]
    assert (tornado.tube, jams.value) == ("East", 0.5)
    assert jams.label.text().endswith("tube West")
    assert assess(tubes | {"tubes.1.traffic.day.jams_per_day": jams.above.holds_to}).verdict == "pass"
    assert assess(tubes | {"tubes.1.traffic.day.jams_per_day": jams.above.flips_at}).verdict == "fail"


def test_the_tornado_swings_tankers_by_a_factor_in_every_tube():
    explosives = "tubes.0.dangerous_goods_per_year.E"
    tubes = two_tubes({"tubes.0.exit_spacing_m": 108, explosives: 1}, {explosives: 1000})
    study = checker.robustness(case(tubes))
    tubes["tubes"][0]["dangerous_goods_per_year"]["E"], tubes["tubes"][1]["dangerous_goods_per_year"]["E"] = 1.25, 1250
    higher = assess(tubes).worst_tubes()[1]
    assert (study.group_risk.tube, higher.tube) == ("East", "West")
    assert by_input(study.group_risk)["dangerous_goods_per_year.E"].higher == close(higher.group_risk.worst_ratio)


def test_the_route_preference_needs_no_slopes():
    flat = case({"tubes.0.descending_m": None, "tubes.0.ascending_m": None})
    whole, without = (by_input(checker.robustness(each).route_preference) for each in (case(), flat))
    assert confirm(flat) >= 3
    for name, found in without.items():
        assert (found.higher, found.above.holds_to) == close((whole[name].higher, whole[name].above.holds_to))


def test_the_norms_of_a_category_are_not_followed_past_where_it_is_lost():
    incomplete = case({"other_goods.effects": None}, "other-goods")
    study = checker.robustness(incomplete)
    risk, route = (by_input(t)["incidents_per_vehicle_km.injury"] for t in (study.group_risk, study.route_preference))
    assert (study.group_risk.basis, study.category.reached) == ("risk_norms", "unrestricted")
    assert (risk.above.beyond, risk.above.holds_to) == ("none", close(route.above.flips_at, rel=2e-4))
    assert confirm(incomplete) >= 5


def test_after_a_refusal_by_the_authority_the_norms_are_followed():
    decision = {"flammable_liquids": "refused", "date": "2020-01-01", "reference": "B-1"}
    tornado = checker.robustness(case({"decision": decision})).group_risk
    assert (tornado.basis, tornado.holds) == ("risk_norms", True)


def test_a_failing_tunnel_has_no_headroom_and_barred_goods_get_none():
    assert checker.robustness(case(example="group-risk-fails")).headroom == ()
    rooms = checker.robustness(case({"requested_category": "II"})).headroom
    assert [room.input.rpartition(".")[2] for room in rooms] == ["vehicles_per_year", "LF1", "LT"]


def test_a_rule_of_a_pack_limits_an_input_before_the_risk_does():
    spacing = by_input(checker.robustness(case(example="modern")).group_risk)["exit_spacing_m"]
    assert (spacing.above.beyond, spacing.above.holds_to) == ("flips", close(100, rel=1e-4))


def test_a_rule_that_is_missed_on_the_way_and_met_again_at_the_far_end_is_a_flip():
    """The Directive limits the spacing of exits, and lets a quiet tunnel go without any."""
    attested = [item for item in data(example="modern")["law"]["attested"] if item["rule"].startswith("eu/")]
    quiet = {f"tubes.{tube}.traffic.vehicles_per_year": 1e5 for tube in (0, 1)} | {
        "law.packs": ["eu"],
        "law.attested": [*attested, {"rule": "eu/2.3.5", "met": True, "evidence": "QRA-01"}],
        "law.derogations": None,
        "law.documents": None,
    }
    assert assess(quiet | {f"tubes.{tube}.exit_spacing_m": 10_000 for tube in (0, 1)}, "modern").verdict == "pass"
    spacing = by_input(checker.robustness(case(quiet, "modern")).group_risk)["exit_spacing_m"]
    assert (spacing.above.beyond, spacing.above.holds_to) == ("flips", close(500, rel=1e-4))


def test_no_number_is_said_to_bring_a_pass_when_equipment_is_lacking():
    tornado = checker.robustness(case({"equipment.water_seals": False}, "group-risk-fails")).group_risk
    assert tornado.basis == "risk_norms"


def test_the_route_preference_flips_at_the_break_even_point():
    study = checker.robustness(case())
    aversion = by_input(study.route_preference)["valuation.risk_aversion"]
    assert aversion.above.flips_at == close(assess().flammable_liquids.break_even.risk_aversion, rel=2e-4)


def test_a_tube_whose_risk_is_unknown_gives_a_reason_instead_of_figures():
    study = checker.robustness(case({"tubes.0.exit_spacing_m": None}))
    assert (study.group_risk, study.headroom) == (None, ())
    assert "East" in study.reason.text()
    assert study.route_preference.holds


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_the_command_prints_tables_and_writes_charts(tmp_path, lang):
    from xml.etree import ElementTree

    result = run("robustness", "fixtures/reference.yaml", "--lang", lang, "--chart", tmp_path / "chart.svg")
    assert result.exit_code == 0
    assert {"en": "Headroom", "nl": "Restruimte"}[lang] in result.stdout
    assert len(ElementTree.parse(tmp_path / "chart.svg").findall("{*}svg")) == 2


def test_json_and_exit_status_follow_the_verdict():
    result = run("robustness", "fixtures/group-risk-fails.yaml", "--json")
    assert (result.exit_code, json.loads(result.stdout)["verdict"]) == (1, "fail")
