"""Runs the uncertainty study, in tasks whose size does not depend on the workers."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from checker.case.schema import Case
from checker.case.studies import MAX_SAMPLES, MAX_SEED, MIN_SAMPLES, Sampling
from checker.errors import InputError
from checker.rulebook import Rulebook
from checker.studies.baseline import Baseline
from checker.studies.study import Progress, Start
from checker.studies.uncertainty.ranges import spreads
from checker.studies.uncertainty.result import PERCENTILES, Uncertainty, drivers, exceedance, tube_results
from checker.studies.uncertainty.sampling import GRID, Sampler
from checker.studies.uncertainty.tally import Binned, Tally, binned
from checker.studies.workers import in_order
from checker.wording import say

DEFAULT_SAMPLES = 4096
_TASK = 2048


def uncertainty(
    case: Case,
    *,
    samples: int | None = None,
    seed: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    rules: Rulebook | None = None,
) -> Uncertainty:
    """Samples the risk in the highest category reached. Absent arguments come from the case's `studies`."""
    return study_uncertainty(Start(case, rules), samples, seed, executor, progress)


def study_uncertainty(
    start: Start,
    samples: int | None = None,
    seed: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Uncertainty:
    asked = (start.case.studies and start.case.studies.uncertainty) or Sampling()
    samples = (asked.samples or DEFAULT_SAMPLES) if samples is None else samples
    seed = (asked.seed or 0) if seed is None else seed
    check_sampling(samples, seed)
    result = partial(Uncertainty, **start.heading(), samples=samples, seed=seed, norms=start.assessment.norms)
    if reason := start.risk_unknown():
        return result(reason=reason)

    sampler = Sampler(Baseline(start.case, start.rules), start.reached, spreads(start), seed)
    tally = Tally(len(start.case.tubes), len(sampler.spreads), len(GRID))
    tasks = [range(first, min(first + _TASK, samples)) for first in range(0, samples, _TASK)]
    for task, done in zip(tasks, in_order(executor, partial(_run_task, sampler), tasks), strict=True):
        tally.add(done)
        if progress:
            progress(task.stop, samples)

    inconsistent = samples - int(tally.samples.sum())
    if inconsistent == samples:
        return result(inconsistent_samples=inconsistent, reason=say("uncertainty.none_consistent"))
    worst = np.stack([tally.worst.percentile(percent) for percent in PERCENTILES])
    return result(
        inconsistent_samples=inconsistent,
        personal_risk=exceedance(tally, samples, 0, 0, worst[:, 0]),
        group_risk=exceedance(tally, samples, 0, 1, worst[:, 1]),
        tubes=tube_results(tally, samples, [tube.name for tube in start.case.tubes]),
        drivers=drivers(tally, sampler.spreads),
    )


def _run_task(sampler: Sampler, samples: range) -> Binned:
    return binned(samples, sampler.run(samples))


def check_sampling(samples: int, seed: int) -> None:
    for name, value, low, high in (("samples", samples, MIN_SAMPLES, MAX_SAMPLES), ("seed", seed, 0, MAX_SEED)):
        if type(value) is not int or not low <= value <= high:
            raise InputError(say("studies.bad_argument", name=name, value=str(value), low=low, high=high))
