"""A case as a workbook: nothing is lost, and every mistake has its sheet and cell."""

import datetime
from pathlib import Path

import pytest
from hypothesis import given, settings

import checker
from checker.case.document import Document
from checker.case.outline import outline
from checker.case.reading import read_document
from checker.case.validation import validate
from checker.case.writing import Guide, write_case
from checker.examples import example_names
from checker.loading import case_from_document
from tests.case.any_data import TRAPS, any_data
from tests.cases import case, data
from tests.workbooks import opened, saved, through_libreoffice

CHANGES = [{"field": "lanes", "value": value} for value in (3, 0.25, True, False, "3", "true", "=1")]
AWKWARD = data(
    {
        "notes": "two\nlines",
        "overrides": [],
        "decision": {"flammable_liquids": "admitted", "date": "2026-03-04", "reference": "007"},
        "routes.data_set": "90-027",
        "routes.diversion": [data()["routes"]["diversion"][0] | {"name": trap} for trap in TRAPS],
        "tubes.0.traffic.bus_share": 0.1 + 0.2,
        "tubes.0.incidents_per_vehicle_km.injury": {"descending": 1e-7, "level": 2e-7, "ascending": 3e-7},
        "law": {"packs": ["eu", "bbl"], "own_packs": [{"text": "👩 =a\n" * 6000 + "z"}]},
        "studies.variants": [{"name": name, "changes": CHANGES[n:]} for n, name in enumerate(["2", "a", "A", "b"])],
    }
)


def schema_case(document):
    found, problems, _ = validate(document)
    assert problems == []
    return found


def load(content):
    return case_from_document(read_document(content, "a.xlsx"))


def book(changes=None):
    return opened(write_case(data(changes), "a.xlsx", Guide()))


def cell(sheet, key, item=0):
    """Of a form."""
    return next(row[2 + item] for row in sheet.iter_rows() if any(cell.value == key for cell in row[3:]))


def refusal(edited):
    with pytest.raises(checker.InputError) as caught:
        load(saved(edited))
    assert caught.value.text("nl") != caught.value.text()
    return str(caught.value)


@pytest.mark.parametrize("example", example_names())
@pytest.mark.parametrize("guide", [None, Guide("nl", data())])
def test_an_example_reads_back_the_same(example, guide):
    assert load(write_case(data(None, example), "a.xlsx", guide)).sha256() == case(None, example).sha256()


@settings(max_examples=25)
@given(any_data())
def test_no_value_of_any_case_is_lost(given_data):
    expected = schema_case(Document(None, given_data))
    for name, guide in (("a.xlsx", Guide("nl")), ("a.yaml", None), ("a.json", None)):
        found = schema_case(read_document(write_case(expected.to_data(), name, guide), name))
        assert found.to_json() == expected.to_json()


def test_a_workbook_saved_again_by_libreoffice_is_the_same_case(tmp_path):
    cases = {f"{name}.xlsx": data(None, name) for name in example_names()} | {"awkward.xlsx": AWKWARD}
    files = {name: write_case(values, name, Guide("nl")) for name, values in cases.items()}
    with_formula = book()
    cell(with_formula["Tubes"], "tubes[].length_m").value = "=4*500"
    cell(with_formula["Case"], "notes").value = '=""'
    files["formula.xlsx"], cases["formula.xlsx"] = saved(with_formula), data()
    for name, content in through_libreoffice(tmp_path, files).items():
        assert schema_case(read_document(content, name)).to_json() == schema_case(Document(None, cases[name])).to_json()


def test_every_field_has_a_place_with_its_label_and_no_cell_is_a_formula():
    def keys(entry, key):
        if entry.item and entry.item.children:
            yield from keys(entry.item, "")
        elif entry.item or not entry.children:
            yield key + "[1]" * bool(entry.item), entry.about.label.nl
        for name, child in entry.children.items():
            yield from keys(child, f"{key}.{name}".lstrip("."))

    cells = [
        cell
        for sheet in opened(write_case(AWKWARD, "a.xlsx", Guide("nl", packs=("eu", "warvw", "bbl"))))
        for row in sheet.iter_rows()
        for cell in row
    ]
    text = "\n".join(str(cell.value) for cell in cells) + "\n"
    assert [(key, label) for key, label in keys(outline(), "") if f"{key}\n" not in text or label not in text] == []
    assert not any(cell.data_type in "fe" for cell in cells)


def test_choices_and_flags_have_drop_downs_and_numbers_their_limits():
    dutch = opened(write_case(data(), "a.xlsx", Guide("nl")))

    def rule(sheet, key):
        return next(r for r in dutch[sheet].data_validations.dataValidation if cell(dutch[sheet], key).coordinate in r)

    def offered(sheet, key):
        lists, _, area = rule(sheet, key).formula1.partition("!")
        return [row[0].value for row in dutch[lists][area]]

    assert offered("Tunnelbuizen", "tubes[].hard_shoulder") == ["ja", "nee"]
    assert cell(dutch["Uitrusting"], "equipment.ventilation").value in offered("Uitrusting", "equipment.ventilation")
    lanes = rule("Tunnelbuizen", "tubes[].lanes")
    assert (lanes.type, lanes.formula1, lanes.formula2) == ("whole", "1", "12")


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("traffic.truck_share", "14%"),
        ("traffic.truck_share", " 0,14 "),
        ("traffic.vehicles_per_year", "12.000.000"),
        ("hard_shoulder", False),
        ("hard_shoulder", "NEE"),
        ("two_way", " "),
        ("lanes", "3"),
    ],
)
def test_values_as_people_type_them(key, typed):
    edited = book()
    cell(edited["Tubes"], f"tubes[].{key}").value = typed
    assert load(saved(edited)) == case()


def test_a_workbook_that_was_rearranged_is_the_same_case():
    edited = book({"decision": AWKWARD["decision"]})
    cell(edited["Equipment"], "equipment.heat_resistant_lining").value = "Against large fires"
    cell(edited["Case"], "decision.date").value = "4 maart 2026"
    edited.create_sheet("My sums").append(["=1/0", "key", 3])
    edited["Tubes"].insert_rows(1, 3)
    edited["Tubes"].insert_cols(3)
    edited["Tubes"].title = "Buizen"
    edited["Diversion"].insert_rows(9, 2)
    edited["Case"]["G2"], edited["Case"]["G4"] = "Remarks", "to be checked"
    edited.move_sheet("Diversion", -4)
    del edited["Start"], edited["Overridden constants"]
    assert load(saved(edited)) == case({"decision": AWKWARD["decision"]})


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("lanes", 13, "found 13; expected a whole number from 1 to 12"),
        ("lanes", True, 'found "True"; expected a number'),
        ("length_m", None, "missing; expected a number"),
        ("length_m", "2.000", "2.000 is ambiguous"),
        ("length_m", "=4*500", "the formula has no stored value"),
        ("length_m", "#DIV/0!", "the cell holds the error #DIV/0!"),
        ("length_m", datetime.date(2026, 5, 1), 'found "2026-05-01"; expected a number'),
        ("descending_m", 1700, "descending_m and ascending_m add up to 2,100 m"),
        ("traffic.truck_share", 14, "found 14; expected a number from 0 to 1"),
        ("traffic.peak", 4, 'found "4"; expected a group of fields'),
        ("hard_shoulder", "soms", 'found "soms"; expected yes or no'),
    ],
)
def test_a_mistake_names_its_sheet_and_cell(key, typed, said):
    edited = book()
    place = cell(edited["Tubes"], f"tubes[].{key}")
    place.value = typed
    (line,) = refusal(edited).splitlines()
    assert line.startswith(f'a.xlsx, sheet "Tubes", cell {place.coordinate}: tubes[1].{key}: {said}')


def test_an_item_that_lacks_a_required_group_gets_a_cell_for_each_field():
    edited = book()
    cell(edited["Tubes"], "tubes[].name", 2).value = "West"
    place = cell(edited["Tubes"], "tubes[].dangerous_goods_per_year.GT", 2).coordinate
    assert f"cell {place}: tubes[2].dangerous_goods_per_year.GT: missing" in refusal(edited)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda b: b["Diversion"].cell(8, 30, 1), 'sheet "Diversion", cell AD8: this value has no key'),
        (lambda b: b["Tubes"].cell(200, 3, 1), 'sheet "Tubes", cell C200: this value has no key'),
        (lambda b: b["Diversion"].cell(6, 4, "lenght_km"), 'unknown key "lenght_km"; did you mean "length_km"?'),
        (lambda b: b["Diversion"].cell(6, 4, "road"), "a second value for road, which is already given in"),
        (lambda b: b["Diversion"].cell(6, 1, "routes.detour[]"), 'the key "routes.detour[]" is not that of a list'),
        (lambda b: b["Diversion"].delete_rows(6), 'sheet "Diversion", row 1: the sheet has lost its grey keys'),
        (lambda b: b["Equipment"].delete_cols(5), 'sheet "Equipment", row 1: the sheet has lost its grey keys'),
        (lambda b: b["Diversion"].merge_cells("D7:D8"), "cell D8: routes.diversion[2].length_km: the cell is merged"),
        (lambda b: b.copy_worksheet(b["Diversion"]), "a second sheet for routes.diversion[]"),
        (lambda b: b.copy_worksheet(b["Case"]), "a second value for title"),
        (lambda b: b["Case"].cell(4, 7, "x"), 'sheet "Case", cell G4: a second column with values'),
        (lambda b: b.remove(b["Tubes"]), "tubes: missing"),
        (
            lambda b: setattr(cell(b["Tubes"], "tubes[].incidents_per_vehicle_km.injury.level"), "value", 1e-7),
            "both one value and a value for its parts",
        ),
    ],
)
def test_no_value_is_dropped_in_silence(edit, said):
    edited = book()
    edit(edited)
    assert said in refusal(edited)


def test_an_item_of_an_inner_list_must_name_one_item_of_the_outer():
    edited = book({"studies": AWKWARD["studies"]})
    sheet = next(sheet for sheet in edited if sheet["A6"].value == "studies.variants[].changes[]")
    sheet["B7"] = "c"
    assert 'cell B7: found "c"; expected the name or number of exactly one item' in refusal(edited)


def test_a_workbook_of_the_first_release_keeps_opening():
    """Never write these two files anew."""
    kept = Path(__file__).with_name("format-1.xlsx")
    assert checker.load_case(kept) == checker.load_case(kept.with_suffix(".json"))
