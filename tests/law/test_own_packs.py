"""An applicant's pack, from its file to the verified dossier."""

import datetime
import hashlib
import json
import re
from pathlib import Path

import pytest

import checker
from checker.case.writing import write_case
from tests import cases, pki
from tests.dossier.forging import page_texts
from tests.law.tunnels import OWN_PACK, assess, refusal

DATE = datetime.date(2026, 10, 1)


def own(text=OWN_PACK):
    return {"law.own_packs": [{"text": text}]}


def squeezed(text):
    """Without what a line break adds or changes."""
    return re.sub(r"[\s\x02\ufffe-]", "", text)


def case_file(folder, content, name="haven.toml"):
    (folder / "haven.toml").write_bytes(content)
    path = folder / "case.yaml"
    path.write_bytes(write_case(cases.data({"law.own_packs": [{"file": name}]}, "modern"), path.name))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_file_becomes_part_of_the_case_however_it_was_saved(tmp_path, encoding):
    case = checker.load_case(case_file(tmp_path, OWN_PACK.replace("\n", "\r\n").encode(encoding)))
    assert case.to_data()["law"]["own_packs"] == [{"text": OWN_PACK.strip()}]
    (used,) = checker.assess(case).own_packs
    assert (used.id, used.sha256) == ("haven", hashlib.sha256(OWN_PACK.encode()).hexdigest())


def test_it_counts_in_the_equipment_step_as_the_applicants():
    assert assess(own()).verdict == "pass"
    result = assess(own(OWN_PACK.replace("120", "99")))
    assert result.verdict == "fail"
    assert "1 rule of haven (the applicant's own pack)" in result.step("equipment").reason.text()


def test_a_title_pasted_from_a_document_loses_its_soft_hyphens():
    result = assess(own(OWN_PACK.replace("havengebied", "haven\u00adgebied\u200b")))
    assert result.own_packs[0].title.nl == "Eisen van het havengebied"


def test_an_own_pack_alone_is_not_the_law():
    result = assess({"law": {"own_packs": [{"text": OWN_PACK}]}})
    assert [n.message.code for n in result.notices if n.prominent] == ["law.only_own_packs"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('id = "haven"', 'id = "eu"', "one of tunnelcheck's own packs"),
        ("Harbour district requirements", "directive 2004-54-EC", "the title of one of tunnelcheck's own packs"),
        ("exit_spacing_m", "exit_spacing", 'did you mean "tube.exit_spacing_m"?'),
        ("120", "1.200", "1.200 is ambiguous"),
        ("120", "120,5", 'found ","'),
        ("[[rule]]", "[[rule]", "not valid TOML"),
        ("require =", "requires =", "unknown key"),
        ("tunnel.length_m", "tube.length_m", "a fact about the whole tunnel"),
    ],
)
def test_its_mistakes_are_named(old, new, said):
    assert said in refusal(own(OWN_PACK.replace(old, new)))


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("other.toml", OWN_PACK, "other.toml"),
        ("haven.txt", OWN_PACK, "ending in .toml"),
        ("haven.toml", OWN_PACK + "#" * 32_000, "expected 1 to 32,000"),
        ("haven.toml", OWN_PACK.replace("confirmed = true", ""), 'in haven.toml.*rule 1 \\("exits"\\), confirmed'),
    ],
)
def test_a_file_that_cannot_be_used_is_named(tmp_path, name, content, said):
    with pytest.raises(checker.InputError, match=said):
        checker.load_case(case_file(tmp_path, content.encode(), name))


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        (
            "en",
            ["the applicant's own pack", "≈ derogated", "✓ attested", "unconfirmed", "Missing: 1 of 19", "✗ missing"],
        ),
        ("nl", ["eigen pakket van de aanvrager", "≈ afwijking", "✓ verklaard", "onbevestigd", "Ontbrekend: 1 van 19"]),
    ],
)
def test_the_modern_dossier_shows_the_packs_and_verify_names_the_applicants(tmp_path, lang, words):
    marked_up = OWN_PACK.replace("close together", "<b>close</b> {together}")
    case = cases.case(own(marked_up) | {"law.documents.7.reference": None}, "modern")
    authority = pki.authority("Company CA")
    key = pki.identity("Tunnel manager", authority, private=pki.rsa_key("author")).key(tmp_path)
    checker.write_dossier(case, tmp_path / "out", key=key, date=DATE, lang=lang)

    text = squeezed("".join(page_texts(tmp_path / "out" / "dossier.pdf")))
    rules = [finding.rule for pack in checker.assess(case).packs for finding in pack.findings]
    assert len(rules) > 190
    assert [word for word in (*words, *rules, "<b>close</b> {together}") if squeezed(word) not in text] == []

    trust = authority.write_pem(tmp_path / "ca.pem")
    name = "dossier.pdf" if lang == "en" else "dossier.html"
    done = cases.run("verify", tmp_path / "out" / name, "--trust", trust, "--json")
    report = json.loads(done.stdout)
    assert (done.exit_code, report["pages_compared"]) == (0, "exactly")
    assert [pack["id"] for pack in report["own_packs"]] == ["haven"]
    assert "is the applicant's own" in report["checks"]["rules"]["details"][-1]["text"]


def test_the_pack_in_the_manual_works():
    manual = (Path(__file__).parents[2] / "docs" / "law.md").read_text(encoding="utf-8")
    (text,) = re.findall("```toml\n(.*?)```", manual, re.DOTALL)
    assert [(finding.rule, finding.status) for finding in assess(own(text)).packs[-1].findings] == [
        ("harbour/exits", "pass")
    ]
