"""Observed incidents against the case's rates."""

import json
import math

import pytest

from checker.dossier.pages import templates
from checker.models.observed import poisson_limits
from tests.cases import assess, case, close, refusal

SEEN = "tubes.0.observed_incidents"
RATES = "tubes.0.incidents_per_vehicle_km"
WARNING = ("observed.warning", True)


def at_most(count, mean):
    return sum(math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in range(count + 1))


def notices(assessment):
    return [(n.message.code, n.prominent) for n in assessment.notices if n.message.code.startswith("observed.")]


@pytest.mark.parametrize("count", [1, 2, 10, 137, 5000])
def test_each_limit_leaves_two_and_a_half_percent(count):
    low, high = poisson_limits(count)
    assert (1 - at_most(count - 1, low), at_most(count, high)) == (close(0.025), close(0.025))


def test_zero_observed_fires_are_not_zero_risk():
    changes = {SEEN: {"vehicle_km": 1e8, "fire": 0}, f"{RATES}.fire": None}
    assessment = assess(changes)
    assert json.loads(assessment.to_json())["observed"] == [
        {
            "tube": "East",
            "incident": "fire",
            "count": 0,
            "vehicle_km": 1e8,
            "rate": 0,
            "lower_limit": 0,
            "upper_limit": close(-math.log(0.025) / 1e8),
            "confidence": 0.95,
            "case_rate": 2e-8,
            "position": "within",
        }
    ]
    assert assessment.risk == assess().risk
    assert "not that it is 0" in assessment.notices[-1].message.text()
    assert "fire: found 0, which no count of fires can show" in refusal(changes | {f"{RATES}.fire": 0})


@pytest.mark.parametrize(
    ("vehicle_km", "expected"), [(1e8, [("observed.hopeful", False), WARNING]), (1e9, [("observed.within", False)])]
)
def test_a_low_fire_rate_needs_enough_traffic_without_fires(vehicle_km, expected):
    assert notices(assess({SEEN: {"vehicle_km": vehicle_km, "fire": 0}, f"{RATES}.fire": 1e-9})) == expected


def test_a_fire_rate_of_zero_is_never_silent():
    assert [n.message.code for n in assess({f"{RATES}.fire": 0}).notices if n.prominent] == ["notices.no_fires"]


@pytest.mark.parametrize(
    ("limit", "factor", "position"),
    [
        (0, 0.999, "below"),
        (0, 1, "within"),
        (0, 1.001, "within"),
        (1, 0.999, "within"),
        (1, 1, "within"),
        (1, 1.001, "above"),
    ],
)
def test_a_rate_outside_the_limits_gets_a_warning(limit, factor, position):
    rate = poisson_limits(10)[limit] / 1e8 * factor
    assessment = assess({SEEN: {"vehicle_km": 1e8, "injury": 10}, f"{RATES}.injury": rate})
    assert assessment.observed[0].position == position
    assert notices(assessment) == [(f"observed.{position}", False), *[WARNING] * (position == "below")]


def test_distance_follows_from_the_days_and_a_rate_by_part_is_averaged():
    by_part = {"descending": 3e-7, "level": 1e-7, "ascending": 2e-7}
    seen = {"first_day": "2021-01-01", "last_day": "2022-12-31", "injury": 6}
    (observed,) = assess({SEEN: seen, f"{RATES}.injury": by_part}).observed
    assert (observed.vehicle_km, observed.rate) == (close(1.2e7 * 2 * 2), close(6 / 4.8e7))
    assert observed.case_rate == close(0.2 * 3e-7 + 0.6 * 1e-7 + 0.2 * 2e-7)


def test_without_a_rate_to_compare_with_the_limits_are_still_given():
    assessment = assess({SEEN: {"vehicle_km": 1e8, "injury": 1}, RATES: None, "tubes.0.lanes": None})
    assert json.loads(assessment.to_json())["observed"][0]["position"] is None
    assert notices(assessment) == [("observed.unknown", False)]


@pytest.mark.parametrize(
    ("seen", "said"),
    [
        ({"vehicle_km": 1e8}, "no incident is counted"),
        ({"fire": 1, "first_day": "2025-01-01"}, "vehicle_km: missing; expected the vehicle-km of the period"),
        ({"fire": 1, "first_day": "2025-01-02", "last_day": "2025-01-01"}, "expected a day on or after first_day"),
        ({"fire": 1.5, "vehicle_km": 1e8}, "found 1.5; expected a whole number"),
        ({"fire": 1, "vehicle_km": 0}, "found 0; expected a number from 1"),
    ],
)
def test_observations_that_give_no_rate_are_refused(seen, said):
    (line,) = refusal({SEEN: seen}).splitlines()
    assert said in line


@pytest.mark.parametrize(("lang", "upper"), [("en", "3.69×10⁻⁸"), ("nl", "3,69×10⁻⁸")])
def test_the_table_for_the_dossier(lang, upper):
    changes = {SEEN: {"vehicle_km": 1e8, "fire": 0, "injury": 40}}
    page = templates(lang).get_template("dossier/observed.html")
    assert upper in page.render(assessment=assess(changes), tube=case(changes).tubes[0])
    assert page.render(assessment=assess(), tube=case().tubes[0]).strip() == ""
