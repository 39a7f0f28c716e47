"""The `cargo` command, with lists of loads and tables as people save them."""

import json

import pytest

from tests.cases import run

LOADS = """un,name,code,carriage,nem_kg
0081,Explosive type A,B1000C,packages,600.5
0161,Powder,C5000D,packages,450
3082,Résine,(-),packages,
"""
DUTCH_LOADS = """Ladinglijst rit 12;;;;
;;;;
UN-nummer;Omschrijving;Tunnelcode;Vervoerswijze;NEM (kg)
81;Explosive type A;(B1000C);Colli;600,5
UN 0161;Powder;c5000d;colli;450
3.082;Résine;–;colli;
Totaal;;;;1.050,5
"""
TABLE = """UN No.,Name and description,Packing group,Transport category (Tunnel restriction code)
0020,"Ammunition, toxic",,CARRIAGE PROHIBITED
1203,Petrol,II,2 (D/E)
1992,"Flammable liquid, toxic",I,1 (C/E)
,,II,2 (D/E)
3082,Resin,III,3 (-)
3166,Vehicle,,-
"""
GERMAN_TABLE = """UN-Nummer;Benennung und Beschreibung;Klasse;Verpackungsgruppe;Befoerderungskategorie
(1);(2);(3a);(4);(15)
1203;BENZIN;3;II;2 (D/E)
"""
PLAIN_TABLE = "un\ttunnel code\n1203\tD/E\n3082\t-\n"


def cargo(options, *more):
    done = run("cargo", *options.split(), *more, "--json")
    return done.exit_code, json.loads(done.stdout)


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", name="table.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("options", "status", "verdict"),
    [
        ("--category C --code D/E --carriage tank", 0, "pass"),
        ("--category d --code D/E --carriage tank", 1, "fail"),
        ("--category D --code D/E", 1, "undecided"),
        ("--category E --code - --carriage bulk", 0, "pass"),
        ("--category B --code B1000C --carriage packages --nem-kg 1000", 0, "pass"),
        ("--category B --code B1000C --nem-kg 0", 0, "pass"),
        ("--category B --code B1000C --nem-kg 1000,5", 1, "fail"),
        ("--category E --limited-quantity-kg 8001", 1, "fail"),
        ("--category II --class 3 --item 32c", 0, "pass"),
        ("--category I --class 8 --item 36b --flash-point-c -4", 1, "fail"),
    ],
)
def test_one_load(options, status, verdict):
    found, answer = cargo(options)
    assert (found, answer["verdict"]) == (status, verdict)


def test_people_get_the_answer_the_reason_and_what_is_missing():
    assert run("cargo", "--category", "D", "--code", "D/E", "--lang", "nl").stdout.splitlines()[:3] == [
        "? Het is niet bekend of deze lading door een tunnel van categorie D mag.",
        "Code D/E: verboden in E, en mogelijk in D.",
        "Ontbreekt: --carriage.",
    ]


@pytest.mark.parametrize(
    ("options", "field", "said"),
    [
        ("--code B/C", "--code", 'found "B/C"; expected one of B, B1000C'),
        ("--code B1000C --nem-kg 1.200", "--nem-kg", "1.200 is ambiguous"),
        ("--code B1000C --nem-kg nan", "--nem-kg", "expected a number"),
        ("--code B1000C --nem-kg -5", "--nem-kg", "from 0 to"),
        ("--un 1203", None, "tunnelcheck has no Table A"),
        ("--list loads.csv --carriage tank", None, "found --list with --carriage"),
    ],
)
def test_a_wrong_call_names_its_option(options, field, said):
    status, answer = cargo(f"--category C {options}")
    assert (status, answer["errors"][0]["field"]) == (2, field)
    assert said in answer["errors"][0]["text"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_from_a_dutch_spreadsheet_gives_the_same_as_a_clean_one(saved, encoding):
    status, answer = cargo("--category B --list", saved(LOADS))
    assert (status, [item["status"] for item in answer["items"]]) == (1, ["fail", "pass", "pass"])
    assert cargo("--category B --list", saved(DUTCH_LOADS.replace("\n", "\r\n"), encoding)) == (status, answer)


def test_people_see_each_row_of_a_list(saved):
    text = run("cargo", "--category", "B", "--list", saved(LOADS.replace("Powder", "[red]Powder"))).stdout
    assert "row 3, UN 0161, [red]Powder" in text and "1,050.5 kg" in text


def test_all_mistakes_of_a_list_are_named_with_their_cells(saved):
    status, answer = cargo(
        "--category B --list", saved(LOADS.replace("C5000D", "C500D").replace("(-),packages", "-,boat"))
    )
    assert (status, [error["place"] for error in answer["errors"]]) == (2, ["row 3, column C", "row 4, column D"])


def test_a_row_without_a_code_is_not_passed_over(saved):
    status, answer = cargo("--category B --list", saved(LOADS + ",Propane,,tank,\n"))
    assert (status, answer["errors"][0]["place"]) == (2, "row 5")


def test_the_limit_per_inner_packaging_is_not_taken_for_a_limited_quantity(saved):
    assert cargo("--category E --list", saved("code,carriage,LQ\nD/E,packages,1\n"))[1]["verdict"] == "fail"


@pytest.mark.parametrize("table", [TABLE, GERMAN_TABLE, PLAIN_TABLE])
def test_a_un_number_is_looked_up_in_the_users_table(saved, table):
    status, answer = cargo("--category D --un 1203 --carriage tank --table-a", saved(table))
    assert (status, answer["verdict"], answer["items"][0]["codes"]) == (1, "fail", ["D/E"])


@pytest.mark.parametrize(
    ("options", "verdict", "missing"),
    [
        ("--category C --un 1992", "undecided", ["code", "packing_group"]),
        ("--category B --un 1992", "pass", []),
        ("--category C --un 1992 --packing-group I", "fail", []),
        ("--category C --un 1992 --packing-group II", "pass", []),
        ("--category C --un 1992 --code D/E", "pass", []),
        ("--category D --un 1203 --code E", "undecided", ["code"]),  # the document and the table disagree
        ("--category E --un 3082", "pass", []),
        ("--category E --un 3166", "undecided", ["code"]),  # a dash for an empty cell is not the code "(-)"
        ("--category A --un 20", "undecided", ["code"]),
        ("--category A --un 20 --code E", "undecided", ["code"]),
    ],
)
def test_a_number_with_several_rows_or_without_a_code_is_not_guessed(saved, options, verdict, missing):
    _, answer = cargo(f"{options} --carriage tank --table-a", saved(TABLE))
    assert (answer["verdict"], answer["items"][0]["missing"]) == (verdict, missing)


@pytest.mark.parametrize(
    ("table", "options", "said"),
    [
        (TABLE, "--un 1965", "UN 1965 is not in"),
        (TABLE, "--un 1203 --packing-group I", "expected II"),
        (TABLE.replace("1992", "199x"), "--un 1203", 'found "199x"'),
        ("un,class\n1203,3\n", "--un 1203", "expected one named tunnel code or transport category"),
        ("un,transport category\n1203,2\n", "--un 1203", "no row holds a tunnel restriction code"),
    ],
)
def test_a_table_that_cannot_answer_says_why(saved, table, options, said):
    status, answer = cargo(f"--category C {options} --table-a", saved(table))
    assert status == 2 and said in answer["errors"][0]["text"]
