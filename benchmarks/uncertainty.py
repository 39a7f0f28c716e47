"""The whole `uncertainty` command, per sample, against the plain scalar walk that the tests hold."""

import json
import statistics
import sys
import tempfile
import timeit
from pathlib import Path

import checker
from benchmarks._measuring import REFERENCE, measure, medians, report, tunnelcheck
from tests import scalar_walk

SAMPLES = 32_768


def sampling(samples: int, case: object = REFERENCE) -> list[str]:
    return tunnelcheck("uncertainty", case, "--samples", samples, "--seed", 1, "--json")


data = checker.load_case(REFERENCE).to_data()
tube = data["tubes"][0]
walks = timeit.repeat(
    lambda: scalar_walk.summary(scalar_walk.walk(data, tube, "unrestricted"), tube), number=1, repeat=51
)
walk_s = statistics.median(walks)

with tempfile.TemporaryDirectory() as folder:
    # With the exit spacing uncertain, every sample has its own deaths, and its own order of them.
    ranges = [{"field": "exit_spacing_m", "low": 80, "high": 150}]
    hardest = Path(folder, "case.json")
    hardest.write_text(json.dumps(data | {"studies": {"uncertainty": {"ranges": ranges}}}))
    usual, with_deaths = medians(sampling(SAMPLES), sampling(SAMPLES, hardest), rounds=3)
tenfold = measure(sampling(10 * SAMPLES))

print(f"one walk {walk_s * 1e3:.1f} ms; {SAMPLES} samples {usual.seconds:.2f} s; tenfold {tenfold.seconds:.1f} s")
met = [
    report("walk / sample", walk_s * SAMPLES / usual.seconds, at_least=100),
    report("walk / sample, exit spacing uncertain too", walk_s * SAMPLES / with_deaths.seconds, at_least=100),
    report("time at ten times the samples", tenfold.seconds / usual.seconds, at_most=10),
    report("MB at ten times the samples", tenfold.megabytes, at_most=500),
]
sys.exit(not all(met))
