"""Outside programs that some tests compare us with."""

import os
import shutil

import pytest


def needs(program):
    """The program's path. Without it the test skips, saying so; `conftest.py` makes that fatal in CI."""
    path = shutil.which(program)
    if path is None:
        pytest.skip(f"needs the program `{program}`, which is not installed")
    return path


def skips_are_failures():
    return os.environ.get("TUNNELCHECK_NO_SKIPS") == "1"
