"""Makes a small dossier-like PDF, and changes one as an editor would."""

import io

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

ATTACHMENTS = {"case.yaml": b"name: Test tunnel\n", "results.json": b'{"verdict": "fail"}'}


def render(attachments=None):
    from weasyprint import HTML, Attachment

    files = [
        Attachment(file_obj=io.BytesIO(content), name=name, relationship="Data")
        for name, content in (ATTACHMENTS.items() if attachments is None else attachments)
    ]
    page = "<html lang=en><title>Dossier één</title><meta name=author content=Manager><h1>Verdict: fail</h1>"
    return HTML(string=page).write_pdf(pdf_variant="pdf/a-3b", attachments=files)


def updated(pdf, edit):
    """The PDF with an unsigned revision, in which `edit(writer)` has done its work."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    edit(writer)
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def replace_attachment(writer):
    entry = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][3].get_object()
    reference = entry["/EF"].raw_get("/F")
    writer.objects[0, reference.idnum] = generic.StreamObject(stream_data=b'{"verdict": "pass"}')


def replace_page(writer):
    reference = writer.root["/Pages"]["/Kids"][0].get_object().raw_get("/Contents")
    writer.objects[0, reference.idnum] = generic.StreamObject(stream_data=b"")


def change_title(writer):
    writer.document_meta.title = "Approved"
    writer.update_root()


def change_xmp_title(writer):
    metadata = writer.root["/Metadata"]
    changed = metadata.data.replace(b"Dossier", b"Approved")
    stream = generic.StreamObject(dict(metadata), stream_data=changed)
    writer.objects[0, writer.root.raw_get("/Metadata").idnum] = stream
    writer._update_meta = lambda: None  # or pyHanko would put the old title back


def texts(messages):
    return [message.text() for message in messages]
