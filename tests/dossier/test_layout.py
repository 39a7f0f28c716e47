"""What must stay on its page, in its cell and true to its number, whatever the case."""

import dataclasses
import re

import pytest

import checker
from checker.assessment.result import Notice
from checker.dossier import rendering
from checker.dossier.advice import blocks_of
from checker.dossier.charts.canvas import drawing, name_rows, new_axes
from checker.dossier.charts.fn import _frame_with_lines
from checker.dossier.verifying.key_figures import absent_key_figures
from checker.wording import say, shorten, show
from tests.cases import assess, case
from tests.dossier.extremes import broken_words, crowded_case, long_name
from tests.dossier.forging import contents_of, forge, page_texts


@pytest.fixture(scope="module")
def crowded(author):
    return contents_of(crowded_case(), author, lang="nl", release="0.9")


def test_page_one_holds_ten_warnings_and_verifies(crowded, author, trust, tmp_path):
    path = forge(tmp_path / "a.pdf", crowded, author)
    front = page_texts(path)[0]
    warnings = [notice.message.text("nl") for notice in crowded.assessment.notices if notice.prominent]
    assert len(warnings) >= 10 and [text for text in warnings if text not in front] == []
    for text in ("Oordeel ? onbeslist", "Behaalde categorie geen", "Groepsrisico ✓ voldoet", "QRA-tunnels", "Kenmerk"):
        assert text in front
    report = checker.verify(path, trust)
    assert (report.valid, report.pages_compared) == (True, "key_figures")


@pytest.mark.parametrize("count", [3, 14], ids=["most in full size", "every kind"])
def test_the_key_figures_stay_on_page_one_with_the_longest_texts(crowded, count):
    warning = Notice(say("notices.none_counted", category="unrestricted", goods=("GF", "GT", "E")), prominent=True)
    reason = say("common.sentences", all=(long_name("Tube"),) * 2)
    steps = tuple(dataclasses.replace(step, reason=reason) for step in crowded.assessment.steps)
    worst = dataclasses.replace(crowded.assessment, notices=(warning,) * count, steps=steps, overrides=())
    contents = dataclasses.replace(crowded, assessment=worst)
    front = page_texts(rendering.dossier_pdf(rendering.dossier_html(contents, [("input", "")]), contents))[0]
    assert list(absent_key_figures(front, worst, "nl")) == []


@pytest.mark.parametrize("example", ["group-risk-fails", "modern"])
def test_no_dutch_word_or_number_is_wider_than_its_cell(author, example):
    assert broken_words(rendering.dossier_html(contents_of(case(example=example), author, lang="nl"))) == set()


def test_a_dutch_dossier_has_dutch_units_amounts_and_sources(author):
    html = rendering.dossier_html(contents_of(case(), author, lang="nl")).partition("<script")[0]
    for text in ("<td>120 m³/uur</td>\n<td>ten minste 120 m³/uur", "<td>€&nbsp;1.600.000", "Verordening (EG)"):
        assert text in html
    assert not re.search(r"m³/h|TNO report|Directive|Agreement", html)


def test_long_names_that_differ_at_their_end_stay_apart():
    north, south = (
        show(f"Westelijke hoofdrijbaan van de tunnel onder het kanaal, richting {end}", style="short")
        for end in ("noord", "zuid")
    )
    assert north == "Westelijke hoofdrijbaan van de…, richting noord" and south.endswith("richting zuid")
    assert shorten("x" * 48) == "x" * 48 and len(shorten("x" * 49)) == 48


@pytest.mark.parametrize("name", ["Category unrestricted", "EXITS EVERY 100 M", "W" * 14, long_name("Variant")])
@pytest.mark.parametrize("count", [1, 3, 9])
def test_names_stay_inside_a_chart_and_off_its_curves(name, count):
    with drawing():
        curves = _frame_with_lines((shorten(name),) * count, 4, assess().norms, "en")
        legend, whole = curves.get_legend().get_window_extent(), curves.figure.bbox
        assert curves.bbox.y1 < legend.y0 and legend.y1 <= whole.y1 and legend.x1 <= whole.x1
        bars = new_axes(2, left_in=3.0)
        name_rows(bars, [name * count], "en")
        assert bars.texts[0].get_window_extent().x0 >= 0


def shown_flips(a_case, label):
    table = next(block for block in blocks_of("robustness", checker.robustness(a_case)) if block.kind == "table")
    return next(row[-2:] for row in table.rows if label in show(row[0]))


@pytest.mark.parametrize(("spacing_m", "side", "verdict"), [(100, 1, "pass"), (150, 0, "fail")])
def test_a_tunnel_built_to_the_flip_shown_passes(spacing_m, side, verdict):
    changes = {"tubes.0.exit_spacing_m": spacing_m}
    assert assess(changes).verdict == verdict
    for label, field in (("emergency exits", "exit_spacing_m"), ("Vehicle fires", "incidents_per_vehicle_km.fire")):
        flip = shown_flips(case(changes), label)[side]
        assert flip == float(f"{flip:.3g}")
        assert [assess(changes | {f"tubes.0.{field}": flip * f}).verdict for f in (1, 1.011)] == ["pass", "fail"]


def test_a_flip_at_the_present_value_says_so():
    """The Rarvw allows 100 m between exits, which is what this tunnel has."""
    assert show(shown_flips(case(example="modern"), "emergency exits")[1]) == "just above 100"
