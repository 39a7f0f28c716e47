"""From a file to a validated case, or to all of the file's mistakes at once."""

import os
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

from checker.case.document import Document
from checker.case.named_files import NamedFile, named_files
from checker.case.reading import MAX_CASE_BYTES, MAX_TABLE_BYTES, read_document
from checker.case.schema import Case
from checker.case.validation import validate
from checker.errors import InputError, Problem
from checker.files import PathLike, file_error, read_bytes
from checker.models.consistency import inconsistencies
from checker.models.inputs import Facts
from checker.rulebook import Rulebook, load_rulebook
from checker.wording import say

MAX_PROBLEMS = 200
MAX_NAMED_FILES = 200


def load_case(path: PathLike) -> Case:
    """Reads a case file. Raises `InputError`, whose `problems` name each mistake and its place."""
    document = read_document(read_bytes(path, MAX_CASE_BYTES), os.fspath(path))
    return case_from_document(document, folder=Path(path).parent)


def case_from_data(data: Any, rules: Rulebook | None = None) -> Case:
    """Validates plain dicts and lists, as `Case.to_data` gives them. It reads no file."""
    return case_from_document(Document(None, data), rules)


def case_from_document(document: Document, rules: Rulebook | None = None, *, folder: Path | None = None) -> Case:
    """Files that the case names are read from `folder` into the case. Without a folder they are refused."""
    _resolve_files(document, folder)
    case, problems, unusable = validate(document)
    if len(problems) <= MAX_PROBLEMS:
        facts = Facts(case or document.data, unusable)
        problems += [document.problem(*found) for found in inconsistencies(facts, rules or load_rulebook())]
    if case is None or problems:
        raise InputError(*_in_file_order(problems))
    return case


def _resolve_files(document: Document, folder: Path | None) -> None:
    for count, named in enumerate(list(named_files(document.data))):
        try:
            if count >= MAX_NAMED_FILES:
                raise file_error(named.name, say("packs.too_many_files", limit=MAX_NAMED_FILES))
            named.embed(document, named.path, named.name, _read_named(named, folder))
        except InputError as error:
            document.unread |= {(*named.path[:-1], key) for key in named.fills}
            document.problems += [
                replace(problem, path=problem.path or named.path)
                if problem.place
                else document.problem(named.path, say("packs.named", file=named.name, message=problem.message))
                for problem in error.problems
            ]


def _read_named(named: NamedFile, folder: Path | None) -> bytes:
    if folder is None:
        raise file_error(named.name, say("packs.no_folder"))
    written = PureWindowsPath(named.name)  # takes both kinds of slash, so that a case moves between systems
    if written.anchor or written.suffix.lower() not in named.suffixes or not named.name.isprintable():
        raise file_error(named.name, say("packs.not_relative", suffixes=named.suffixes))
    path = folder.joinpath(*written.parts)
    if not os.path.isfile(path):  # noqa: PTH113 (`Path.is_file` raises on a name that is too long)
        raise file_error(named.name, say("files.missing"))
    return read_bytes(path, MAX_TABLE_BYTES if named.fills else MAX_CASE_BYTES)


def _in_file_order(problems: list[Problem]) -> list[Problem]:
    places = [problem.place.values if problem.place else {} for problem in problems]
    sheets = [(problem.file, place.get("sheet")) for problem, place in zip(problems, places, strict=True)]
    order = {sheet: rank for rank, sheet in enumerate(dict.fromkeys(sheets))}
    problems = [
        problems[n] for n in sorted(range(len(problems)), key=lambda n: (order[sheets[n]], places[n].get("line", 0)))
    ]
    if len(problems) <= MAX_PROBLEMS:
        return problems
    more = Problem(say("case.more", count=len(problems) - MAX_PROBLEMS), problems[0].file)
    return [*problems[:MAX_PROBLEMS], more]
