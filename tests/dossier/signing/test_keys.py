import stat
import subprocess
import sys
from dataclasses import replace

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12

from checker.dossier.signing import PassphraseError, key_files, load_key, local_key, make_key, sign_detached
from checker.errors import InputError
from tests import pki


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr(key_files, "_RSA_BITS", 2048)


@pytest.fixture
def local_path(tmp_path, monkeypatch):
    monkeypatch.setenv("TUNNELCHECK_CONFIG_DIR", str(tmp_path / "config"))
    return tmp_path / "config" / "keys" / "local.p12"


def test_a_new_key(tmp_path):
    pem = make_key(tmp_path / "k.p12", "Beheer Rhône 隧道", "geheim é", days=10)
    key = load_key(tmp_path / "k.p12", "geheim é")
    assert (pem, pem.read_bytes()) == (tmp_path / "k.pem", key.certificate_pem)
    assert (key.name, key.self_signed, key.certificate.public_key().key_size) == (
        "Beheer Rhône 隧道",
        True,
        3072,
    )
    assert pki.day(9) < key.certificate.not_valid_after_utc < pki.day(11)
    assert (mode(tmp_path / "k.p12"), mode(pem)) == (0o600, 0o644)


@pytest.mark.parametrize("existing", ["k.p12", "k.pem"])
def test_nothing_is_overwritten_without_force(tmp_path, existing, quick):
    (tmp_path / existing).write_text("mine")
    with pytest.raises(InputError, match=f"{existing}: exists already"):
        make_key(tmp_path / "k.p12", "Analyst", "x")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    make_key(tmp_path / "k.p12", "Analyst", "x", force=True)
    assert (load_key(tmp_path / "k.p12", "x").name, mode(tmp_path / "k.p12")) == ("Analyst", 0o600)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        *[({"name": name}, "does not fit a certificate") for name in (" ", "x" * 65, "é" * 33, "a\udcff")],
        *[({"days": days}, "expected 1 to 36,500") for days in (0, 36501)],
        *[({"passphrase": text}, "passphrase is unusable") for text in ("a\0", "\udcff", "x" * 1001)],
        ({"path": "k.pem"}, "expected a key file that ends in .p12"),
        ({"path": "."}, "this is a folder"),
    ],
)
def test_bad_requests_for_a_key(tmp_path, monkeypatch, change, expected):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=expected):
        make_key(**{"path": "k.p12", "name": "Analyst", "passphrase": "x", **change})
    assert list(tmp_path.iterdir()) == []


def test_a_key_with_a_chain(manager, tmp_path):
    key = load_key(manager.write_p12(tmp_path / "k.p12", "x"), "x")
    assert (key.name, key.self_signed, key.certificate_pem) == ("Manager", False, manager.pem)
    assert set(key.chain) == set(manager.chain)


@pytest.mark.parametrize(("given", "expected"), [("y", "is wrong"), (None, "needs a"), ("", "needs a")])
def test_a_wrong_or_missing_passphrase(officer, tmp_path, given, expected):
    with pytest.raises(PassphraseError, match=rf"k.p12: .*{expected}"):
        load_key(officer.write_p12(tmp_path / "k.p12", "x"), given)


def test_a_needless_passphrase_does_no_harm(officer, tmp_path):
    assert load_key(officer.write_p12(tmp_path / "k.p12"), "x").name == "Officer"


def test_what_is_no_key_file(officer, tmp_path):
    path = officer.write_p12(tmp_path / "k.p12", "x")
    for content in (b"", b"junk", officer.pem, officer.private_der, path.read_bytes()[:-9]):
        path.write_bytes(content)
        with pytest.raises(InputError, match=r"k.p12: is not a PKCS#12 key file") as caught:
            load_key(path, "x")
        assert not isinstance(caught.value, PassphraseError)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (lambda: {"days": (-9, -1)}, "“Analyst” expired on"),
        (lambda: {"days": (1, 9)}, "“Analyst” is not valid before"),
        (lambda: {"usage": ["digital_signature"]}, "expected the key usage nonRepudiation"),
        (lambda: {"private": pki.rsa_key("weak", 1024)}, "is RSA-1024; expected RSA of at least 2048 bits"),
        (lambda: {"private": ec.generate_private_key(ec.SECP224R1())}, "is EC secp224r1"),
        (lambda: {"private": ed25519.Ed25519PrivateKey.generate()}, "is Ed25519"),
    ],
)
def test_unsuitable_certificates(root, tmp_path, options, expected):
    with pytest.raises(InputError, match=expected):
        pki.identity("Analyst", root, **options()).key(tmp_path)


def test_incomplete_or_mismatched_files(officer, root, tmp_path):
    for private, others, expected in [
        (None, [officer.certificate], "holds no private key"),
        (officer.private, None, "holds no certificate"),
        (officer.private, [root.certificate], "does not belong to the certificate"),
    ]:
        content = pkcs12.serialize_key_and_certificates(b"k", private, None, others, NoEncryption())
        (tmp_path / "k.p12").write_bytes(content)
        with pytest.raises(InputError, match=expected):
            load_key(tmp_path / "k.p12", None)


def test_a_key_that_expired_since_it_was_loaded(officer, olga_key):
    old = pki.identity("Officer", days=(-9, -1), private=officer.private)
    with pytest.raises(InputError, match="expired on"):
        sign_detached(b"", replace(olga_key, certificate=old.certificate), role="a")


def test_the_local_key_is_made_once_and_kept_private(local_path, quick):
    key = local_key()
    assert (key.name, key.self_signed) == ("Local tunnelcheck key", True)
    assert [mode(path) for path in (local_path, *local_path.parents[:2])] == [0o600, 0o700, 0o700]
    local_path.chmod(0o644)
    assert (local_key(), mode(local_path)) == (key, 0o600)


def test_processes_that_race_get_the_same_local_key(local_path):
    script = "from checker.dossier.signing import local_key; print(local_key().certificate_sha256)"
    racers = [subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) for _ in range(2)]
    assert {racer.communicate()[0].decode().strip() for racer in racers} == {local_key().certificate_sha256}
    assert list(local_path.parent.iterdir()) == [local_path]


def test_the_loser_of_a_race_leaves_the_winners_key(local_path, quick):
    key = local_key()
    key_files._create_once(local_path)
    assert local_key() == key


def test_an_expired_or_damaged_local_key_says_what_to_do(local_path):
    local_path.parent.mkdir(parents=True)
    pki.identity("Old", days=(-9, -1)).write_p12(local_path)
    with pytest.raises(InputError, match=r"local.p12: the local key expired on .*; move this file away"):
        local_key()
    local_path.write_bytes(b"junk")
    with pytest.raises(InputError, match=r"local.p12: the local key is unusable .*; move this file away"):
        local_key()


def test_a_configuration_folder_that_cannot_be_made(local_path):
    local_path.parents[1].write_text("a file")
    with pytest.raises(InputError, match="set TUNNELCHECK_CONFIG_DIR"):
        local_key()
