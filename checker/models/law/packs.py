"""Our packs and the applicant's, parsed when they are first needed."""

import unicodedata
from functools import lru_cache

from checker.case.packs import ALL
from checker.case.schema import Case
from checker.case.validation import suggestion
from checker.models.law.facts import all_facts, fact_type
from checker.rulebook import Rulebook
from checker.rulebook.constants import damaged
from checker.rulebook.pack_reader import PackError, read_pack
from checker.rulebook.packs import Pack
from checker.wording import say


@lru_cache(maxsize=32)
def _parsed(text: str, own: bool) -> Pack:
    return read_pack(text, fact_type, lambda name: suggestion(name, all_facts()), own=own)


def our_pack(name: str, rules: Rulebook) -> Pack:
    file = f"packs/{name}.toml"
    try:
        return _parsed(rules.files.get(file, ""), False)
    except PackError as error:
        raise damaged(file, name, error.messages[0].text()) from None


def own_pack(text: str, rules: Rulebook) -> Pack:
    """Raises `PackError`, also for a pack that takes the name or title of one of ours."""
    pack = _parsed(text, True)
    if pack.id in ALL:
        raise PackError(say("packs.reserved_id", id=pack.id, ours=ALL))
    ours = {_letters(title) for name in ALL for title in our_pack(name, rules).title}
    for title in pack.title:
        if _letters(title) in ours:
            raise PackError(say("packs.reserved_title", title=title))
    return pack


def _letters(title: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", title).casefold()))


def selected_packs(case: Case, rules: Rulebook) -> tuple[Pack, ...]:
    """Ours first, in a fixed order. The case is a validated one."""
    if case.law is None:
        return ()
    ours = (our_pack(name, rules) for name in ALL if name in (case.law.packs or ()))
    return (*ours, *(own_pack(own.text or "", rules) for own in case.law.own_packs or ()))
