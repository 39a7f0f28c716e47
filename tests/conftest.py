import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.programs import skips_are_failures

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_environment(tmp_path_factory):
    """No test sees the user's key or passphrase, and child processes run this checkout."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TUNNELCHECK_CONFIG_DIR", str(tmp_path_factory.mktemp("config")))
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=os.pathsep)
        patch.delenv("TUNNELCHECK_PASSPHRASE", raising=False)
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and skips_are_failures():
        report.outcome = "failed"
        report.longrepr = f"no test may skip in CI: {report.longrepr[-1]}"
    return report
