"""Installed from a wheel or a git URL, the product needs nothing of this checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.programs import needs

ROOT = Path(__file__).parents[1]
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation")


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for name in ("checker", "rules", "templates", "fixtures"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, copy)
    return copy


def wheel(source):
    call(*PIP, "wheel", *OFFLINE, "--wheel-dir", source.parent / "wheels", source)
    return next((source.parent / "wheels").glob("*.whl"))


def git_url(source):
    git = needs("git"), "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"
    for step in (("init",), ("add", "."), ("commit", "--no-gpg-sign", "-m", "All")):
        call(*git, *step)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", [wheel, git_url])
def test_it_makes_and_verifies_a_dossier_from_another_folder(source, tmp_path, origin):
    site, work = tmp_path / "site", tmp_path / "work"
    call(*PIP, "install", *OFFLINE, "--target", site, origin(source))
    shutil.rmtree(source)
    work.mkdir()
    elsewhere = {"cwd": work, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = call(sys.executable, "-c", "import checker.resources as r; print(r.data_folder('rules'))", **elsewhere)
    assert Path(where.strip()).is_relative_to(site)

    command = site / "bin" / "tunnelcheck"
    call(command, "init", "case.yaml", "--example", "reference", **elsewhere)
    call(command, "dossier", "case.yaml", "-o", "out", **elsewhere)
    assert "✓ Valid" in call(command, "verify", "out/dossier.html", "--trust", "out/certificate.pem", **elsewhere)
