from dataclasses import replace

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from checker.dossier.signing import check_pdf, load_trust, parse_trust
from checker.errors import InputError
from tests import pki


@pytest.fixture
def judge(plain_pdf):
    def judge(who, *anchors, crls=()):
        report = check_pdf(pki.sign_unchecked(plain_pdf, who), pki.trusting(*anchors, crls=crls))
        assert report.unaltered
        (signer,) = report.signers
        return f"{signer.trust}: {signer.trust_reason}"

    return judge


@pytest.fixture(scope="module")
def bo(branch):
    return pki.identity("Analyst", branch)


def test_any_link_of_the_chain_can_be_trusted(judge, bo, branch, root):
    assert {judge(bo, anchor) for anchor in (bo, branch, root)} == {"trusted: None"}


def test_an_embedded_root_or_a_namesake_gives_no_trust(judge, bo, officer):
    assert judge(bo) == "unknown: no certificate to trust was supplied"
    assert judge(bo, officer, pki.authority("Test root")).startswith("unknown: the certificate of “Analyst” does not")
    assert judge(pki.identity("Officer"), officer).startswith("unknown")


def test_the_systems_roots_are_not_used(judge, bo, root, tmp_path, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(root.write_pem(tmp_path / "system.pem")))
    assert judge(bo).startswith("unknown")


def test_expired_is_rejected_with_or_without_trust(judge, root):
    issued, own = pki.identity("Old", root, days=(-9, -1)), pki.identity("Old", days=(-9, -1))
    for outcome in (judge(issued, root), judge(issued), judge(own, own)):
        assert outcome.startswith("rejected: the certificate of “Old” expired on")
        assert outcome.endswith("no trusted timestamp shows that the signature is older")


def test_not_yet_valid(judge):
    early = pki.identity("Early", days=(1, 9))
    assert judge(early, early).startswith("rejected: the certificate of “Early” is not valid before")


def test_an_expired_root(judge):
    old = pki.authority("Old root", days=(-9, -1))
    assert judge(pki.identity("Analyst", old), old).startswith("rejected: the certificate of “Old root” expired")


def test_unsuitable_even_when_trusted_directly(judge, clock):
    login = pki.identity("Login", usage=["digital_signature"])
    weak = pki.identity("Weak", private=pki.rsa_key("weak", 1024))
    assert judge(login, login).startswith("rejected: the certificate of “Login” is not meant for signing")
    assert judge(weak, weak).startswith("rejected: the key of “Weak” is RSA-1024")
    assert judge(clock, clock).startswith("rejected: the certificate of “Test clock” is for servers")


def test_a_trusted_signer_cannot_issue_certificates(judge, officer, bo, root):
    assert judge(pki.identity("Puppet", officer), officer).startswith("rejected: “Officer” issued a certificate")
    assert judge(pki.identity("Puppet", bo), root).startswith("rejected: “Analyst” issued a certificate")


def test_the_roots_path_length_holds(judge):
    short = pki.authority("Short", path_length=0)
    deep = pki.identity("Deep", pki.authority("Sub", short))
    assert judge(deep, short).startswith("rejected: the chain of certificates breaks a rule")


def test_a_name_cannot_add_lines_to_the_report(plain_pdf):
    pdf = pki.sign_unchecked(plain_pdf, pki.identity("Analyst\nvalid\x1b[0m"))
    assert check_pdf(pdf, pki.trusting()).signers[0].name == "Analyst valid\ufffd[0m"


def test_revoked_whichever_link_is_trusted(judge, bo, branch, root):
    lists = [pki.crl(branch), pki.crl(branch, bo, encoding=Encoding.DER)]
    for anchors in ([root], [branch], [bo], []):
        outcome = judge(bo, *anchors, crls=lists)
        assert outcome.startswith("rejected: the certificate of “Analyst” was revoked on")
        assert outcome.endswith("according to 2.crl")


def test_leaving_the_chain_out_does_not_escape_a_list(judge, bo, branch):
    bare = replace(bo, issuer=None)
    assert "was revoked" in judge(bare, bo, crls=[pki.crl(branch, bo)])
    assert judge(bare, bo, crls=[pki.crl(branch)]).startswith("rejected: the revocation list 1.crl cannot be")


def test_a_revoked_intermediate(judge, bo, branch, root):
    for anchors in ([root], [branch], [root, branch], [root, bo]):
        assert "“Test branch” was revoked" in judge(bo, *anchors, crls=[pki.crl(root, branch)])


def test_lists_for_only_some_issuers(judge, bo, branch, root, manager):
    for lists in ([pki.crl(root)], [pki.crl(branch, manager)], [pki.crl(pki.authority("Other"), bo)]):
        assert judge(bo, root, crls=lists) == "trusted: None"


def test_a_self_signed_signer_beside_a_revoked_one(countersigned, root, branch, manager, officer):
    report = check_pdf(countersigned, pki.trusting(root, officer, crls=[pki.crl(branch, manager)]))
    assert [signer.trust for signer in report.signers] == ["rejected", "trusted"]


def test_a_stale_list_clears_nobody_but_still_revokes(judge, bo, branch, root):
    stale = pki.crl(branch, days=(-9, -2))
    assert judge(bo, root, crls=[stale]).startswith("rejected: the revocation list 1.crl has been out of date")
    assert judge(bo, root, crls=[stale + pki.crl(branch)]) == "trusted: None"
    assert "was revoked" in judge(bo, root, crls=[pki.crl(branch, bo, days=(-9, -2))])


def test_a_forged_list(judge, bo, root):
    outcome = judge(bo, root, crls=[pki.crl(pki.authority("Test branch"))])
    assert outcome.startswith("rejected: the revocation list 1.crl is not signed by “Test branch”")


def test_bundles_and_der_are_read(root, officer, bo, tmp_path):
    (tmp_path / "a.pem").write_bytes(b"\xef\xbb\xbf" + (root.pem + officer.pem).replace(b"\n", b"\r\n"))
    (tmp_path / "b.cer").write_bytes(bo.certificate.public_bytes(Encoding.DER))
    (tmp_path / "c.crl").write_bytes(pki.crl(root) * 2)
    trust = load_trust([tmp_path / "a.pem", tmp_path / "b.cer"], [tmp_path / "c.crl"])
    assert trust.certificates == (root.certificate, officer.certificate, bo.certificate)
    assert len(trust.crls) == 2


def test_bad_trust_files_are_named(root, tmp_path):
    good = pki.crl(root)
    for content in (b"", b"junk", good, root.pem + root.pem[:-60]):
        with pytest.raises(InputError, match=r"^x: is not a certificate"):
            parse_trust({"x": content}, {})
    for content in (b"", root.pem, good + good[:-60]):
        with pytest.raises(InputError, match=r"^x: is not a revocation list"):
            parse_trust({}, {"x": content})
    with pytest.raises(InputError, match=r"^x: is a delta"):
        parse_trust({}, {"x": pki.crl(root, extensions=[x509.DeltaCRLIndicator(1)])})
    with pytest.raises(InputError, match=r"^x: is larger than the limit"):
        parse_trust({"x": bytes(2**20 + 1)}, {})
    with pytest.raises(InputError, match=r"^x: brings the number .* limit of 500"):
        parse_trust({"x": root.pem * 501}, {})
    with pytest.raises(InputError, match=r"none.pem: there is no such file"):
        load_trust([tmp_path / "none.pem"], [])
