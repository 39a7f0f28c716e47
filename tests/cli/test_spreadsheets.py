"""`init`, `convert`, `schema` and `assess --export`."""

import csv
import json
import shutil

import pytest
from hypothesis import given, settings
from jsonschema import Draft202012Validator

import checker
from checker.case.json_schema import json_schema
from checker.case.reading import read_document
from checker.examples import example_names, example_path
from checker.resources import data_folder
from tests.case.any_data import any_data
from tests.cases import assess, case, close, data, run
from tests.workbooks import opened

TABLES = data_folder("fixtures") / "tables"
SCHEMA = Draft202012Validator(json_schema(), format_checker=Draft202012Validator.FORMAT_CHECKER)


def raw(path):
    return read_document(path.read_bytes(), path.name).data


def texts(path):
    return {cell for sheet in opened(path.read_bytes()) for row in sheet.values for cell in row}


@pytest.mark.parametrize(("lang", "label", "packs"), [("en", "Lanes", ()), ("nl", "Rijstroken", ("--pack", "eu"))])
def test_a_new_workbook_is_the_same_case_as_a_new_yaml_file(tmp_path, lang, label, packs):
    for name in ("a.xlsx", "a.yaml"):
        assert run("init", tmp_path / name, "--lang", lang, *packs).exit_code == 0
    new = checker.load_case(tmp_path / "a.xlsx")
    assert new == checker.load_case(tmp_path / "a.yaml") and checker.assess(new).verdict == "undecided"
    cells = texts(tmp_path / "a.xlsx")
    assert label in cells and ("tubes[].layout.gradient_percent" in cells) == bool(packs)
    assert list(SCHEMA.iter_errors(raw(tmp_path / "a.yaml"))) == []


def test_a_workbook_can_start_from_an_example(tmp_path):
    assert run("init", tmp_path / "a.xlsx", "--example", "modern").exit_code == 0
    assert run("assess", tmp_path / "a.xlsx", "--json").stdout == assess(None, "modern").to_json()


@pytest.mark.parametrize("source", [*map(example_path, example_names()), TABLES / "case.yaml"], ids=lambda p: p.stem)
def test_convert_keeps_every_value(tmp_path, source):
    previous = source
    for name in ("a.xlsx", "b.json", "c.yaml"):
        assert run("convert", previous, tmp_path / name, "--lang", "nl").exit_code == 0
        previous = tmp_path / name
    assert checker.load_case(previous).to_json() == checker.load_case(source).to_json()


def test_convert_writes_nothing_that_would_be_lost_or_overwrite(tmp_path):
    source, target = tmp_path / "a.json", tmp_path / "b.xlsx"
    source.write_text(json.dumps(data({"tubes.0.lanes": 0})))
    assert run("convert", source, target).exit_code == 2 and not target.exists()
    source.write_text(json.dumps(data()))
    assert "expected .yaml or .yml or .json or .xlsx" in run("convert", source, tmp_path / "b.ods").stderr
    target.write_text("mine")
    assert run("convert", source, target).exit_code == 2 and target.read_text() == "mine"
    assert run("convert", source, target, "--force").exit_code == 0


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_the_schema_is_a_json_schema(lang):
    schema = json.loads(run("schema", "--lang", lang).stdout)
    Draft202012Validator.check_schema(schema)
    length = schema["properties"]["tubes"]["items"]["properties"]["length_m"]
    assert length["title"].endswith(" (m)") and length["maximum"] == 100_000


@pytest.mark.parametrize("path", [*map(example_path, example_names()), TABLES / "case.yaml"], ids=lambda p: p.stem)
def test_the_schema_accepts_the_examples(path):
    SCHEMA.validate(raw(path))
    SCHEMA.validate(checker.load_case(path).to_data())


@settings(max_examples=25)
@given(any_data())
def test_the_schema_accepts_any_case(given_data):
    SCHEMA.validate(given_data)


@pytest.mark.parametrize(
    "name",
    [
        "boolean-as-number",
        "decimal-comma",
        "missing-tankers",
        "negative",
        "newer-format",
        "override-without-justification",
        "percentage",
        "share-over-one",
        "typo",
        "unit-in-value",
        "unknown-choice",
    ],
)
def test_the_schema_refuses_wrong_values(name):
    assert not SCHEMA.is_valid(raw(data_folder("fixtures") / "bad" / f"{name}.yaml"))


def test_the_schema_asks_for_a_list_or_its_table_and_a_case_may_name_the_schema():
    assert not SCHEMA.is_valid(data({"routes.diversion": None}))
    named = data() | {"$schema": "case.schema.json"}
    assert SCHEMA.is_valid(named) and checker.case_from_data(named) == case()


def test_the_exported_workbook_holds_the_results(tmp_path):
    changes = {"title": "=1+1", "cover": None, "tubes.0.observed_incidents": {"vehicle_km": 1e8, "fire": 0}}
    (tmp_path / "a.json").write_text(json.dumps(data(changes, "modern")))
    result = run("assess", tmp_path / "a.json", "--json", "--export", tmp_path / "r.xlsx")
    expected, book = json.loads(result.stdout), opened((tmp_path / "r.xlsx").read_bytes())
    rows = {sheet.title: list(sheet.values)[1:] for sheet in book}

    assert rows["Summary"][0][1] == "=1+1" and rows["Summary"][1][1] == "✓ pass"
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    rules = [f["id"] for f in expected["findings"]] + [f["rule"] for p in expected["packs"] for f in p["findings"]]
    assert [row[1] for row in rows["Findings"]] == rules and len(rules) > 100
    tubes = [tube for category in expected["risk"].values() for tube in category]
    assert [row[3] for row in rows["Risk"]] == [tube["personal_risk"] for tube in tubes]
    assert [list(row[2:4]) for row in rows["FN curve"]] == [p for tube in tubes for p in tube["group_risk"]["curve"]]
    assert max(row[5] or 0 for row in rows["FN curve"]) == close(max(t["group_risk"]["worst_ratio"] for t in tubes))
    assert rows["Routes"][-1][4] == expected["flammable_liquids"]["diversion"]["ev_deaths"]
    assert rows["Observed incidents"][0][6] == expected["observed"][0]["upper_limit"]


def test_csv_export_in_dutch_of_a_tunnel_that_fails(tmp_path):
    result = run("assess", example_path("group-risk-fails"), "--export", tmp_path / "r.csv", "--lang", "nl")
    assert result.exit_code == 1 and "r-findings.csv" in result.stdout
    with (tmp_path / "r-fn.csv").open(encoding="utf-8-sig") as stream:
        last = list(csv.reader(stream, delimiter=";"))[-1]
    assessment = assess(None, "group-risk-fails")
    curve = assessment.risk[assessment.category.reached][-1].group_risk.curve
    assert tuple(float(cell.replace(",", ".")) for cell in last[2:4]) == curve[-1]


def test_an_export_never_replaces_the_case_and_another_file_only_by_force(tmp_path):
    run("init", tmp_path / "a.xlsx")
    before = (tmp_path / "a.xlsx").read_bytes()
    assert "is an input" in run("assess", tmp_path / "a.xlsx", "--export", tmp_path / "a.xlsx", "--force").stderr
    (tmp_path / "r-fn.csv").write_text("mine")
    assert run("assess", tmp_path / "a.xlsx", "--export", tmp_path / "r.csv").exit_code == 2
    assert (tmp_path / "a.xlsx").read_bytes() == before and not (tmp_path / "r.csv").exists()
    assert run("assess", tmp_path / "a.xlsx", "--export", tmp_path / "r.csv", "--force").exit_code == 1


def test_a_dossier_verifies_without_its_tables_and_shows_the_observed_incidents(tmp_path):
    shutil.copytree(TABLES, tmp_path / "case")
    assert run("dossier", tmp_path / "case" / "case.yaml", "-o", tmp_path).exit_code == 0
    shutil.rmtree(tmp_path / "case")
    assert run("verify", tmp_path / "dossier.html", "--trust", tmp_path / "certificate.pem").exit_code == 0
    page = (tmp_path / "dossier.html").read_text(encoding="utf-8").partition("<script")[0]
    assert "Vehicle fires in East: none in 3,705,200 vehicle-km" in page
