import pytest

from checker.dossier.signing import sign_pdf, signed_attachments, signed_revision
from checker.errors import InputError
from tests.dossier.signing.pdfs import ATTACHMENTS, render, replace_attachment, updated

SIZE = sum(map(len, ATTACHMENTS.values()))


def test_the_signed_revision_is_the_file_at_its_first_signature(signed, countersigned):
    assert signed_revision(countersigned) == signed_revision(signed) == signed


def test_attachments_come_from_the_signed_revision(signed, countersigned):
    for pdf in (signed, countersigned, updated(signed, replace_attachment)):
        assert signed_attachments(pdf, limit_bytes=SIZE) == ATTACHMENTS


def test_the_limit_is_on_all_attachments_together(signed):
    with pytest.raises(InputError, match=r"with “results.json” the attachments unpack to more than"):
        signed_attachments(signed, limit_bytes=SIZE - 1)


def test_an_unsigned_pdf_has_no_signed_attachments(plain_pdf):
    with pytest.raises(InputError, match="the PDF is not signed"):
        signed_attachments(plain_pdf, limit_bytes=SIZE)


@pytest.mark.parametrize("files", [{}, {"één.yaml": b"", "b": b"b"}])
def test_no_attachments_or_odd_ones(files, olga_key):
    assert signed_attachments(sign_pdf(render(files.items()), olga_key, role="a"), limit_bytes=9) == files


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ([("bomb", bytes(20_000_000))], "more than the limit of 1 MB"),
        ([(f"{n}.txt", b"") for n in range(65)], "more than 64 attachments"),
        ([("a.json", b"1"), ("a.json", b"2")], "more than one attachment named “a.json”"),
        ([("../a.json", b"1")], "expected a plain file name"),
    ],
    ids=["bomb", "many", "twice", "path"],
)
def test_refused_attachments(files, expected, olga_key):
    pdf = sign_pdf(render(files), olga_key, role="applicant")
    with pytest.raises(InputError, match=expected):
        signed_attachments(pdf, limit_bytes=2**20)
