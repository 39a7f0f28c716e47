import json
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import checker
from checker.models.risk import frequency_at
from checker.studies.study import Start
from checker.studies.uncertainty.ranges import spreads
from checker.studies.uncertainty.sampling import GRID, Sampler, quantiles
from tests.cases import assess, case, close, data, refusal, run

WIDE = [
    {"field": "exit_spacing_m", "low": 80, "high": 160},
    {"field": "traffic.occupants.car", "low": 1.1, "high": 2, "distribution": "triangular"},
    {"field": "incidents_per_vehicle_km.injury.level", "tube": "East", "low": 5e-8, "high": 3e-7},
    {"field": "equipment.closure_time_min", "low": 0.5, "high": 20, "distribution": "log_uniform"},
    {"constant": "qra.gas.warm_bleve", "low": 0.2, "high": 0.9},
]


def with_ranges(ranges, changes=None):
    return case({"studies.uncertainty.ranges": ranges, **(changes or {})})


def sampler(studied, seed=5):
    start = Start(studied)
    return Sampler(start, start.reached, spreads(start), seed)


@pytest.mark.parametrize("ranges", [[], WIDE])
def test_sampled_rows_equal_single_assessments_of_the_same_inputs(ranges):
    tube = data()["tubes"][0]
    tubes = [tube, tube | {"name": "West", "lanes": 2, "incidents_per_vehicle_km": {}}]
    # So that every sample reaches the category in which it was run.
    decision = {"flammable_liquids": "admitted", "date": "2026-01-01", "reference": "1"}
    drawing = sampler(with_ranges(ranges, {"tubes": tubes, "decision": decision, "requested_category": "I"}))
    rows = drawing.run(range(40, 64))
    changes = drawing.changes(rows.quantiles)
    for row in range(24):
        single = checker.assess(drawing.base.validated({path: float(values[row]) for path, values in changes.items()}))
        for index, risk in enumerate(single.risk["I"]):
            assert rows.personal_ratio[row, index] == close(risk.personal_risk_ratio, rel=1e-9)
            assert rows.group_ratio[row, index] == close(risk.group_risk.worst_ratio, rel=1e-9)
            curve = [frequency_at(risk.group_risk.curve, n) for n in GRID]
            assert rows.exceedance[row, index].tolist() == close(curve, rel=1e-9)


def test_the_same_seed_gives_the_same_result_for_any_workers():
    studied = with_ranges(WIDE[:1])
    alone = checker.uncertainty(studied, samples=4200, seed=7).to_json()
    for pool in (ThreadPoolExecutor(3), ProcessPoolExecutor(2)):
        with pool:
            assert checker.uncertainty(studied, samples=4200, seed=7, executor=pool).to_json() == alone
    assert (
        checker.uncertainty(studied, samples=4200, seed=8).group_risk
        != checker.uncertainty(studied, samples=4200, seed=7).group_risk
    )


def test_a_sample_does_not_depend_on_the_task_that_draws_it_and_samples_are_evenly_spread():
    whole = quantiles(3, range(4096), 6)
    assert (quantiles(3, range(1001, 1234), 6) == whole[1001:1234]).all()
    assert all((np.bincount((column * 64).astype(int)) == 64).all() for column in whole.T)


def test_the_probability_of_exceeding_is_the_part_of_the_range_beyond_the_flip_point():
    """Fires alone set the worst ratio here, so the answer follows from two assessments."""
    changes = {"tubes.0.exit_spacing_m": 150, "requested_category": "D"}
    ratio = assess(changes).risk["D"][0].group_risk.worst_ratio
    flip_min = 15 / ratio
    assert assess(changes | {"tubes.0.traffic.jam_duration_min": flip_min}).risk["D"][
        0
    ].group_risk.worst_ratio == close(1)

    study = checker.uncertainty(with_ranges([{"field": "traffic.jam_duration_min", "low": 1, "high": 11}], changes))
    found = study.group_risk
    assert found.probability == close((11 - flip_min) / 10, rel=2e-3)
    assert found.limits[0] < found.probability < found.limits[1]
    assert found.standard_error < (found.probability * (1 - found.probability) / 4096) ** 0.5
    assert found.ratio_percentiles[2:] == close([minutes / flip_min for minutes in (6, 8.5, 10.5)], rel=5e-3)
    driver = study.drivers[0]
    assert (driver.range.input, driver.group_risk.variance_share) == ("traffic.jam_duration_min", close(1, rel=0.01))
    assert (driver.group_risk.probability_when_low, driver.group_risk.probability_when_high) == (0, 1)


def test_bands_are_the_percentiles_of_the_samples_curves():
    studied = with_ranges(WIDE)
    tube = checker.uncertainty(studied, samples=1000, seed=5).tubes[0]
    curves = sampler(studied).run(range(1000)).exceedance[:, 0, : len(tube.deaths)]
    expected = np.percentile(curves, [5, 25, 50, 75, 95], axis=0, method="inverted_cdf")
    assert np.ravel(tube.bands).tolist() == close(expected.ravel().tolist(), rel=2.5e-3)
    assert tube.bands[-1][-1] == 0


def test_no_exceeding_sample_is_not_reported_as_certainty():
    found = checker.uncertainty(case(), samples=64).group_risk
    assert (found.probability, found.limits) == (0, (0, close(1 - 0.025 ** (1 / 64))))


def test_the_default_ranges_are_those_of_the_sources_and_a_case_replaces_them():
    ranges = {spread.input: spread for spread in spreads(Start(case()))}
    injury = ranges["incidents_per_vehicle_km.injury"]
    assert (injury.low, injury.high, injury.source) == (0.5, 2, "RWSQRA 1.1, tak 04")
    assert (ranges["qra.liquid.release"].low, ranges["qra.liquid.release"].high) == (
        close(0.43 / 0.5),
        close(0.58 / 0.5),
    )
    assert all(spread.source for spread in ranges.values())

    own = spreads(Start(with_ranges([{"constant": "qra.gas.release", "low": 0.01, "high": 0.05}])))
    assert [(s.relative, s.high) for s in own if s.input == "qra.gas.release"] == [(False, 0.05)]


def test_a_tube_without_its_own_injury_rate_takes_the_range_of_the_source():
    drawing = sampler(case({"tubes.0.lanes": 2, "tubes.0.incidents_per_vehicle_km": None}))
    rates = drawing.changes(quantiles(0, range(4096), 5))["tubes", 0, "incidents_per_vehicle_km", "injury", "level"]
    assert (rates.min(), rates.max()) == (close(0.5e-7, rel=0.01), close(2e-7, rel=0.01))


def test_inconsistent_samples_are_counted_and_widen_the_upper_limit():
    capacity = 3 * 2000 / 0.08 * 365
    ranges = [{"field": "traffic.vehicles_per_year", "low": capacity / 2, "high": capacity * 1.5}]
    study = checker.uncertainty(with_ranges(ranges), samples=512)
    assert study.inconsistent_samples == 256
    assert study.group_risk.limits[1] > 0.5

    ranges[0]["low"] = capacity * 1.1
    study = checker.uncertainty(with_ranges(ranges), samples=64)
    assert (study.group_risk, study.reason.code) == (None, "uncertainty.none_consistent")


def test_it_samples_the_highest_category_reached_and_no_further():
    assert checker.uncertainty(case({"equipment.water_seals": False}), samples=64).category.reached == "II"
    assert checker.uncertainty(case({"tubes.0.two_way": True}), samples=64).group_risk is None


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"field": "exit_spacing"}, "exit_spacing_m"),
        ({"field": "lanes"}, "cannot be sampled"),
        ({"field": "exit_spacing_m", "tube": "Eest"}, "no tube is named"),
        ({"field": "traffic.bus_share"}, "from 0 to 1"),
        ({"field": "exit_spacing_m", "high": 2}, "more than the lowest"),
        ({"field": "descending_m", "low": 0, "distribution": "log_uniform"}, "more than 0"),
        ({"constant": "norms.personal_risk"}, "no constant"),
        ({}, "either a field or a constant"),
    ],
)
def test_a_mistake_in_a_range_is_named(given, expected):
    text = refusal({"studies.uncertainty.ranges": [{"low": 2, "high": 3} | given]})
    assert "studies.uncertainty.ranges[1]" in text
    assert expected in text


def test_two_ranges_for_one_input_are_refused():
    ranges = [{"field": "incidents_per_vehicle_km.injury", "low": 1e-7, "high": 2e-7}, WIDE[2]]
    assert "already used by item 1" in refusal({"studies.uncertainty.ranges": ranges})


def test_the_command_keeps_progress_off_standard_output():
    result = run("uncertainty", "fixtures/reference.yaml", "--samples", 100, "--seed", 3, "--json")
    assert (result.exit_code, json.loads(result.stdout)["seed"]) == (0, 3)
    assert "100/100" in result.stderr


@pytest.mark.parametrize("option", [("--samples", 2**20 + 1), ("--samples", 0), ("--seed", -1), ("--chart", "a.png")])
def test_an_option_past_its_limit_is_refused(option):
    result = run("uncertainty", "fixtures/reference.yaml", *option)
    assert result.exit_code == 2
    assert "expected" in result.stderr


def test_jams_are_never_drawn_without_a_duration():
    calm = {f"tubes.0.traffic.{field}": 0 for field in ("peak.jams_per_day", "day.jams_per_day")}
    calm["tubes.0.traffic.jam_duration_min"] = None
    jams = {"field": "traffic.peak.jams_per_day", "low": 0, "high": 2}
    text = refusal(calm | {"studies.uncertainty.ranges": [jams]})
    assert "ranges[1].field" in text
    assert "traffic.jam_duration_min" in text
    duration = {"field": "traffic.jam_duration_min", "low": 5, "high": 30}
    study = checker.uncertainty(case(calm | {"studies.uncertainty.ranges": [jams, duration]}), samples=64)
    assert study.inconsistent_samples == 0
