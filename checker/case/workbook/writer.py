"""Draws a case's workbook: labels, units, help, drop-downs and the values."""

from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from checker.case.outline import Entry, label_of, unit_label, value_at
from checker.case.workbook.drawing import Drawing
from checker.case.workbook.layout import Page, Slot, is_table, pages
from checker.case.workbook.notation import options, shape_text, to_cell
from checker.case.yaml_writer import Guide
from checker.sheets import new_workbook, put, workbook_bytes
from checker.wording import Language, say, show

_SPARE_COLUMNS = 2
_SPARE_ROWS = 12

_FORMATS = {"text": "@", "choice": "@", "date": "yyyy-mm-dd"}


def to_workbook(data: dict[str, Any], guide: Guide | None = None) -> bytes:
    """Without a guide, the workbook is in English and has a place for every field."""
    found = pages(data, guide.lang if guide else "en", guide.packs if guide else None, guide and guide.examples)
    return _Writer(guide or Guide(), found).write()


class _Writer:
    def __init__(self, guide: Guide, found: list[Page]) -> None:
        self.guide, self.lang, self.pages = guide, guide.lang, found
        self.book = new_workbook()
        self.drop_downs: dict[tuple[str, ...], int] = {}
        self.sheet = Drawing(self.book, self.word("start"), self.word("start_title"))

    def write(self) -> bytes:
        self.start()
        for page in self.pages:
            title = " › ".join(entry.about.label.text(self.lang) for entry in (*page.context, page.entry))
            self.sheet = Drawing(self.book, page.name, title)
            self.form(page) if page.is_form() else self.table(page)
        lists = self.book.create_sheet(self.word("lists"))
        lists.sheet_state = "hidden"
        for offered, column in self.drop_downs.items():
            for row, text in enumerate(offered, 1):
                put(lists.cell(row, column), text)
        return workbook_bytes(self.book)

    def word(self, key: str, **values: Any) -> str:
        return say(f"workbook.{key}", **values).text(self.lang)

    def start(self) -> None:
        self.sheet.widths(40, 90)
        tips = ["fill", "examples", "items", "keys"] if self.guide.examples else ["fill", "items", "keys"]
        for row, tip in enumerate(tips, 2):
            self.sheet.banner(row, self.word(f"tip_{tip}"), 2)
        top = len(tips) + 3
        for column, key in enumerate(("sheet", "holds"), 1):
            self.sheet.cell(top, column, self.word(key), "head")
        for row, page in enumerate(self.pages, top + 1):
            self.sheet.link(row, 1, page.name, page.name, indent=len(page.context))
            needed = all(entry.required for entry in (*page.context, page.entry))
            self.sheet.cell(row, 2, self.join(needed and self.word("required"), page.entry.about.help), "help")

    def join(self, *sentences: Any) -> str:
        return " ".join(show(sentence, self.lang) for sentence in sentences if sentence)

    def typed(self, number: float) -> str:
        """As one types it in a spreadsheet of this language."""
        return f"{number:.12G}".replace(".", "," if self.lang == "nl" else ".")

    def help(self, slot: Slot, page: Page) -> str:
        about, example = slot.entry.about, value_at(page.example, slot.path)
        if slot.piece > 1 or (slot.path and isinstance(slot.path[-1], int)):
            return self.word("continued") if slot.piece > 1 else ""
        if any(self.guide.is_example(slot.entry, slot.value(item)) for item in page.items):
            return self.join(self.word("replace"), about.help)
        return self.join(
            about.help,
            about.default and self.word("has_default"),
            type(example) in (int, float) and self.word("for_example", value=self.typed(example)),
            about.source and self.word("source", source=about.source),
        )

    def label(self, slot: Slot, page: Page, *, whole: bool) -> str:
        outer = tuple(0 if step == "[]" else step for step in page.shape)
        own_steps = 2 if slot.path and isinstance(slot.path[-1], int) else 1
        skip = len(outer) + (0 if whole else len(slot.path) - own_steps)
        label = label_of((*outer, *slot.path), skip).text(self.lang)
        return label + " *" * (slot.entry.required and own_steps == 1 and not slot.is_heading())

    def input(self, row: int, column: int, slot: Slot, item: Any) -> None:
        value = to_cell(slot.value(item), slot.entry, self.lang)
        cell = self.sheet.cell(row, column, value, "input")
        if isinstance(value, bool):
            return
        cell.number_format = _FORMATS.get(slot.entry.kind, "General")
        if isinstance(value, str) and len(value) > 255:
            cell.number_format = "General"  # Excel shows a longer text in a text cell as ####

    def validate(self, entry: Entry, area: str) -> None:
        if offered := options(entry, self.lang):
            letter = get_column_letter(self.drop_downs.setdefault(offered, len(self.drop_downs) + 1))
            rule = DataValidation("list", f"{self.word('lists')}!${letter}$1:${letter}${len(offered)}")
        elif entry.kind in ("number", "integer") and "le" in entry.bounds:
            low, high = entry.bounds.get("ge", entry.bounds.get("gt", -entry.bounds["le"])), entry.bounds["le"]
            kind = "whole" if entry.kind == "integer" else "decimal"
            rule = DataValidation(kind, repr(low), repr(high), operator="between")
        else:
            return
        expected = say("case.expect_choice", choices=offered) if offered else entry.expected()
        rule.error, rule.showErrorMessage, rule.allow_blank = self.word("expected", what=expected)[:255], True, True
        rule.add(area)
        self.sheet.page.add_data_validation(rule)

    def form(self, page: Page) -> None:
        items = page.items + [None] * (_SPARE_COLUMNS if page.shape else 0)
        last = 2 + len(items)
        self.sheet.widths(50, 17, *[18 if page.shape else 36] * len(items), 62, 40)
        heads = page.numbers(_SPARE_COLUMNS) if page.shape else [self.word("value")]
        for column, head in enumerate(
            (*map(self.word, ("field", "unit")), *heads, *map(self.word, ("help", "key"))), 1
        ):
            self.sheet.cell(2, column, head, "head")
        prefix = shape_text(page.shape) + "." * bool(page.shape)
        slots = [slot for slot in page.slots if slot.path or {} in page.items]
        for row, slot in enumerate(slots, 3):
            style = "group" if slot.is_heading() else "label"
            depth = max(len(slot.path) - 1 - (not page.shape and page is not self.pages[0]), 0)
            self.sheet.cell(row, 1, self.label(slot, page, whole=False), style, indent=depth)
            self.sheet.cell(row, 2, show(unit_label(slot.entry.about.unit), self.lang), style)
            for column, item in enumerate(items, 3):
                if slot.is_heading() and slot.value(item) is None:
                    self.sheet.cell(row, column, None, style)
                else:
                    self.input(row, column, slot, item)
            self.validate(slot.entry, f"C{row}:{get_column_letter(last)}{row}")
            self.sheet.cell(row, last + 1, self.help(slot, page), "help")
            if is_table(slot.entry):
                table = next(p for p in self.pages if p.shape == (*page.shape, *slot.path, "[]"))
                self.sheet.link(row, last + 1, self.word("see_sheet", sheet=table.name), table.name)
            self.sheet.cell(row, last + 2, prefix + slot.key(), "key")
        self.sheet.page.freeze_panes, self.sheet.page.print_title_rows = "B3", "2:2"

    def table(self, page: Page) -> None:
        slots = [s for s in page.slots if not s.is_heading() or any(s.value(item) is not None for item in page.items)]
        notes = [self.guide.notes.get(str(next(iter(item.values()), ""))) for item in page.items]
        first, top = 3 if page.parent else 2, 7
        last_row = top + len(page.items) + _SPARE_ROWS - 1
        widths = [22, *[26] * bool(page.parent), *(_width(slot.entry, self.lang) for slot in slots)]
        self.sheet.widths(*widths, *[90] * any(notes))
        self.sheet.banner(2, self.join(page.entry.about.help, self.word("one_per_row")), len(widths))

        def head(column: int, label: Any, unit: Any, about: str, key: str) -> None:
            for row, (text, style) in enumerate(((about, "help"), (label, "head"), (unit, "head"), (key, "key")), 3):
                self.sheet.cell(row, column, show(text, self.lang), style)

        head(1, self.word("number"), "", "", shape_text(page.shape))
        for row, number in enumerate(page.numbers(_SPARE_ROWS), top):
            self.sheet.cell(row, 1, number, "label")
        if page.parent:
            about = self.word("owner", sheet=page.parent.name)
            head(2, page.parent.entry.about.label, "", about, shape_text(page.parent.shape))
            names = page.parent.references()
            for row, owner in enumerate([names[index] for index in page.owners] + [None] * _SPARE_ROWS, top):
                self.sheet.cell(row, 2, owner, "input")
        for column, slot in enumerate(slots, first):
            label, letter = self.label(slot, page, whole=True), get_column_letter(column)
            head(column, label, unit_label(slot.entry.about.unit), self.help(slot, page), slot.key())
            for row, item in enumerate(page.items + [None] * _SPARE_ROWS, top):
                self.input(row, column, slot, item)
            self.sheet.page.column_dimensions[letter].number_format = _FORMATS.get(slot.entry.kind, "General")
            room = max(last_row, top + int(page.entry.bounds.get("max_length", 0)))
            self.validate(slot.entry, f"{letter}{top}:{letter}{room}")
        if any(notes):
            head(first + len(slots), self.word("help"), "", "", "help")
            for row, note in enumerate(notes, top):
                self.sheet.cell(row, first + len(slots), self.join(note), "help")
        self.sheet.page.freeze_panes, self.sheet.page.print_title_rows = f"B{top}", "4:6"


def _width(entry: Entry, lang: Language) -> int:
    if entry.kind == "text":
        return 60 if entry.bounds.get("max_length", 0) > 1000 else 30
    return min(max((19, *(len(option) + 3 for option in options(entry, lang)))), 44)
