import socket
import threading

import pytest
from asn1crypto import cms

from checker.dossier.signing import Trust, check_detached, check_pdf, sign_detached, sign_pdf, timestamps
from checker.errors import InputError
from tests import pki


@pytest.fixture(scope="module")
def retired(root):
    return pki.identity("Retired", root, days=(-100, -10))


@pytest.fixture
def stamped(plain_pdf):
    def stamped(who, clock, on, *anchors, crls=()):
        pdf = pki.sign_unchecked(plain_pdf, who, timestamper=pki.stamper(clock, pki.day(on)))
        report = check_pdf(pdf, pki.trusting(*anchors, crls=crls))
        assert report.unaltered
        return report.signers[0].timestamp_trusted, report.signers[0].trust

    return stamped


def test_a_server_stamps_both_kinds_of_signature(plain_pdf, anna_key, clock, root):
    moment = pki.day(-2)
    with pki.timestamp_server(clock, at=moment) as url:
        pdf = sign_pdf(plain_pdf, anna_key, role="applicant", timestamp_url=url)
        detached = sign_detached(b"page", anna_key, role="applicant", timestamp_url=url)
    for trust, believed in ((pki.trusting(root), True), (Trust(), False)):
        for report in (check_pdf(pdf, trust), check_detached(b"page", detached, trust)):
            assert report.unaltered
            assert (report.signers[0].timestamp, report.signers[0].timestamp_trusted) == (moment, believed)


def test_a_trusted_timestamp_outlives_the_certificate(stamped, retired, clock, root):
    assert stamped(retired, clock, -50, root) == (True, "trusted")
    assert stamped(retired, clock, -50, clock) == (True, "unknown")


@pytest.mark.parametrize("on", [-101, -9])
def test_a_timestamp_outside_the_certificates_life(stamped, retired, clock, root, on):
    assert stamped(retired, clock, on, root) == (True, "rejected")


def test_timestamps_that_prove_nothing(stamped, retired, clock, root):
    for doubtful in (
        pki.timestamp_authority(),
        pki.timestamp_authority(root, days=(-100, -1)),
        pki.timestamp_authority(root, days=(-20, 100)),
        pki.identity("No clock", root, days=(-100, 100), private=pki.rsa_key("clock")),
    ):
        assert stamped(retired, doubtful, -50, root) == (False, "rejected")
    assert stamped(retired, clock, -50, root, crls=[pki.crl(root, clock)]) == (False, "rejected")
    assert stamped(pki.identity("Early", root, days=(5, 20)), clock, 10, root) == (False, "rejected")
    own_clock = pki.identity("Both", root, days=(-100, -10), private=clock.private)
    assert stamped(own_clock, clock, -50, root) == (False, "rejected")


@pytest.mark.parametrize(
    ("reason", "revoked_on", "expected"),
    [
        ("superseded", -20, "trusted"),
        ("superseded", -60, "rejected"),
        ("key_compromise", -20, "rejected"),
        (None, -20, "rejected"),
    ],
)
def test_revocation_and_the_timestamp(stamped, retired, clock, root, reason, revoked_on, expected):
    lists = [pki.crl(root, retired, revoked_on=revoked_on, reason=reason)]
    assert stamped(retired, clock, -50, root, crls=lists) == (True, expected)


def test_a_timestamp_taken_from_another_signature(olga_key, clock, root):
    with pki.timestamp_server(clock) as url:
        donor = cms.ContentInfo.load(sign_detached(b"old", olga_key, role="a", timestamp_url=url))
    target = cms.ContentInfo.load(sign_detached(b"new", olga_key, role="a"))
    attributes = donor["content"]["signer_infos"][0]["unsigned_attrs"]
    target["content"]["signer_infos"][0]["unsigned_attrs"] = attributes
    report = check_detached(b"new", target.dump(), pki.trusting(root))
    assert (report.unaltered, report.signers[0].timestamp) == (False, None)
    assert "belongs to another signature" in report.problems[0].text()


def test_a_server_that_answers_nonsense_or_stamps_something_else(plain_pdf, olga_key, clock):
    def something_else(request):
        request["message_imprint"]["hashed_message"] = bytes(32)
        return pki.stamper(clock).request_tsa_response(request).dump()

    for answer in (lambda _: b"nonsense", something_else):
        with pki.timestamp_server(answer=answer) as url:
            for sign in (sign_pdf, sign_detached):
                with pytest.raises(InputError, match="is not an RFC 3161 timestamp of this signature"):
                    sign(plain_pdf, olga_key, role="a", timestamp_url=url)


def test_a_server_that_hangs(plain_pdf, olga_key, monkeypatch):
    monkeypatch.setattr(timestamps, "TIME_LIMIT_SECONDS", 0.2)
    release = threading.Event()
    with pki.timestamp_server(answer=lambda _: release.wait(10) and b"") as url:
        with pytest.raises(InputError, match=r"did not answer within 0.2 seconds; nothing was signed"):
            sign_pdf(plain_pdf, olga_key, role="a", timestamp_url=url)
        release.set()


def test_a_server_that_is_down_is_named_without_its_password(olga_key):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match=f"from http://{address}: the server cannot be reached"):
            sign_detached(b"", olga_key, role="a", timestamp_url=f"http://me:secret@{address}")


@pytest.mark.parametrize("url", ["", "clock", "http://", "http://["])
def test_what_is_no_address(olga_key, url):
    with pytest.raises(InputError, match="is not the address of a timestamp server"):
        sign_detached(b"", olga_key, role="a", timestamp_url=url)
