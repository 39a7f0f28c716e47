import csv
import datetime
import io

import pytest

from checker import InputError
from checker.sheets import Sheet, sheet_files, to_csv, to_xlsx
from checker.wording import say
from tests.workbooks import opened, through_libreoffice

TEXTS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1+1", "\t=1+1", "a;=1+1", "a,=1+1", 'a\n"=1+1', "#N/A"]
NAMES = Sheet("names", "Names", ["=head", "n"], [[text, -1.5] for text in TEXTS])
VALUES = Sheet(
    "values", say("results.notices"), ["a", "b", "c", "d", "e"], [[0.1 + 0.2, 7, None, True, datetime.date(2026, 3, 4)]]
)


def test_a_workbook_holds_text_as_text_and_numbers_as_numbers():
    names, values = opened(to_xlsx([NAMES, VALUES], "nl"))
    assert [(cell.value, cell.data_type) for cell in names["A"]] == [(text, "s") for text in ["=head", *TEXTS]]
    assert values.title == say("results.notices").text("nl")
    assert [cell.value for cell in values[2]] == [0.1 + 0.2, 7, None, "ja", datetime.datetime(2026, 3, 4)]


@pytest.mark.parametrize(
    ("lang", "row"), [("en", "0.30000000000000004,7,,yes,2026-03-04"), ("nl", "0,30000000000000004;7;;ja;2026-03-04")]
)
def test_csv_is_as_excel_in_that_language_expects_it(lang, row):
    assert to_csv(VALUES, lang).decode("utf-8-sig").splitlines()[1] == row


@pytest.mark.parametrize("lang", ["en", "nl"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_no_csv_cell_starts_a_formula_whichever_delimiter_opens_it(lang, delimiter):
    text = to_csv(Sheet("a", "a", ["=a"], [[text] for text in TEXTS]), lang).decode("utf-8-sig")
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter, quoting=quoting) for cell in row]
        assert len(cells) > len(TEXTS) and not [cell for cell in cells if cell.strip(' \t"')[:1] in tuple("=+-@")]


def test_libreoffice_finds_no_formula(tmp_path):
    for content in through_libreoffice(tmp_path, {"a.xlsx": to_xlsx([NAMES]), "b.csv": to_csv(NAMES)}).values():
        sheet = opened(content).active
        assert {cell.data_type for cell in sheet["A"]} == {"s"}
        assert [cell.value for cell in sheet["B"]][1:] == [-1.5] * len(TEXTS)


def test_any_title_gives_a_sheet_name_that_excel_accepts():
    titles = ["a/b:[c]?", "x" * 40, "X" * 40, "", "History"]
    names = opened(to_xlsx([Sheet("k", title, ["a"], []) for title in titles])).sheetnames
    assert names == ["a b c", "x" * 30 + "…", "X" * 27 + " 2", "-", "History 2"]


def test_csv_takes_a_file_for_each_sheet():
    assert sheet_files("r.csv", [NAMES, VALUES]) == {"r.csv": to_csv(NAMES), "r-values.csv": to_csv(VALUES)}
    with pytest.raises(InputError, match=r"expected \.xlsx or \.csv"):
        sheet_files("r.ods", [NAMES])
