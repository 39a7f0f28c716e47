"""Tables in workbooks, and files that are no usable workbook."""

import datetime
import io
import struct
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import MAC_EPOCH

from checker import InputError
from checker.case.csv_grid import read_table
from checker.case.reading import read_document
from tests.case.test_csv_grid import COLUMNS, EXPECTED
from tests.workbooks import rezipped, saved, through_libreoffice, workbook

ROWS = [["Naam", "Lengte", "Open", "Aandeel (%)", "Datum"], *(list(row.values()) for row in EXPECTED)]
SHEET = "xl/worksheets/sheet1.xml"
OLE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)


def table():
    book = workbook(Notes=[["Counted by", "the road authority"]], Data=[["Wegvakken"], [], *ROWS])
    book.move_sheet("Data", -1)
    book["Data"].merge_cells("A1:E1")
    for row in (4, 5):
        book["Data"].cell(row, 4).number_format = "0%"
    return book


GOOD = saved(table())


def values(content, **options):
    return [row.values for row in read_table(content, "t.xlsx", COLUMNS, **options).rows]


def with_rows(xml):
    return rezipped(GOOD, SHEET, lambda old: old.replace(b"</sheetData>", xml + b"</sheetData>"))


def test_a_sheet_gives_the_same_as_csv(tmp_path):
    from_1904 = table()
    from_1904.epoch = MAC_EPOCH
    declared = rezipped(GOOD, SHEET, lambda xml: xml.replace(b'ref="A1:E5"', b'ref="A1:XFD1048576"'))
    styled = with_rows(b'<row r="1048576"><c r="XFD1048576" s="1"/></row>')
    again = through_libreoffice(tmp_path, {"a.xlsx": GOOD})["a.xlsx"]
    for content in (GOOD, saved(from_1904), declared, styled, again):
        assert values(content) == EXPECTED


def test_one_of_several_sheets_must_be_named():
    content = saved(workbook(East=ROWS[:2], West=[ROWS[0], ROWS[2]]))
    assert [row["name"] for row in values(content, sheet="west")] == ["A2"]
    with pytest.raises(InputError, match=r"several sheets have such a table \(East, West\)"):
        values(content)
    with pytest.raises(InputError, match='has no sheet "North"; expected one of East, West'):
        values(content, sheet="North")


@pytest.mark.parametrize(
    ("value", "said"),
    [("=1+1", "the formula has no stored value"), ("#REF!", "the cell holds the error #REF!")],
)
def test_a_cell_without_a_value_is_an_error(value, said):
    book = table()
    book["Data"]["B5"] = value
    with pytest.raises(InputError, match=f'sheet "Data", cell B5: {said}'):
        values(saved(book))


def test_the_zero_that_a_program_stores_for_a_formula_it_never_computed_is_no_value():
    with pytest.raises(InputError, match="cell B9: the formula has no stored value"):
        values(with_rows(b'<row r="9"><c r="B9"><f>1+1</f><v>0</v></c></row>'))


def test_a_number_that_excel_turned_into_a_date_is_an_error():
    book = table()
    book["Data"]["B5"] = datetime.date(2026, 5, 1)
    with pytest.raises(InputError, match='cell B5: found "2026-05-01"; expected a number'):
        values(saved(book))


def bomb(declared_size=None):
    content = rezipped(GOOD, SHEET, lambda xml: xml + b" " * 60 * 2**20)
    if declared_size is None:
        return content
    entry = content.rindex(SHEET.encode()) - 46
    return content[: entry + 24] + struct.pack("<I", declared_size) + content[entry + 28 :]


def other_zip():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    return stream.getvalue()


def far_right():
    return with_rows(b"".join(b'<row r="%d"><c r="ALL%d"><v>1</v></c></row>' % (n, n) for n in range(9, 3000)))


UNUSABLE = {
    "zip bomb": (bomb, "the workbook is too large; expected at most 24 MB unpacked"),
    "bomb that lies about its size": (lambda: bomb(1000), "the workbook is damaged"),
    "millions of cells": (lambda: with_rows(b"<row>" + b"<c/>" * 2_000_000 + b"</row>"), "too large"),
    "last column": (lambda: with_rows(b'<row r="9"><c r="XFD9"><v>1</v></c></row>'), "too large"),
    "wide and empty": (far_right, "too large"),
    "entities": (lambda: rezipped(GOOD, SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml), "damaged"),
    "cut off": (lambda: GOOD[: len(GOOD) // 2], "the workbook is damaged or incomplete"),
    "broken sheet": (lambda: rezipped(GOOD, SHEET, lambda xml: xml[:-30]), "damaged"),
    "password": (lambda: OLE + "EncryptedPackage".encode("utf-16-le"), "is protected with a password"),
    "renamed text": (lambda: b"a;b\n1;2\n", "is not an xlsx workbook"),
    "empty": (lambda: b"", "is not an xlsx workbook"),
    "other zip": (other_zip, "is not an xlsx workbook"),
    "no case": (lambda: GOOD, "no sheet has the keys of a case"),
    "large file": (lambda: GOOD + bytes(2**20), "larger than the limit of 1 MB"),
}


@pytest.mark.parametrize("kind", UNUSABLE)
def test_a_file_that_is_no_usable_workbook_is_refused(kind):
    make, said = UNUSABLE[kind]
    with pytest.raises(InputError) as caught:
        read_document(make(), "a.xlsx")
    assert str(caught.value).startswith("a.xlsx: ") and said in str(caught.value)


def test_the_old_format_is_refused_under_any_name(tmp_path):
    old = through_libreoffice(tmp_path, {"a.xlsx": GOOD}, to="xls")["a.xlsx"]
    for name in ("a.xls", "a.xlsx", "a.yaml"):
        with pytest.raises(InputError, match=r"old format, such as \.xls; expected a copy saved as"):
            read_document(old, name)


@settings(max_examples=300)
@given(
    st.sampled_from([None, SHEET, "xl/workbook.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"]),
    st.floats(0, 0.999),
    st.sampled_from([b"", b"9", b"-", b"x", b"\xff", b"e999", b'"']),
)
def test_any_damage_is_read_or_refused_with_a_message(part, where, put):
    def damage(old):
        at = int(where * len(old))
        return old[:at] + put + old[at + 1 :]

    try:
        outcome = values(rezipped(GOOD, part, damage) if part else damage(GOOD))
    except InputError as error:
        outcome = error.text("nl")
    assert outcome
