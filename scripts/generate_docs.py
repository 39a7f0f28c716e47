"""Writes the pages of docs/ that follow from the schema and the wording: `make docs`."""

from collections.abc import Iterator
from pathlib import Path

from checker.case.outline import Entry, outline, unit_label
from checker.rulebook import load_rulebook
from checker.wording import catalogue, show

DOCS = Path(__file__).parents[1] / "docs"
GENERATED = "<!-- Written by `make docs`. Change its source, not this page. -->"


def case_reference() -> Iterator[str]:
    yield from ("# Case reference", "", GENERATED, "")
    yield "Every field of a case. [The case file](case.md) explains formats, absent facts and limits."
    yield "A **bold** field is required wherever its group is given. `[]` marks a list."
    yield from _group("", outline())


def _group(path: str, group: Entry) -> Iterator[str]:
    yield from ("", f"## `{path}`: {group.about.label.en}" if path else "## The case", "")
    if notes := _notes(group):
        yield from (notes, "")
    yield from ("| Field | Meaning | Unit | Value |", "| --- | --- | --- | --- |")
    inner = []
    for key, entry in group.children.items():
        name, nested = f"`{key}`", entry.item if entry.item and entry.item.kind == "group" else entry
        if nested.kind == "group":
            inner.append((f"{path}.{key}".removeprefix(".") + "[]" * (nested is not entry), nested))
        meaning = f"{entry.about.label.en}. {_notes(entry) if nested.kind != 'group' else ''}".strip()
        cells = f"**{name}**" if entry.required else name, meaning, show(unit_label(entry.about.unit)), _value(entry)
        yield f"| {' | '.join(cell.replace('|', '/') for cell in cells)} |"
    for inner_path, entry in inner:
        yield from _group(inner_path, entry)


def _notes(entry: Entry) -> str:
    about = entry.about
    notes = [about.help.en if about.help else "", f"Source: {about.source}." if about.source else ""]
    if about.default:
        constant = load_rulebook().constant(about.default)
        notes.append(f"If absent: {show(constant.value)} ({constant.citation}).")
    if about.packs:
        notes.append(f"Packs: {', '.join(about.packs)}.")
    return " ".join(filter(None, notes))


def _value(entry: Entry) -> str:
    if entry.kind == "group":
        return "a group"
    if entry.item and entry.item.kind != "group":
        return f"a list, each {entry.item.expected()}"
    return entry.expected().text() + (f", or a group of {', '.join(entry.children)}" if entry.children else "")


def readings() -> Iterator[str]:
    yield from ("# Our readings of the sources", "", GENERATED, "")
    yield "The sources leave these points open. What follows is our choice, not their word. Every dossier lists them."
    yield from ("", "| Id | Reading |", "| --- | --- |")
    yield from (f"| {key} | {text['en']} |" for key, text in catalogue("readings").items())


def pages() -> dict[str, str]:
    return {
        name: "\n".join(lines) + "\n"
        for name, lines in (("case-reference.md", case_reference()), ("readings.md", readings()))
    }


if __name__ == "__main__":
    for name, text in pages().items():
        (DOCS / name).write_text(text, encoding="utf-8")
