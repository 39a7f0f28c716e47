"""Applicability, attestations, derogations and documents, and how the packs count in the procedure."""

import json

import pytest

from checker.models.law.facts import all_facts, fields_read
from tests import cases
from tests.law.tunnels import assess, attesting, derogating, finding, findings, packs, refusal

STEEP = {"tube.layout.gradient_percent": 6}
WIDE_POSTS = {"equipment.aid_posts.spacing_m": 70}  # misses an unconfirmed rule, and no other


def notices(assessment):
    return {notice.message.code: notice for notice in assessment.notices}


def test_the_modern_example_passes_with_all_three_packs_and_all_its_documents():
    result = assess()
    assert (result.verdict, result.category.attained, result.missing()) == ("pass", "C", ())
    assert [(pack.id, pack.status) for pack in result.packs] == [("eu", "pass"), ("warvw", "pass"), ("bbl", "pass")]
    assert {document.status for pack in result.packs for document in pack.documents} == {"present"}
    assert notices(result)["notices.derogated"].prominent


def test_a_failing_rule_fails_the_equipment_step_and_blocks_the_next():
    result = assess({"equipment.escape.doors_green": False})
    assert (result.verdict, result.category.attained) == ("fail", None)
    assert cases.statuses(result)[:2] == ["fail", "blocked"]
    assert "1 rule of Bbl" in result.step("equipment").reason.text()


def test_the_outcome_names_the_least_restrictive_category_that_passes():
    result = assess({"equipment.drainage.stops_spread": False})  # 2.6.1 binds where dangerous goods are admitted
    assert (result.verdict, result.category.attained) == ("fail", "E")


def test_no_fact_that_a_pass_rests_on_can_be_left_out_unnoticed():
    passed = [f for pack in packs().values() for f in pack.findings if f.status == "pass"]
    fields = {
        field
        for f in passed
        for name in f.definition.facts
        if name in all_facts()
        for field in all_facts()[name].fields
    }
    # These either have a default, are one of two ways to pass, or do not matter for this tunnel.
    spare = """tube.length_m tube.two_way tube.layout.lane_change_m tube.layout.speed_limit_kmh law.seasonal_traffic
    law.raised_traffic_per_lane tube.traffic.night.jams_per_day tube.traffic.day.jams_per_day
    tube.traffic.peak.jams_per_day equipment.escape.doors_lockable equipment.control.lane_closure"""
    fields -= set(spare.split())
    assert len(fields) > 120
    assert [field for field in fields if all(p.status == "pass" for p in packs({field: None}).values())] == []


def test_each_missing_provision_fails_some_rule():
    data = cases.data(example="modern")["equipment"]
    flags = [
        f"equipment.{group}.{key}"
        for group, keys in data.items()
        if isinstance(keys, dict)
        for key, value in keys.items()
        if value is True
    ]
    harmless = {path for path in flags if all(p.status == "pass" for p in packs({path: False}).values())}
    assert {path.removeprefix("equipment.") for path in harmless} == {
        "structure.boundary_room",  # need not exist
        "drainage.middle_sump",
        "power.generators",
        "air.separate_smoke_mode",
        "escape.doors_lockable",  # there is an end door
        "aid_posts.both_sides",  # two lanes
        "control.lane_closure",  # one-way, with walkways
    }


@pytest.mark.parametrize(("given", "applies", "status"), [(False, False, "not_applicable"), (None, None, "undecided")])
def test_the_directive_binds_only_the_trans_european_network(given, applies, status):
    pack = packs({"law.trans_european": given})["eu"]
    assert (pack.applies, pack.status, pack.findings) == (applies, status, ())
    assert pack.missing == (() if given is False else ("law.trans_european",))


def test_standard_equipment_binds_only_state_tunnels():
    found = finding("warvw/r13.1a", {"law.state_managed": False, "equipment.control.barriers": False})
    assert (found.status, found.reason.text()) == ("not_applicable", "Managed by the State: no")


def test_a_known_miss_fails_although_another_fact_is_absent():
    assert finding("bbl/exits", {"tube.exit_spacing_m": 300, "tube.layout.walk_to_exit_m": None}).status == "fail"


def test_a_general_value_never_stands_in_for_a_fact():
    assert finding("eu/1.3.2", {"tube.traffic.truck_share": None}).missing[0] == "tubes[1].traffic.truck_share"


def test_tubes_that_differ_get_a_finding_each():
    found = findings("bbl/gradient", {"tubes.1.layout.gradient_percent": 5.5})
    assert [(f.tubes, f.status) for f in found] == [(("North",), "pass"), (("South",), "fail")]
    assert found[1].reason.text("nl") == "Grootste langshelling: 5,5% (regel: ten hoogste 5%)"


def test_a_recommendation_never_counts():
    changes = {"tube.length_m": 4000, "equipment.control.stop_spacing_m": 4000} | attesting("eu/3.5")
    changes["tube.layout.lay_by_spacing_m"] = 4000
    assert finding("eu/2.15.2", changes).status == "fail"
    assert packs(changes)["eu"].status == "pass"


@pytest.mark.parametrize(
    ("met", "evidence", "status", "missing"),
    [
        (True, "Report 7", "pass", ()),
        (True, None, "undecided", ("law.attested[1].evidence",)),
        (False, None, "fail", ()),
        (None, None, "undecided", ("law.attested (eu/2.7)",)),
    ],
)
def test_an_attested_item_needs_a_statement_and_its_evidence(met, evidence, status, missing):
    found = finding("eu/2.7", attesting("eu/2.7", met, evidence))
    assert (found.status, found.missing) == (status, missing)


def test_an_attested_item_is_shown_as_attested_and_not_as_computed():
    found = finding("eu/2.7", attesting("eu/2.7"))
    assert (found.basis, found.evidence, found.label().text()) == ("attested", "Report 7", "✓ attested")
    assert finding("eu/2.3.8").basis == "computed"


def test_an_attestation_does_not_outweigh_a_fact():
    assert finding("eu/2.17.1", {"equipment.power.emergency_min": 0}).status == "fail"
    assert 'eu/2.3.8" is computed and cannot be attested' in refusal(attesting("eu/2.3.8"))


def test_an_exception_holds_only_if_it_is_claimed_with_evidence():
    unclaimed = finding("eu/2.2.2", STEEP)
    assert unclaimed.status == "fail" and "geography leaves no other solution" in unclaimed.reason.text()
    assert finding("eu/2.2.2", STEEP | attesting("eu/2.2.2", evidence=None)).status == "undecided"
    claimed = finding("eu/2.2.2", STEEP | attesting("eu/2.2.2"))
    assert (claimed.status, claimed.basis) == ("pass", "attested")
    assert finding("bbl/gradient", STEEP | attesting("eu/2.2.2")).status == "fail"


def test_declining_an_exception_leaves_the_facts_to_decide():
    declined = attesting("eu/2.2.2", met=False)
    assert [(f.status, f.basis) for f in (finding("eu/2.2.2", declined), finding("eu/2.2.2", declined | STEEP))] == [
        ("pass", "computed"),
        ("fail", "computed"),
    ]


def test_an_unconfirmed_rule_cannot_fail_a_tunnel_and_cannot_pass_it_by_being_missed():
    assert assess(WIDE_POSTS).verdict == "undecided"
    assert assess(attesting("eu/3.9", met=False)).verdict == "undecided"
    assert assess(attesting("warvw/a3.1", met=False)).verdict == "undecided"
    vouched = finding("warvw/a3.1", WIDE_POSTS | attesting("warvw/a3.1"))
    assert (vouched.status, vouched.basis, vouched.confirmed) == ("pass", "attested", False)


def test_a_derogation_gives_its_approval_and_measure():
    changes = {"equipment.control.event_recorder": False} | derogating("warvw/r13.1j")
    found = finding("warvw/r13.1j", changes)
    assert (found.status, found.derogation.outcome) == ("derogated", "applied")
    assert all(words in found.reason.text() for words in ("Warvw, art. 6b(3)", "OK-17", "Extra patrols"))
    assert assess(changes).verdict == "pass"


@pytest.mark.parametrize(
    ("rule", "changes"),
    [
        ("eu/2.3.8", {"tube.exit_spacing_m": 600}),
        ("eu/2.10.2", {"equipment.aid_posts.extinguishers": 1}),
        ("eu/2.10.3-new", {"equipment.aid_posts.spacing_m": 200}),
        ("eu/2.5.1", {"tube.two_way": True}),
        ("eu/2.12", attesting("eu/2.12", met=False)),
        ("eu/2.16.1", {"equipment.communication.services_radio": False}),
        ("warvw/6.1", attesting("warvw/6.1", met=False)),
    ],
)
def test_no_derogation_from_what_users_meet_or_from_the_norm(rule, changes):
    found = finding(rule, changes | derogating(rule))
    assert (found.status, found.derogation.outcome) == ("fail", "refused")
    assert notices(assess(changes | derogating(rule)))["notices.derogations_refused"].prominent


def test_a_derogation_covers_only_its_tube_and_its_pack():
    changes = STEEP | derogating("bbl/gradient", tube="North")
    assert [f.status for f in findings("bbl/gradient", changes)] == ["derogated", "fail"]
    assert finding("eu/2.2.2", changes).status == "fail"


def test_a_derogation_stands_in_for_no_missing_fact():
    unknown = finding("bbl/gradient", {"tube.layout.gradient_percent": None} | derogating("bbl/gradient"))
    assert (unknown.status, unknown.derogation.outcome) == ("undecided", "unused")
    partly = {"equipment.fire_water_min": 30, "equipment.fire_water_m3_per_h": None} | derogating("bbl/water")
    found = finding("bbl/water", partly)
    assert (found.status, found.missing) == ("undecided", ("equipment.fire_water_m3_per_h",))


def asked(changes):
    outcomes = packs(changes | {"law.documents": None})
    return {name: {d.document: d.status for d in outcomes[name].documents} for name in ("eu", "warvw")}


def test_the_documents_grow_with_the_stage():
    design, opening, operation = (
        asked({"law.stage": stage, "law.opened": "2025-01-01"}) for stage in ("design", "opening", "operation")
    )
    assert set(design["eu"]) == {
        "advice_design",
        "description",
        "traffic_forecast",
        "dangerous_goods_analysis",
        "hazard_study",
        "expert_opinion",
    }
    assert set(design["warvw"]) == {"risk_analysis", "safety_plan"}
    assert set(opening["eu"]) - set(design["eu"]) == {
        "organisation",
        "emergency_plan",
        "feedback_system",
        "advice_opening",
    }
    assert {"management_plan", "application", "advice_safety_plan", "advice_building"} < set(opening["warvw"])
    for name in ("eu", "warvw"):
        assert set(operation[name]) - set(opening[name]) == {"opening_permit", "incident_reports", "exercise_list"}
        assert set(operation[name].values()) == {"missing"}
    assert asked({"law.stage": None})["eu"]["emergency_plan"] == "undecided"


def test_a_missing_document_is_on_page_one_but_not_in_the_verdict():
    result = assess({"law.documents.7.reference": None})  # the emergency plan, which two packs ask for
    notice = notices(result)["notices.documents_missing"]
    assert (result.verdict, notice.prominent, notice.message.values["count"]) == ("pass", True, 1)


def test_page_one_warns_if_the_stage_spares_an_open_tunnel_the_rules_for_operation():
    assert "law.already_open" not in notices(assess())
    assert notices(assess({"law.opened": "2024-01-01"}))["law.already_open"].prominent


def test_page_one_names_the_packs_that_were_left_out():
    result = assess({"law.packs": ["bbl"], "law.attested": None, "law.derogations": None, "law.documents": None})
    assert "Directive 2004/54/EC, Warvw and Rarvw" in notices(result)["law.packs_left_out"].message.text()
    assert notices(assess({"law": None}))["notices.no_packs"].prominent


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (attesting("eu/2.77"), 'did you mean "eu/2.7"?'),
        ({"law.packs": ["eu", "bbl"]}, 'no selected pack has a rule "warvw/5"'),
        (derogating("bbl/water", tube="North"), "judged for the whole tunnel"),
        (derogating("bbl/gradient", tube="West"), "West"),
        (derogating("warvw/r13c"), "law.derogations[2].rule"),
        (derogating("bbl/water", measure=None), "law.derogations[1].measure"),
        ({"law.documents.0.document": "descripton"}, 'did you mean "description"?'),
        ({"law.last_inspection": "2027-01-01"}, "no later than as_of"),
        ({"law.stage": "operation"}, "law.opened"),
        ({"law.building_level": "existing"}, "expected new_build"),
        ({"law.trucks_allowed": False}, "truck_share is above 0"),
        ({"equipment.aid_posts.door_nearest_m": 12}, "expected at most door_furthest_m"),
        ({"tubes.1": None, "law.derogations": None}, "expected every tube of the tunnel"),
    ],
)
def test_mistakes_in_the_law_section_are_named(changes, said):
    assert said in refusal(changes)


def test_json_gives_each_finding_its_article_date_and_standing():
    pack = json.loads(assess().to_json())["packs"][1]
    found = next(found for found in pack["findings"] if found["rule"] == "warvw/a3.1")
    assert (found["citation"]["text"], found["text_date"], found["confirmed"]) == (
        "Rarvw annex 4, art. 3.1",
        "2014-09-26",
        False,
    )


def test_fields_read_names_what_a_study_must_watch():
    assert {("tubes", "traffic", "vehicles_per_year"), ("equipment", "sump_capacity_m3")} < fields_read()
    assert fields_read(["tunnel.traffic_per_lane", "tube.lane_change_s", "law.opened", "attested"]) == {
        ("tubes", "traffic", "vehicles_per_year"),
        ("tubes", "lanes"),
    }
