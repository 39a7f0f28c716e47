"""Chooses the reader for a case file."""

from pathlib import PurePath

from checker.case.document import Document
from checker.case.text_reader import read_json, read_yaml
from checker.files import check_size, decode, is_workbook

MAX_CASE_BYTES = 2**20
MAX_TABLE_BYTES = 8 * 2**20


def read_document(content: bytes, name: str) -> Document:
    check_size(content, name, MAX_CASE_BYTES)
    if is_workbook(content, name):
        from checker.case.workbook.reader import read_workbook

        return read_workbook(content, name)
    reader = read_json if PurePath(name).suffix.lower() == ".json" else read_yaml
    return reader(decode(content, name), name)
