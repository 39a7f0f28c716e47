import subprocess

import pytest

from checker.dossier.signing import Trust, check_detached, load_key, make_key, sign_detached
from tests import pki
from tests.dossier.signing.pdfs import texts
from tests.programs import needs

PAGE = b"<p>fail</p>\n"


@pytest.fixture(scope="module")
def signature(anna_key):
    return sign_detached(PAGE, anna_key, role="Beheerder één")


def test_a_good_signature(signature, root):
    report = check_detached(PAGE, signature, pki.trusting(root))
    (signer,) = report.signers
    assert (report.unaltered, signer.name, signer.role, signer.trust) == (
        True,
        "Manager",
        "Beheerder één",
        "trusted",
    )
    assert pki.day(-1) < signer.signed_at < pki.day(1)


def test_altered_data(signature):
    report = check_detached(PAGE.replace(b"fail", b"pass"), signature, Trust())
    assert not report.unaltered
    assert texts(report.problems) == ["the content was altered: it is not what signature 1 was made over"]


def test_the_role_is_signed(signature):
    report = check_detached(PAGE, signature.replace(b"Beheerder", b"Inspector"), Trust())
    assert not report.unaltered
    assert texts(report.problems)[0].startswith("signature 1 was altered")


def test_what_is_no_signature(signature, manager):
    for content in (b"", b"junk", signature[:-5], signature + b"x", manager.pem, signature + bytes(2**20)):
        report = check_detached(PAGE, content, Trust())
        assert (report.unaltered, report.signers) == (False, ())
        assert texts(report.problems)[0].startswith("signature 1 is damaged")


def test_damage_never_raises_nor_changes_who_is_believed(signature, root):
    trust = pki.trusting(root)
    good = check_detached(PAGE, signature, trust).signers
    for position in range(0, len(signature), 11):
        damaged = signature[:position] + bytes([signature[position] ^ 4]) + signature[position + 1 :]
        report = check_detached(PAGE, damaged, trust)
        assert not report.unaltered or report.signers[0].trust != "trusted" or report.signers == good


def test_openssl_accepts_ours(anna_key, olga_key, root, officer, clock, tmp_path):
    own = make_key(tmp_path / "own.p12", "Own", None)
    (tmp_path / "page").write_bytes(PAGE)
    for key, anchor in [
        (anna_key, root.write_pem(tmp_path / "root.pem")),
        (olga_key, officer.write_pem(tmp_path / "officer.pem")),
        (load_key(tmp_path / "own.p12", None), own),
    ]:
        with pki.timestamp_server(clock) as url:
            signature = sign_detached(PAGE, key, role="applicant", timestamp_url=url)
        command = [needs("openssl"), "cms", "-verify", "-binary", "-inform", "DER"]
        command += ["-content", tmp_path / "page", "-CAfile", anchor]
        done = subprocess.run(command, input=signature, capture_output=True)
        assert (done.returncode, done.stdout) == (0, PAGE), done.stderr
