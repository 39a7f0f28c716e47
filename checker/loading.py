"""From a file to a validated case, or to all of the file's mistakes at once."""

import os
from typing import Any

from checker.case.document import Document
from checker.case.reading import MAX_CASE_BYTES, read_document
from checker.case.schema import Case
from checker.case.validation import validate
from checker.errors import InputError, Problem
from checker.files import PathLike, read_bytes
from checker.models.consistency import inconsistencies
from checker.models.inputs import Facts
from checker.rulebook import Rulebook, load_rulebook
from checker.wording import say

MAX_PROBLEMS = 200


def load_case(path: PathLike) -> Case:
    """Reads a case file. Raises `InputError`, whose `problems` name each mistake and its place."""
    return case_from_document(read_document(read_bytes(path, MAX_CASE_BYTES), os.fspath(path)))


def case_from_data(data: Any, rules: Rulebook | None = None) -> Case:
    """Validates plain dicts and lists, as `Case.to_data` gives them."""
    return case_from_document(Document(None, data), rules)


def case_from_document(document: Document, rules: Rulebook | None = None) -> Case:
    case, problems, unusable = validate(document)
    if len(problems) <= MAX_PROBLEMS:
        facts = Facts(case or document.data, unusable)
        problems += [document.problem(*found) for found in inconsistencies(facts, rules or load_rulebook())]
    if case is None or problems:
        raise InputError(*_in_file_order(problems))
    return case


def _in_file_order(problems: list[Problem]) -> list[Problem]:
    problems = sorted(problems, key=lambda p: p.place.values.get("line", 0) if p.place else 0)
    if len(problems) <= MAX_PROBLEMS:
        return problems
    more = Problem(say("case.more", count=len(problems) - MAX_PROBLEMS), problems[0].file)
    return [*problems[:MAX_PROBLEMS], more]
