"""The form and the result, as the server draws them."""

import html
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.case.outline import leaves, outline
from checker.case.packs import ALL
from checker.examples import example_names
from checker.models.norms import Norms
from checker.web.fn_plot import BOTTOM, LEFT, RIGHT, TOP, fn_plot
from checker.web.sections import anchor, sections
from tests.cases import assess
from tests.web.workbench import verdict_in


def ids_in(client, draft, lang="en"):
    forms = (client.update(draft, lang, section=section)["form"] for section in sections())
    return [found for form in forms for found in re.findall(r' id="([^"]+)"', form)]


def one_of_everything(entry):
    if entry.item:
        return list(entry.item.choices) or [one_of_everything(entry.item)]
    return {key: one_of_everything(child) for key, child in entry.children.items()} or ""


@pytest.mark.parametrize("lang", ["en", "nl"])
def test_every_field_of_the_schema_has_one_box(client, lang):
    draft = one_of_everything(outline())
    ids = ids_in(client, draft, lang)
    boxes = {anchor(path[:-1] if value else path) for path, value in leaves(draft)}
    assert len(boxes) > 250
    assert {box: ids.count(box) for box in boxes} == dict.fromkeys(boxes, 1)


def test_a_fact_of_a_pack_is_asked_for_only_with_that_pack_or_a_value(client):
    draft, eu, bbl = client.example(), "f-law-trans_european", "f-law-building_level"
    assert not {eu, bbl} & set(ids_in(client, draft))
    draft = client.act(draft, "toggle", "law", "packs", value="eu")
    assert {eu, bbl} & set(ids_in(client, draft)) == {eu}
    draft["law"]["building_level"] = "existing"
    assert bbl in ids_in(client, draft)


def test_a_pack_brings_its_lines_and_takes_back_only_the_blank_ones(client):
    draft = client.act(client.example(), "toggle", "law", "packs", value="eu")
    assert all(line.keys() == {"rule"} and line["rule"].startswith("eu/") for line in draft["law"]["attested"])
    assert verdict_in(client.update(draft)) != "pass"
    filled = draft["law"]["attested"][1] = draft["law"]["attested"][1] | {"met": "true"}
    draft = client.act(draft, "toggle", "law", "packs", value="eu")
    assert draft["law"] == {"packs": None, "attested": [filled], "documents": None}


def test_every_link_of_an_undecided_finding_leads_to_a_field_that_is_marked(client):
    draft = client.example()
    del draft["equipment"]["water_seals"], draft["tubes"][0]["traffic"]["speed_kmh"]
    for pack in ALL:
        draft = client.act(draft, "toggle", "law", "packs", value=pack)
    links = set(re.findall(r'data-section="(\w+)" data-field="([^"]+)"', client.update(draft)["result"]))
    assert {("equipment", "f-equipment-water_seals"), ("traffic", "f-tubes-0-traffic-speed_kmh-car")} < links
    for section, field in links:
        assert client.update(draft, section=section)["marks"][field]["state"] == "needed"


def test_a_failed_rule_links_to_the_fact_that_fails_it(client):
    draft = client.example("modern")
    draft["equipment"]["loudspeakers"] = "false"
    assert set(re.findall(r'data-field="([^"]+)"', client.update(draft)["result"])) == {"f-equipment-loudspeakers"}


def test_a_missing_attestation_is_added_by_its_link(client):
    draft = client.example("modern")
    rule = draft["law"]["attested"].pop(0)["rule"]
    assert f'data-value="{rule}"' in client.update(draft)["result"]
    assert client.act(draft, "attest", "law", "attested", value=rule)["law"]["attested"][-1] == {"rule": rule}


@pytest.mark.parametrize("name", example_names())
def test_the_result_is_that_of_the_library(client, name):
    reply, assessment = client.update(client.example(name)), assess(example=name)
    assert verdict_in(reply) == assessment.verdict
    personal, group = assessment.worst_tubes()
    for norm, ratio in (("personal", personal.personal_risk_ratio), ("group", group.group_risk.worst_ratio)):
        shown = re.search(f'id="norm-{norm}".*?[✓✗] ([0-9.]+)<', reply["result"], re.DOTALL)[1]
        assert float(shown) == pytest.approx(ratio, rel=5e-3, abs=0)


def test_a_margin_that_ignores_an_incomplete_tube_does_not_read_as_a_pass(client):
    draft = client.act(client.example(), "copy", "tubes", 0)
    draft["tubes"][1] |= {"name": "West", "lanes": ""}
    assert re.search(r'id="norm-group".*?\? at least 0\.07', client.update(draft)["result"], re.DOTALL)


def test_an_empty_form_states_nothing_and_has_no_result(client):
    draft = client.post("/ui/open", data={"blank": "1"}).json["draft"]
    reply = client.update(draft, section="goods")
    assert verdict_in(reply) == "none"
    assert reply["marks"]["f-tubes-0-dangerous_goods_per_year-GF"] == {"state": "needed", "note": "Required"}
    assert set(re.findall(r'value="(\w*)" checked', client.update(draft, section="equipment")["form"])) == {""}


def test_defaults_are_marked_and_derived_figures_follow(client):
    draft = client.example()
    draft["tubes"][0]["traffic"]["bus_share"] = ""
    draft["tubes"][0]["incidents_per_vehicle_km"]["injury"] = ""
    marks = client.update(draft, "nl", section="traffic")["marks"]
    assert marks["f-tubes-0-traffic-bus_share"]["state"] == "default"
    assert marks["f-tubes-0-traffic-bus_share"]["placeholder"] == "0,01"
    assert "RWSQRA" in marks["f-tubes-0-incidents_per_vehicle_km-injury"]["note"]
    assert "f-tubes-0-traffic-truck_share" not in marks
    assert marks["f-tubes-0-traffic-truck_share--car_share"] == {"text": "0,85"}
    assert marks["f-tubes-0-traffic-peak-jams_per_day--flow"] == {"text": "2.630"}  # 12 million / 365 × 0.08


def test_a_mistake_between_fields_names_their_labels(client):
    draft = client.example()
    draft["tubes"][0]["ascending_m"] = "1700"
    marks = client.update(draft)["marks"]
    assert "‘Descending part’ and ‘Ascending part’ add up to 2,100 m" in marks["f-tubes-0-descending_m"]["note"]
    assert marks["f-tubes-0-ascending_m--level"] == {"text": "–"}


def test_a_rate_is_split_by_part_and_joined_again(client):
    path = ("tubes", 0, "incidents_per_vehicle_km", "injury")
    draft = client.act(client.example(), "split", *path)
    assert draft["tubes"][0][path[2]]["injury"] == {"descending": "1e-7", "level": "1e-7", "ascending": "1e-7"}
    assert client.act(draft, "join", *path) == client.example()
    draft["tubes"][0][path[2]]["injury"]["level"] = "2e-7"
    assert client.act(draft, "join", *path)["tubes"][0][path[2]]["injury"] is None


def test_lists_in_lists_grow_and_shrink(client):
    variants = ("studies", "variants")
    draft = client.act(client.act(client.example(), "add", *variants), "add", *variants, 0, "changes")
    assert draft["studies"] == {"variants": [{"changes": [{}]}]}
    draft["studies"]["variants"] = [{"name": "Closer", "changes": [{"field": "exit_spacing_m", "value": "62,5"}]}]
    assert (
        client.download("case.json", draft).get_json(force=True)["studies"]["variants"][0]["changes"][0]["value"]
        == 62.5
    )
    draft = client.act(draft, "remove", *variants, 0)
    assert client.download("case.json", draft).data == client.download("case.json", client.example()).data


def test_the_language_is_the_address_then_the_browser(client):
    dutch = {"Accept-Language": "nl-NL,nl;q=0.9,en;q=0.8"}
    assert "Toets een wegtunnel" in client.get("/", headers=dutch).text
    assert "Check a road tunnel" in client.get("/?lang=en", headers=dutch).text
    assert "Check a road tunnel" in client.get("/?lang=fr").text


def test_the_chart_puts_each_step_at_its_decade():
    plot = fn_plot([((0.5, 1.0), (10, 1e-3), (100, 1e-6))], Norms(1e-7, 0.1, 2, 10), (10, 1e-3))
    x10, x100 = (round(LEFT + (RIGHT - LEFT) * third / 3, 1) for third in (1, 2))
    y3, y6 = (TOP + (BOTTOM - TOP) * decade / 12 for decade in (3, 6))
    assert plot.paths == [f"M{LEFT} {y3}V{y3}H{x10}V{y6}H{x100}V{BOTTOM}"]
    assert plot.worst == plot.norm[0] == (x10, y3)


ANYTHING = st.sampled_from(
    [None, "", "<b>", "-1", "0", "1e9", "true", 7, True, [], [None], ["<b>"], [[]], {}, {"<b>": 1}]
)


@settings(max_examples=200)
@given(st.data())
def test_any_value_in_any_place_gets_a_form_with_every_mistake_in_it(client, choices):
    draft = client.example(choices.draw(st.sampled_from(["modern", "group-risk-fails"])))
    paths = sorted({path[:depth] for path, _ in leaves(draft) for depth in range(1, len(path) + 1)}, key=str)
    *around, last = choices.draw(st.sampled_from(paths))
    place = draft
    for step in around:
        place = place[step]
    place[last] = choices.draw(ANYTHING)
    draft = client.open("case.json", json.dumps(draft).encode()).json["draft"]
    result = client.update(draft)["result"]
    for section in set(re.findall(r'data-section="(\w+)"', result)):
        reply = client.update(draft, section=section)
        assert all(f'id="{element}"' in reply["form"] for element in reply["marks"])
        assert "&lt;b&gt;" in reply["form"] or "<b>" not in html.unescape(reply["form"])
        assert verdict_in(reply) != "none" or {"wrong", "needed"} & {m.get("state") for m in reply["marks"].values()}
