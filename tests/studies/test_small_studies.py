"""Design variants, Suddle's criteria, the data sets of TNO 93-053, and the export of the event tree."""

import json
import math
import subprocess
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.stats import f as fisher

import checker
from checker.models.criteria import norm_coefficient, safety_index
from checker.models.intervals import binomial_limits
from checker.models.risk import frequency_at, tube_outcomes
from checker.rulebook import load_rulebook
from checker.studies.study import Start
from tests.cases import assess, case, close, data, refusal, run
from tests.programs import needs


def test_each_variant_is_the_assessment_of_the_changed_case():
    study = checker.variants(case(example="group-risk-fails"))
    assert [design.verdict for design in study.designs] == ["fail", "pass", "fail"]
    assert study.designs[1].group_ratio == close(0.075284092)
    wide = assess({"tubes.0.exit_spacing_m": 500})
    assert (study.designs[2].category, study.designs[2].curve) == (wide.category, wide.risk["I"][0].group_risk.curve)


def test_a_variant_can_change_the_category_and_can_be_undecided():
    listed = [
        {"name": "C", "changes": [{"field": "requested_category", "value": "c"}]},
        {"name": "Two-way", "changes": [{"field": "two_way", "value": "ja"}]},
    ]
    _, adr, two_way = checker.variants(case({"studies.variants": listed})).designs
    assert (adr.category.attained, two_way.verdict, two_way.group_ratio) == ("C", "undecided", None)


@pytest.mark.parametrize(
    ("risk", "beta", "index"), [(1e-5, 0.01, -1), (1e-2, 0.01, -4), (1e-5, 0.1, 0), (1e-9, 0.1, 4)]
)
def test_the_safety_index_of_suddles_table_1(risk, beta, index):
    assert round(safety_index(risk, beta, load_rulebook()), 9) == index


def test_the_general_norm_gives_the_published_coefficients():
    """TU Delft, MUDE textbook, "Safety Standards": chemical installations, and dike rings."""
    assert norm_coefficient(0.03, 3, 1000, load_rulebook()) == close(1e-3)
    assert norm_coefficient(0.1, 3, 100, load_rulebook()) == close(0.11, rel=0.02)


def test_a_regular_users_risk_and_the_whole_tunnels_curve():
    tube = data()["tubes"][0]
    changes = {"tubes": [tube, tube | {"name": "West", "length_m": 3000}]}
    study = checker.criteria(case(changes), policy_factor=0.01, trips_per_year=400, locations=50)
    user, norm = study.users[0], study.general_norm
    assert user.risk_per_year == close(7.6142861e-09 * 2 * 400)
    assert (user.safety_index, user.met) == (close(math.log10(1e-6 / user.risk_per_year)), False)

    east, west = (risk.group_risk.curve for risk in assess(changes).risk["unrestricted"])
    ratios = [(2 * frequency_at(east, n) + 3 * frequency_at(west, n)) * n**2 * 450 for n, _ in east + west if n >= 1]
    assert (norm.worst_ratio, norm.met, study.verdict) == (close(max(ratios)), False, "pass")


def test_criteria_need_a_beta_and_guess_nothing():
    assert "--beta" in run("criteria", "fixtures/reference.yaml").stderr
    assert run("criteria", "fixtures/reference.yaml", "--beta", "nan").exit_code == 2
    study = json.loads(run("criteria", "fixtures/reference.yaml", "--beta", 1, "--json").stdout)
    assert (study["users"], study["general_norm"]) == ([], None)


def test_table_4_1_of_tno_93_053():
    outcomes = json.loads(run("probabilities", "--json").stdout)["outcomes"]
    assert [o["ratio"] for o in outcomes[:-1]] == close([0.65, 0.67, 0.50, 0.51, 4.55, 4.55, 1.21], rel=0.008)
    assert [o["updated_release"] for o in outcomes[::2]] == close([0.195, 0.075, 0.0106, 0.0045], rel=0.008)
    assert (outcomes[-1]["ratio"], outcomes[-1]["updated_ignition"]) == (None, close(0.48))


def test_exact_binomial_limits_are_those_of_the_report():
    assert binomial_limits(2, 32) == close((0.0077, 0.208), rel=0.006)
    assert binomial_limits(2, 8) == close((0.0318, 0.651), rel=0.002)
    x, n = 5, 69  # the report's formula (3.19)
    low, high = fisher.ppf(0.975, 2 * n - 2 * x + 2, 2 * x), fisher.ppf(0.975, 2 * x + 2, 2 * n - 2 * x)
    assert binomial_limits(x, n) == close((x / (x + (n - x + 1) * low), (x + 1) * high / (n - x + (x + 1) * high)))
    assert (binomial_limits(0, 5)[0], binomial_limits(5, 5)[1]) == (0, 1)
    assert run("probabilities", "--count", 3, 2).exit_code == 2


def test_scram_gives_the_frequencies_and_the_branches_of_our_tree(tmp_path):
    changes = {"tubes.0.dangerous_goods_per_year.E": 2000}
    (tmp_path / "case.json").write_text(json.dumps(data(changes)))
    assert run("tree", tmp_path / "case.json", "-o", tmp_path / "tree.xml").exit_code == 0
    subprocess.run([needs("scram"), "--probability", "1", "-o", "report.xml", "tree.xml"], cwd=tmp_path, check=True)

    rates, shares = {"breakdown": 5e-6, "damage_only": 1e-6, "injury": 1e-7}, {"peak": 0.32, "night": 0.08, "day": 0.6}
    totals, frequencies, states = Counter(), Counter(), Counter()
    for sequence in ElementTree.parse(tmp_path / "report.xml").iterfind("results/initiating-event/sequence"):
        incident, period, scenario, *state = sequence.get("name").split("-")
        probability = float(sequence.get("value"))
        totals[incident, period] += probability
        frequencies[scenario] += (frequency := 1.2e7 * 2 * shares[period] * rates[incident] * probability)
        states[scenario, *state] += frequency

    # scram prints six digits.
    assert list(totals.values()) == close([1] * 9, rel=1e-5)
    scenarios = assess(changes).risk["unrestricted"][0].scenarios
    assert dict(frequencies) == close({scenario.id: scenario.frequency_per_year for scenario in scenarios}, rel=1e-5)

    start = Start(case(changes))
    outcomes = tube_outcomes(start.case, 0, start.reached, start.rules)
    for scenario in ("loaded_truck_fire", "lt_large"):
        ours = sum(outcomes.frequency_per_year[0, part] for name, part in outcomes.scenarios if name == scenario)
        for index, frequency in np.ndenumerate(ours.reshape(2, 2, 2, 2, 9).sum(axis=4)):
            blocked, jam, ventilated, late = index
            words = ["jam"] * jam + ["late"] * late + ["ventilated"] * ventilated + ["blocked"] * blocked
            assert states[scenario, *words] == close(frequency, rel=1e-5)


@pytest.mark.parametrize(
    ("command", "example"),
    [
        *((name, "group-risk-fails") for name in ("uncertainty", "measures", "variants", "criteria")),
        ("routes", "other-goods"),
    ],
)
def test_every_study_has_a_table_a_chart_and_a_report_in_which_names_stay_text(tmp_path, command, example):
    text = json.dumps(data(example=example))
    for name in ("East", "Exits every 100 m", "Motorway"):
        text = text.replace(name, f"<i>$x$ & [red]{name}")
    (tmp_path / "case.json").write_text(text)
    files = ("--chart", tmp_path / "chart.svg", "--report", tmp_path / "report.html")
    result = run(command, tmp_path / "case.json", "--lang", "nl", *files)
    assert "───" in result.stdout
    assert ElementTree.parse(tmp_path / "chart.svg").find(".//{*}i") is None
    page = (tmp_path / "report.html").read_text()
    assert ("<svg" in page, "<table" in page, "&lt;i&gt;$x$ &amp; [red]" in page, "<i>" in page) == (
        True,
        True,
        True,
        False,
    )


def test_extreme_criteria_are_refused_or_stay_finite():
    assert "0.1" in refusal({"studies.criteria": {"policy_factor": 1, "risk_aversion_k": 1e-200}})
    user = checker.criteria(case(), policy_factor=1, trips_per_year=1e-306).users[0]
    assert user.safety_index == close(-4 - math.log10(2 * 7.6142861e-09) + 306)
