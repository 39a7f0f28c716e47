import re

import pytest

from checker.errors import SetupError
from checker.rulebook import Rulebook, load_rulebook, released_editions

RULES = load_rulebook()


def changed(file, old, new):
    assert old in RULES.files[file]
    return Rulebook(RULES.edition, RULES.files | {file: RULES.files[file].replace(old, new, 1)})


@pytest.mark.parametrize(("edition", "sha256"), released_editions().items())
def test_a_released_edition_never_changes(edition, sha256):
    assert load_rulebook(edition).sha256 == sha256


def test_every_constant_has_a_unit_a_source_and_a_section():
    constants = RULES.constants()
    assert len(constants) > 300
    assert all(constant.unit and constant.source and constant.section for constant in constants.values())
    assert constants["qra.liquid.release"][1:] == (0.056, "probability", "RWSQRA 1.1", "tak 08")


def test_any_change_changes_the_fingerprint():
    assert changed("qra.toml", "0.056", "0.055").sha256 != RULES.sha256


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("value = 0.056", "value = 1.056", "qra.liquid.release: the rules are damaged (1.056 is no valid probability)"),
        ("value = 0.056", "value = nan", "nan is no valid"),
        ("value = 0.056", 'value = "0.056"', "is no valid"),
        ('value = 40, unit = "m", ', "value = 40, ", "qra.incident_length_m: the rules are damaged (no unit)"),
        (', section = "bijlage 2"', "", "no section"),
        ('source = "rwsqra"', 'source = "hearsay"', "unknown source"),
        ("[gas]", "[gas", "TOMLDecodeError"),
    ],
)
def test_damaged_rules_are_refused_on_load(old, new, said):
    with pytest.raises(SetupError, match=re.escape(said)):
        changed("qra.toml", old, new).constants()
