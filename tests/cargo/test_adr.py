"""ADR 8.6.4 and 8.6.3. The expected bans are typed from the ADR's table, not from `rules/`."""

import pytest

from checker.case.loads import CODES, Load
from checker.errors import InputError
from checker.models.cargo.passage import check_cargo
from checker.rulebook import load_rulebook

# In tanks, in bulk, in packages.
BANS = {
    "B": ("BCDE", "BCDE", "BCDE"),
    "B/D": ("BCDE", "DE", "DE"),
    "B/E": ("BCDE", "E", "E"),
    "C": ("CDE", "CDE", "CDE"),
    "C/D": ("CDE", "DE", "DE"),
    "C/E": ("CDE", "E", "E"),
    "D": ("DE", "DE", "DE"),
    "D/E": ("DE", "DE", "E"),
    "E": ("E", "E", "E"),
    "-": ("", "", ""),
}


def bans(*loads, **options):
    """The categories that bar the loads, with those that may in small letters."""
    verdicts = check_cargo("A", loads, **options).categories
    assert [check_cargo(name, loads, **options).verdict for name in "ABCDE"] == list(verdicts.values())
    return "".join({"pass": "", "fail": name, "undecided": name.lower()}[verdicts[name]] for name in "ABCDE")


def test_the_codes_are_those_of_the_rules():
    assert set(CODES) == set(load_rulebook().table("cargo")["adr"]["codes"]) == {*BANS, "B1000C", "C5000D"}


@pytest.mark.parametrize("code", BANS)
def test_each_code_by_carriage_and_with_the_carriage_absent(code):
    tank, _, packages = BANS[code]
    assert tuple(bans(Load(code=code, carriage=way)) for way in ("tank", "bulk", "packages")) == BANS[code]
    assert bans(Load(code=code)) == "".join(name if name in packages else name.lower() for name in tank)


@pytest.mark.parametrize(
    ("code", "limit", "light", "heavy"), [("B1000C", 1000, "CDE", "BCDE"), ("C5000D", 5000, "DE", "CDE")]
)
def test_explosive_mass_below_at_above_and_absent(code, limit, light, heavy):
    assert [bans(Load(code=code), nem_kg=limit + step) for step in (-0.001, 0, 0.001)] == [light, light, heavy]
    assert bans(Load(code=code)) == heavy[0].lower() + light
    assert check_cargo(heavy[0], Load(code=code)).items[0].missing == ("nem_kg",)


def test_in_a_mixed_load_the_most_restrictive_item_governs():
    assert bans(Load(code="D/E", carriage="tank"), Load(code="B/E", carriage="packages"), Load(code="-")) == "DE"
    assert bans(Load(code="C"), Load(code="B/D")) == "bCDE"


def test_the_explosive_mass_is_that_of_the_whole_unit():
    blasting = Load(code="B1000C", nem_kg=600)
    assert bans(blasting, Load(code="C5000D", nem_kg=400)) == "CDE"
    assert bans(blasting, Load(code="E", nem_kg=401)) == "BCDE"
    assert bans(*[Load(code="B1000C", nem_kg=mass) for mass in (0.1, 0.2, 999.7)]) == "CDE"
    assert bans(blasting, nem_kg=1200) == "BCDE"
    with pytest.raises(InputError, match="expected at least the 600 kg"):
        bans(blasting, nem_kg=500)


@pytest.mark.parametrize("other", [Load(code="C5000D"), Load(code="E", un="0336"), Load(code="E", adr_class="1.4G")])
def test_an_explosive_without_its_mass_leaves_the_total_open(other):
    assert bans(Load(code="B1000C", nem_kg=600), other) == "bCDE"
    assert bans(Load(code="B1000C", nem_kg=1600), other) == "BCDE"


def test_exempt_goods_do_not_count():
    assert bans(Load(code="B/D", exempt=True), Load(code="E")) == "E"


@pytest.mark.parametrize(("second_kg", "expected"), [(2999.9, ""), (3000, ""), (3000.1, "E")])
def test_limited_quantities_above_8_tonnes_are_barred_from_e(second_kg, expected):
    assert bans(Load(code="D/E", limited_quantity_kg=5000), Load(limited_quantity_kg=second_kg)) == expected


@pytest.mark.parametrize(("un", "expected"), [("2919", "bcde"), ("3331", "bcde"), ("3291", "")])
def test_a_special_arrangement_may_restrict_what_the_code_does_not(un, expected):
    assert bans(Load(code="-", un=un)) == expected


@pytest.mark.parametrize(
    ("written", "code"), [("(d/e)", "D/E"), (" B / D ", "B/D"), ("(–)", "-"), ("b1000c", "B1000C")]
)
def test_a_code_may_be_written_as_on_a_transport_document(written, code):
    assert Load(code=written).code == code


@pytest.mark.parametrize(
    "wrong",
    [
        {"code": "B/C"},
        {"code": ""},
        {"carriage": "boat"},
        {"nem_kg": -1},
        {"nem_kg": float("nan")},
        {"nem_kg": True},
        {"exempt": "no"},
        {"un": "12030"},
        {"carriage": "tank", "limited_quantity_kg": 10},
    ],
)
def test_a_wrong_fact_is_refused_by_its_name(wrong):
    with pytest.raises(InputError) as caught:
        Load(**wrong)
    assert [problem.path for problem in caught.value.problems] == [(next(iter(wrong)),)]


@pytest.mark.parametrize(("category", "loads"), [("F", [Load(code="E")]), ("C", []), ("C", [Load(carriage="tank")])])
def test_there_is_no_answer_without_a_category_and_a_code(category, loads):
    with pytest.raises(InputError):
        check_cargo(category, loads)
