import pytest

import checker
from tests import pki
from tests.cases import case
from tests.dossier.forging import DATE


@pytest.fixture(scope="session")
def company_ca():
    return pki.authority("Company CA")


@pytest.fixture(scope="session")
def author(company_ca, tmp_path_factory):
    """A key that the inspector has every reason to trust."""
    identity = pki.identity("Tunnel manager", company_ca, private=pki.rsa_key("author"))
    return identity.key(tmp_path_factory.mktemp("author"))


@pytest.fixture(scope="session")
def trust(company_ca, tmp_path_factory):
    return company_ca.write_pem(tmp_path_factory.mktemp("trust") / "ca.pem")


@pytest.fixture(scope="session")
def failing_case():
    return case({"tubes.0.exit_spacing_m": 150})


@pytest.fixture(scope="session")
def honest(failing_case, author, tmp_path_factory):
    """The folder with the honest dossier of a tunnel that fails."""
    folder = tmp_path_factory.mktemp("honest")
    checker.write_dossier(failing_case, folder, key=author, date=DATE)
    return folder
