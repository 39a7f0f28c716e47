"""Cases and dossiers, in and out."""

import base64
import io
import json
import zipfile

import pytest

import checker
from checker.examples import example_names, example_path
from checker.resources import data_folder
from tests.cases import data
from tests.web.workbench import verdict_in

FORMATS = ["yaml", "json", "xlsx"]
REFERENCE = example_path("reference").read_text()
BAD = sorted(path for path in (data_folder("fixtures") / "bad").iterdir() if path.is_file())
# A file must spell these differently, but a box takes them as they stand.
READ_BY_THE_FORM = ("decimal-comma", "percentage")

OWN_PACK = """
id = "city"
title = { en = "City rules", nl = "Stadsregels" }
"""


def saved(client, draft, suffix, folder):
    response = client.download(f"case.{suffix}", draft)
    assert response.status_code == 200, response.json
    (path := folder / f"case.{suffix}").write_bytes(response.data)
    return path


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("name", example_names())
def test_opening_and_downloading_loses_no_value(client, name, suffix, tmp_path):
    path = saved(client, client.example(name), suffix, tmp_path)
    assert checker.load_case(path).to_data() == data(example=name)
    reopened = client.open(path.name, path.read_bytes()).json
    assert reopened["doubts"] == []
    assert json.loads(client.download("case.json", reopened["draft"]).data) == data(example=name)


def test_awkward_values_are_kept_too(client):
    awkward = data(
        {
            "title": "1.10",
            "notes": "two\nlines",
            "equipment.sump_capacity_m3": 30.125,
            "tubes.0.length_m": 2000.0000000000002,
            "tubes.0.exit_spacing_m": 99.125,
            "tubes.0.layout.walkways": False,
            "tubes.0.incidents_per_vehicle_km.injury": {"descending": 2e-7, "level": 1e-7 / 3, "ascending": 0},
            "overrides": [],
        }
    )
    draft = client.open("case.json", json.dumps(awkward).encode()).json["draft"]
    assert json.loads(client.download("case.json", draft).data) == awkward


@pytest.mark.parametrize("suffix", FORMATS)
def test_unfinished_work_can_be_saved_and_opened_again(client, suffix, tmp_path):
    draft = client.example()
    draft["tubes"][0] |= {"length_m": "", "ascending_m": "-4"}
    path = saved(client, draft, suffix, tmp_path)
    tube = client.open(path.name, path.read_bytes()).json["draft"]["tubes"][0]
    assert (tube.get("length_m"), tube["ascending_m"], tube["lanes"]) == (None, "-4", "3")


def test_a_mistake_is_saved_as_it_stands_or_not_at_all(client, tmp_path):
    draft = client.example()
    draft["tubes"][0]["length_m"] = "2.000"
    path = saved(client, draft, "yaml", tmp_path)
    assert client.open(path.name, path.read_bytes()).json["draft"] == draft
    assert "download it as JSON" in client.download("case.xlsx", draft).json["errors"][0]


@pytest.mark.parametrize("path", BAD, ids=lambda path: path.name)
def test_a_bad_file_is_refused_or_opens_without_a_verdict(client, path):
    response = client.open(path.name, path.read_bytes())
    if response.status_code != 200:
        assert response.status_code == 400
        assert path.name in response.json["errors"][0]
    else:
        reply = client.update(response.json["draft"], doubts=len(response.json["doubts"]))
        assert (verdict_in(reply) == "none") is (path.stem not in READ_BY_THE_FORM)


def test_an_ambiguous_number_in_a_file_stays_ambiguous_in_the_form(client):
    draft = client.open("case.yaml", REFERENCE.replace("LF1: 7500", "LF1: 7.500").encode()).json["draft"]
    note = client.update(draft, section="goods")["marks"]["f-tubes-0-dangerous_goods_per_year-LF1"]["note"]
    assert "write 7500 if you mean thousands" in note


def test_an_unknown_key_blocks_the_result_until_it_is_removed(client):
    draft = client.open("case.json", json.dumps(data({"tubes.0.two_wya": True})).encode()).json["draft"]
    reply = client.update(draft)
    assert verdict_in(reply) == "none"
    assert 'did you mean "two_way"' in reply["marks"]["f-tubes-0-two_wya"]["note"]
    assert "download it as JSON" in client.download("case.yaml", draft).json["errors"][0]
    assert json.loads(client.download("case.json", draft).data)["tubes"][0]["two_wya"] is True
    assert verdict_in(client.update(client.act(draft, "remove", "tubes", 0, "two_wya"))) == "pass"


def test_a_key_given_twice_must_be_confirmed(client):
    opened = client.open("case.yaml", (REFERENCE + "\nrequested_category: II\n").encode()).json
    assert "requested_category: duplicate key" in opened["doubts"][0]["en"]
    assert verdict_in(client.update(opened["draft"], doubts=1)) == "none"
    for name in ("case.json", "dossier.pdf"):
        assert client.download(name, opened["draft"], doubts=1).status_code == 400


def test_a_file_that_the_case_names_can_be_opened_with_it(client):
    case = json.dumps(data({"law.own_packs": [{"file": "packs/City.toml"}]})).encode()
    draft = client.upload("/ui/open", case={"case.json": case, "city.toml": OWN_PACK.encode()}).json["draft"]
    assert draft["law"]["own_packs"] == [{"text": OWN_PACK.strip()}]
    refusal = client.upload("/ui/open", case={"case.json": case, "other.toml": b"x"}).json["errors"]
    assert refusal[0].startswith("other.toml: the case does not name this file")


def test_a_case_opened_with_its_tables_is_the_case_that_the_commands_load(client):
    folder = data_folder("fixtures") / "tables"
    draft = client.upload("/ui/open", case={path.name: path.read_bytes() for path in folder.iterdir()}).json["draft"]
    assert json.loads(client.download("case.json", draft).data) == checker.load_case(folder / "case.yaml").to_data()


def test_hourly_counts_replace_the_figures_that_they_give_and_no_others(client):
    counts = "uur;intensiteit\n" + "".join(
        f"{hour};{flow}\n" for hour, flow in enumerate([50] * 8 + [500] * 12 + [900] * 4)
    )
    content = base64.b64encode(counts.encode()).decode()
    action = {"verb": "import", "path": ["tubes", 0, "traffic", "counts_file"], "value": "t.csv", "content": content}
    expected = client.example()
    traffic = expected["tubes"][0]["traffic"]
    traffic["vehicles_per_year"] = "3650000"  # 10,000 a day
    traffic["peak"]["share_per_hour"], traffic["night"]["share_per_hour"] = "0.09", "0.005"
    assert client.update(client.example(), action=action)["draft"] == expected


@pytest.mark.parametrize(("name", "content"), [("a.yaml", b"- 1"), ("a.json", b'{"a": 1}'), ("a.pdf", b"%PDF\0\0")])
def test_a_file_that_is_no_case_is_refused_by_name(client, name, content):
    assert client.open(name, content).json["errors"][0].startswith(f"{name}: ")


@pytest.fixture(scope="module")
def dossier(client):
    response = client.post("/ui/dossier.zip?lang=nl", json={"draft": client.example("group-risk-fails")})
    archive = zipfile.ZipFile(io.BytesIO(response.data))
    return {name: archive.read(name) for name in archive.namelist()}


def test_a_failing_tunnel_gets_its_dossier_in_the_language_of_the_page(client, dossier):
    assert json.loads(dossier["results.json"])["verdict"] == "fail"
    assert b'lang="nl"' in dossier["dossier.html"]
    assert dossier["certificate.pem"] == client.get("/certificate.pem").data


def test_html_is_verified_with_its_signature_trust_and_roles(client, dossier):
    def report(names, trust=(), **fields):
        files = {"dossier": {name: dossier[name] for name in names}, "trust": {name: dossier[name] for name in trust}}
        return client.upload("/ui/verify", fields, **files).json["report"]

    both, ours = ("dossier.html", "dossier.html.p7s"), ("certificate.pem",)
    assert "✓ Valid" in report(both, ours, roles="applicant")
    assert "✗ Invalid" in report(both, ours, roles="applicant, safety officer")
    assert "You gave no trusted certificate" in report(both)
    assert "✗ Invalid" in report(both[:1], ours)


def test_a_certificate_that_comes_with_the_dossier_is_not_taken_as_trust(client, dossier):
    files = {name: dossier[name] for name in ("dossier.pdf", "certificate.pem")}
    assert "expected one dossier" in client.upload("/ui/verify", dossier=files).json["errors"][0]
