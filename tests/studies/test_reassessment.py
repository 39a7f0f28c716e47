import datetime
import hashlib
import json

import pytest

import checker
from checker.rulebook import Rulebook, load_rulebook
from checker.studies.reassessment.findings import rule_changes
from tests.cases import assess, case, close, data, run

TODAY = datetime.date(2026, 6, 1)
BUSIER = {"tubes.0.traffic.vehicles_per_year": 1.5e7, "tubes.0.exit_spacing_m": 110}


def reassess(changes, old=None, **options):
    return checker.reassess(case(old), case(changes), date=TODAY, **options)


def group_ratio(changes):
    return assess(changes).risk["unrestricted"][0].group_risk.worst_ratio


def test_nothing_changed():
    found = reassess({})
    assert (found.input_changes, found.rule_changes, found.finding_changes, found.tubes[0].effects) == ((),) * 4


def test_changes_in_input_and_findings():
    found = reassess({"equipment.water_seals": False, "equipment.sump_capacity_m3": None})
    assert [(c.field, c.old, c.new) for c in found.input_changes] == [
        ("equipment.water_seals", True, False),
        ("equipment.sump_capacity_m3", 30, None),
    ]
    changed = {change.id: (change.old, change.new) for change in found.finding_changes}
    assert changed["equipment.sump_capacity_m3"] == ("pass", "undecided")
    assert changed["steps.flammable_liquids"] == ("pass", "blocked")
    assert (found.follows.verdict, found.verdict) == ("pass", "fail")


def test_a_rule_of_a_pack_that_comes_out_otherwise_is_listed():
    found = checker.reassess(case(example="modern"), case({"tubes.1.exit_spacing_m": 300}, "modern"))
    assert any(c.id.startswith("bbl/") and (c.old, c.new) == ("pass", "fail") for c in found.finding_changes)


def test_an_inserted_section_or_tube_is_one_change_and_a_renamed_tube_stays_the_same_tube():
    plain = data()
    section, tube = plain["routes"]["diversion"][0] | {"length_km": 7}, plain["tubes"][0]
    found = reassess(
        {"routes.diversion": [section, *plain["routes"]["diversion"]], "tubes": [tube | {"name": "W"}, tube]}
    )
    assert [(c.field, c.change) for c in found.input_changes] == [
        ("tubes[1]", "added"),
        ("routes.diversion[1]", "added"),
    ]
    assert [(t.old and t.old.tube, t.new.tube) for t in found.tubes] == [("East", "East"), (None, "W")]

    renamed = reassess({"tubes.0.name": "North", "routes.tunnel.1.tube": "North"})
    assert [(t.old.tube, t.new.tube) for t in renamed.tubes] == [("East", "North")]


def test_a_rate_that_is_split_by_part_changes_only_where_it_differs():
    by_part = {"descending": 2e-7, "level": 1e-7, "ascending": 1e-7}
    (change,) = reassess({"tubes.0.incidents_per_vehicle_km.injury": by_part}).input_changes
    assert (change.field, change.old, change.new) == ("tubes[1].incidents_per_vehicle_km.injury.descending", 1e-7, 2e-7)


def test_changed_rules_are_listed_with_both_values():
    rules = load_rulebook()
    files = rules.files | {"qra.toml": rules.files["qra.toml"].replace("car = 5.5", "car = 6"), "packs/eu.toml": ""}
    changes = rule_changes(rules, Rulebook("next", files))
    assert [(c.name, c.old, c.new) for c in changes] == [
        ("qra.queue_length_m.car", 5.5, 6),
        ("packs/eu.toml", None, None),
    ]


def test_each_group_gets_its_effect_averaged_over_both_orders():
    traffic, exits = ({key: value} for key, value in BUSIER.items())
    neither, only_traffic, only_exits, both = map(group_ratio, ({}, traffic, exits, BUSIER))
    effects = {effect.group: effect.group_ratio for effect in reassess(BUSIER).tubes[0].effects}
    expected = {
        "exits": (only_exits - neither + both - only_traffic) / 2,
        "traffic": (only_traffic - neither + both - only_exits) / 2,
    }
    assert effects == close(expected, rel=1e-5)


def test_the_effects_add_up_to_the_whole_change():
    changes = BUSIER | {
        "tubes.0.length_m": 2500,
        "tubes.0.traffic.jam_duration_min": 30,
        "tubes.0.incidents_per_vehicle_km.fire": 3e-8,
        "equipment.ventilation": "none",
        "requested_category": "II",
        "overrides": [{"constant": "qra.queue_length_m.car", "value": 6, "justification": "Measured"}],
    }
    (tube,) = reassess(changes).tubes
    assert len(tube.effects) == 8
    for figure in ("expected_deaths_per_year", "personal_ratio", "group_ratio"):
        explained = sum(getattr(effect, figure) for effect in tube.effects)
        assert getattr(tube.old, figure) + explained == close(getattr(tube.new, figure), rel=1e-5)


def test_the_year_in_which_growth_first_exceeds_a_norm():
    def after(years):
        counts = data()["tubes"][0]["dangerous_goods_per_year"]
        grown = {"traffic.vehicles_per_year": 1.2e7, **{f"dangerous_goods_per_year.{k}": n for k, n in counts.items()}}
        return assess(spacing | {f"tubes.0.{key}": n * 1.03**years for key, n in grown.items()}).verdict

    spacing = {"tubes.0.exit_spacing_m": 116}
    found = reassess(spacing | {"studies.reassessment": {"growth_per_year": 0.03, "traffic_year": 2024}}).forecast
    assert (found.ends_with, after(found.year - 2024 - 1), after(found.year - 2024)) == ("group_risk", "pass", "fail")


def test_growth_can_end_at_the_lanes_capacity_or_not_at_all():
    found = reassess({}, growth_per_year=0.05).forecast
    assert (found.ends_with, found.year) == ("capacity", 2026 + 17)  # 1.05¹⁷ > 3 × 2000 / 0.08 × 365 / 1.2e7 > 1.05¹⁶
    assert reassess({}, growth_per_year=0).forecast.ends_with == "horizon"
    assert reassess({}).forecast is None


@pytest.mark.parametrize(
    ("last", "inspection", "overdue"),
    [("2020-05-31", "2026-05-31", True), ("2020-06-01", "2026-06-01", False), ("2024-02-29", "2030-02-28", False)],
)
def test_due_dates(last, inspection, overdue):
    day = datetime.date.fromisoformat(last)
    first, second = reassess({}, last_inspection=day, last_full_exercise=day).due
    assert (first.due.isoformat(), first.overdue, second.due) == (inspection, overdue, day.replace(year=day.year + 4))


def test_due_dates_come_from_the_case_or_are_unknown():
    assert [found.due for found in reassess({}).due] == [None, None]
    found = reassess({"law": {"opened": "2021-03-01", "last_full_exercise": "2025-04-01"}})
    assert [str(one.due) for one in found.due] == ["2027-03-01", "2029-04-01"]


@pytest.mark.parametrize(("growth", "status"), [("2%", 0), ("0,02", 0), ("2", 2), ("-1%", 2), ("much", 2), ("nan", 2)])
def test_growth_on_the_command_line(growth, status):
    result = run("reassess", "fixtures/reference.yaml", "fixtures/reference.yaml", "--growth", growth, "--json")
    assert result.exit_code == status
    assert status or json.loads(result.stdout)["forecast"]["growth_per_year"] == 0.02


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    folder = tmp_path_factory.mktemp("earlier")
    checker.write_dossier(case(), folder, date=datetime.date(2020, 1, 1))
    return folder


def test_a_new_dossier_names_the_one_it_follows_and_verifies_alone(earlier, tmp_path):
    old = earlier / "dossier.html"
    checker.write_dossier(case(BUSIER), tmp_path, follows=old, date=TODAY, lang="nl")
    page = (tmp_path / "dossier.html").read_text()
    assert f"van 1 januari 2020, het bestand met SHA-256 {hashlib.sha256(old.read_bytes()).hexdigest()}" in page
    assert "wijziging door verkeer" in page
    assert checker.verify(tmp_path / "dossier.pdf", tmp_path / "certificate.pem").valid


def test_a_dossier_that_is_altered_or_not_trusted_cannot_be_followed(earlier, tmp_path):
    (tmp_path / "old.html").write_text((earlier / "dossier.html").read_text().replace("Reference", "Other"))
    (tmp_path / "old.html.p7s").write_bytes((earlier / "dossier.html.p7s").read_bytes())
    with pytest.raises(checker.InputError, match="cannot follow"):
        checker.reassess(tmp_path / "old.html", case())

    run("keygen", tmp_path / "other.p12", "--name", "Other", env={"TUNNELCHECK_PASSPHRASE": "a long passphrase"})
    with pytest.raises(checker.InputError, match="cannot follow"):
        checker.reassess(earlier / "dossier.html", case(), trust=[tmp_path / "other.pem"])
    assert (
        checker.reassess(earlier / "dossier.pdf", case(), trust=[earlier / "certificate.pem"]).follows.kind == "dossier"
    )


def test_a_dossier_never_replaces_the_one_it_follows(earlier):
    with pytest.raises(checker.InputError, match="another output folder"):
        checker.write_dossier(case(), earlier, follows=earlier / "dossier.pdf")
