"""Each numeric rule below, at and above its threshold, and with the fact absent."""

import datetime

import pytest

from checker.case.packs import ALL
from checker.models.law.facts import all_facts
from checker.models.law.packs import our_pack
from checker.rulebook import conditions, load_rulebook
from tests import cases
from tests.law.thresholds import ROWS, SETTINGS, TODAY
from tests.law.tunnels import findings, packs

WHOLE = ("tunnel.tubes", "tube.lanes", "tube.layout.connecting_lanes", "equipment.aid_posts.extinguishers")
ALWAYS_GIVEN = ("tunnel.length_m", "tube.length_m", "tunnel.tubes")
# Room for any length, and for any traffic on one lane.
BASE = {"tube.descending_m": 50, "tube.ascending_m": 50, "tube.traffic.vehicles_per_year": 5e6, "law.derogations": None}
IDS = [f"{rule} {fact} {threshold}" for rule, fact, threshold, *_ in ROWS]


def stating(fact, value, rule):
    """The changes that give a fact this value. None leaves it out."""
    if fact == "tunnel.tubes":
        first = cases.data(example="modern")["tubes"][0]
        tubes = [first | {"name": name} for name in ("North", "South", "Third")[:value]]
        one_way = {"law.both_directions": False} if value == 1 and rule.startswith("eu") else {}
        two_way = {"tubes.0.two_way": True} if value == 1 and not one_way else {}
        return {"tubes": tubes} | one_way | two_way
    if fact == "tunnel.traffic_per_lane":
        return {"tube.traffic.vehicles_per_year": value and value * 365 * 2}
    if fact == "tube.lane_change_s":  # 100 km/h
        return {"tube.layout.lane_change": True, "tube.layout.lane_change_m": value and value * 100 / 3.6}
    if fact == "tube.length_m":  # the other tube keeps the tunnel long
        return {"tubes.1.length_m": value}
    path = {"tunnel.length_m": "tube.length_m", "tunnel.truck_share": "tube.traffic.truck_share"}.get(fact, fact)
    return {path: value.isoformat() if isinstance(value, datetime.date) else value}


def last_finding(rule, fact, value, setting):
    """That of the second tube, if the two differ."""
    stated = stating(fact, value, rule)
    changes = BASE | SETTINGS.get(rule, {}) | setting
    changes = {path: value for path, value in changes.items() if path not in stated} | stated
    return findings(rule, changes)[-1]


def letter(found, expected):
    codes = [detail.code for detail in found.details]
    if "law.may_apply" in codes:
        return "?"
    if expected == "Y" and found.status != "not_applicable":
        return "Y"
    return "M" if "law.unconfirmed_miss" in codes else found.status[0].upper()


@pytest.mark.parametrize(("rule", "fact", "threshold", "outcomes", "setting"), ROWS, ids=IDS)
def test_below_at_above_and_absent(rule, fact, threshold, outcomes, setting):
    if isinstance(threshold, datetime.date):
        step = datetime.timedelta(days=1)
    else:
        step = 1 if fact in WHOLE else threshold * 1e-6 or 1e-6
    seen = "".join(
        expected if expected == "-" else letter(last_finding(rule, fact, value, setting), expected)
        for value, expected in zip((threshold - step, threshold, threshold + step), outcomes, strict=True)
    )
    assert seen == outcomes

    if fact not in ALWAYS_GIVEN:
        found = last_finding(rule, fact, None, setting)
        field = all_facts()[fact].fields[0].removeprefix("tube")
        assert found.status == "undecided"
        assert any(name.endswith(field) for name in found.missing)


def test_the_table_covers_every_figure_and_date_in_the_packs():
    covered = {(rule, fact, threshold) for rule, fact, threshold, *_ in ROWS}
    today = datetime.date.fromisoformat(TODAY["law.as_of"])
    lacking = []
    for rule in (rule for name in ALL for rule in our_pack(name, load_rulebook()).rules):
        for test in (*conditions.tests_in(rule.when), *conditions.tests_in(rule.require)):
            if test.other:
                known = any(row[0] == rule.id and row[1] in (test.fact, test.other) for row in covered)
            elif test.operator == "within":
                known = (rule.id, test.fact, today.replace(year=today.year - test.value)) in covered
            else:
                known = isinstance(test.value, bool | str) or (rule.id, test.fact, test.value) in covered
            lacking += [] if known else [(rule.id, test)]
    assert lacking == []


@pytest.mark.parametrize(("name", "length_m"), [("eu", 500), ("warvw", 250), ("bbl", 250)])
def test_a_pack_applies_only_above_its_length_and_the_longest_tube_counts(name, length_m):
    lengths = [{"tubes.0.length_m": 200, "tubes.1.length_m": length_m + step} for step in (-0.01, 0, 0.01)]
    outcomes = [packs(BASE | changes)[name] for changes in lengths]
    assert [outcome.applies for outcome in outcomes] == [False, False, True]
    assert outcomes[1].status == "not_applicable"
    assert f"Tunnel length: {length_m}\xa0m (applies if more than {length_m}\xa0m)" in outcomes[1].reason.text()
