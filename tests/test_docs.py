import re
from pathlib import Path

import pytest
from ruamel.yaml import YAML

import checker
from checker.cli import main
from scripts.generate_docs import pages
from tests.cases import data

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EVERY_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


def test_the_generated_pages_are_up_to_date():
    assert {name: text_of(ROOT / "docs" / name) for name in pages()} == pages(), "run `make docs`"


@EVERY_PAGE
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!http)([^)"#]*)#?([^)"]*)', text_of(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@EVERY_PAGE
def test_commands_and_their_options_exist(page):
    for name, rest in re.findall(r"(?:^|`)tunnelcheck ([a-z]+)([^`#\n]*)", text_of(page), re.MULTILINE):
        command = main.get_command(None, name)
        assert command, name
        assert set(re.findall(r" (--?[a-z-]+)", rest)) <= {"--help", *(o for p in command.params for o in p.opts)}, name


@pytest.mark.parametrize("name", ["case.md", "studies.md", "safety-officer.md"])
def test_yaml_examples_can_be_added_to_a_case(name):
    examples = re.findall(r"```yaml\n(.*?)```", text_of(ROOT / "docs" / name), re.DOTALL)
    assert examples
    for example in examples:
        added, whole = YAML(typ="safe").load(example), data(example="group-risk-fails")
        assert checker.case_from_data(whole | added | {"studies": whole["studies"] | added.get("studies", {})})


def test_every_public_name_is_documented_and_can_be_imported():
    documented = text_of(ROOT / "docs" / "results.md")
    assert [name for name in checker.__all__ if f"`{name}`" not in documented or not getattr(checker, name)] == []
