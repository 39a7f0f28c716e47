"""A field that names a file is a button in the form: the chosen file's content becomes part of the draft."""

from functools import cache
from typing import Any

from checker.case.document import Document
from checker.case.named_files import NamedFile, named_files
from checker.case.outline import value_at
from checker.case.reading import MAX_CASE_BYTES, MAX_TABLE_BYTES
from checker.errors import FieldPath, InputError
from checker.files import check_size
from checker.web.draft import Draft, document_of, draft_of
from checker.wording import say


def file_suffixes(path: FieldPath) -> tuple[str, ...]:
    """The kinds of file that this field may name; none if it names no file."""
    return _suffixes(tuple(0 if isinstance(step, int) else step for step in path))


@cache
def _suffixes(path: FieldPath) -> tuple[str, ...]:
    data: Any = "any name"
    for step in reversed(path):
        data = [data] if isinstance(step, int) else {step: data}
    return next((named.suffixes for named in named_files(data)), ())


def embed(document: Document, named: NamedFile, name: str, content: bytes) -> None:
    check_size(content, name, MAX_TABLE_BYTES if named.fills else MAX_CASE_BYTES)
    named.embed(document, named.path, name, content)


def with_file(draft: Draft, path: FieldPath, name: str, content: bytes) -> Any:
    """The group around the field, with what the file gives in place of the values that it stands in for."""
    data = document_of(draft).data
    named = next((named for named in named_files(data) if named.path == path), None)
    if named is None:
        raise InputError(say("web.bad_request"))
    while True:
        document = Document(None, data)
        try:
            embed(document, named, name, content)
        except InputError as error:
            taken = error.problems[0]
            if taken.message.code != "tables.given_twice" or value_at(data, taken.path) is None:
                raise
            del value_at(data, taken.path[:-1])[taken.path[-1]]
        else:
            if document.problems:
                raise InputError(*document.problems)
            return value_at(draft_of(data), path[:-1])
