import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.case.outline import entry_at
from checker.web.typed import Unreadable, localised, text_of, value_of

VEHICLES = entry_at(("tubes", 0, "traffic", "vehicles_per_year"))
METRES = entry_at(("tubes", 0, "length_m"))
SHARE = entry_at(("tubes", 0, "traffic", "truck_share"))
HOURS = entry_at(("tubes", 0, "traffic", "peak", "hours"))
SUMP = entry_at(("equipment", "sump_capacity_m3"))
GRADIENT = entry_at(("tubes", 0, "layout", "gradient_percent"))
SCALAR = entry_at(("studies", "variants", 0, "changes", 0, "value"))


@pytest.mark.parametrize(
    ("text", "entry", "value"),
    [
        ("0,14", SHARE, 0.14),
        (" 0.14 ", SHARE, 0.14),
        (",5", SHARE, 0.5),
        ("0,125", SHARE, 0.125),
        ("14%", SHARE, 0.14),
        ("0,7 %", SHARE, 0.007),
        ("4,5%", GRADIENT, 4.5),
        ("1,2e7", VEHICLES, 12_000_000),
        ("12.000.000", VEHICLES, 12_000_000),
        ("12,000,000", VEHICLES, 12_000_000),
        ("12\u00a0000\u00a0000", VEHICLES, 12_000_000),
        ("1.234,5", METRES, 1234.5),
        ("1,234.5", METRES, 1234.5),
        ("11,5230", METRES, 11.523),
        ("4,125", HOURS, 4.125),  # no day has 4125 hours
        ("−3", METRES, -3),
        ("  ", METRES, None),
        ("ja", SCALAR, True),
        ("2,5", SCALAR, 2.5),
        ("2x2", SCALAR, "2x2"),
        ('"12"', SCALAR, "12"),
    ],
)
def test_a_text_with_one_meaning_is_read(text, entry, value):
    read = value_of(text, entry)
    assert (read, type(read)) == (value, type(value))


@pytest.mark.parametrize("entry", [VEHICLES, METRES, SUMP, SCALAR])
@pytest.mark.parametrize("text", ["11.523", "11,523", "2.000"])
def test_thousands_or_decimals_is_never_guessed(text, entry):
    with pytest.raises(Unreadable, match="can be read in two ways"):
        value_of(text, entry)
    assert localised(text, entry, "nl") == localised(text, entry, "en") == text


@pytest.mark.parametrize("text", ["2 km", "1.2.3", "12 34", "1,23,456", "1.000.5", "nan", "inf", "1e999", "5%", "1_0"])
def test_other_texts_are_no_number(text):
    with pytest.raises(Unreadable, match="expected a number from 1 to 100,000"):
        value_of(text, METRES)


@given(
    st.floats(0, 1e12) | st.integers(0, 10**6).map(lambda n: n / 1000) | st.integers(0, 10**12),
    st.sampled_from([VEHICLES, METRES, SHARE, HOURS, SUMP, SCALAR]),
    st.sampled_from(["en", "nl"]),
)
def test_every_number_comes_back_from_its_box_exactly(value, entry, lang):
    assert value_of(localised(text_of(value, entry), entry, lang), entry) == value


@pytest.mark.parametrize("value", ["12", "yes", "1.000", '"quoted"', "none", True, False, 1])
def test_a_free_value_keeps_its_kind(value):
    read = value_of(text_of(value, SCALAR), SCALAR)
    assert (read, type(read)) == (value, type(value))
