"""Dossiers that were signed with a release verify, and give back their case, in every later one."""

from pathlib import Path

import pytest

import checker
from checker.dossier.verifying import checks, pages

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "dossiers" / "format-1"
TRUST = [FORMAT_1 / "applicant.pem", FORMAT_1 / "officer.pem"]

# The verdict and the attained category that page one of each shows.
SIGNED = {
    "reference.pdf": ("pass", "unrestricted"),
    "reference.html": ("pass", "unrestricted"),
    "studies.pdf": ("fail", None),
    "modern.pdf": ("pass", "C"),
    "other-goods.pdf": ("pass", "unrestricted"),
}


@pytest.fixture(params=["this release", "a later release"])
def release(request, monkeypatch):
    if request.param == "a later release":
        for module in (checks, pages):
            monkeypatch.setattr(module, "__version__", "99.0")
    return request.param


@pytest.mark.parametrize("name", SIGNED)
def test_a_dossier_of_format_1_verifies_and_its_case_gives_the_same_verdict(name, release):
    report = checker.verify(FORMAT_1 / name, TRUST)
    assert report.status == "valid", report.checks
    if release == "a later release":
        assert report.pages_compared == "key_figures"
    assessment = checker.assess(report.case)
    assert (assessment.verdict, assessment.category.attained) == SIGNED[name]


def test_the_countersignature_of_format_1_counts():
    report = checker.verify(FORMAT_1 / "reference.pdf", TRUST, require_roles=["applicant", "safety officer"])
    assert report.status == "valid", report.checks
    assert [signer.name for signer in report.signers] == ["Example applicant", "Example safety officer"]


def test_no_kept_dossier_goes_unchecked():
    assert {path.name for path in FORMAT_1.iterdir() if path.suffix in (".pdf", ".html")} == set(SIGNED)
