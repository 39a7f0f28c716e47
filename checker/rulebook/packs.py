"""A rule pack, as frozen data. `docs/law.md` describes its file."""

import datetime
from dataclasses import dataclass

from checker.rulebook.conditions import CLAIMS, Condition, facts_in
from checker.wording import Text


@dataclass(frozen=True)
class Source:
    short: Text
    title: Text
    date: datetime.date  # of the text that was read
    copy: Text | None  # which copy that was


@dataclass(frozen=True)
class Provision:
    """Anything that a pack cites: a rule, a document, or something that it does not check."""

    id: str
    title: Text
    source: Source
    article: str

    @property
    def citation(self) -> Text:
        return Text(*(f"{short}, {self.article}" for short in self.source.short))


@dataclass(frozen=True)
class Rule(Provision):
    """Its `id` starts with the pack's: `eu/2.3.8`."""

    confirmed: bool
    when: Condition
    require: Condition
    derogation: Text | None  # the provision that allows one
    binding: bool
    exception: Text | None  # what `excepted` claims
    note: Text | None

    @property
    def facts(self) -> tuple[str, ...]:
        return facts_in(self.when, self.require)

    @property
    def basis(self) -> str:
        return "attested" if "attested" in self.facts else "computed"

    @property
    def attestable(self) -> bool:
        """A person may also vouch for the current text of a rule that we could not confirm."""
        return not self.confirmed or any(claim in self.facts for claim in CLAIMS)


@dataclass(frozen=True)
class RequiredDocument(Provision):
    """Its `id` is the same in every pack that asks for it."""

    when: Condition


@dataclass(frozen=True)
class Pack:
    id: str
    title: Text
    sha256: str
    own: bool  # the applicant's, and not ours
    scope: Provision
    applies: Condition
    sources: tuple[Source, ...]
    rules: tuple[Rule, ...]
    documents: tuple[RequiredDocument, ...]
    unchecked: tuple[Provision, ...]
