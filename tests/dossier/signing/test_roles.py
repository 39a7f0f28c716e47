import pytest

from checker.dossier.signing import Trust, check_detached, check_pdf, role_problems, sign_detached, sign_pdf
from checker.errors import InputError
from tests import pki
from tests.dossier.signing.pdfs import texts

BOTH = ["Applicant", "safety_officer"]


def problems(pdf, trust, roles=BOTH):
    return texts(role_problems(check_pdf(pdf, trust).signers, roles))


@pytest.mark.parametrize("spelling", ["safety officer", "SAFETY-OFFICER", " safety_officer "])
def test_roles_held_by_two_trusted_signers(countersigned, root, officer, spelling):
    assert problems(countersigned, pki.trusting(root, officer), ["applicant", spelling]) == []


def test_a_countersignature_that_was_cut_off(countersigned, signed, root):
    assert problems(countersigned[: len(signed)], pki.trusting(root)) == [
        "nobody signed as “safety_officer” (roles present: applicant)"
    ]


def test_one_key_cannot_hold_two_roles_even_under_two_certificates(signed, manager, anna_key, root, tmp_path):
    alias = pki.identity("Alias", root, private=manager.private).key(tmp_path)
    for key in (anna_key, alias):
        (problem,) = problems(sign_pdf(signed, key, role="safety officer"), pki.trusting(root))
        assert problem.startswith("the roles “Applicant” and “safety_officer” were signed with the same key")


def test_an_unknown_signer_holds_a_role_only_when_nothing_is_trusted(countersigned, root):
    assert problems(countersigned, Trust()) == []
    assert problems(countersigned, pki.trusting(root)) == [
        "no trusted signer holds the role “safety_officer” (claimed by: Officer)"
    ]


def test_a_rejected_signer_never_does(countersigned, branch, manager):
    assert problems(countersigned, pki.trusting(crls=[pki.crl(branch, manager)])) == [
        "no trusted signer holds the role “Applicant” (claimed by: Manager)"
    ]


def test_roles_are_shared_out_in_any_way_that_works(anna_key, olga_key):
    signers = [
        check_detached(b"", sign_detached(b"", key, role=role), Trust()).signers[0]
        for key, role in [(anna_key, "a"), (anna_key, "b"), (olga_key, "a")]
    ]
    assert role_problems(signers, ["a", "b"]) == role_problems(signers, ["a", "a"]) == ()
    assert len(role_problems(signers, ["a", "a", "b"])) == 1


@pytest.mark.parametrize("role", ["", " - ", "x" * 65, "a\x1b[0m"])
def test_unusable_roles(olga_key, role):
    with pytest.raises(InputError, match="is not a usable role; expected 1 to 64"):
        sign_detached(b"", olga_key, role=role)
