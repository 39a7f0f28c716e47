import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from checker.case.packs import ALL
from checker.cli._options import INPUT, json_option, lang_option
from checker.errors import InputError, Problem
from checker.wording import Language, say

if TYPE_CHECKING:
    from checker.rulebook import Rulebook
    from checker.rulebook.packs import Pack


@click.command()
@click.argument("word", default="")
@click.option("--documents", is_flag=True, help="List the documents that the packs ask for.")
@click.option("--facts", is_flag=True, help="List the facts that a rule can read.")
@click.option("--file", type=INPUT, metavar="PACK.toml", help="Check and list your own pack instead of ours.")
@json_option
@lang_option
def command(word: str, documents: bool, facts: bool, file: Path | None, as_json: bool, lang: Language) -> None:
    """List the rules of today's law, or explain one.

    WORD is a pack (eu, warvw, bbl), a rule (eu/2.3.8), or text to look for.
    """
    from checker.case.validation import shown, suggestion
    from checker.cli import _rules
    from checker.cli._terminal import Terminal
    from checker.models.law.listing import fact_data, matching, pack_data
    from checker.models.law.packs import our_pack
    from checker.rulebook import load_rulebook

    if facts and (documents or file):
        raise InputError(say("law.facts_alone"))
    rules = load_rulebook()
    packs = [_own(file, rules)] if file else [our_pack(name, rules) for name in ALL]
    found, rows = ([], fact_data(word, lang)) if facts else (matching(packs, word), [])
    if word and not rows and not any(pack.documents if documents else True for pack in found):
        names = [rule.id for pack in packs for rule in pack.rules if not facts and not documents]
        raise InputError(say("law.nothing_found", value=shown(word), hint=suggestion(word, names)))
    if as_json:
        listed = {"facts": rows} if facts else {"packs": [pack_data(pack, lang) for pack in found]}
        click.echo(json.dumps({"edition": rules.edition, "sha256": rules.sha256, **listed}))
        return
    out = Terminal(lang)
    if facts:
        _rules.print_facts(out, rows)
    elif documents:
        _rules.print_documents(out, found)
    else:
        _rules.print_rules(out, found)


def _own(file: Path, rules: "Rulebook") -> "Pack":
    from checker.case.law import MAX_PACK_LENGTH
    from checker.case.reading import MAX_CASE_BYTES
    from checker.files import decode, file_error, read_bytes
    from checker.models.law.packs import own_pack
    from checker.rulebook.pack_reader import PackError

    text = decode(read_bytes(file, MAX_CASE_BYTES), str(file)).strip()
    if not 0 < len(text) <= MAX_PACK_LENGTH:
        raise file_error(file, say("packs.length", length=len(text), limit=MAX_PACK_LENGTH))
    try:
        return own_pack(text, rules)
    except PackError as error:
        raise InputError(*(Problem(message, str(file)) for message in error.messages)) from None
