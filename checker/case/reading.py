"""Chooses the reader for a case file."""

from pathlib import PurePath

from checker.case.document import Document
from checker.case.text_reader import read_json, read_yaml
from checker.files import check_size, decode, file_error, is_workbook
from checker.wording import say

MAX_CASE_BYTES = 2**20
MAX_TABLE_BYTES = 8 * 2**20


def read_document(content: bytes, name: str) -> Document:
    if content[:20].lower().startswith((b"%pdf-", b"<!doctype html", b"<html")):
        raise file_error(name, say("case.is_page"))
    check_size(content, name, MAX_CASE_BYTES)
    if is_workbook(content, name):
        from checker.case.workbook.reader import read_workbook

        return read_workbook(content, name)
    reader = read_json if PurePath(name).suffix.lower() == ".json" else read_yaml
    document = reader(decode(content, name), name)
    if isinstance(document.data, dict) and {"verdict", "category"} <= document.data.keys():
        raise file_error(name, say("case.is_results"))
    return document
