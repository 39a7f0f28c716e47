import itertools
import json

import pytest

import checker
from tests.cases import assess, case, close, data, refusal, run

FAILS = "group-risk-fails"
ANNUITY = (1 - 1.04**-50) / 0.04


def measure(name, investment_eur, field, **how):
    return {"name": name, "link": "prevention", "investment_eur": investment_eur, "changes": [{"field": field, **how}]}


def listing(*candidates):
    return {"studies": {"measures": {"years": 50, "discount_rate": 0.04, "candidates": list(candidates)}}}


def search(candidates, changes=None, example=FAILS):
    return checker.measures(case(listing(*candidates) | (changes or {}), example))


EXITS = measure("Exits", 9e6, "exit_spacing_m", value=100)


def test_the_failing_example_is_brought_to_a_pass():
    result = run("measures", f"fixtures/{FAILS}.yaml", "--json")
    study = json.loads(result.stdout)
    assert (result.exit_code, study["verdict"], study["best_verdict"], study["proven"]) == (0, "fail", "pass", True)
    assert study["best"]["measures"] == [2, 4, 6]
    by_hand = {
        "tubes.0.exit_spacing_m": 125,
        "tubes.0.traffic.jam_duration_min": 10.5,
        "tubes.0.incidents_per_vehicle_km.injury": 0.8e-7,
        "tubes.0.traffic.speed_kmh.car": 90,
    }
    built = assess(by_hand, FAILS)
    risk = built.risk["unrestricted"][0]
    fires = next(scenario.frequency_per_year for scenario in risk.scenarios if scenario.id == "loaded_truck_fire")
    yearly = 1.6e6 * risk.expected_deaths_per_year + 2e7 * fires + 190_000
    assert built.verdict == "pass"
    assert study["best"]["group_ratio"] == close(risk.group_risk.worst_ratio)
    assert study["best"]["total_eur"] == close(5.3e6 + yearly * ANNUITY)


def test_the_optimum_is_that_of_assessing_every_combination_one_by_one():
    lacking = {
        "equipment.water_seals": False,
        "equipment.fire_detection": None,
        "equipment.ventilation": "none",
        "tubes.0.traffic.bus_share": None,
    }
    options = [
        ("equipment.water_seals", True, 1e5),
        ("equipment.fire_detection", True, 3e5),
        ("equipment.ventilation", "longitudinal", 2e6),
        ("exit_spacing_m", 110, 5e6),
        ("traffic.jam_duration_min", 2, 4e6),
        ("traffic.bus_share", 0.002, 2e5),
    ]
    costs = {}
    for taken in itertools.product([False, True], repeat=len(options)):
        chosen = list(itertools.compress(options, taken))
        changes = {field if field.startswith("equipment") else f"tubes.0.{field}": value for field, value, _ in chosen}
        built = assess(lacking | changes, FAILS)
        if built.verdict == "pass":
            loss = 1.6e6 * built.risk["unrestricted"][0].expected_deaths_per_year * ANNUITY
            costs[tuple(itertools.compress(range(1, 7), taken))] = loss + sum(cost for *_, cost in chosen)

    study = search([measure(field, cost, field, value=value) for field, value, cost in options], lacking)
    assert 1 < len(costs) < study.meeting_norms < study.combinations == 64
    assert (study.best.measures, study.best.total_eur) == (min(costs, key=costs.get), close(min(costs.values())))


def test_measures_that_set_one_field_exclude_each_other_and_factors_multiply():
    halves = [measure(name, 1e5, "traffic.jam_duration_min", factor=0.5) for name in "AB"]
    study = search([EXITS, measure("Other exits", 8e6, "exit_spacing_m", value=110), *halves])
    quarter = assess({"tubes.0.traffic.jam_duration_min": 3.75}, FAILS).risk["unrestricted"][0]
    assert (study.combinations, study.best.measures) == (12, (3, 4))
    assert study.best.group_ratio == close(quarter.group_risk.worst_ratio)


def test_a_measure_can_be_for_one_tube():
    tube = data(example=FAILS)["tubes"][0]
    tubes = {"tubes": [tube, tube | {"name": "West"}]}
    each = [measure(name, 1e6, "exit_spacing_m", value=100, tube=name) for name in ("East", "West")]
    study = search(each, tubes)
    assert (study.meeting_norms, study.best.measures) == (1, (1, 2))


def test_a_tunnel_that_passes_needs_no_measure_unless_it_pays():
    assert (
        search([measure("Dear", 1e9, "incidents_per_vehicle_km.injury", factor=0.5)], example="reference").best.measures
        == ()
    )
    assert search(
        [measure("Cheap", 1e3, "incidents_per_vehicle_km.injury", factor=0.5)], example="reference"
    ).best.measures == (1,)


def test_when_nothing_meets_the_norms_it_says_so(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps(data(listing(measure("Little", 1, "exit_spacing_m", value=145)), FAILS)))
    result = run("measures", path)
    assert result.exit_code == 1
    assert "No combination of these measures brings the tunnel to category unrestricted" in result.stdout


def test_meeting_the_norms_is_no_pass_and_shows_no_risk_of_a_blocked_step():
    study = search([EXITS], {"equipment.water_seals": False})
    assert (study.best.measures, study.best_verdict, study.risk_category) == ((1,), "fail", "II")


def test_a_measure_that_a_rule_of_a_pack_asks_for_is_found():
    wider = {"tubes.0.exit_spacing_m": 105, "valuation.euro_per_life": 1.6e6}
    study = search([measure("Barriers", 1e5, "equipment.closure_time_min", factor=0.5), EXITS], wider, "modern")
    assert study.verdict != "pass"
    assert (study.nothing.meets_norms, study.best.measures, study.best_verdict) == (True, (2,), "pass")


def test_a_combination_that_contradicts_itself_is_never_chosen():
    fewer_trucks = [measure(name, 0, "traffic.truck_share", factor=0.05) for name in "AB"]
    study = search(fewer_trucks)
    assert (study.meeting_norms, study.best.measures) == (2, (1,))


def test_jams_without_a_duration_meet_no_norm():
    calm = {f"tubes.0.traffic.{period}.jams_per_day": 0 for period in ("peak", "day")}
    instant = measure("Instant", 0, "traffic.jam_duration_min", value=0)
    study = search([instant, measure("Jams", 0, "traffic.peak.jams_per_day", value=5)], calm)
    assert (study.combinations, study.meeting_norms) == (4, 2)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"field": "equipment.ventilation", "value": "none"}, "never a measure"),
        ({"field": "equipment.heat_resistant_lining", "value": "small_fires"}, "never a measure"),
        ({"field": "requested_category", "value": "II"}, "a measure cannot change"),
        ({"field": "exit_spacng_m", "value": 100}, "exit_spacing_m"),
        ({"field": "exit_spacing_m", "value": "near"}, "expected a number"),
        ({"field": "exit_spacing_m", "value": True}, "expected a number"),
        ({"field": "exit_spacing_m"}, "either a value or a factor"),
        ({"field": "lanes", "factor": 2}, "cannot be multiplied"),
        ({"field": "equipment.loudspeakers", "value": True, "tube": "East"}, "does not belong to one tube"),
    ],
)
def test_a_mistake_in_a_measure_is_named(change, expected):
    text = refusal(listing(EXITS | {"changes": [change]}))
    assert "studies.measures.candidates[1].changes[1]" in text
    assert expected in text


def test_limits_and_missing_parts_are_named():
    assert "14" in refusal(listing(*(EXITS | {"name": str(n)} for n in range(15))))
    assert "valuation.euro_per_life" in refusal(listing(EXITS) | {"valuation": None})
    assert "studies.variants" in refusal({"studies.chapters": ["variants"]})
    result = run("measures", "fixtures/reference.yaml")
    assert result.exit_code == 2
    assert "reference.yaml: studies.measures: missing" in result.stderr
    with pytest.raises(checker.InputError, match=r"candidates\[1\]: with these changes, .*capacity"):
        search([measure("One lane", 0, "lanes", value=1)])
