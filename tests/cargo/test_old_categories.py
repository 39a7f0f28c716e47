"""The table in annex 1 of TNO 90-027."""

import pytest

from checker.case.loads import Load
from checker.errors import InputError
from checker.models.cargo.passage import check_cargo

TANK, PACKAGES = {"carriage": "tank"}, {"carriage": "packages"}


@pytest.mark.parametrize(
    ("adr_class", "facts", "expected"),  # categories I and II: pass, fail or undecided
    [
        *((name, {}, "ff") for name in ("1a", "1b", "9")),
        *((name, TANK, "pp") for name in ("4.1", "5.1", "6.2", "7")),
        ("1c", {}, "pf"),
        ("2", {"item": "1a"} | TANK, "pp"),
        ("2", {"item": "3b"} | TANK, "ff"),
        ("2", {"item": "3b"} | PACKAGES, "pf"),
        ("2", {"item": "3c"} | PACKAGES, "pf"),
        ("2", {"item": "3at"} | PACKAGES, "ff"),
        ("2", {"item": "3"} | PACKAGES, "uu"),
        *(("2", {"item": item} | PACKAGES, "pf") for item in ("12", "13")),
        ("2", {"item": "12"} | TANK, "ff"),
        *(("3", {"item": item}, "pf") for item in ("1a", "3° b)", "5")),
        *(("3", {"item": item}, "ff") for item in ("6", "11", "30", "35")),
        *(("3", {"item": item}, "pp") for item in ("31c", "34")),
        ("3", {"item": "41"}, "uu"),
        ("3", {}, "uu"),
        *(
            (name, way, expected)
            for name in ("4.2", "4,3")
            for way, expected in ((PACKAGES, "pf"), (TANK, "ff"), ({}, "uf"))
        ),
        ("5.2", {"group": "D"} | PACKAGES, "pf"),
        ("5.2", {"group": "E"} | PACKAGES, "ff"),
        ("5.2", {"group": "A"} | TANK, "ff"),
        ("5.2", PACKAGES, "uf"),
        *(
            ("6.1", {"item": item}, expected)
            for item, expected in (("10", "ff"), ("11", "pp"), ("90", "pp"), ("91", "ff"))
        ),
        *(("8", {"item": item}, "pf") for item in ("1b", "35b", "36a", "37b")),
        *(
            ("8", {"item": "36b", "flash_point_c": c}, e)
            for c, e in ((20.9, "ff"), (21, "pf"), (21.1, "pf"), (None, "uf"))
        ),
        ("8", {}, "uf"),
    ],
)
def test_each_row_of_the_table(adr_class, facts, expected):
    load = Load(adr_class=adr_class, **facts)
    assert "".join(check_cargo(name, load).verdict[0] for name in ("I", "II")) == expected
    assert check_cargo("unrestricted", load).verdict == "pass"


def test_a_mixed_load_passes_only_if_each_item_does():
    passage = check_cargo(
        "II", [Load(adr_class="3", item="32c"), Load(adr_class="3", item="3b"), Load(adr_class="6.1")]
    )
    assert [(item.status, item.missing) for item in passage.items] == [
        ("pass", ()),
        ("fail", ()),
        ("undecided", ("item",)),
    ]
    assert passage.verdict == "fail"


@pytest.mark.parametrize("load", [Load(code="D/E"), Load(adr_class="1.4S")])
def test_todays_code_or_class_1_gives_no_answer(load):
    with pytest.raises(InputError, match="expected one of 1a, 1b, 1c"):
        check_cargo("I", load)
