import json
import subprocess
import sys

import pytest

import checker
from checker.examples import example_path
from tests.cases import case, close, data, run

REFERENCE = example_path("reference")


def test_json_holds_the_promised_keys():
    done = run("assess", REFERENCE, "--json")
    result = json.loads(done.stdout)
    assert (done.exit_code, result["format"], result["verdict"]) == (0, 1, "pass")
    assert (result["category"]["requested"], result["category"]["attained"]) == ("unrestricted", "unrestricted")
    assert [step["id"] for step in result["steps"]] == [
        "equipment",
        "flammable_liquids",
        "dangerous_goods",
        "risk_norms",
    ]
    liquids = result["flammable_liquids"]
    assert list(liquids["tunnel"]) == ["ev_deaths", "ela_deaths", "ev_damage_eur", "ela_damage_eur"]
    assert (liquids["problem_class"], liquids["preferred"]) == ("3", "tunnel")
    (tube,) = result["risk"]["I"]
    assert (tube["tube"], tube["expected_deaths_per_year"], tube["personal_risk"]) == (
        "East",
        close(0.29872441),
        close(7.6127525e-09),
    )
    assert {"worst_ratio", "worst_n", "curve"} <= set(tube["group_risk"])


@pytest.mark.parametrize(("lang", "said"), [("en", "group risk in East is 3.31 times"), ("nl", "in East is 3,31 maal")])
def test_a_failing_tunnel_exits_1_and_says_why(lang, said):
    done = run("assess", example_path("group-risk-fails"), "--lang", lang)
    assert done.exit_code == 1 and said in " ".join(done.stdout.split())


def test_unusable_input_exits_2(tmp_path):
    done = run("assess", tmp_path / "absent.yaml", "--json")
    assert (done.exit_code, done.stderr) == (2, f"{tmp_path / 'absent.yaml'}: there is no such file\n")
    assert [error["code"] for error in json.loads(done.stdout)["errors"]] == ["files.missing"]


def test_a_fault_of_our_own_is_never_read_as_a_verdict(monkeypatch):
    monkeypatch.setattr("checker.procedure.ladder", lambda *_: 1 / 0)
    done = run("assess", REFERENCE, env={"TUNNELCHECK_DEBUG": ""})
    assert done.exit_code == 2 and "There is no verdict" in done.stderr and "Traceback" not in done.stderr


def test_users_text_is_not_terminal_markup(tmp_path):
    (tmp_path / "a.json").write_text(case({"title": "[red]x[/blue] :smile:"}).to_json())
    assert run("assess", tmp_path / "a.json").stdout.startswith("[red]x[/blue] :smile:\n")


def test_assess_imports_no_heavy_library():
    program = "import sys, checker; checker.assess(checker.load_case(sys.argv[1])); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program, REFERENCE], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"weasyprint", "matplotlib", "scipy", "pyhanko", "openpyxl", "flask", "jinja2"} & set(modules)


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_a_new_case_loads_and_passes_nothing(tmp_path, lang):
    file = tmp_path / "new.yaml"
    assert run("init", file, "--lang", lang).exit_code == 0
    assessment = checker.assess(checker.load_case(file))
    assert assessment.verdict == "undecided" and "tubes[1].exit_spacing_m" in assessment.missing()
    assert "# " in file.read_text()


def test_init_does_not_replace_a_file_unasked(tmp_path):
    file = tmp_path / "new.yaml"
    file.write_text("mine")
    assert (run("init", file).exit_code, file.read_text()) == (2, "mine")
    assert run("init", file, "--force", "--example", "reference").exit_code == 0
    assert checker.load_case(file) == case()


def test_constants_lists_value_unit_and_source():
    assert "qra.incident_length_m = 40 m (RWSQRA 1.1, §5.2)" in run("constants", "incident_length").stdout
    rows = json.loads(run("constants", "personal_risk", "--json").stdout)["constants"]
    assert [(row["value"], row["overridable"]) for row in rows] == [(1e-7, False)]


def test_missing_facts_are_named_in_words(tmp_path):
    run("init", tmp_path / "a.yaml")
    assert (
        "- tubes[1].lanes: Tunnelbuizen 1 › Rijstroken\n" in run("assess", tmp_path / "a.yaml", "--lang", "nl").stdout
    )
    line = [item["rule"] for item in data(example="modern")["law"]["attested"]].index("warvw/5")
    (tmp_path / "b.json").write_text(case({f"law.attested.{line}.met": None}, "modern").to_json())
    assert f"- law.attested[{line + 1}].met: There is one manager" in run("assess", tmp_path / "b.json").stdout
