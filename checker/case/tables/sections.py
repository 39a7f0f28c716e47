"""A table of route sections. Its columns are the fields of a section, by key or by label."""

from collections.abc import Iterator
from typing import Any

from checker.case.csv_grid import Column, refuse
from checker.case.outline import Entry, choice_label, entry_at, label_of, unit_label
from checker.case.routes import MAX_SECTIONS
from checker.case.tables.target import Target, index_of
from checker.case.workbook.notation import choice_text, is_share
from checker.errors import FieldPath
from checker.wording import LANGUAGES, say, show

_ALIASES = {
    "name": ("section", "wegvak"),
    "tube": ("buis",),
    "injury_rate": ("letselongevalsfrequentie", "letselfrequentie"),
    "accident_rate": ("ongevalsfrequentie",),
    "built_up": ("bebouwd",),
}
_PER_MILLION = ("per million vehicle-km", "per miljoen voertuigkm", "per miljoen voertuigkilometer", "per mln vtgkm")
_UNITS: dict[str, dict[str, float]] = {
    "km": {"m": 0.001},
    "/vehicle-km": {"per voertuigkilometer": 1, "per vtgkm": 1, **dict.fromkeys(_PER_MILLION, 1e-6)},
    "€": {"eur": 1, "euro": 1},
}
_LIKELY_METRES = 100
_ROUTES = {"tunnel": ("tunnel", "tunnel route"), "diversion": ("diversion", "omleiding", "omleidingsroute")}


def _list_path(path: FieldPath) -> FieldPath:
    return (*path[:-1], str(path[-1]).removesuffix("_file"))


def columns(path: FieldPath) -> list[Column]:
    item = (*_list_path(path), 0)
    entry = entry_at(item)
    return [*(_columns(entry, item, ()) if entry else ()), Column("route", filled=True)]


def _columns(entry: Entry, item: FieldPath, inner: tuple[str, ...]) -> Iterator[Column]:
    for key, child in entry.children.items():
        if child.children:
            yield from _columns(child, item, (*inner, key))
            continue
        name, unit = ".".join((*inner, key)), child.about.unit
        kinds: dict[str, Any] = {"number": "share" if is_share(child) else "number"}
        words = (
            (word, choice)
            for choice in child.choices
            for lang in LANGUAGES
            for word in (choice, show(choice_label(choice), lang), choice_text(choice, lang))
        )
        yield Column(
            name,
            (*label_of((*item, *inner, key), len(item)), *_ALIASES.get(name, ())),
            kinds.get(child.kind, child.kind),
            choices=dict(words),
            units={unit: 1, **{show(unit_label(unit), lang): 1 for lang in LANGUAGES}, **_UNITS.get(unit, {})},
            unit_needed_from=_LIKELY_METRES if unit == "km" else None,
        )


def resolve(target: Target, key: str) -> None:
    """With a column of routes, one table serves them all."""
    key, table, rows = key.removesuffix("_file"), target.table, list(target.table.rows)
    if "route" in table.columns:
        names = _route_names(target, key)
        own = {}
        for text, row in {row.values["route"]: row for row in rows}.items():
            if (meant := index_of(text, list(names))) is None:
                expected = say("case.expect_choice", choices=tuple(names))
                refuse([table.problem(row, "route", say("tables.wrong", value=text, expected=expected))])
            own[text] = list(names.values())[meant or 0]
        rows = [row for row in rows if own[row.values["route"]]]
        if not rows:
            raise table.refusal(say("tables.no_rows_for", name=max(names, key=names.__getitem__)))
    if len(rows) > MAX_SECTIONS:
        raise table.refusal(say("tables.too_many_rows", count=len(rows), limit=MAX_SECTIONS))

    sections: list[dict[str, Any]] = [{} for _ in rows]
    tubes = target.names(("tubes",))
    target.fill({(key,): sections})
    for index, (row, section) in enumerate(zip(rows, sections, strict=True)):
        target.locate((key, index), row)
        for name in table.columns.keys() - {"route"}:
            *groups, field = name.split(".")
            target.locate((key, index, *groups, field), row, name)
            if name in row.values:
                group = section
                for outer in groups:
                    group = group.setdefault(outer, {})
                group[field] = row.values[name]
        if "tube" in section and (tube := index_of(section["tube"], tubes)) is not None:
            section["tube"] = tubes[tube]


def _route_names(target: Target, key: str) -> dict[str, bool]:
    """What a row may call a route, and whether that is this one."""
    if key in _ROUTES:
        return {name: route == key for route, names in _ROUTES.items() for name in names}
    return {name: index == target.group[-1] for index, name in enumerate(target.names(target.group[:-1]))}
