"""People's paths through the workbench, in headless Chromium."""

import json
import zipfile
from urllib.parse import urlsplit

import pytest

import checker
from checker.web.sections import sections
from tests.cases import data
from tests.web.workbench import Tab, serving

EXITS = "tubes-0-exit_spacing_m"
MARKUP = "<img src=x onerror=alert(1)>\"'</textarea></script><b id=made>{{ 7*7 }}"


def test_edit_until_a_failing_tunnel_passes(tab):
    tab.example("group-risk-fails")
    assert (tab.verdict(), tab.text("#norm-group .status")) == ("fail", "✗ 3.31")
    failing_curve = tab.page.get_attribute("#fn .now", "d")
    tab.click("#pin")
    tab.type(EXITS, "200")
    assert tab.verdict() == "fail"
    tab.type(EXITS, "100")
    assert tab.verdict() == "pass"
    assert tab.page.locator("tr[id^=step-] .status").all_text_contents() == ["✓ pass"] * 4
    assert (tab.text("#norm-group .status"), tab.text("#norm-group .was")) == ("✓ 0.0753", "✗ 3.31")
    assert tab.page.get_attribute("#fn .pinned", "d") == failing_curve != tab.page.get_attribute("#fn .now", "d")
    assert "150 → 100" in tab.text("#changes")
    tab.click("#restore")
    assert (tab.verdict(), tab.box(EXITS).input_value()) == ("fail", "150")


def test_make_and_correct_a_mistake(tab):
    tab.example("reference", "nl")
    tab.type("tubes-0-length_m", "2.000")
    assert "schrijf 2000 als u duizendtallen bedoelt" in tab.note("tubes-0-length_m")
    assert tab.box("tubes-0-length_m").get_attribute("aria-invalid") == "true"
    assert tab.verdict() == "none"
    assert tab.page.locator("#fn, #result .pass").count() == 0
    tab.click("#tab-routes")
    tab.click("#mistakes a")
    assert tab.focused() == "f-tubes-0-length_m--box"
    tab.type("tubes-0-length_m", "2000,5")
    assert (tab.verdict(), tab.note("tubes-0-length_m")) == ("pass", "")
    assert tab.text("#f-tubes-0-ascending_m--level") == "1.200,5"


def test_download_a_dossier_verify_it_and_have_an_altered_one_refused(tab, key_file, tmp_path):
    trust = [key_file.with_suffix(".pem")]
    tab.example("reference")
    tab.type(EXITS, "150")
    pdf = tab.download("dossier.pdf", tmp_path)
    zipfile.ZipFile(tab.download("dossier.zip", tmp_path)).extractall(tmp_path)

    outcome, checks = tab.verify([pdf], trust)
    assert outcome.startswith("✓ Valid")
    assert checks == ["pass"] * 5
    assert "Tunnel manager" in tab.text("#report")
    assert "✗ fail" in tab.text("#report")  # valid, and the tunnel fails
    tab.page.set_input_files("#trust", [])
    assert tab.text("#report") == ""

    content = bytearray(pdf.read_bytes())
    content[len(content) // 4] ^= 1
    pdf.write_bytes(content)
    page = tmp_path / "dossier.html"
    page.write_bytes(page.read_bytes().replace("✗ fail".encode(), "✓ pass".encode()))
    for altered in ([pdf], [page, tmp_path / "dossier.html.p7s"]):
        outcome, checks = tab.verify(altered, trust)
        assert outcome.startswith("✗ Invalid")
        assert checks == ["fail", *["blocked"] * 4]


def test_markup_as_a_name_stays_text(tab, tmp_path):
    def nothing_was_made():
        return tab.page.locator("#made, main img").count() == 0

    tab.example("group-risk-fails")
    tab.click("#pin")
    for field in ("title", "notes", "tubes-0-name"):
        tab.type(field, MARKUP)
    assert "<img src=x" in tab.text("#mistakes")
    assert nothing_was_made()
    tab.click("#mistakes a")
    tab.type("routes-tunnel-1-tube", MARKUP)
    tab.click("#tab-tunnel")
    assert [tab.box(field).input_value() for field in ("title", "notes", "tubes-0-name")] == [MARKUP] * 3
    assert tab.text("h1") == MARKUP
    for place in ("#f-tubes-0--summary", "figcaption", "#changes", "#details"):
        assert "<img src=x" in tab.text(place)
    assert nothing_was_made()

    tab.verify([tab.download("dossier.pdf", tmp_path)])
    assert "<img src=x" in tab.text("#report")
    assert nothing_was_made()
    tab.page.goto(tab.address)
    assert tab.text("#recent a") == MARKUP
    assert nothing_was_made()


def test_an_undecided_finding_leads_to_its_fact(tab):
    tab.example("reference")
    tab.click("#tab-equipment")
    tab.click('#f-equipment-water_seals [value=""]')
    assert tab.verdict() == "undecided"
    tab.click("#tab-goods")
    tab.click("#undecided a")
    assert (tab.focused(), tab.note("equipment-water_seals")) == ("f-equipment-water_seals", "Needed to decide")
    tab.click('#f-equipment-water_seals [value="false"]')
    assert tab.verdict() == "fail"


def test_a_reload_or_another_language_loses_nothing(tab):
    tab.example("reference")
    tab.click("#pin")
    tab.click("#tab-traffic")
    tab.type("tubes-0-traffic-truck_share", "0.15")
    tab.box("tubes-0-traffic-vehicles_per_year").fill("11.523")
    tab.page.reload()
    tab.settle()
    assert tab.box("tubes-0-traffic-vehicles_per_year").input_value() == "11.523"
    tab.page.click("#language")
    tab.page.wait_for_url("**lang=nl*")
    tab.settle()
    assert tab.box("tubes-0-traffic-truck_share").input_value() == "0,15"
    assert "op twee manieren" in tab.note("tubes-0-traffic-vehicles_per_year")
    assert tab.page.is_visible("#unpin")


def test_add_and_remove_tubes_and_sections(tab, tmp_path):
    tab.example("reference")
    tab.click('#f-tubes-0 [data-verb="copy"]')
    assert (tab.focused(), tab.verdict()) == ("f-tubes-1-name--box", "none")
    tab.type("tubes-1-name", "West")
    tab.click("#f-tubes--add")
    tab.click('#f-tubes-2 > .actions [data-verb="remove"]')
    tab.click("#tab-routes")
    for undo in (True, False):
        tab.click("#f-routes-diversion-0 summary")
        tab.click('#f-routes-diversion-0 [data-verb="remove"]')
        if undo:
            tab.click("#undo")
    expected = data({"routes.diversion.0": None})
    expected["tubes"].append(expected["tubes"][0] | {"name": "West"})
    assert checker.load_case(tab.download("case.yaml", tmp_path)).to_data() == expected


def test_import_route_sections_from_a_table(tab, tmp_path):
    table = tmp_path / "omleiding.csv"
    tab.example("reference")
    tab.click("#tab-routes")
    rows = tab.page.locator("#f-routes-diversion .facts")
    table.write_text("length_km;road;bounded;built_up;injury_rate\nver;2x2;ja;nee;3e-7\n")
    tab.box("routes-diversion_file").set_input_files(table)
    tab.page.wait_for_selector("#alert:has-text('omleiding.csv')")
    tab.settle()
    assert rows.count() == 6
    table.write_text(table.read_text().replace("ver;", "2,5;"))
    tab.box("routes-diversion_file").set_input_files(table)
    tab.page.wait_for_selector("#undo")
    assert rows.all_text_contents() == ["2.5 km · 3e-7 per vehicle-km · 2x2 · bounded"]
    tab.click("#undo")
    assert rows.count() == 6


def test_a_large_case_opens_and_can_be_edited(tab, tmp_path):
    large = data()
    large["tubes"] += [large["tubes"][0] | {"name": f"Tube {n}"} for n in range(9)]
    large["routes"]["diversion"] = large["routes"]["diversion"][:1] * 200
    (tmp_path / "large.json").write_text(json.dumps(large))
    tab.open(tmp_path / "large.json")
    tab.click("#tab-routes")
    tab.click("#f-routes-diversion-199 summary")
    tab.type("routes-diversion-199-length_km", "2,5")
    assert tab.text("#f-routes-diversion-199--summary").startswith("2.5 km")
    large["routes"]["diversion"][199] = large["routes"]["diversion"][0] | {"length_km": 2.5}
    assert checker.load_case(tab.download("case.json", tmp_path)).to_data() == large


def test_a_result_never_outlives_its_input(tab):
    tab.example("reference")
    held = []
    tab.page.route("**/ui/update*", lambda route: held.append(route))
    for text in ("90", "150"):
        with tab.page.expect_request("**/ui/update*"):
            tab.box(EXITS).fill(text)
        assert tab.page.get_attribute("#result", "aria-busy") == "true"
    while len(held) < 2:
        tab.page.wait_for_timeout(10)
    for route in reversed(held):  # the earlier reply comes last
        with tab.page.expect_event("requestfinished"):
            route.continue_()
        tab.settle()
    assert tab.verdict() == "fail"


def test_work_survives_a_restart_of_the_server(browser, key_file):
    with browser.new_context() as context:
        with serving("--key", key_file, "--lang", "nl") as (_, address):
            tab = Tab(context.new_page(), address)
            tab.page.goto(address)
            tab.click('button[value="reference"]')
        tab.type(EXITS, "150")
        assert "De werkbank antwoordt niet" in tab.text("#result")
        assert tab.page.locator("#result .pass").count() == 0
        with serving("--key", key_file, port=urlsplit(address).port):
            tab.click("#retry")
            assert tab.verdict() == "fail"


def test_two_tabs_show_one_case(tab):
    tab.example("reference")
    other = Tab(tab.page.context.new_page(), tab.address)
    other.page.goto(tab.page.url)
    other.type(EXITS, "150")
    tab.page.wait_for_selector('[data-verdict="fail"]')
    assert tab.box(EXITS).input_value() == "150"


def test_by_keyboard_alone(tab, tmp_path):
    keys = tab.page.keyboard

    def go_to(selector, key="Tab"):
        for _ in range(80):
            keys.press(key)
            if tab.page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"{key} never reaches {selector}")

    def press(key):
        keys.press(key)
        tab.settle()

    tab.page.goto(tab.address)
    go_to('[value="group-risk-fails"]')
    press("Enter")
    go_to(f"#f-{EXITS}--box")
    keys.type("100")
    press("Enter")
    assert (tab.verdict(), tab.focused()) == ("pass", f"f-{EXITS}--box")
    go_to("#pin")
    press("Enter")
    assert tab.focused() == "pin"
    go_to("#tab-equipment", "Shift+Tab")
    press("Enter")
    assert tab.focused() == "tab-equipment"
    go_to('[name="f-equipment-water_seals"]')
    press("ArrowRight")
    assert tab.verdict() == "fail"
    go_to("#tab-law", "Shift+Tab")
    press("Enter")
    go_to('[value="eu"]')
    press("Space")
    assert tab.focused() == "f-law-packs--1"
    go_to(".menu summary:not(.primary)", "Shift+Tab")
    press("Enter")
    go_to('[data-download="case.json"]')
    with tab.page.expect_download() as download:
        press("Enter")
    assert json.loads(download.value.path().read_text())["law"]["packs"] == ["eu"]


@pytest.mark.parametrize("width", [1280, 1024, 768, 600])
def test_every_section_fits_the_width_and_labels_its_boxes(tab, width):
    tab.page.set_viewport_size({"width": width, "height": 900})
    tab.example("modern", "nl")
    tab.click("#pin")
    for section in sections():
        tab.click(f"#tab-{section}")
        overflow = "[document.documentElement, result, form].map(e => e.scrollWidth - e.clientWidth)"
        unlabelled = "[...form.querySelectorAll('input, select, textarea')].filter(e => !e.labels.length).length"
        assert (tab.page.evaluate(overflow), tab.page.evaluate(unlabelled)) == ([0, 0, 0], 0), section
