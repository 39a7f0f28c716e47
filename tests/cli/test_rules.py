"""The `rules` command, and `init --pack`."""

import json

import pytest

import checker
from tests.cases import run
from tests.law.tunnels import OWN_PACK


def words(*arguments):
    done = run("rules", *arguments)
    assert done.exit_code == 0
    return " ".join(done.stdout.split())


def test_one_rule_is_explained_with_its_article_date_and_standing():
    english, dutch = words("eu/2.3.8"), words("warvw/a17.5", "--lang", "nl")
    assert all(part in english for part in ("annex I, 2.3.8", "29 April 2004", "at most 500 m", "not allowed"))
    assert all(part in dutch for part in ("26 september 2014", "onbevestigd", "ten hoogste 250 m"))


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_every_rule_is_listed_and_has_its_json(lang):
    packs = json.loads(run("rules", "--json", "--lang", lang).stdout)["packs"]
    assert [pack["id"] for pack in packs] == ["eu", "warvw", "bbl"]
    listed = words("--lang", lang)
    assert all(rule["id"] in listed and rule["require"] and rule["text_date"] for p in packs for rule in p["rules"])


def test_a_word_finds_rules_by_pack_title_or_fact():
    def found(word):
        return [
            rule["id"] for pack in json.loads(run("rules", word, "--json").stdout)["packs"] for rule in pack["rules"]
        ]

    assert found("gradient_percent") == ["eu/2.2.2", "eu/2.2.3", "bbl/gradient"]
    assert found("HOOGTEDETECTIE") == ["warvw/r13c"]
    assert found("warvw/8") == ["warvw/8"]
    assert {rule.split("/")[0] for rule in found("bbl")} == {"bbl"}


def test_documents_and_facts_are_listed():
    assert "safety_plan Tunnel safety plan" in words("--documents")
    assert "tunnel.traffic_per_lane: Verkeer per rijstrook (getal) [per etmaal]" in words("--facts", "--lang", "nl")


def test_an_unknown_rule_gets_a_suggestion():
    done = run("rules", "eu/2.3.88")
    assert done.exit_code == 2 and 'did you mean "eu/2.3.8"?' in done.stderr


def test_an_own_pack_is_checked_and_explained(tmp_path):
    path = tmp_path / "haven.toml"
    path.write_text(OWN_PACK, encoding="utf-8")
    assert "haven/exits: Escape doors are close together" in words("--file", path)
    path.write_text(OWN_PACK.replace("<=", "=<"), encoding="utf-8")
    done = run("rules", "--file", path)
    assert done.exit_code == 2 and 'haven.toml: rule 1 ("exits"), require: found "="' in done.stderr


@pytest.mark.parametrize(
    ("pack", "asked", "not_asked"),
    [("eu", "trans_european:", "state_managed:"), ("warvw", "no2_ppm:", "doors_green:"), ("bbl", "socket:", "stage:")],
)
def test_init_asks_only_for_the_chosen_pack_and_what_it_writes_is_undecided(tmp_path, pack, asked, not_asked):
    path = tmp_path / "case.yaml"
    assert run("init", path, "--pack", pack).exit_code == 0
    text = path.read_text(encoding="utf-8")
    assert asked in text and not_asked not in text
    (outcome,) = checker.assess(checker.load_case(path)).packs
    assert (outcome.id, outcome.status) == (pack, "undecided")
    assert "pass" not in {finding.status for finding in outcome.findings}
