"""The dossier as its readers get it."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pypdfium2
import pytest

import checker
from checker.dossier import rendering, signing
from checker.examples import example_path
from checker.studies.workers import cores
from tests import pki
from tests.cases import case, data, run
from tests.dossier.forging import DATE, contents_of, page_texts
from tests.programs import needs

FILES = ["certificate.pem", "dossier.html", "dossier.html.p7s", "dossier.pdf", "results.json"]
REFERENCE = example_path("reference")
COMMAND = [sys.executable, "-m", "checker", "dossier"]


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def render(a_case, author, lang="en"):
    contents = contents_of(a_case, author, lang=lang)
    return rendering.dossier_pdf(rendering.dossier_html(contents), contents)


def test_page_one_gives_the_verdict_the_steps_and_the_norms(honest):
    front = page_texts(honest / "dossier.pdf")[0]
    for text in (
        "Verdict ✗ fail Requested category unrestricted Attained category none",
        "Equipment ✓ pass",
        "Flammable liquids ✓ pass",
        "Other dangerous goods – blocked",
        "Risk norms ✗ fail",
        "Personal risk ✓ pass 0.0785 7.85×10⁻⁹",
        "Group risk ✗ fail 3.31",
        "independent implementation of RWSQRA 1.1. It has not been compared with Rijkswaterstaat's program",
        "QRA-tunnels",
    ):
        assert text in front
    assert "self-signed" not in front


def test_contents_bookmarks_and_running_heads_agree_with_the_pages(honest):
    document, pages = pypdfium2.PdfDocument(honest / "dossier.pdf"), page_texts(honest / "dossier.pdf")
    chapters = {
        m.get_title(): m.get_dest().get_index() for m in document.get_toc() if re.match(r"\d+\. ", m.get_title())
    }
    assert len(chapters) >= 8
    for title, index in chapters.items():
        assert title in pages[index] and re.search(rf"{title}[ .]+{index + 1}\b", pages[1])
    assert all("Reference tunnel" in text and f"{n} / {len(pages)}" in text for n, text in enumerate(pages, 1))
    assert [round(side) for side in document[0].get_size()] == [595, 842]
    whole = " ".join(pages)
    assert all(f"R{n} " in whole for n in range(1, 18)) and "1 (default: tunnelcheck, R5)" in whole
    assert "declares PDF/A-3b. No validator has confirmed that" in whole


def test_case_rules_and_results_are_embedded(honest, failing_case):
    inside = signing.signed_attachments((honest / "dossier.pdf").read_bytes(), limit_bytes=2**24)
    assert checker.case_from_data(json.loads(inside["case.json"])) == failing_case
    assert (
        inside["results.json"]
        == (honest / "results.json").read_bytes()
        == checker.assess(failing_case).to_json().encode()
    )
    assert "0.056" in json.loads(inside["rules.json"])["files"]["qra.toml"]


def test_outside_programs_accept_the_signatures_and_the_pdf(honest, trust):
    def output(program, *arguments):
        return subprocess.run(
            [needs(program), *arguments], capture_output=True, text=True, cwd=honest, check=True
        ).stdout

    said = output("pdfsig", "dossier.pdf")
    assert "Signature is Valid" in said and "Total document signed" in said and "ETSI.CAdES.detached" in said
    cms = ["-verify", "-binary", "-inform", "DER", "-in", "dossier.html.p7s", "-content", "dossier.html"]
    assert output("openssl", "cms", *cms, "-CAfile", trust).startswith("<!DOCTYPE html>")
    assert "No syntax or stream encoding errors" in output("qpdf", "--check", "dossier.pdf")
    assert re.search(r"pdfaid:part\W+3\b", output("pdfinfo", "-meta", "dossier.pdf"))
    assert all(" yes yes yes " in line for line in output("pdffonts", "dossier.pdf").splitlines()[2:])


def test_the_same_case_and_date_give_the_same_bytes_in_any_process(tmp_path):
    options = ("--date", "2026-03-04", "--lang", "nl")
    done = run(
        "dossier", REFERENCE, "-o", tmp_path / "a", *options, env={"TUNNELCHECK_CONFIG_DIR": str(tmp_path / "own")}
    )
    (tmp_path / "renamed.json").write_text(case().to_json())
    (tmp_path / "matplotlibrc").write_text("font.size: 20\naxes.facecolor: red\n")
    command = [*COMMAND, "renamed.json", "-o", "b", *options]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stderr == b""
    first, second = snapshot(tmp_path / "a"), snapshot(tmp_path / "b")
    assert (done.exit_code, sorted(first)) == (0, FILES)
    assert [first[name] == second[name] for name in ("dossier.html", "results.json")] == [True, True]
    front = page_texts(tmp_path / "a" / "dossier.pdf")[0]
    assert all(text in front for text in ("4 maart 2026", "Oordeel ✓ voldoet", "7,61×10⁻⁹", "zelfondertekend"))


def test_overrides_decision_and_cover_stand_on_page_one(author):
    changes = {
        "overrides": [{"constant": "qra.incident_length_m", "value": 20, "justification": "Only vans use it"}],
        "decision": {"flammable_liquids": "refused", "date": "2026-03-01", "reference": "B-17"},
        "cover": {
            "applicant": "Road authority",
            "safety_officer": "Safety office",
            "analyst": "Consultancy",
            "reference": "Z-1",
        },
        "tubes.0.dangerous_goods_per_year.LF2": 0,
    }
    front, second, *_ = page_texts(render(case(changes), author))
    assert "The case overrides 1 of the model's constants" in front and "Only vans use it" in second
    assert "refused (1 March 2026, B-17). The model prefers the tunnel route." in front
    assert "None of the goods that category I would admit (LF2) is counted" in front
    assert "Applicant Road authority Safety officer Safety office Risk analyst Consultancy Reference Z-1" in front


def test_a_case_that_states_almost_nothing_gets_an_undecided_dossier(tmp_path):
    run("init", tmp_path / "new.yaml")
    assert run("dossier", tmp_path / "new.yaml", "-o", tmp_path / "out").exit_code == 1
    whole = " ".join(page_texts(tmp_path / "out" / "dossier.pdf"))
    assert "Verdict ? undecided" in whole and "Distance between emergency exits: tubes[1].exit_spacing_m" in whole


def test_users_text_stays_text_and_nothing_is_fetched(author):
    name = '</script><img src="file:///none">$x^{$ {{7*7}} &amp;'
    hostile = case({"title": name, "notes": name, "tubes.0.name": name, "routes.tunnel.1.tube": name})
    html = rendering.dossier_html(contents_of(hostile, author))
    assert "<img" not in html and html.count("</script>") == html.count("<script ")
    assert not re.search(r'(src|href)="(?!#)', html)
    assert name in page_texts(render(hostile, author))[0]


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_a_huge_case_loses_no_row_and_overflows_no_page(author, lang):
    east, road = data()["tubes"][0], data()["routes"]["diversion"][0]
    names = [f"T{n}" + "W" * 290 for n in range(10)]
    changes = {
        "title": "M" * 300,
        "notes": "Long notes. " * 160,
        "cover": dict.fromkeys(("applicant", "safety_officer", "analyst", "reference"), "W" * 300),
        "tubes": [east | {"name": name, "exit_spacing_m": 100 + 10 * n} for n, name in enumerate(names)],
        "routes.tunnel.1.tube": names[0],
        "routes.diversion": [road | {"name": f"S{n}x " + "long" * (n % 50)} for n in range(200)],
    }
    pdf = render(case(changes), author, lang)
    pages = page_texts(pdf)
    assert all(" ".join(pages).count(f"S{n}x") == 2 for n in range(200))  # in the route table and in the input
    assert "QRA-tunnels" in pages[0] and ("Reference W" in pages[0] or "Kenmerk W" in pages[0])
    assert sum(("EV deaths" in text or "EV doden" in text) for text in pages) > 3  # the head repeats
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        lefts, bottoms, rights, tops = zip(*map(text.get_rect, range(text.count_rects())), strict=True)
        assert min(lefts) > 48 and max(rights) < 547 and min(bottoms) > 15 and max(tops) < 827


def test_characters_that_no_font_has_are_reported(author, tmp_path):
    dossier = checker.write_dossier(case({"title": "Tunnel \U000e01ef\U00018b00"}), tmp_path, key=author)
    assert "\U00018b00" in dossier.warnings[0].text()


@pytest.mark.parametrize(
    ("holder", "passphrase", "said"),
    [
        (pki.identity("Manager"), "wrong", "passphrase"),
        (pki.identity("Manager", days=(-9, -1)), "right", "expired"),
        (pki.identity("Manager", usage=("digital_signature",)), "right", "nonRepudiation"),
    ],
    ids=["passphrase", "expired", "unsuitable"],
)
def test_a_bad_key_is_refused_before_rendering(tmp_path, monkeypatch, holder, passphrase, said):
    monkeypatch.delattr(rendering, "dossier_html")
    key = holder.write_p12(tmp_path / "key.p12", "right")
    done = run("dossier", REFERENCE, "-o", tmp_path / "out", "--key", key, env={"TUNNELCHECK_PASSPHRASE": passphrase})
    assert done.exit_code == 2 and said in done.stderr and not (tmp_path / "out").exists()


def test_a_failed_or_interrupted_run_leaves_the_earlier_dossier(honest, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    before = snapshot(honest)
    with pki.timestamp_server(answer=lambda _: b"nonsense") as url:
        assert run("dossier", REFERENCE, "-o", honest, "--timestamp-url", url).exit_code == 2
    monkeypatch.setattr(signing, "sign_detached", interrupt)
    assert run("dossier", REFERENCE, "-o", honest).exit_code == 130
    assert snapshot(honest) == before


def test_keygen_then_sign_with_a_timestamp(tmp_path):
    assert run("keygen", tmp_path / "k.p12", "--name", "Manager").exit_code == 2  # nobody to ask for a passphrase
    assert (
        run("keygen", tmp_path / "k.p12", "--name", "Manager", env={"TUNNELCHECK_PASSPHRASE": "geheim"}).exit_code == 0
    )
    clock = pki.timestamp_authority()
    with pki.timestamp_server(clock) as url:
        done = run(
            "dossier", REFERENCE, "-o", tmp_path, "--key", tmp_path / "k.p12", "--timestamp-url", url, input="geheim\n"
        )
    report = checker.verify(tmp_path / "dossier.pdf", [tmp_path / "k.pem", clock.write_pem(tmp_path / "clock.pem")])
    assert (done.exit_code, report.valid, report.signers[0].timestamp_trusted) == (0, True, True)


def test_signing_with_a_token(tmp_path, company_ca, trust):
    (tmp_path / "token").mkdir()
    with pki.soft_token(tmp_path / "token", {"signer": pki.identity("Card holder", company_ca)}) as module:
        options = ("--pkcs11-module", module, "--token", "card", "--key-label", "signer")
        assert (
            run("dossier", REFERENCE, "-o", tmp_path, *options, env={"TUNNELCHECK_PASSPHRASE": "1234"}).exit_code == 0
        )
    assert checker.verify(tmp_path / "dossier.html", trust).valid


def test_without_pango_the_message_says_what_to_install_and_assess_works(tmp_path):
    program = (
        "import cffi, sys\n"
        "def absent(*_): raise OSError('cannot load library libpango')\n"
        "cffi.FFI.dlopen = absent\n"
        "from checker.cli import main; main()"
    )

    def without_pango(*arguments):
        return subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True)

    done = without_pango("dossier", REFERENCE, "-o", tmp_path / "out")
    assert (done.returncode, done.stdout) == (2, "") and "apt install libpango-1.0-0" in done.stderr
    assert without_pango("assess", REFERENCE).returncode == 0


def test_the_date_is_the_documents_own(honest):
    assert (
        pypdfium2.PdfDocument(honest / "dossier.pdf").get_metadata_value("CreationDate").startswith(f"D:{DATE:%Y%m%d}")
    )


@pytest.mark.parametrize("example", ["group-risk-fails", "other-goods"])
def test_the_command_and_python_give_the_same_bytes(honest, tmp_path, example):
    """The command drafts in a forked process, and Python in its own, which has drawn other charts before."""
    earlier = honest / "dossier.html"
    options = ["-o", tmp_path / "a", "--date", str(DATE), "--lang", "nl", "--follows", earlier]
    done = subprocess.run([*COMMAND, example_path(example), *options], capture_output=True, check=False)
    checker.write_dossier(example_path(example), tmp_path / "b", lang="nl", date=DATE, follows=earlier)
    first, second = snapshot(tmp_path / "a"), snapshot(tmp_path / "b")
    assert [first[name] == second[name] for name in ("dossier.html", "results.json")] == [True, True], done.stderr


@pytest.mark.skipif(sys.platform != "linux" or cores() == 1, reason="the command forks on Linux with two cores")
def test_ctrl_c_while_drafting_leaves_the_earlier_dossier_and_no_process(honest):
    before = snapshot(honest)
    command = [*COMMAND, example_path("group-risk-fails"), "-o", honest]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        while process.poll() is None and not Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text():
            time.sleep(0.01)
        time.sleep(0.2)
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate()[1]
    assert process.returncode == 130 and b"Traceback" not in said and snapshot(honest) == before
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
