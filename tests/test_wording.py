import re
import string
from pathlib import Path

import pytest

from checker.resources import data_folder
from checker.wording import catalogue, number

TOPICS = sorted(path.stem for path in (data_folder("templates") / "wording").glob("*.toml"))
ROOT = Path(__file__).parents[1]


def placeholders(text):
    return {(name, style) for _, name, style, _ in string.Formatter().parse(text) if name}


@pytest.mark.parametrize("topic", TOPICS)
def test_every_sentence_exists_in_both_languages_with_the_same_values(topic):
    for key, sentence in catalogue(topic).items():
        assert set(sentence) == {"en", "nl"}, key
        assert placeholders(sentence["en"]) == placeholders(sentence["nl"]), key


def test_every_sentence_that_code_or_a_template_names_exists():
    sources = [*(ROOT / "checker").rglob("*.py"), *(ROOT / "templates").rglob("*.html")]
    pattern = re.compile(r'(?:\bsay|\bt|[\[ ])\(\s*"([a-z_]+)\.(?!pdf"|html")(\w+)"(?=[,)])')
    named = {found for path in sources for found in pattern.findall(path.read_text(encoding="utf-8"))}
    assert len(named) > 200
    assert [(topic, key) for topic, key in named if topic in TOPICS and key not in catalogue(topic)] == []


@pytest.mark.parametrize(
    ("value", "style", "english", "dutch"),
    [
        (1234567.5, "", "1,234,567.5", "1.234.567,5"),
        (7.6142861e-09, "sci", "7.61×10⁻⁹", "7,61×10⁻⁹"),
        (0.075284, "sig", "0.0753", "0,0753"),
        (1.0004, "ratio", "1.0004", "1,0004"),
        (0.99996, "ratio", "0.99996", "0,99996"),
        (1.0, "ratio", "1", "1"),
        (0.145, "pct", "14.5%", "14,5%"),
        (1600000, "eur", "€\xa01,600,000", "€\xa01.600.000"),
        (-26.04, ".1f", "−26.0", "−26,0"),
    ],
)
def test_numbers_in_each_language(value, style, english, dutch):
    assert (number(value, "en", style), number(value, "nl", style)) == (english, dutch)
