import sys

import pytest

from checker.dossier.signing import PassphraseError, check_pdf, sign_pdf, token_key
from checker.errors import InputError, SetupError
from tests import pki

GOOD = {"token_label": "card", "key_label": "rsa", "pin": "1234"}


@pytest.fixture(scope="module")
def module(tmp_path_factory, manager, officer, branch):
    holders = {
        "rsa": manager,
        "ec": pki.identity("Analyst", branch),
        "old": pki.identity("Old", days=(-9, -1)),
        "mixed": pki.Identity(officer.certificate, branch.private),
        "bare": pki.Identity(None, officer.private),
    }
    with pki.soft_token(tmp_path_factory.mktemp("token"), holders) as path:
        yield path


@pytest.mark.parametrize(("label", "name"), [("rsa", "Manager"), ("ec", "Analyst")])
def test_signing_with_a_token(module, plain_pdf, root, label, name):
    with token_key(module, **GOOD | {"key_label": label}) as key:
        pdf = sign_pdf(plain_pdf, key, role="applicant")
    report = check_pdf(pdf, pki.trusting(root))
    assert (report.unaltered, report.signers[0].name, report.signers[0].trust) == (True, name, "trusted")
    assert len(key.chain) == 2
    with pytest.raises(InputError, match="token “card” refused"):
        sign_pdf(plain_pdf, key, role="applicant")


@pytest.mark.parametrize(
    ("change", "kind", "expected"),
    [
        ({"pin": "9999"}, PassphraseError, "the PIN of token “card” is wrong"),
        ({"pin": None}, PassphraseError, "needs a PIN"),
        ({"token_label": "x"}, InputError, r"0 tokens have the label “x”; expected one \(present: card\)"),
        ({"key_label": "x"}, InputError, r"label “x”; expected one \(present: bare, ec, mixed, old, rsa\)"),
        ({"key_label": "old"}, InputError, "“Old” expired on"),
        ({"key_label": "mixed"}, InputError, "does not belong to the certificate"),
        ({"key_label": "bare"}, InputError, "holds no certificate for key “bare”"),
    ],
)
def test_plain_messages(module, change, kind, expected):
    with pytest.raises(kind, match=expected), token_key(module, **GOOD | change):
        pass


def test_a_wrong_module(tmp_path):
    (tmp_path / "text.so").write_text("no library")
    for name in ("none.so", "text.so"):
        with pytest.raises(InputError, match=f"{name}: cannot be loaded"), token_key(tmp_path / name, **GOOD):
            pass


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pkcs11", None)
    with pytest.raises(SetupError, match=r"\.\[pkcs11\]"), token_key("any.so", **GOOD):
        pass
