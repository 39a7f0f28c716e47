import asyncio
import io
import random
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers

from checker.dossier.signing import Trust, check_pdf, pdf_file, sign_pdf, signed_revision
from checker.errors import InputError
from tests import pki
from tests.dossier.signing.pdfs import (
    change_title,
    change_xmp_title,
    replace_attachment,
    replace_page,
    texts,
    updated,
)
from tests.programs import needs

CHANGED = "the PDF was changed after signature 1; only further signatures may follow one"


def cause(pdf):
    report = check_pdf(pdf, Trust())
    assert not report.unaltered
    assert all(problem.text("nl") != problem.text("en") for problem in report.problems)
    return texts(report.problems)[0]


def flipped(data, position):
    return data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :]


def test_a_countersigned_file_is_unaltered_and_names_its_signers(countersigned, root, officer, anna_key):
    report = check_pdf(countersigned, pki.trusting(root, officer))
    assert (report.unaltered, report.problems) == (True, ())
    assert [(s.name, s.role, s.issuer, s.self_signed, s.trust, s.trust_reason) for s in report.signers] == [
        ("Manager", "applicant", "Test branch", False, "trusted", None),
        ("Officer", "Safety officer", "Officer", True, "trusted", None),
    ]
    first = report.signers[0]
    assert first.certificate_sha256 == anna_key.certificate_sha256
    assert first.valid_from < pki.day(-1) < first.signed_at < pki.day(1) < first.valid_until
    assert (first.timestamp, first.timestamp_trusted) == (None, False)


def test_rsa_and_ec_signatures_keep_the_version_and_the_pdfa_marker(countersigned):
    reader = PdfFileReader(io.BytesIO(countersigned))
    assert reader.input_version == (1, 7)
    assert list(reader.root["/Extensions"]) == ["/ESIC"]
    assert b"pdfaid" in reader.root["/Metadata"].data
    assert b"Courier" not in countersigned


def test_an_altered_byte(signed, root):
    altered = flipped(signed, 11)  # in the comment after the header
    assert cause(altered) == "the content was altered: it is not what signature 1 was made over"
    assert check_pdf(altered, pki.trusting(root)).signers[0].trust == "rejected"


def test_no_altered_byte_outside_the_signature_value_passes(countersigned):
    start, end = pdf_file.SignedPdf.load(countersigned).signatures[-1].gap
    places = [*range(start + 1), *range(end - 200, len(countersigned))]
    for position in [*random.Random(1).sample(places, 60), start, end - 2, end - 1, len(countersigned) - 1]:
        assert cause(flipped(countersigned, position))


@pytest.mark.parametrize("edit", [replace_attachment, replace_page, change_title, change_xmp_title])
def test_an_unsigned_update(signed, edit):
    assert cause(updated(signed, edit)) == CHANGED


@pytest.mark.parametrize("edit", [replace_attachment, replace_page, change_title, change_xmp_title])
def test_a_countersignature_does_not_make_a_change_good(signed, officer, edit):
    assert cause(pki.sign_unchecked(updated(signed, edit), officer)) == CHANGED
    assert cause(pki.sign_unchecked(signed, officer, edit=edit)) == CHANGED


def test_an_altered_file_is_not_countersigned(signed, olga_key):
    for altered in (updated(signed, replace_attachment), signed + b"more"):
        with pytest.raises(InputError, match=r"the file was not signed: .* after"):
            sign_pdf(altered, olga_key, role="safety officer")


def test_another_programs_invisible_countersignature_is_accepted(signed):
    report = check_pdf(pki.sign_unchecked(signed, pki.identity("Analyst", private=pki.rsa_key())), Trust())
    assert report.unaltered
    assert [signer.role for signer in report.signers] == ["applicant", ""]


def test_a_visible_countersignature_could_cover_the_verdict(signed, manager):
    covered = pki.sign_unchecked(signed, manager, box=(0, 600, 595, 842))
    assert cause(covered).startswith("signature 2 has a picture or an action")


def test_an_empty_field_added_while_countersigning(signed, manager):
    def add_field(writer):
        fields.append_signature_field(writer, fields.SigFieldSpec("Cover", box=(0, 600, 595, 842)))

    assert cause(pki.sign_unchecked(signed, manager, edit=add_field)) == CHANGED
    assert "form fields besides" in cause(
        pki.sign_unchecked(signed[: signed.index(b"%%EOF") + 6], manager, edit=add_field)
    )


@pytest.mark.parametrize("tail", [b"\n", b"x", b"junk" * 2000])
def test_appended_bytes(signed, tail):
    assert cause(signed + tail) == f"bytes were appended after the last signature ({len(tail):,} in all)"
    assert signed_revision(signed + tail) == signed


@pytest.mark.parametrize("missing", [1, 10, 3000, 20000])
def test_a_file_that_is_cut_off(countersigned, missing):
    assert cause(countersigned[:-missing]) == "the PDF is cut off: its end is missing"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"", "the file is not a PDF"),
        (b"<html>", "the file is not a PDF"),
        (b"%PDF-1.7\nnothing\n%%EOF\n", "the PDF is damaged or altered: its structure cannot be read"),
        (b"%PDF-1.7\n" + b"startxref\n0\n%%EOF\n" * 41, "the PDF has more than 40 revisions"),
    ],
)
def test_what_is_no_pdf(content, expected, olga_key):
    assert cause(content) == expected
    with pytest.raises(InputError, match=expected):
        sign_pdf(content, olga_key, role="applicant")
    with pytest.raises(InputError, match=expected):
        signed_revision(content)


def test_an_unsigned_pdf(plain_pdf):
    assert cause(plain_pdf) == "the PDF is not signed"


def test_an_encrypted_pdf(signed, tmp_path):
    (tmp_path / "in.pdf").write_bytes(signed)
    command = [needs("qpdf"), "--encrypt", "a", "b", "256", "--", tmp_path / "in.pdf", tmp_path / "out.pdf"]
    subprocess.run(command, check=True)
    assert cause((tmp_path / "out.pdf").read_bytes()) == "the PDF is encrypted, which a dossier never is"


def test_a_pdf_that_was_saved_anew(signed, tmp_path):
    (tmp_path / "in.pdf").write_bytes(signed)
    subprocess.run([needs("qpdf"), tmp_path / "in.pdf", tmp_path / "out.pdf"], check=True)
    assert "altered or saved anew" in cause((tmp_path / "out.pdf").read_bytes())


def test_a_weak_hash(plain_pdf, manager):
    assert "rests on the hash function sha1" in cause(pki.sign_unchecked(plain_pdf, manager, digest="sha1"))


def test_a_document_timestamp_is_not_passed_over(signed, clock):
    writer = IncrementalPdfFileWriter(io.BytesIO(signed))
    stamped = signers.PdfTimeStamper(pki.stamper(clock)).timestamp_pdf(writer, "sha256").getvalue()
    assert "of a kind that cannot be checked (/ETSI.RFC3161)" in cause(stamped)


def test_the_number_of_signatures_is_bounded(countersigned, officer, olga_key, monkeypatch):
    monkeypatch.setattr("checker.dossier.signing.sign.MAX_SIGNATURES", 3)
    monkeypatch.setattr(pdf_file, "MAX_SIGNATURES", 3)
    full = sign_pdf(countersigned, olga_key, role="third")
    assert len(check_pdf(full, Trust()).signers) == 3
    with pytest.raises(InputError, match="has 3 signatures already"):
        sign_pdf(full, olga_key, role="fourth")
    assert cause(pki.sign_unchecked(full, officer)) == "the PDF has more than 3 signatures"


def test_the_time_is_bounded(signed, monkeypatch):
    monkeypatch.setattr(pdf_file, "MAX_SECONDS", -1)
    assert "too complex to check" in cause(signed)


def test_a_cross_reference_stream_that_unpacks_too_far():
    packed = zlib.compress(bytes(30_000_000))
    head = b"1 0 obj\n<</Type/XRef/W[1 1 1]/Size 10000000/Filter/FlateDecode/Length %d>>" % len(packed)
    pdf = b"%PDF-1.7\n" + head + b"\nstream\n" + packed + b"\nendstream\nendobj\nstartxref\n9\n%%EOF\n"
    assert cause(pdf) == "part of the PDF unpacks to far more than a dossier needs"


def test_works_in_a_worker_thread_and_under_a_running_loop(plain_pdf, anna_key, root):
    def work():
        return check_pdf(sign_pdf(plain_pdf, anna_key, role="a"), pki.trusting(root)).signers[0].trust

    async def in_loop():
        return work()

    with ThreadPoolExecutor(3) as pool:
        jobs = [pool.submit(work), pool.submit(work), pool.submit(asyncio.run, in_loop())]
    assert [job.result() for job in jobs] == ["trusted"] * 3


def test_the_libraries_stay_silent(signed, officer, tmp_path):
    (tmp_path / "bad.pdf").write_bytes(pki.sign_unchecked(signed, officer, edit=replace_page))
    script = (
        "import logging, sys; logging.basicConfig(); from checker.dossier.signing import *;"
        "print(check_pdf(open(sys.argv[1], 'rb').read(), Trust()).unaltered)"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "bad.pdf"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")


def test_pdfsig_accepts_ours(countersigned, root, tmp_path):
    (tmp_path / "d.pdf").write_bytes(countersigned)
    store = ["-d", f"sql:{tmp_path}"]
    subprocess.run([needs("certutil"), "-N", "--empty-password", *store], check=True)
    add = ["-A", "-n", "root", "-t", "CT,C,C", "-i", root.write_pem(tmp_path / "root.pem")]
    subprocess.run([needs("certutil"), *add, *store], check=True)
    command = [needs("pdfsig"), "-nssdir", f"sql:{tmp_path}", tmp_path / "d.pdf"]
    _, first, last = subprocess.run(command, capture_output=True, text=True).stdout.split("Signature #")
    assert "Signature is Valid" in first
    assert "Certificate is Trusted" in first
    assert "Signature is Valid" in last
    assert "- Total document signed" in last
    assert subprocess.run([needs("qpdf"), "--check", tmp_path / "d.pdf"], capture_output=True).returncode == 0
