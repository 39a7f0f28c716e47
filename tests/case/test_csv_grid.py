import datetime

import pytest

from checker import InputError
from checker.case.csv_grid import Column, read_table

COLUMNS = [
    Column("name", ("naam",)),
    Column("length_km", ("length", "lengte"), "number", required=True, filled=True, units={"km": 1, "m": 0.001}),
    Column("open", (), "flag"),
    Column("share", ("aandeel",), "share"),
    Column("date", ("datum",), "date"),
]
CLEAN = "name,length_km,open,share,date\nCoën,1.25,yes,0.14,2025-04-03\nA2,11.523,no,0.07,2025-03-31\n"
DUTCH = "Naam;Lengte (km);Open;Aandeel;Datum\nCoën;1,25;ja;14%;03-04-2025\nA2;11,523;Nee;7 %;31-3-2025\n"
EXPECTED = [
    {"name": "Coën", "length_km": 1.25, "open": True, "share": 0.14, "date": datetime.date(2025, 4, 3)},
    {"name": "A2", "length_km": 11.523, "open": False, "share": 0.07, "date": datetime.date(2025, 3, 31)},
]


def values(text, columns=COLUMNS):
    content = text.encode() if isinstance(text, str) else text
    return [row.values for row in read_table(content, "t.csv", columns).rows]


def refusal(text, columns=COLUMNS):
    with pytest.raises(InputError) as caught:
        values(text, columns)
    assert caught.value.text("nl") != caught.value.text("en")
    return str(caught.value)


def column(kind, *cells):
    return [row["x"] for row in values("\n".join(("x;y", *cells)), [Column("x", kind=kind), Column("y")])]


FORMS = {
    "clean": CLEAN,
    "dutch": DUTCH,
    "windows-1252": DUTCH.replace("\n", "\r\n").encode("cp1252"),
    "utf-16 with tabs": DUTCH.replace(";", "\t").encode("utf-16"),
    "byte-order mark": DUTCH.encode("utf-8-sig"),
    "sep line": "sep=:\n" + DUTCH.replace(";", ":"),
    "title": "Wegvakken, 2025;;\nBron;Telling\n\n" + DUTCH,
    "empty rows": DUTCH.replace("\n", "\n;;;;\n  \n"),
    "capitals": CLEAN.replace("name,length_km", "NAME , Length KM"),
    "quotes": "\n".join(",".join(f'"{cell}"' for cell in line.split(";")) for line in DUTCH.splitlines()),
    "other columns": CLEAN.replace("\n", ",remark\n"),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "group names above": "Road,,Other,,\n" + CLEAN,
    "header in two rows": CLEAN.replace("name,length_km,open,share,date", "name,Size,open,share,date\n,length,,,"),
    "column numbers": CLEAN.replace("date\n", "date\n(1),(2),(3a),(3b),(4)\n"),
    "both languages": CLEAN.replace("date\n", "date\nnaam,lengte,open,aandeel,datum\n"),
    "metres": CLEAN.replace("length_km", "Length [m]").replace("1.25", "1250").replace("11.523", "11523"),
    "row of units": "name;length;open;share;date\n;m;-;%;\nCoën;1250;j;14;3 apr. 2025\nA2;11523;n;7;31 maart 2025",
    "units in the cells": DUTCH.replace("1,25", "1,25 km").replace("11,523", "11523m"),
    "row of dashes for units": DUTCH.replace("Datum\n", "Datum\n-;-;-;[-];-\n"),
    "total": DUTCH + "Totaal;12,77;;;\n",
    "decomposed accent": CLEAN.replace("ë", "e\u0308"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form):
    assert values(FORMS[form]) == EXPECTED


@pytest.mark.parametrize(
    ("kind", "cells", "expected"),
    [
        ("number", ("11.523", "0.5"), [11.523, 0.5]),
        ("number", ("11.523", "0,5"), [11523, 0.5]),
        ("number", ("11.523", "1.200.000"), [11523, 1200000]),
        ("number", ("11,523", "1,234.5"), [11523, 1234.5]),
        ("number", ("1\xa0234,5", "1,5E-07", "−2", "0.523"), [1234.5, 1.5e-7, -2, 0.523]),
        ("count", ("85", "950", "1.523"), [85, 950, 1523]),
        ("count", ("85.5", "1.523"), [85.5, 1.523]),
        ("integer", ("12.0", "3"), [12, 3]),
    ],
)
def test_a_column_settles_its_numbers(kind, cells, expected):
    assert column(kind, *cells) == expected


@pytest.mark.parametrize(
    ("kind", "cells"),
    [
        ("number", ("11.523",)),
        ("number", ("11.523", "2", "3.100")),
        ("number", ("11.523", "0.5", "0,5")),
        ("count", ("11.523", "0")),
        ("count", ("11.523", "85", "1200")),
    ],
)
def test_a_number_that_its_column_does_not_settle_is_refused(kind, cells):
    with pytest.raises(InputError, match=r"row 2, column A: 11\.523 is ambiguous.*write 11523"):
        column(kind, *cells)


@pytest.mark.parametrize(
    ("other", "month"), [("13-04-2025", 4), ("4/13/2025", 3), ("13.04.2025 14:05", 4), ("4/13/2025 2:05 PM", 3)]
)
def test_a_column_settles_its_dates(other, month):
    assert column("date", "03-04-2025", other) == [datetime.date(2025, month, 7 - month), datetime.date(2025, 4, 13)]


@pytest.mark.parametrize("text", ["2025/03/04", "4 mrt 2025", "di 4 maart 2025", "March 4, 2025", "04-Mar-2025"])
def test_dates_that_need_no_settling(text):
    assert column("date", text) == [datetime.date(2025, 3, 4)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (DUTCH.replace("31-3-2025", "2025-03-31"), "row 2, column E: 03-04-2025 is 3 April 2025 or 4 March 2025"),
        (DUTCH.replace("31-3-2025", "31-3-25"), 'row 3, column E: found "31-3-25"; expected a date'),
        (DUTCH.replace("1,25", "#DEEL/0!"), "row 2, column B: the cell holds the error #DEEL/0!"),
        (DUTCH.replace("Coën", "#N/A"), "row 2, column A: the cell holds the error #N/A"),
        (DUTCH.replace("1,25", "NaN"), 'found "NaN"; expected a number'),
        (DUTCH.replace("1,25", "1e999"), 'found "1e999"; expected a number'),
        (DUTCH.replace("1,25", "1,25 mi"), 'found "1,25 mi"; expected a number'),
        (DUTCH.replace("1,25", "12%"), 'found "12%"; expected a number'),
        (DUTCH.replace("1,25", ""), "row 2, column B: the cell is empty"),
        (DUTCH.replace("ja", "soms"), 'found "soms"; expected yes or no'),
        (DUTCH.replace("(km)", "(mijl)"), 'row 1, column B: the heading "Lengte (mijl)" is not known'),
        (DUTCH.replace("Aandeel", "Aandel"), 'the heading "Aandel" is not known'),
        (DUTCH.replace("Lengte (km)", "x"), "row 1: a column is missing; expected one named length_km"),
        (DUTCH.replace("Open", "length"), "row 1, column C: a second column for length_km"),
        (DUTCH.replace("Datum\n", "Datum\n;mijl\n"), 'row 2, column B: found "mijl"'),
        (DUTCH.replace("A2", '"A2'), "row 3: a quotation mark is not closed"),
        (DUTCH + "Total;3,5;;;\n", "row 4: the row looks like a total"),
        ("length_km,share\n1,5,\n", "row 2: the row has 3 values; expected 2"),
        (DUTCH.partition("\n")[0], "a header but no rows"),
        ("1;2\n3;4\n", "no header in the first 50 rows"),
        ("\n", "the file is empty"),
        ("length_km\n" + "1\n" * 100_001, "more than the limit of 100,000 rows"),
    ],
    ids=lambda value: value[:40],
)
def test_mistakes_name_their_place_and_cause(text, expected):
    assert expected in refusal(text)
