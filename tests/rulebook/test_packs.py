"""The check over the packs in `rules/`, and the condition language."""

import itertools
import re

import pytest

from checker.case.outline import entry_at
from checker.case.packs import ALL
from checker.errors import SetupError
from checker.models.law.facts import Reading, all_facts, fact_type
from checker.models.law.logic import evaluate
from checker.models.law.packs import our_pack
from checker.rulebook import Rulebook, load_rulebook, released_editions
from checker.rulebook.conditions import CLAIMS, ConditionError, FactType, facts_in, parse

RULES = load_rulebook()


def fields_of(pack):
    conditions = [
        pack.applies,
        *(d.when for d in pack.documents),
        *(c for r in pack.rules for c in (r.when, r.require)),
    ]
    return {field for name in facts_in(*conditions) if name not in CLAIMS for field in all_facts()[name].fields}


def asked_by(field):
    root, *keys = field.split(".")
    return entry_at(("tubes", 0, *keys) if root == "tube" else (root, *keys)).about.packs


@pytest.mark.parametrize("edition", released_editions())
def test_every_pack_file_loads_and_every_rule_is_cited_and_dated(edition):
    rules = load_rulebook(edition)
    assert {file for file in rules.files if file.startswith("packs/")} == {f"packs/{name}.toml" for name in ALL}
    for pack in (our_pack(name, rules) for name in ALL):
        assert len(pack.rules) > 30
        assert all(rule.article and rule.source.date.year >= 2004 and rule.source.copy for rule in pack.rules)


@pytest.mark.parametrize("name", ALL)
def test_init_asks_for_the_facts_that_a_pack_reads_and_for_no_others(name):
    read = fields_of(our_pack(name, RULES)) | ({"law.as_of"} if name != "bbl" else set())
    assert {field for field in read if asked_by(field) and name not in asked_by(field)} == set()
    stated = (fact for fact, known in all_facts().items() if known.fields == (fact,))
    assert {field for field in stated if name in asked_by(field)} - read == set()


def test_the_copy_of_2014_confirms_nothing():
    outdated = [rule for rule in our_pack("warvw", RULES).rules if rule.source.date.year == 2014]
    assert len(outdated) == 16 and not any(rule.confirmed for rule in outdated)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('id = "exits"\nsource = "bbl"\n', 'id = "exits"\n', '("exits"), source: missing'),
        ('id = "exits"\nsource = "bbl"', 'id = "exits"\nsource = "hearsay"', 'source: found "hearsay"'),
        ('article = "art. 4.53(1)"\n', "", '("fire-spread"), article: missing'),
        ("date = 2025-01-01\n", "", "sources bbl, date: missing"),
        ("date = 2025-01-01", 'date = "recent"', 'date: found "recent"'),
        ("confirmed = true\n", "", "confirmed: missing"),
        ("floor_lux >= 1", "ceiling_lux >= 1", 'found "equipment.lighting.ceiling_lux"'),
        ("== new_build", "== newbuild", 'found "newbuild"'),
        ('id = "daylight"', 'id = "lighting"', "an id that is not used yet"),
        ('when = "long_tube"', 'when = "attested"', "only in a rule's"),
    ],
)
def test_a_rule_without_source_or_date_or_with_an_unknown_fact_is_refused(old, new, said):
    text = RULES.files["packs/bbl.toml"]
    assert old in text
    with pytest.raises(SetupError, match=re.escape(said)):
        our_pack("bbl", Rulebook(RULES.edition, RULES.files | {"packs/bbl.toml": text.replace(old, new, 1)}))


@pytest.mark.parametrize("text", ["a and b or c", "a or b and c", "not (a or b) and c", "not (a and not b or not c)"])
def test_a_condition_is_known_only_if_every_way_to_fill_the_gaps_agrees(text):
    condition = parse(text, lambda name: FactType("flag"), {})
    by_hand = {
        "a and b or c": lambda a, b, c: (a and b) or c,
        "a or b and c": lambda a, b, c: a or (b and c),
        "not (a or b) and c": lambda a, b, c: not (a or b) and c,
        "not (a and not b or not c)": lambda a, b, c: not ((a and not b) or not c),
    }[text]
    for values in itertools.product((True, False, None), repeat=3):
        fillings = itertools.product(*((True, False) if value is None else (value,) for value in values))
        possible = {by_hand(*filling) for filling in fillings}
        readings = {name: Reading(v, (name,) * (v is None)) for name, v in zip("abc", values, strict=True)}
        assert evaluate(condition, readings.get).value is (possible.pop() if len(possible) == 1 else None)


@pytest.mark.parametrize(
    "text",
    [
        "len(tubes) > 1",
        "tube.lanes + 1 > 2",
        "tube.lanes",
        "tube.lanes = 2",
        "tube.lanes > law.opened",
        "law.opened > 2013-02-30",
        "law.under_water == true",
        "equipment.ventilation > none",
        "(law.under_water",
        "law.under_water and",
        "not " * 50 + "law.under_water",
        " or ".join(["law.under_water"] * 61),
    ],
)
def test_the_language_is_closed(text):
    with pytest.raises(ConditionError):
        parse(text, fact_type, {})
