"""Case files as people save them, and every kind of mistake."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from checker.case.outline import leaves
from checker.case.writing import Guide, write_case
from checker.examples import example_names, example_path
from checker.resources import data_folder
from tests.cases import case, data, refusal

BAD = data_folder("fixtures") / "bad"
TEXT = example_path("reference").read_text(encoding="utf-8")
MISTAKES = {
    "alias-expansion.yaml": "more values than the limit of 40,000",
    "boolean-as-number.yaml": "line 7: tubes[1].lanes: found true; expected a whole number from 1 to 12",
    "day-shares.yaml": "line 11: tubes[1].traffic.peak.share_per_hour: peak and night carry 1.08",
    "decimal-comma-in-braces.yaml": 'line 11: tubes[1].dangerous_goods_per_year.5: "5" stands alone',
    "decimal-comma.yaml": 'line 10: tubes[1].traffic.truck_share: found "0,14"; expected a number from 0 to 1',
    "duplicate-key.yaml": "line 8: tubes[1].lanes: duplicate key, already given on line 7",
    "empty.yaml": "the file is empty",
    "geometry.yaml": "line 8: tubes[1].descending_m: descending_m and ascending_m add up to 2,100 m",
    "infinity.yaml": "line 9: tubes[1].traffic.vehicles_per_year: found 1e999; expected a number",
    "jams-without-duration.yaml": "line 8: tubes[1].traffic.jam_duration_min: missing or 0 although there are jams",
    "missing-tankers.yaml": "line 11: tubes[1].dangerous_goods_per_year.GT: missing; expected a number",
    "more-fires-than-accidents.yaml": "line 10: tubes[1].incidents_per_vehicle_km.injury: a mean of 1.00×10⁻⁹",
    "more-tankers-than-trucks.yaml": "13,000 tankers a year; expected at most the number of trucks, 12,000",
    "nan.yaml": "line 6: tubes[1].length_m: found .nan; expected a number from 1 to 100,000",
    "negative.yaml": "line 6: tubes[1].length_m: found -2000; expected a number from 1",
    "newer-format.yaml": "line 1: format: found 2; expected 1 (this file needs a newer release",
    "over-capacity.yaml": "6,575 vehicles an hour at peak; expected at most the lanes' capacity, 6,000",
    "override-of-a-norm.yaml": 'line 13: overrides[1].constant: "norms.personal_risk" is fixed',
    "override-without-justification.yaml": "line 13: overrides[1].justification: missing",
    "percentage.yaml": 'found "14%"; expected a number from 0 to 1 (write a percentage as a share',
    "python-tag.yaml": "line 2: found the tag",
    "share-over-one.yaml": "line 10: tubes[1].traffic.truck_share: found 14; expected a number from 0 to 1",
    "tab-indent.yaml": "line 7: the line is indented with a tab",
    "thousands-point.yaml": "line 11: tubes[1].dangerous_goods_per_year.LF2: 5.000 is ambiguous; write 5000",
    "trailing-comma.json": "line 3: not valid JSON: a comma",
    "two-documents.yaml": "line 13: a second document starts here",
    "typo.yaml": 'line 6: tubes[1].lenght_m: unknown key, with value 2000; did you mean "length_m"?',
    "unclosed-brace.yaml": "(in what starts on line 11)",
    "unit-in-value.yaml": "(leave the unit out)",
    "unknown-choice.yaml": 'did you mean "unrestricted"?',
    "unknown-tube.yaml": 'line 13: routes.tunnel[1].tube: no tube is named "Est"; expected one of East',
}


def load(tmp_path, content, name="case.yaml"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return checker.load_case(tmp_path / name)


def problems(tmp_path, content, name="case.yaml"):
    with pytest.raises(checker.InputError) as caught:
        load(tmp_path, content, name)
    return [problem.text() for problem in caught.value.problems]


@pytest.mark.parametrize("path", sorted(BAD.iterdir()), ids=lambda path: path.name)
def test_each_kind_of_mistake_gets_one_clear_message(path):
    with pytest.raises(checker.InputError) as caught:
        checker.load_case(path)
    (problem,) = caught.value.problems
    assert problem.text().startswith(f"{path}, ") and MISTAKES[path.name] in problem.text()
    assert problem.text("nl") != problem.text()


def test_all_mistakes_are_reported_at_once_in_file_order(tmp_path):
    text = TEXT.replace("loudspeakers", "loudspekers").replace("lanes: 3", "lanes: 3\n    lanes: 2")
    text = text.replace("descending_m: 400", "descending_m: 1700").replace("bus_share: 0.01", "bus_share: 2")
    found = problems(tmp_path, text.replace("{tube: East}", "{tube: West}").replace("aversion: 5", "aversion: .inf"))
    fields = ["loudspekers", "descending_m", "lanes", "bus_share", "tube", "risk_aversion"]
    assert [line.split(": ")[1].rpartition(".")[2] for line in found] == fields


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    title = "Reünietunnel – €"
    expected = case({"title": title})
    for name, text in (
        ("a.yaml", TEXT.replace("title: Reference tunnel", f"title: {title}")),
        ("a.json", expected.to_json()),
    ):
        assert load(tmp_path, text.replace("\n", line_end).encode(encoding), name) == expected


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("loudspeakers: true", "loudspeakers: Ja"),
        ("hard_shoulder: false", "hard_shoulder: NO"),
        ("ventilation: longitudinal", "ventilation: Longitudinal"),
        ("lanes: 3", "lanes: 3.0"),
        ("lanes: 3", "lanes:\t3\t# three"),
        ("    lanes: 3", "\xa0\xa0\xa0\xa0lanes:\xa03"),
        ("exit_spacing_m: 100", "exit_spacing_m: 0100"),
        ("format: 1", "%YAML 1.1\n---\nformat: 1"),
        ("valuation:", "notes:\ncover:\n  applicant:\nvaluation:"),
    ],
)
def test_harmless_spellings_give_the_same_case(tmp_path, clean, typed):
    assert load(tmp_path, TEXT.replace(clean, typed)) == case()


@pytest.mark.parametrize(
    "title",
    [
        "Coëntunnel ".encode() + b"\xe9\xe9n",
        "Тоннель".encode("cp1251"),
        "隧道".encode("gbk"),
        "Coëntunnel".encode("cp850"),
    ],
)
def test_text_in_another_encoding_is_not_read_as_windows_1252(tmp_path, title):
    (problem,) = problems(tmp_path, TEXT.encode().replace(b"Reference tunnel", title))
    assert "line 4: " in problem and "save the file as UTF-8" in problem


def test_windows_1252_with_accents_in_a_row(tmp_path):
    title = "“Één” coöperatie, ±3 m², geïnstalleerd…"
    assert load(tmp_path, TEXT.replace("Reference tunnel", title).encode("cp1252")).title == title


def test_an_accent_is_the_same_however_it_is_stored(tmp_path):
    text = TEXT.replace("name: East", "name: Coe\u0308n").replace("tube: East", "tube: Coën")
    assert load(tmp_path, text).tubes[0].name == "Coën"


def test_a_name_that_looks_like_a_number_stays_as_written(tmp_path):
    assert load(tmp_path, TEXT.replace("East", "1.10")).tubes[0].name == "1.10"


def test_json_has_line_numbers_and_refuses_nan_and_duplicates(tmp_path):
    text = (
        json.dumps(data(), indent="\t")
        .replace('"title"', '"format": 1,\n"title"')
        .replace('"length_m": 2000.0', '"length_m": NaN')
    )
    duplicate, nan = problems(tmp_path, text, "a.json")
    assert "line 3: format: duplicate key" in duplicate
    assert f"line {text[: text.index('NaN')].count(chr(10)) + 1}: tubes[1].length_m: found nan" in nan


def test_anchors_and_merge_keys():
    east, west = checker.load_case(example_path("westerschelde")).tubes
    assert west == east.model_copy(update={"name": "West"})


@pytest.mark.parametrize(
    ("content", "name", "said"),
    [
        ("#" * (2**20 + 1), "a.yaml", "larger than the limit of 1 MB"),
        ("a: " + "[" * 50_000, "a.yaml", "nested deeper than the limit of 20"),
        ("[" * 100_000 + "]" * 100_000, "a.json", "nested deeper than the limit of 20"),
        ("a: &a [*a]", "a.yaml", "refers to no finished anchor"),
        ('{"format": ' + "9" * 5000 + "}", "a.json", "expected 1"),
        (b"\x89PNG\n\x00\x81\x8d", "a.yaml", "is not text"),
        ("title: a\x07b", "a.yaml", "control character U+0007"),
        ("title: a\nnotes: fixed width\x00", "a.yaml", "line 2: found the control character U+0000"),
        ("\n", "a.json", "the file is empty"),
        ('{\n// note\n"format": 1}', "a.json", "line 2: not valid JSON: it has no comments"),
        ("just some words", "a.yaml", "expected a group of fields"),
    ],
    ids=range(11),
)
def test_limits_and_files_that_are_no_case(tmp_path, content, name, said):
    assert said in problems(tmp_path, content, name)[0]


def test_limits_on_tubes_and_sections():
    east, road = data()["tubes"][0], data()["routes"]["diversion"][0]
    tubes = [east] + [east | {"name": f"Tube {n}"} for n in range(50)]
    assert len(case({"tubes": tubes[:50], "routes.diversion": [road] * 500}).tubes) == 50
    assert "found a list of 51; expected a list of 1 to 50" in refusal({"tubes": tubes})
    assert "found a list of 501; expected a list of 1 to 500" in refusal({"routes.diversion": [road] * 501})


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"routes.tunnel.1": None}, "routes.tunnel: no section is a tube"),
        ({"routes.diversion.0": {"tube": "East"}}, "a diversion goes round the tunnel"),
        ({"routes.tunnel.1.length_km": 1}, "routes.tunnel[2].length_km: this section is a tube"),
        ({"routes.tunnel.0.injury_rate": None}, "expected injury_rate, accident_rate or road_class"),
        ({"routes.tunnel.0.accident_rate": 1e-6}, "expected one of them"),
        ({"routes.tunnel.0.built_up": None}, "routes.tunnel[1].built_up: missing; expected true or false"),
        ({"tubes": [data()["tubes"][0]] * 2}, 'tubes[2].name: "East" is already used by item 1'),
        ({"tubes.0.traffic.night.hours": 21}, "last 25 hours together"),
        ({"tubes.0.traffic.night.hours": 20}, "fill the day but carry 0.52"),
        ({"tubes.0.traffic.bus_share": 0.9}, "add up to more than 1"),
        ({"tubes.0.incidents_per_vehicle_km.breakdown": 0}, "the mean over the tube is 0"),
        ({"tubes.0.incidents_per_vehicle_km.injury": {"level": 1e-7}}, "injury.descending: missing"),
        ({"decision": {"flammable_liquids": "admitted", "date": "01-03-2026", "reference": "x"}}, "year-month-day"),
        ({"title": "a\x1b[2J"}, "without control characters"),
    ],
)
def test_fields_that_contradict_each_other(changes, said):
    assert said in refusal(changes)


JUNK = st.sampled_from([True, -1, 0, 1e308, 10**400, float("nan"), "", "x", [], [[]], [None], {}, {"a": 1}, {1: 2}])
PATHS = sorted({path[:depth] for path, _ in leaves(data()) for depth in range(1, len(path) + 1)}, key=str)


@given(st.lists(st.tuples(st.sampled_from(PATHS), JUNK), min_size=1, max_size=3))
def test_any_junk_is_assessed_or_refused_with_a_message(damage):
    damaged = data()
    for path, value in sorted(damage, key=lambda pair: -len(pair[0])):
        place = damaged
        for step in path[:-1]:
            place = place[step]
        place[path[-1]] = value
    try:
        outcome = checker.assess(checker.case_from_data(damaged)).to_json()
    except checker.InputError as error:
        outcome = error.text("nl")
    assert outcome


@pytest.mark.parametrize("example", example_names())
@pytest.mark.parametrize(("name", "guide"), [("a.yaml", None), ("a.yaml", Guide("nl", data())), ("a.json", None)])
def test_a_written_case_reads_back_the_same(tmp_path, example, name, guide):
    assert load(tmp_path, write_case(data(None, example), name, guide), name) == case(None, example)


@given(
    title=st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from(" \t\n:#'\"\xa0"), min_size=1)
)
def test_any_title_survives_yaml(tmp_path_factory, title):
    expected = case({"title": f"a{title}z", "tubes.0.exit_spacing_m": 100.125})
    assert load(tmp_path_factory.getbasetemp(), write_case(expected.to_data(), "a.yaml")) == expected
