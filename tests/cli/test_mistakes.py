"""The mistakes that people make with files and calls."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import checker
from checker.examples import example_path
from checker.resources import data_folder
from tests.cases import run
from tests.workbooks import opened

OUTPUTS = [
    "init {}.yaml",
    "convert case.yaml {}.json",
    "assess case.yaml --export {}.csv",
    "keygen {}.p12 --name N",
    "tree case.yaml -o {}.xml",
    "robustness case.yaml --chart {}.svg",
    "measures case.yaml --report {}.pdf",
    "sign dossier.pdf --role R -o {}.pdf",
    "verify dossier.pdf --report {}.html",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(data_folder("fixtures") / "tables", tmp_path, dirs_exist_ok=True)
    (tmp_path / "dossier.pdf").write_bytes(b"%PDF-1.7\n")
    monkeypatch.chdir(tmp_path)


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def refusal(call):
    before, done = files(), run(*call.split())
    assert (done.exit_code, done.stdout, files()) == (2, "", before)
    return done.stderr


@pytest.mark.parametrize(
    "call",
    [
        "convert case.yaml case.yaml",
        "convert case.yaml link.yaml",
        "assess case.yaml --export traffic.csv",
        "tree case.yaml -o case.yaml",
        "sign dossier.pdf --role R -o dossier.pdf",
        "sign dossier.pdf --role R --key tankers.csv -o tankers.csv",
        "verify dossier.pdf --report ./dossier.pdf",
        "reassess dossier.pdf case.yaml --report dossier.pdf",
    ],
)
def test_an_input_is_never_replaced_even_by_force(call):
    Path("link.yaml").symlink_to("case.yaml")
    assert "is an input of this command" in refusal(f"{call} --force")


@pytest.mark.parametrize("call", OUTPUTS)
def test_another_file_is_not_replaced_unasked(call):
    Path("mine" + re.search(r"{}(\S+)", call)[1]).write_text("mine")
    assert "add --force" in refusal(call.format("mine"))


@pytest.mark.parametrize("call", [*OUTPUTS, "dossier case.yaml -o {}", "portfolio . -o {}"])
def test_an_output_that_cannot_be_written_is_refused(call, monkeypatch):
    assert refusal(call.format("case.yaml/out")) == "case.yaml: this is a file; expected a folder\n"
    assert "too long" in refusal(call.format("x" * 300))
    Path("closed").mkdir()
    monkeypatch.setattr(os, "access", lambda path, *_, **__: Path(path).name != "closed")  # root may write anywhere
    assert refusal(call.format("closed/out")).startswith("closed: you may not write")


def test_a_pipe_is_not_replaced():
    os.mkfifo("pipe.xml")
    assert "expected an ordinary file" in refusal("tree case.yaml -o pipe.xml --force")


def test_a_dossier_or_its_results_are_not_taken_for_a_case():
    Path("results.json").write_text(run("assess", "case.yaml", "--json").stdout)
    assert "--extract-case" in refusal("assess dossier.pdf")
    assert refusal("assess results.json").startswith("results.json: these are results")


def test_unusable_input_draws_no_progress_bar():
    assert refusal("portfolio absent").startswith("absent: this is no folder")


def test_a_constant_that_does_not_exist():
    assert 'no constant has "zzz"' in refusal("constants zzz")


@pytest.mark.parametrize("call", ["assess", "asses case.yaml", "uncertainty case.yaml --samples many"])
def test_a_mistaken_call_gives_one_json_object(call):
    done = run(*call.split(), "--json")
    (error,) = json.loads(done.stdout)["errors"]
    assert (done.exit_code, error["code"]) == (2, "cli.usage") and error["text"] in done.stderr


def test_ctrl_c_is_no_verdict(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("checker.procedure.ladder", interrupt)
    done = run("assess", "case.yaml", "--json")
    assert (done.exit_code, json.loads(done.stdout)["errors"][0]["code"]) == (130, "cli.interrupted")


@pytest.mark.parametrize(
    ("written", "typed", "said"),
    [
        ("lanes: 3", "lanes:3", 'found "lanes:3"; expected a space after the colon'),
        ("ventilation: l", "ventilation:l", "expected a space after the colon"),
        ("lanes: 3", "lanes: 3# Lanes", "put a space before the #"),
        ("name: East", "name: A12: East", 'a second colon in "- name: A12: East"'),
        ("lanes: 3", " lanes: 3", "the indentation of this line"),
        (" lanes: 3", "lanes: 3", "the indentation of this line"),
    ],
)
def test_a_slip_in_typing_yaml_is_named_at_its_own_line(written, typed, said):
    text = example_path("reference").read_text()
    Path("case.yaml").write_text(text.replace(written, typed, 1))
    line = text.count("\n", 0, text.index(written)) + 1
    message = refusal("assess case.yaml")
    assert message.startswith(f"case.yaml, line {line}: ") and said in message


def test_a_blank_case_says_which_values_are_examples():
    run("init", "new.yaml"), run("init", "new.xlsx")
    marked = re.findall(r"(\w+): .*an example: replace it", Path("new.yaml").read_text(encoding="utf-8"))
    assert marked == ["length_m", "LF1", "LF2", "LT", "GF", "GT", "E"]
    cells = [cell for row in opened(Path("new.xlsx").read_bytes())["Tubes"].values for cell in row]
    assert sum("is an example: replace it" in str(cell) for cell in cells) == len(marked)
    assert "are still examples" in run("assess", "new.xlsx").stdout


def test_the_blank_routes_can_take_a_table():
    run("init", "new.yaml")
    block = re.search(r"(?ms)^# routes:.*?\n\n", Path("new.yaml").read_text(encoding="utf-8"))[0]
    routes = re.sub(r"(?m)^# ", "", block).replace("_file: ", "_file: sections.csv ")
    Path("new.yaml").write_text(Path("new.yaml").read_text(encoding="utf-8") + routes, encoding="utf-8")
    assert checker.load_case("new.yaml").routes == checker.load_case("case.yaml").routes


def test_redirected_output_keeps_its_signs_under_another_code_page():
    command = [sys.executable, "-m", "checker", "assess", example_path("reference")]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert "✓ pass" in done.stdout.decode() and "×10⁻⁹" in done.stdout.decode()


def test_a_full_disk_is_not_called_our_fault(monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("checker.cli._summary.print_summary", full)
    assert refusal("assess case.yaml").startswith("The disk is full")


def test_a_link_that_points_at_itself():
    Path("loop.yaml").symlink_to("loop.yaml")
    assert refusal("dossier case.yaml -o out --follows loop.yaml").startswith("loop.yaml: ")
    entries = json.loads(run("portfolio", ".", "--workers", "1", "--json").stdout)["entries"]
    assert {entry["file"]: entry["status"] for entry in entries}["loop.yaml"] == "unusable"


@pytest.mark.parametrize("study", ["measures", "variants", "routes"])
def test_the_command_that_a_refusal_suggests_gives_a_case_for_that_study(study):
    (hint,) = re.findall(r"`tunnelcheck (init [^`]+)`", " ".join(refusal(f"{study} case.yaml").split()))
    assert run(*hint.split()).exit_code == 0
    assert "errors" not in json.loads(run(study, "example.yaml", "--json").stdout)


def test_no_study_shows_a_verdict_without_its_warnings():
    override = "overrides: [{constant: qra.incident_length_m, value: 20, justification: Only vans use it}]\n"
    Path("own.yaml").write_text(example_path("reference").read_text(encoding="utf-8") + override, encoding="utf-8")
    shown = run("robustness", "own.yaml", "--report", "report.html").stdout
    as_json = run("robustness", "own.yaml", "--json").stdout
    for text in (shown, Path("report.html").read_text(encoding="utf-8"), as_json):
        assert "The case overrides 1 of" in text
