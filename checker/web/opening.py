"""From uploaded files to a draft. No path is read: a file that the case names must be among the uploads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PureWindowsPath

from checker.case.document import Document
from checker.case.named_files import named_files
from checker.case.outline import outline
from checker.case.reading import read_document
from checker.case.validation import shown, validate
from checker.case.writing import CASE_SUFFIXES
from checker.errors import InputError, Problem
from checker.files import file_error
from checker.loading import MAX_NAMED_FILES
from checker.web.draft import Draft, check_bounds, draft_of
from checker.web.importing import embed
from checker.wording import say


@dataclass
class Opened:
    """`doubts` are the file's mistakes that the draft no longer shows, such as a key that was given twice."""

    draft: Draft
    doubts: list[Problem] = field(default_factory=list)


def open_case(uploads: Mapping[str, bytes]) -> Opened:
    name = _case_name(uploads)
    document = read_document(uploads[name], name)
    if not isinstance(document.data, dict) or not document.data.keys() & outline().children.keys():
        raise file_error(name, say("web.no_case", value=shown(document.data)))
    _embed(document, uploads)
    doubts = list(document.problems)
    validate(document)  # settles what the file's spelling leaves in no doubt, such as `ja` or a name `1.10`
    ambiguous = {p.path for p in document.problems[len(doubts) :] if p.message.code == "case.thousands"}
    doubts += [problem for problem in document.problems[len(doubts) :] if problem.path not in ambiguous]
    draft = draft_of(document.data, {path: document.spellings[path] for path in ambiguous})
    check_bounds(draft)
    return Opened(draft, doubts)


def _case_name(uploads: Mapping[str, bytes]) -> str:
    """Beside a case in text, a workbook is a table that it names."""
    cases = [name for name in uploads if name.lower().endswith(CASE_SUFFIXES)]
    cases = [name for name in cases if not name.lower().endswith(".xlsx")] or cases or list(uploads)
    if len(cases) != 1:
        raise InputError(say("web.one_case", count=len(cases), expected=CASE_SUFFIXES))
    return cases[0]


def _embed(document: Document, uploads: Mapping[str, bytes]) -> None:
    by_name = {name.casefold(): name for name in uploads}
    meant: dict[str, PureWindowsPath] = {}
    for named in list(named_files(document.data))[:MAX_NAMED_FILES]:
        written = PureWindowsPath(named.name)
        if name := by_name.get(written.name.casefold()):
            # An upload has no folder, so it cannot stand for both a/x.csv and b/x.csv.
            if meant.setdefault(name, written) != written:
                raise file_error(name, say("web.same_name"))
            embed(document, named, named.name, uploads[name])
    if unused := [name for name in uploads if name not in meant and name != document.name]:
        raise file_error(unused[0], say("web.not_named"))
