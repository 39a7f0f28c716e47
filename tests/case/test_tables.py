"""Tables that a case names, as people save them."""

import csv
import datetime
import io
import json
import re
import shutil

import pytest

import checker
from checker.case.outline import leaves
from checker.case.tables.target import DAYS_PER_YEAR
from checker.case.writing import write_case
from checker.resources import data_folder
from checker.rulebook import load_rulebook
from tests.cases import case, close, data, refusal
from tests.workbooks import saved, through_libreoffice, workbook

FOLDER = data_folder("fixtures") / "tables"
TABLES = {path.name: path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.csv"))}
CLEAN = checker.load_case(FOLDER / "case.yaml")
DUTCH = {
    "tube": "Buis",
    "length_km": "Lengte (km)",
    "road": "Wegtype",
    "bounded": "Begrensd",
    "built_up": "Bebouwing",
    "injury_rate": "Letselongevallen per voertuigkm",
    "hour": "Uur",
    "vehicles": "Intensiteit (mvt/u)",
    "trucks": "Vrachtauto's",
    "buses": "Bussen",
    "kind": "Soort",
    "count": "Aantal",
    "days": "Dagen",
    "date": "Datum",
    "fire": "Brand",
    "diversion": "omleiding",
    "yes": "ja",
    "no": "nee",
    "breakdown": "Pech",
    "damage_only": "Materiële schade",
    "injury": "Letsel",
    "other": "Overig",
}


def rows(text):
    return list(csv.reader(io.StringIO(text)))


def joined(table, delimiter=";"):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(table)
    return stream.getvalue()


def dutch(text, delimiter=";"):
    def cell(value):
        value = re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\3-\2-\1", DUTCH.get(value, value).replace(".", ","))
        return re.sub(r"^(\d)(\d{3})$", r"\1.\2", value)

    return joined([map(cell, row) for row in rows(text)], delimiter)


def typed(text):
    def cell(value):
        for parse in (float, datetime.date.fromisoformat, datetime.time.fromisoformat):
            try:
                return parse(value)
            except ValueError:
                continue
        return {"yes": True, "no": False, "": None}.get(value, value)

    return [list(map(cell, row)) for row in rows(text)]


def load(folder, tables, edit=str):
    shutil.copytree(FOLDER, folder, dirs_exist_ok=True)
    for name, content in tables.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    (folder / "case.yaml").write_text(edit((FOLDER / "case.yaml").read_text()))
    return checker.load_case(folder / "case.yaml")


def mistake(folder, tables, edit=str):
    with pytest.raises(checker.InputError) as caught:
        load(folder, tables, edit)
    assert caught.value.text("nl") != caught.value.text()
    return str(caught.value)


def test_the_tables_become_plain_fields():
    tube = CLEAN.to_data()["tubes"][0]
    assert CLEAN.routes == case().routes
    # 31,400 a day; the busiest 4 hours carry 10,400, and the quietest 8 carry 2,600.
    assert tube["traffic"]["vehicles_per_year"] == 31_400 * 365
    assert tube["traffic"]["peak"] == {"hours": 4, "share_per_hour": close(10_400 / 4 / 31_400), "jams_per_day": 0.7}
    assert tube["traffic"]["night"] == {"hours": 8, "share_per_hour": close(2_600 / 8 / 31_400), "jams_per_day": 0}
    assert tube["traffic"]["truck_share"] == close(0.14)
    counted = {"LF1": 288, "LF2": 192, "LT": 7 + 12, "GF": 38, "GT": 4, "E": 0}
    assert tube["dangerous_goods_per_year"] == {kind: close(count / 14 * 365) for kind, count in counted.items()}
    assert [tube["observed_incidents"][key] for key in ("breakdown", "damage_only", "injury", "fire")] == [8, 2, 1, 0]
    assert "file" not in CLEAN.to_json() and checker.case_from_data(CLEAN.to_data()) == CLEAN
    assert load_rulebook().constant("qra.days_per_year").value == DAYS_PER_YEAR


FORMS = {
    "dutch": dutch,
    "windows-1252": lambda text: dutch(text).encode("cp1252"),
    "utf-16": lambda text: dutch(text, "\t").encode("utf-16"),
    "decimal commas in quotes": lambda text: dutch(text, ","),
    "title": lambda text: "Tunnel Oost, telling 2025\r\nBron: eigen meting\r\n\r\n" + dutch(text),
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "capitals": str.upper,
    "columns reversed": lambda text: joined(row[::-1] for row in rows(text)),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_case(tmp_path, form):
    tables = {name: FORMS[form](text) for name, text in TABLES.items()}
    assert load(tmp_path, tables).sha256() == CLEAN.sha256()


def test_the_sheets_of_one_workbook_give_the_clean_case(tmp_path):
    content = saved(workbook(**{name.removesuffix(".csv"): typed(text) for name, text in TABLES.items()}))
    for book in (content, through_libreoffice(tmp_path, {"a.xlsx": content})["a.xlsx"]):
        found = load(tmp_path, {"all.xlsx": book}, lambda text: re.sub(r"(\w+)\.csv", r"all.xlsx#\1", text))
        assert found.sha256() == CLEAN.sha256()


HOURLY = [(hour, int(row[1])) for hour, row in enumerate(rows(TABLES["traffic.csv"])[1:])]
SAME = {
    "traffic.csv": [
        joined([["uur", "mvt", "Vracht (%)", "aandeel bussen"], *([h + 1, n, 14, "1%"] for h, n in HOURLY)]),
        joined(
            [["Tijd", "Totaal", "trucks", "bus_share"], *([f"{h}:00-{h}:59", n, n * 0.14, 0.01] for h, n in HOURLY)]
        ),
        joined(
            [["timestamp", "vehicles", "truck_share", "bus_share"]]
            + [[f"{day}-03-2025 {h}:00", n + more, 0.14, 0.01] for h, n in HOURLY for day, more in ((12, 9), (13, -9))]
            + [["14-03-2025 00:00", 300, 0.14, 0.01]]
        ),
        joined(
            [["date", "hour", "vehicles", "truck_share", "bus_share"]]
            + [["2025-10-26", f"{h}-{h + 1}", n, 0.14, 0.01] for h, n in [*HOURLY, HOURLY[2]]]
        ),
    ],
    "tankers.csv": [
        "LF1;LF2;LT;GF;GT;E;weken\n288;192;19;38;4;0;2\n",
        "Soort;Aantal;Uren\nLF1;200;168\nLF1;88;168\nlf2;192;336\n"
        "Toxische vloeistof;19;336\nGF;38;336\nGT;4;336\nE;0;1",
    ],
    "incidents.csv": [
        "Soort;Aantal\npech;8\nUMS;2\nletsel;1\n",
        TABLES["incidents.csv"].replace("2025-01-14", "14 januari 2025 08:15") + "2025-03-01,fire,,After the period\n",
    ],
    "sections.csv": [
        re.sub(r",(\d\.\d+),", lambda km: f",{float(km[1]) * 1000:.0f},", TABLES["sections.csv"]).replace(
            "length_km", "Lengte in m"
        )
    ],
}


@pytest.mark.parametrize(("name", "text"), [(n, t) for n, texts in SAME.items() for t in texts], ids=lambda v: v[:12])
def test_other_layouts_give_the_clean_case(tmp_path, name, text):
    def exact(found):
        return json.loads(found.to_json(), parse_float=lambda number: f"{float(number):.10g}")

    clean = TABLES["traffic.csv"].partition("\n")[0] + "".join(f"\n{h},{n},{n * 0.14},{n * 0.01}" for h, n in HOURLY)
    assert exact(load(tmp_path, {"traffic.csv": clean, name: text})) == exact(load(tmp_path, {"traffic.csv": clean}))


def test_counts_of_three_levels_give_back_those_periods(tmp_path):
    levels = [100] * 6 + [500, 800, 800] + [500] * 7 + [800, 800] + [500] * 4 + [100] * 2
    traffic = load(tmp_path, {"traffic.csv": joined([["hour", "vehicles"], *enumerate(levels)])}).tubes[0].traffic
    assert (traffic.peak, traffic.night) == (case().tubes[0].traffic.peak, case().tubes[0].traffic.night)


def test_the_case_or_a_column_can_set_the_periods(tmp_path):
    peak = load(tmp_path, {}, lambda text: text.replace("peak: {", "peak: {hours: 2, ")).tubes[0].traffic.peak
    assert (peak.hours, peak.share_per_hour) == (2, close((2700 + 2650) / 2 / 31_400))
    marked = [[h, n, "spits" if h in (7, 8, 9) else "nacht" if h < 2 else "dag"] for h, n in HOURLY]
    traffic = load(tmp_path, {"traffic.csv": joined([["uur", "mvt", "periode"], *marked])}).tubes[0].traffic
    assert (traffic.peak.hours, traffic.peak.share_per_hour) == (3, close(7000 / 3 / 31_400))
    assert (traffic.night.hours, traffic.night.share_per_hour) == (2, close(250 / 31_400))


def test_one_table_serves_several_tubes(tmp_path):
    west = """
  - name: West
    length_m: 2000
    dangerous_goods_file: tankers.csv
    observed_incidents: {log_file: incidents.csv, vehicle_km: 1e7}

routes:"""
    tables = {
        "tankers.csv": "Buis;LF1;LF2;LT;GF;GT;E\nwest;1.200;20;30;40;50;60\nEast;1;2;3;4;5;6\n",
        "incidents.csv": "tube,kind,fire\nWest,injury,yes\nWest,fire,yes\nWest,breakdown,\n",
    }
    east, west = load(tmp_path, tables, lambda text: text.replace("\nroutes:", west)).tubes
    assert (east.dangerous_goods_per_year.LF1, west.dangerous_goods_per_year.LF1) == (1, 1200)
    assert (east.observed_incidents.fire, west.observed_incidents.fire, west.observed_incidents.injury) == (0, 2, 1)


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("sections.csv", "0.45", "-1", "table sections.csv, row 7, column C: routes.diversion[3].length_km: found -1"),
        ("sections.csv", "2x1,yes,yes", "2x1,yes,", "row 7, column F: routes.diversion[3].built_up: missing"),
        ("sections.csv", "East", "Est", 'row 3, column B: routes.tunnel[2].tube: no tube is named "Est"'),
        ("sections.csv", "diversion,,0.5", "detour,,0.5", 'row 8, column A: routes.tunnel_file: found "detour"'),
        ("sections.csv", "injury_rate", "injury rate per mile", 'the heading "injury rate per mile" is not known'),
        (
            "sections.csv",
            "length_km(.*\ntunnel,,)1.15",
            r"length\g<1>1150",
            "found 1,150 under a heading without a unit",
        ),
        ("sections.csv", "\ntunnel.*", "", 'no row is for "tunnel"'),
        ("traffic.csv", "\n05:00.*", "", "these hours have no count: 5; expected all 24"),
        ("traffic.csv", "05:00", "04:00", "row 7, column A: tubes[1].traffic.counts_file: hour 4 is counted twice"),
        ("traffic.csv", "05:00", "05:15", 'found "05:15"; expected one whole hour'),
        ("traffic.csv", "05:00", "5-7", 'found "5-7"; expected one whole hour'),
        ("traffic.csv", ",550,", ",-1,", 'row 7, column B: tubes[1].traffic.counts_file: found "-1"'),
        ("traffic.csv", ",550,", ",,", "row 7, column B: tubes[1].traffic.counts_file: the cell is empty"),
        ("traffic.csv", ",550,", ",5,", 'found "77"; expected a number from 0 to 5'),
        ("traffic.csv", ",550,", ",1.550,", "1.550 is ambiguous"),
        ("traffic.csv", ",2700,", ",27000,", "from table traffic.csv: tubes[1].traffic.vehicles_per_year: "),
        ("tankers.csv", "E,0,14\n", "", "these kinds have no count: E"),
        ("tankers.csv", "LT1", "LT", "both LT and LT2"),
        ("tankers.csv", "LT1", "LX", 'row 4, column A: tubes[1].dangerous_goods_file: found "LX"'),
        ("tankers.csv", "days", "remark", "the table does not say how long was counted"),
        ("tankers.csv", "4,14", "4,0", "expected a number above 0"),
        ("tankers.csv", "count,days\nLF1", "per year,x\nLF2", "a second yearly figure for LF2"),
        ("incidents.csv", "2025-01-14", "03-04-2025", "03-04-2025 is 3 April 2025 or 4 March 2025"),
        ("incidents.csv", "injury", "accident", 'found "accident"; expected one of breakdown, damage_only'),
        ("incidents.csv", "description", "tube", 'no tube is named "Flat tyre"; expected one of East'),
    ],
)
def test_a_mistake_in_a_table_names_its_place(tmp_path, name, old, new, said):
    found = mistake(tmp_path, {name: re.sub(old, new, TABLES[name])})
    assert said in found and name in found and "missing; expected a list" not in found


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "      jam_duration",
            "      truck_share: 0.1\n      jam_duration",
            "truck_share: is given here and also follows",
        ),
        (
            "    dangerous_goods_file",
            "    dangerous_goods_per_year: {E: 1}\n    dangerous_goods_file",
            "E: is given here",
        ),
        ("  tunnel_file", "  tunnel: [{tube: East}]\n  tunnel_file", "routes.tunnel: is given here"),
        ("peak: {", "peak: {hours: 3.5, ", "found 3.5; expected a whole number from 0 to 24"),
        ("peak: {jams_per_day: 0.7}", "peak: 4", "peak: is given here"),
        ("tankers.csv", "absent.csv", '"absent.csv": there is no such file'),
        ("tankers.csv", "2025", "expected a name relative to the case file, ending in .csv"),
    ],
)
def test_a_mistake_in_naming_a_table_is_reported_once(tmp_path, old, new, said):
    (line,) = mistake(tmp_path, {}, lambda text: text.replace(old, new)).splitlines()
    assert said in line and "case.yaml, line " in line


def test_mistakes_of_the_case_and_its_tables_are_reported_together(tmp_path):
    tables = {"tankers.csv": TABLES["tankers.csv"].replace("288", "#N/A"), "traffic.csv": ""}
    assert len(mistake(tmp_path, tables, lambda text: text.replace("lanes: 3", "lanes: 0")).splitlines()) == 3


def test_without_a_folder_no_table_is_read(monkeypatch):
    monkeypatch.chdir(FOLDER)
    (line,) = refusal({"routes.diversion": None, "routes.diversion_file": "sections.csv"}).splitlines()
    assert "no file is read here" in line


def test_a_workbook_can_name_a_table(tmp_path):
    shutil.copy(FOLDER / "sections.csv", tmp_path)
    named = data({"routes.diversion": None, "routes.diversion_file": "sections.csv"})
    (tmp_path / "a.xlsx").write_bytes(write_case(named, "a.xlsx"))
    assert checker.load_case(tmp_path / "a.xlsx") == case()


def test_the_routes_of_the_other_goods_take_sections_with_nested_fields(tmp_path):
    named = data(None, "other-goods")
    table = []
    for route in named["other_goods"]["routes"]:
        for section in route.pop("sections"):
            table.append({"route": route["name"], **{".".join(path): value for path, value in leaves(section)}})
        route["sections_file"] = "sections.csv"
    heads = list(dict.fromkeys(key for row in table for key in row))
    (tmp_path / "sections.csv").write_text(joined([heads, *([row.get(key) for key in heads] for row in table)]))
    (tmp_path / "a.json").write_text(json.dumps(named))
    assert any("." in key for key in heads) and checker.load_case(tmp_path / "a.json") == case(None, "other-goods")
