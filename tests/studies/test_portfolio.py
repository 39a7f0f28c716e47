import json
import os
import shutil
import socket
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

import checker
from checker.examples import example_path
from tests.cases import case, close, data, run

MARKUP = '=HYPERLINK("x")<b>'


@pytest.fixture
def folder(tmp_path):
    cases = {
        "good.json": {"title": MARKUP},
        "north/closer.json": {"tubes.0.exit_spacing_m": 115},
        "north/fails.json": {"tubes.0.exit_spacing_m": 150},
        "worse.json": {"tubes.0.exit_spacing_m": 300},
        "open.json": {"tubes.0.lanes": None},
        "wrong.json": {"tubes.0.lanes": "many"},
    }
    for name, changes in cases.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_text(json.dumps(data(changes)))
    for name in ("broken.xlsx", "~$open.xlsx", ".hidden.yaml", "notes.txt"):
        (tmp_path / "in" / name).write_bytes(b"\x00\x01")
    return tmp_path / "in"


def test_tunnels_are_ranked_and_a_bad_file_does_not_stop_the_rest(folder):
    entries = checker.portfolio(folder).entries
    assert [(entry.file, entry.status) for entry in entries] == [
        ("worse.json", "fail"),
        ("north/fails.json", "fail"),
        ("broken.xlsx", "unusable"),
        ("wrong.json", "unusable"),
        ("open.json", "undecided"),
        ("north/closer.json", "pass"),
        ("good.json", "pass"),
    ]
    assert entries[-1].group_ratio == close(0.075284092)
    assert 'tubes[1].lanes: found "many"' in entries[3].remarks[0].text()


def test_the_command_writes_both_overviews_in_which_names_stay_text(folder):
    for _ in range(2):  # the second run does not take its own overview for a case
        result = run("portfolio", folder, "-o", folder, "--lang", "nl", "--workers", 2)
        assert (result.exit_code, "7/7" in result.stderr) == (1, True)
    assert "=HYPERLINK(&#34;x&#34;)&lt;b&gt;" in (folder / "portfolio.html").read_text()
    rows = list(openpyxl.load_workbook(folder / "portfolio.xlsx").active.rows)
    assert (len(rows), rows[-1][1].value, rows[-1][1].data_type, rows[-1][8].value) == (
        8,
        MARKUP,
        "s",
        close(0.075284092),
    )


def test_the_exit_status_is_0_only_if_every_tunnel_passes(tmp_path):
    assert run("portfolio", tmp_path, "-o", tmp_path).exit_code == 2
    assert run("portfolio", tmp_path / "absent", "-o", tmp_path).exit_code == 2
    shutil.copy(example_path("reference"), tmp_path)
    assert run("portfolio", tmp_path, "-o", tmp_path, "--workers", 1).exit_code == 0
    assert run("portfolio", tmp_path, "-o", tmp_path, "--samples", 3).exit_code == 2
    os.mkfifo(tmp_path / "pipe.yaml")
    assert run("portfolio", tmp_path, "-o", tmp_path, "--workers", 1).exit_code == 1


def test_a_case_that_names_a_table_is_assessed_and_the_table_is_no_case(tmp_path):
    sections = data()["routes"]["diversion"]
    book = openpyxl.Workbook()
    for row in (list(sections[0]), *(list(section.values()) for section in sections)):
        book.active.append(row)
    book.save(tmp_path / "diversion.xlsx")
    (tmp_path / "case.json").write_text(
        json.dumps(data({"routes.diversion": None, "routes.diversion_file": "diversion.xlsx"}))
    )
    with ThreadPoolExecutor(2) as pool:
        (entry,) = checker.portfolio(tmp_path, executor=pool).entries
    assert (entry.status, entry.case_sha256) == ("pass", case().sha256())


def test_dossiers_are_verified_and_only_a_trusted_one_counts_as_a_pass(tmp_path):
    checker.write_dossier(case(), tmp_path / "sound")
    (tmp_path / "altered.pdf").write_bytes((tmp_path / "sound" / "dossier.pdf").read_bytes() + b"% more\n")
    altered, sound = checker.portfolio(tmp_path, trust=[tmp_path / "sound" / "certificate.pem"]).entries
    assert (altered.status, altered.verdict, altered.group_ratio) == ("invalid", None, None)
    assert (sound.file, sound.status, sound.verification) == ("sound/dossier.pdf", "pass", "valid")
    (tmp_path / "sound" / "dossier.pdf").unlink()
    assert [(e.file, e.status) for e in checker.portfolio(tmp_path / "sound").entries] == [
        ("dossier.html", "untrusted")
    ]


def test_a_cluster_gives_the_same_results(folder, tmp_path):
    distributed = pytest.importorskip("distributed", reason="needs the extra `cluster`")
    commands = [
        ("portfolio", folder, "-o", tmp_path, "--samples", 64, "--json"),
        ("uncertainty", folder / "north" / "closer.json", "--samples", 5000, "--json"),
    ]
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        on_cluster = [run(*command, "--scheduler", cluster.scheduler_address).stdout for command in commands]
    assert on_cluster == [run(*command, "--workers", 1).stdout for command in commands]
    assert json.loads(on_cluster[0])["entries"][0]["probability_of_exceeding"][1] == 1


def test_a_scheduler_that_does_not_answer_gets_a_message(folder, monkeypatch):
    pytest.importorskip("distributed", reason="needs the extra `cluster`")
    monkeypatch.setattr("checker.studies.workers._CONNECT_S", 1)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        result = run("portfolio", folder, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert (result.exit_code, "No Dask scheduler answers" in result.stderr) == (2, True)
