import pytest

from checker.dossier import signing
from checker.web.app import create_app
from checker.web.exchange import Settings
from tests.programs import needs
from tests.web.workbench import PASSPHRASE, PORT, Client, Tab, serving


@pytest.fixture(scope="session")
def key_file(tmp_path_factory):
    """Its certificate lies beside it."""
    from tests.cases import run

    path = tmp_path_factory.mktemp("key") / "manager.p12"
    assert run("keygen", path, "--name", "Tunnel manager", env={"TUNNELCHECK_PASSPHRASE": PASSPHRASE}).exit_code == 0
    return path


@pytest.fixture(scope="session")
def key(key_file):
    return signing.load_key(key_file, PASSPHRASE)


@pytest.fixture(scope="session")
def client(key):
    return Client(create_app(Settings(PORT, key)))


@pytest.fixture(scope="session")
def address(key_file):
    with serving("--key", key_file) as (_, address):
        yield address


@pytest.fixture(scope="module")
def browser():
    """Per module, because Playwright holds the thread's event loop while it runs."""
    from playwright.sync_api import sync_playwright

    chromium = needs("chromium")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as browser:
        yield browser


@pytest.fixture
def tab(browser, address):
    """A visit fails on any script error, breach of the content security policy, or request to elsewhere."""
    with browser.new_context(viewport={"width": 1366, "height": 768}, locale="en-GB") as context:
        context.set_default_timeout(90_000)
        tab = Tab(context.new_page(), address)
        yield tab
        assert tab.faults == []
