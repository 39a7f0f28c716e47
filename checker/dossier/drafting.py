"""All of a dossier that does not depend on who signs it or what typesets it."""

import datetime
from dataclasses import dataclass, replace

from checker.case.schema import Case
from checker.dossier import rendering
from checker.dossier.contents import Author, Contents, Manifest, compute_contents
from checker.errors import InputError
from checker.files import PathLike
from checker.rulebook import load_rulebook
from checker.version import __version__
from checker.wording import LANGUAGES, Language, say


@dataclass(frozen=True)
class Draft:
    unsigned: Contents
    chapters: rendering.Chapters

    def contents(self, author: Author) -> Contents:
        manifest = replace(self.unsigned.manifest, typesetters=rendering.typesetters())
        return replace(self.unsigned, manifest=manifest, author=author)


def draft(case: Case, lang: Language, date: datetime.date | None, follows: Case | PathLike | None) -> Draft:
    if lang not in LANGUAGES:
        raise InputError(say("dossier.unknown_language", value=lang, expected=LANGUAGES))
    day = datetime.date.today() if date is None else datetime.date(date.year, date.month, date.day)
    manifest = Manifest(__version__, day, lang, typesetters={})
    if follows is not None:
        from checker.dossier.following import read_previous

        manifest = replace(manifest, follows=read_previous(follows))
    unsigned = compute_contents(case, load_rulebook(), manifest, Author("", self_signed=False))
    return Draft(unsigned, rendering.dossier_chapters(unsigned))
