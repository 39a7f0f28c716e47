"""Saves a case in any of its formats."""

import os

from checker.case.reading import read_document
from checker.case.schema import Case
from checker.case.validation import validate
from checker.errors import InputError
from checker.files import PathLike, file_error, write_file
from checker.starting import guided_file
from checker.wording import Language, say


def save_case(case: Case, path: PathLike, *, lang: Language = "en") -> None:
    """As YAML, JSON or xlsx, by the file's name, with labels in `lang`. Only what reads back the same is written."""
    name = os.fspath(path)
    content = guided_file(case, name, lang)
    try:
        again, problems, _ = validate(read_document(content, name))
    except InputError as error:
        again, problems = None, list(error.problems)
    if problems or again != case:
        raise file_error(
            name, say("init.not_the_same", reason=problems[0].message if problems else say("init.value_changed"))
        )
    write_file(path, content)
