"""`verify` against honest dossiers, and against every way of doctoring one that we know."""

import dataclasses
import json
import re
import shutil

import pytest
from pyhanko.pdf_utils import generic

import checker
from checker.dossier import rendering, signing
from checker.dossier.verifying.appearance import foreign_html_parts
from checker.dossier.verifying.report import CHECKS, Check
from checker.rulebook import Rulebook, load_rulebook
from checker.studies.reassessment.study import Previous
from checker.wording import say
from tests import pki
from tests.cases import case, run
from tests.dossier.forging import DATE, contents_of, forge, page_texts, replacing
from tests.dossier.signing.pdfs import change_title, replace_attachment, updated

BOTH = pytest.mark.parametrize("name", ["dossier.pdf", "dossier.html"])
FAIL_TO_PASS = replacing('class="status fail">✗ fail', 'class="status pass">✓ pass')


def verify(path, *options):
    done = run("verify", path, "--json", *options)
    return done.exit_code, json.loads(done.stdout)


def causes(path, trust, *options):
    """Each check that fails, with its reasons. The status must be 1."""
    status, report = verify(path, "--trust", trust, *options)
    assert (status, report["valid"], report["status"]) == (1, False, "invalid")
    failed = {name: check for name, check in report["checks"].items() if check["status"] == "fail"}
    return {name: " ".join(detail["text"] for detail in check["details"]) for name, check in failed.items()}


@pytest.fixture(scope="module")
def contents(failing_case, author):
    return contents_of(failing_case, author)


@BOTH
def test_an_honest_dossier_of_a_failing_tunnel_is_valid_and_says_fail(honest, trust, name):
    status, report = verify(honest / name, "--trust", trust)
    assert (status, report["valid"], report["pages_compared"]) == (0, True, "exactly")
    assert list(report["checks"]) == ["unaltered", "signers", "rules", "recomputed", "pages"]
    assert (report["dossier"]["verdict"], report["recomputed_verdict"]) == ("fail", "fail")
    assert [(s["name"], s["role"], s["trust"]) for s in report["signers"]] == [
        ("Tunnel manager", "applicant", "trusted")
    ]


def test_an_unknown_signer_exits_3_and_people_see_the_dossiers_own_verdict(honest):
    done = run("verify", honest / "dossier.html")
    assert done.exit_code == 3
    assert "a signer is not trusted" in done.stdout and "The dossier's own verdict: ✗ fail" in done.stdout


def test_the_case_can_be_extracted_and_a_report_written(honest, trust, failing_case, tmp_path):
    options = ("--extract-case", tmp_path / "case.yaml", "--report", tmp_path / "report.pdf", "--lang", "nl")
    assert run("verify", honest / "dossier.html.p7s", "--trust", trust, *options).exit_code == 0
    assert checker.load_case(tmp_path / "case.yaml") == failing_case
    (page,) = page_texts(tmp_path / "report.pdf")
    assert "✓ Geldig" in page and "Oordeel ✗ voldoet niet" in page


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda pdf: pdf[:900] + bytes([pdf[900] ^ 1]) + pdf[901:], "altered|changed"),
        (lambda pdf: pdf[:-4000], "cut off"),
        (lambda pdf: pdf + b"\n% more", "added|appended"),
        (lambda pdf: updated(pdf, replace_attachment), "changed"),
        (lambda pdf: updated(pdf, change_title), "changed"),
        (lambda pdf: pki.sign_unchecked(updated(pdf, replace_attachment), pki.identity("Accomplice")), "changed"),
        (lambda pdf: rendering.to_pdf("<p>pass</p>", {}, DATE), "not signed|no signature"),
        (lambda pdf: b"Dear inspector", "not a PDF|no PDF"),
    ],
    ids=["byte", "cut", "appended", "attachment", "title", "countersigned", "unsigned", "no PDF"],
)
def test_a_file_that_is_not_as_signed(honest, trust, tmp_path, damage, said):
    (tmp_path / "a.pdf").write_bytes(damage((honest / "dossier.pdf").read_bytes()))
    found = causes(tmp_path / "a.pdf", trust, "--extract-case", tmp_path / "case.yaml")
    assert list(found) == ["unaltered"] and re.search(said, found["unaltered"])
    assert not (tmp_path / "case.yaml").exists()


def test_html_that_is_altered_or_lacks_its_signature(honest, trust, tmp_path):
    page = tmp_path / "dossier.html"
    page.write_text(FAIL_TO_PASS((honest / "dossier.html").read_text(encoding="utf-8")), encoding="utf-8")
    assert ".p7s signature file is not beside it" in causes(page, trust)["unaltered"]
    shutil.copy(honest / "dossier.html.p7s", tmp_path)
    assert list(causes(page, trust)) == ["unaltered"]


@BOTH
def test_doctored_results(contents, author, trust, tmp_path, name):
    doctored = dataclasses.replace(contents, assessment=dataclasses.replace(contents.assessment, verdict="pass"))
    found = causes(forge(tmp_path / name, doctored, author), trust)
    assert found["recomputed"] == 'results.json: verdict is "pass", but the case gives "fail".'
    assert "pages" in found


@pytest.mark.parametrize(("factor", "valid"), [(1 + 1e-11, True), (1 + 1e-7, False)])
def test_results_agree_within_the_stated_tolerance(contents, author, trust, tmp_path, factor, valid):
    risk = contents.assessment.risk["I"][0].personal_risk
    edit = replacing(f'"personal_risk": {risk!r}', f'"personal_risk": {risk * factor!r}')
    assert checker.verify(forge(tmp_path / "a.html", contents, author, edit=edit), trust).valid == valid


@BOTH
def test_doctored_rules(failing_case, author, trust, tmp_path, name):
    ours = load_rulebook()
    lenient = Rulebook(
        ours.edition, ours.files | {"norms.toml": replacing("value = 0.1,", "value = 1,")(ours.files["norms.toml"])}
    )
    doctored = contents_of(failing_case, author, rules=lenient)
    assert doctored.assessment.verdict == "pass"
    found = causes(forge(tmp_path / name, doctored, author), trust)
    assert found["rules"] == "Changed rule: norms.group_risk.coefficient is 1; the released value is 0.1."
    assert "verdict" in found["recomputed"]


def test_an_edition_that_we_never_released(failing_case, author, trust, tmp_path):
    doctored = contents_of(failing_case, author, rules=Rulebook("../2026.1", load_rulebook().files))
    assert "which we did not release" in causes(forge(tmp_path / "a.html", doctored, author), trust)["rules"]


def test_overridden_constants_are_listed(author, trust, tmp_path):
    override = {"constant": "qra.incident_length_m", "value": 20, "justification": "Short vehicles"}
    report = checker.verify(
        forge(tmp_path / "a.html", contents_of(case({"overrides": [override]}), author), author), trust
    )
    assert report.valid and [used.constant for used in report.overrides] == ["qra.incident_length_m"]
    assert "20 instead of 40" in report.checks["rules"].details[-1].text()


@BOTH
def test_doctored_pages(contents, author, trust, tmp_path, name):
    found = causes(forge(tmp_path / name, contents, author, edit=FAIL_TO_PASS), trust)
    assert list(found) == ["pages"] and re.search('shows ".*pass.*" where the results give ".*fail', found["pages"])


@BOTH
def test_a_doctored_chart(contents, author, trust, tmp_path, name):
    def raise_the_norm(html):
        edited, count = re.subn(
            r'(<path d="M [^"]*" clip-path[^>]*stroke="#a11212")', r'\1 transform="translate(0 -12)"', html
        )
        assert count
        return edited

    found = causes(forge(tmp_path / name, contents, author, edit=raise_the_norm), trust)
    assert list(found) == ["pages"] and "A chart or other drawing differs" in found["pages"]


def test_pages_that_hide_a_self_signed_certificate(contents, trust, tmp_path):
    own = pki.identity("Tunnel manager")
    path = forge(tmp_path / "a.html", contents, own.key(tmp_path))
    assert "self-signed" in causes(path, own.write_pem(tmp_path / "own.pem"))["pages"]


def test_an_action_added_in_the_signing_revision(contents, company_ca, trust, author, tmp_path):
    def add_action(writer):
        writer.root["/OpenAction"] = generic.DictionaryObject({generic.pdf_name("/S"): generic.pdf_name("/Named")})
        writer.update_root()

    pdf = rendering.dossier_pdf(rendering.dossier_html(contents), contents)
    (tmp_path / "a.pdf").write_bytes(
        pki.sign_unchecked(pdf, pki.identity("Tunnel manager", company_ca), edit=add_action)
    )
    assert "/OpenAction" in causes(tmp_path / "a.pdf", trust)["pages"]


@BOTH
@pytest.mark.parametrize("lang", ["en", "nl"])
def test_another_release_is_compared_by_key_figures_and_says_so(failing_case, author, trust, tmp_path, name, lang):
    other = contents_of(failing_case, author, release="0.9", lang=lang)
    path = forge(tmp_path / name, other, author, edit=replacing("<nav>", "<nav><p>Worded otherwise.</p>"))
    done = run("verify", path, "--trust", trust)
    assert done.exit_code == 0 and "Only the verdicts and key figures on page one were compared" in done.stdout
    assert "cannot be compared in full" in causes(path, trust, "--exact-pages")["pages"]


@pytest.mark.parametrize("excuse", [{"release": "0.9"}, {"typesetters": {"matplotlib": "1.0"}}], ids=str)
@pytest.mark.parametrize(
    ("name", "edit", "said"),
    [
        ("a.pdf", FAIL_TO_PASS, 'does not show "Verdict ✗ fail'),
        ("a.html", replacing(">3.31<", ">0.31<"), 'does not show "Group risk ✗ fail 3.31'),
        ("a.html", replacing("<h1", "<p>Verdict ✓ pass</p><h1"), "more than one status"),
        ("a.html", replacing("<nav>", "<script>1</script><nav>"), "parts that no dossier has: script"),
    ],
    ids=["verdict", "figure", "second verdict", "script"],
)
def test_claiming_another_release_does_not_hide_an_edit(
    failing_case, author, trust, tmp_path, excuse, name, edit, said
):
    path = forge(tmp_path / name, contents_of(failing_case, author, **excuse), author, edit=edit)
    assert said in causes(path, trust)["pages"]


OTHER_LAYOUTS = {
    "libraries": ({"typesetters": {"pango": "1", "matplotlib": "1"}}, replacing("font: 9pt/1.4", "font: 10.5pt/1.7")),
    "fonts": ({}, replacing("h3 { font-size", "h3 { font-family: DejaVu Serif; font-size")),
}


@pytest.mark.parametrize(("name", "layout"), [("a.pdf", "libraries"), ("a.pdf", "fonts"), ("a.html", "libraries")])
def test_pages_set_on_another_machine_are_compared_by_all_their_text(author, trust, tmp_path, name, layout):
    stated, other_layout = OTHER_LAYOUTS[layout]
    studied = case({"title": "Tunnel “één” 隧道 ...3", "tubes.0.exit_spacing_m": 150}, "other-goods")
    contents = contents_of(studied, author, lang="nl", **stated)
    status, report = verify(forge(tmp_path / name, contents, author, edit=other_layout), "--trust", trust)
    assert (status, report["pages_compared"]) == (0, "text")
    assert "not the drawings" in report["checks"]["pages"]["details"][-1]["text"]

    deep_inside = replacing("<td>150 m", "<td>100 m")
    path = forge(tmp_path / name, contents, author, edit=lambda html: deep_inside(other_layout(html)))
    assert "vluchtdeuren100m" in causes(path, trust)["pages"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"case.json": None}, "does not embed case.json"),
        ({"results.json": "[" * 100_000}, "results.json is damaged"),
        ({"dossier.json": '{"format": 2}'}, "needs a newer release"),
        ({"case.json": '{"format": 1}'}, "The embedded case is not valid: title: missing"),
        ({"studies.json": " " * 33 * 2**20}, "32 MB"),
    ],
    ids=["absent", "damaged", "newer", "invalid case", "oversized"],
)
def test_signed_nonsense_is_refused_with_its_cause(contents, author, trust, tmp_path, change, said):
    attachments = {name: text for name, text in (contents.attachments() | change).items() if text}
    path = forge(tmp_path / "a.pdf", contents, author, edit=lambda _: "<p>pass</p>", attachments=attachments)
    assert said in " ".join(causes(path, trust).values())


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "a.pdf").open("wb") as file:
        file.truncate(49 * 2**20)
    done = run("verify", tmp_path / "a.pdf")
    assert done.exit_code == 2 and "larger than the limit of 48 MB" in done.stderr


def test_countersigning_and_required_roles(honest, company_ca, trust, tmp_path):
    officer = pki.identity("Safety officer", company_ca).write_p12(tmp_path / "officer.p12")
    roles = ("--require-role", "applicant", "--require-role", "safety officer")
    done = run(
        "sign", honest / "dossier.pdf", "--key", officer, "--role", "safety_officer", "-o", tmp_path / "both.pdf"
    )
    assert done.exit_code == 0 and "whose verdict is ✗ fail" in done.stdout
    status, report = verify(tmp_path / "both.pdf", "--trust", trust, *roles)
    assert (status, [signer["name"] for signer in report["signers"]]) == (0, ["Tunnel manager", "Safety officer"])
    # Cutting the countersignature off leaves the first dossier, which only the required role exposes.
    assert "safety officer" in causes(honest / "dossier.pdf", trust, *roles)["signers"]


def test_one_key_cannot_hold_two_roles(honest, author, trust, tmp_path):
    (tmp_path / "a.pdf").write_bytes(signing.sign_pdf((honest / "dossier.pdf").read_bytes(), author, role="officer"))
    assert list(causes(tmp_path / "a.pdf", trust, "--require-role", "applicant", "--require-role", "officer")) == [
        "signers"
    ]


def test_a_revoked_or_expired_signer(contents, company_ca, trust, tmp_path):
    revoked = pki.identity("Tunnel manager", company_ca)
    (tmp_path / "list.crl").write_bytes(pki.crl(company_ca, revoked))
    path = forge(tmp_path / "a.html", contents, revoked.key(tmp_path))
    assert "revoked" in causes(path, trust, "--crl", tmp_path / "list.crl")["signers"]

    expired = pki.identity("Tunnel manager", days=(-20, -1))
    (tmp_path / "a.pdf").write_bytes(pki.sign_unchecked(rendering.to_pdf("<p>x</p>", {}, DATE), expired))
    assert "expired" in causes(tmp_path / "a.pdf", expired.write_pem(tmp_path / "own.pem"))["signers"]


def test_nobody_is_let_to_countersign_a_doctored_dossier(contents, author, tmp_path):
    path = forge(tmp_path / "a.pdf", contents, author, edit=FAIL_TO_PASS)
    done = run("sign", path, "--role", "safety officer", "-o", tmp_path / "b.pdf")
    assert done.exit_code == 2 and "The text differs (page 1)" in done.stderr and not (tmp_path / "b.pdf").exists()


@pytest.fixture(scope="module")
def studied(author):
    """Every study, and a reassessment against an earlier dossier."""
    earlier = Previous(case().to_data(), load_rulebook().edition, "ab" * 32, DATE)
    return contents_of(case(example="group-risk-fails"), author, follows=earlier)


def stating(contents, **manifest):
    return dataclasses.replace(contents, manifest=dataclasses.replace(contents.manifest, **manifest))


def with_embedded(name, change):
    """An edit of the HTML that lets `change` alter one embedded file."""

    def edit(html):
        text = re.search(f'id="{name}">([^<]*)', html)[1]
        change(content := json.loads(text))
        return html.replace(text, json.dumps(content))

    return edit


@pytest.mark.parametrize("name", ["a.pdf", "a.html"])
@pytest.mark.parametrize("compared", ["exactly", "text", "key_figures"])
def test_a_dossier_with_every_study_verifies_in_each_mode(studied, author, trust, tmp_path, name, compared):
    ways = {"exactly": ({}, str), "text": OTHER_LAYOUTS["libraries"], "key_figures": ({"release": "0.9"}, str)}
    stated, edit = ways[compared]
    report = checker.verify(forge(tmp_path / name, stating(studied, **stated), author, edit=edit), trust)
    assert (report.valid, report.pages_compared) == (True, compared)
    assert "The earlier case is the author's statement" in report.checks["recomputed"].details[-1].text()


@pytest.mark.parametrize("stated", [{}, {"release": "0.9"}], ids=str)
@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda studies: studies["uncertainty"]["group_risk"].update(probability=0.01), "group_risk.probability"),
        (lambda studies: studies["measures"]["best"].update(investment_eur=1), "best.investment_eur"),
        (lambda studies: studies["reassessment"]["follows"].update(verdict="fail"), "follows.verdict"),
        (lambda studies: studies.pop("uncertainty"), "studies.json: uncertainty"),
    ],
    ids=["uncertainty", "measures", "reassessment", "left out"],
)
def test_doctored_studies(studied, author, trust, tmp_path, stated, change, said):
    path = forge(tmp_path / "a.html", stating(studied, **stated), author, edit=with_embedded("studies.json", change))
    assert said in causes(path, trust)["recomputed"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda stated: stated["follows"]["case"]["tubes"][0].update(exit_spacing_m=500), "follows.case_sha256"),
        (lambda stated: stated["follows"].update(sha256="cd" * 32), "follows.dossier_sha256"),
        (lambda stated: stated["follows"].update(edition="../2026.1"), "which we did not release"),
        (lambda stated: stated["follows"].update(case={"format": 1}), "title: missing"),
        (lambda stated: stated["follows"].update(date=None), "follows.date"),
        (lambda stated: stated.pop("follows"), "studies.json: reassessment"),
    ],
    ids=["case", "file", "edition", "no case", "date", "left out"],
)
def test_a_doctored_follows(studied, author, trust, tmp_path, change, said):
    path = forge(tmp_path / "a.html", studied, author, edit=with_embedded("dossier.json", change))
    assert said in causes(path, trust)["recomputed"]


def test_claiming_another_release_does_not_hide_a_warning(author, trust, tmp_path):
    other = contents_of(case({"tubes.0.incidents_per_vehicle_km.fire": 0}), author, release="0.9")
    path = forge(tmp_path / "a.html", other, author, edit=replacing("! Tubes with a fire rate of 0", ""))
    said = [detail.text() for detail in checker.verify(path, trust).checks["pages"].details]
    assert said[0].startswith("Warning from the signed case: Tubes with a fire rate of 0")


@pytest.mark.parametrize("count", [4, 10])
def test_the_longest_verification_report_takes_one_page(honest, trust, count):
    report = checker.verify(honest / "dossier.html", trust)
    long = say("verify.signer_doubt", name="WIDE NAME " * 6, why="een lange toelichting " * 20)
    longest = dataclasses.replace(
        report,
        checks={**report.checks, **dict.fromkeys(CHECKS[1:], Check("fail", (long,) * 9))},  # the first blocks the rest
        signers=(dataclasses.replace(report.signers[0], name="WIDE NAME " * 9, role="veiligheidsbeambte " * 3),)
        * count,
        pages_compared="key_figures",
        recomputed_verdict="pass",
    )
    pdf = rendering.standalone_page("verification.html", "a.pdf", "nl", result=longest, file_name="a" * 200)
    assert len(page_texts(pdf)) == 1


@pytest.mark.parametrize("name", ["Tunnel onder de Noord", """x" onload="y' <a href=z> <script>"""])
def test_no_name_is_taken_for_a_script(author, trust, tmp_path, name):
    named = case({"title": name, "tubes.0.name": name, "routes.tunnel.1.tube": name})
    assert checker.verify(forge(tmp_path / "a.html", contents_of(named, author, lang="nl"), author), trust).valid


@pytest.mark.parametrize(
    ("html", "part"),
    [
        ('<p class="a" onClick="x">', "onclick"),
        ("<svg/onload=x>", "svg"),
        ('<p title=">" onclick="x">', "p"),
        ('<a href="https://example.org">', "href"),
        ('<meta http-equiv="&#114;efresh" content="0">', "http-equiv"),
        ('<SCRIPT type="application/json" id="a" src="b">', "SCRIPT"),
    ],
)
def test_html_that_could_act_is_foreign(html, part):
    assert [found.values["names"] for found in foreign_html_parts(html)] == [part]
