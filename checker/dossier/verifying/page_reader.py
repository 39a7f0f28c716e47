"""A program that reads a PDF from standard input and prints what each page looks like, as JSON.

It runs as a process of its own, with limits on time and memory, so that a hostile file can neither
crash nor stall `verify`. PDFium is built without JavaScript. Nothing of `checker` is imported.
"""

import contextlib
import hashlib
import json
import sys
from typing import Any

DOTS_PER_INCH = 110
MARGIN_PT = 40  # holds the running head and the page number
MAX_PAGES = 1000
MAX_SIDE_PT = 1000
MAX_MEMORY_BYTES = 2 * 2**30


def describe(pdf: bytes) -> dict[str, Any]:
    import pypdfium2

    document = pypdfium2.PdfDocument(pdf)
    if len(document) > MAX_PAGES:
        raise ValueError(f"more than {MAX_PAGES} pages")
    pages = []
    for page in document:
        if max(page.get_size()) > MAX_SIDE_PT:
            raise ValueError("a page is far larger than A4")
        pixels = hashlib.sha256(page.render(scale=DOTS_PER_INCH / 72).buffer).hexdigest()
        text = page.get_textpage()
        body = text.get_text_bounded(bottom=MARGIN_PT, top=page.get_height() - MARGIN_PT)
        pages.append({"text": text.get_text_bounded(), "body": body, "pixels": pixels})
        page.close()
    labels = [document.get_metadata_value("Title"), *(mark.get_title() for mark in document.get_toc())]
    return {"pages": pages, "labels": labels}


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has this limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY_BYTES, MAX_MEMORY_BYTES))
    json.dump(describe(sys.stdin.buffer.read()), sys.stdout)
