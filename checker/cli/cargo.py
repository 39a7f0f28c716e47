from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from checker.cli._options import INPUT, exit_with, json_option, lang_option
from checker.errors import InputError, Problem
from checker.wording import Language, say

if TYPE_CHECKING:
    from checker.models.cargo.results import Passage

_CATEGORIES = ("A", "B", "C", "D", "E", "I", "II", "unrestricted")


def _option(key: object) -> str:
    return "--" + str(key).removeprefix("adr_").replace("_", "-")


@click.command()
@click.option(
    "--category",
    required=True,
    type=click.Choice(_CATEGORIES, case_sensitive=False),
    metavar="A..E|I|II",
    help="The tunnel's category.",
)
@click.option("--code", metavar="CODE", help="The tunnel restriction code on the transport document, such as D/E.")
@click.option("--carriage", metavar="tank|bulk|packages", help="How the goods are carried.")
@click.option("--nem-kg", metavar="KG", help="The net explosive mass on the whole transport unit.")
@click.option("--exempt", is_flag=True, help="The goods are exempt under ADR 1.1.3, as a small load is.")
@click.option("--limited-quantity-kg", metavar="KG", help="The goods are limited quantities of this gross mass.")
@click.option("--list", "list_file", type=INPUT, metavar="LOADS.csv", help="A mixed load, one item to a row.")
@click.option("--un", metavar="NUMBER", help="The UN number, to look the code up in --table-a.")
@click.option("--packing-group", metavar="I|II|III", help="Narrows that look-up.")
@click.option("--table-a", type=INPUT, metavar="TABLE.csv", help="Your own copy of ADR Table A.")
@click.option("--class", "adr_class", metavar="CLASS", help="Categories I and II: the class, such as 3 or 6.1.")
@click.option("--item", metavar="ITEM", help="Categories I and II: the item number and letter, such as 3b.")
@click.option("--group", metavar="LETTER", help="Categories I and II: the group of a class 5.2 substance.")
@click.option("--flash-point-c", metavar="°C", help="Categories I and II: the flash point, for class 8, item 36b.")
@json_option
@lang_option
def command(
    category: str, list_file: Path | None, table_a: Path | None, as_json: bool, lang: Language, **given: Any
) -> None:
    """May this load pass a tunnel of this category?

    Exit status: 0 it may; 1 it may not, or that is undecided.
    """
    from checker.case.load_tables import read_loads, read_table_a
    from checker.case.loads import Load
    from checker.models.cargo.passage import check_cargo

    given = {key: value for key, value in given.items() if value not in (None, False)}
    try:
        given |= {key: _number(key, text) for key, text in given.items() if key.endswith(("_kg", "_c"))}
        nem_kg = given.pop("nem_kg", None)
        if list_file and given:
            raise InputError(say("cargo.list_and_options", options=tuple(map(_option, given))))
        loads = read_loads(list_file) if list_file else (Load(**given),)
        passage = check_cargo(category, loads, nem_kg=nem_kg, table_a=read_table_a(table_a) if table_a else None)
    except InputError as error:
        named = (replace(p, path=(_option(p.path[0]),)) if p.path and not p.file else p for p in error.problems)
        raise InputError(*named) from None
    if as_json:
        click.echo(passage.to_json(), nl=False)
    else:
        _print(passage, list_file is not None, lang)
    exit_with(passage.verdict == "pass")


def _number(key: str, text: str) -> float:
    """1.200 kg is over a limit to a Dutch reader and far under it to an English one, so it is refused."""
    from checker.case.cells import Unusable, numbers

    (value,) = numbers([text.strip()])
    if isinstance(value, Unusable):
        message = value.message
        if message.code == "tables.ambiguous_number":
            message = say("cargo.ambiguous_number", **message.values)
        raise InputError(Problem(message, path=(key,)))
    return float(value)


def _print(passage: "Passage", listed: bool, lang: Language) -> None:
    from checker.case.outline import choice_label
    from checker.cli._terminal import Terminal

    out = Terminal(lang)
    out.line(out.status(passage.verdict, say(f"cargo.verdict_{passage.verdict}", name=choice_label(passage.category))))
    rows = []
    for item in passage.items:
        load, missing = item.load, item.missing if listed else tuple(map(_option, item.missing))
        parts = (load.place, load.un and f"UN {load.un}", item.name) if load else (say("cargo.all_limited"),)
        why = [item.reason, *([say("steps.missing", fields=missing)] if missing else [])]
        label = out.status(item.status, say(f"cargo.is_{item.status}"))
        rows.append([tuple(filter(None, parts)), label, out.lines(why)])
    if listed:
        out.line()
        out.table([say("cargo.item"), say("results.status"), say("results.why")], rows)
    else:
        for name, _, reason in rows:
            out.line(*filter(None, [name and say("cargo.named", name=name)]), reason)
    out.line()
    out.table(
        [say("results.category"), say("results.status")],
        ([choice_label(name), out.status(v, say(f"cargo.is_{v}"))] for name, v in passage.categories.items()),
    )
    out.line()
    for note in (*passage.notes, say("cargo.source", source=passage.source)):
        out.line("-", note)
