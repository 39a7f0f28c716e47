import pytest

from checker.dossier.signing import sign_pdf
from tests import pki
from tests.dossier.signing.pdfs import render


@pytest.fixture(scope="session")
def root():
    return pki.authority("Test root")


@pytest.fixture(scope="session")
def branch(root):
    return pki.authority("Test branch", root)


@pytest.fixture(scope="session")
def manager(branch):
    return pki.identity("Manager", branch, private=pki.rsa_key("manager"))


@pytest.fixture(scope="session")
def officer():
    return pki.identity("Officer")


@pytest.fixture(scope="session")
def clock(root):
    return pki.timestamp_authority(root)


@pytest.fixture(scope="session")
def anna_key(manager, tmp_path_factory):
    return manager.key(tmp_path_factory.mktemp("keys"))


@pytest.fixture(scope="session")
def olga_key(officer, tmp_path_factory):
    return officer.key(tmp_path_factory.mktemp("keys"))


@pytest.fixture(scope="session")
def plain_pdf():
    return render()


@pytest.fixture(scope="session")
def signed(plain_pdf, anna_key):
    return sign_pdf(plain_pdf, anna_key, role="applicant")


@pytest.fixture(scope="session")
def countersigned(signed, olga_key):
    return sign_pdf(signed, olga_key, role="Safety officer")
