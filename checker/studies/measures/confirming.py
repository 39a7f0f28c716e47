"""Puts combinations that meet both norms through the whole procedure, cheapest first, until one passes."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from checker.assessment.result import Assessment
from checker.errors import FieldPath, InputError
from checker.models.inputs import RATES
from checker.procedure import assess
from checker.studies.baseline import Baseline
from checker.studies.changes import together
from checker.studies.measures.combinations import Chosen, Edits
from checker.studies.pack_fields import read_by

MAX_ASSESSMENTS = 256

# What the flammable-liquid model reads of a tube.
_ON_THE_ROUTE = ("length_m", "descending_m", "ascending_m", "lanes", "hard_shoulder", RATES)

Reads = Callable[[FieldPath], bool]


class Found(NamedTuple):
    row: int | None
    assessment: Assessment | None
    proven: bool  # false if the search gave up before it had tried or ruled out every cheaper combination


def assess_combination(base: Baseline, measures: Sequence[Edits], taken: Chosen) -> Assessment | None:
    """None if the measures together give a case that contradicts itself."""
    try:
        case = base.validated(together(base, (edits for edits, take in zip(measures, taken, strict=True) if take)))
    except InputError:
        return None
    return assess(case, rules=base.rules)


def first_that_passes(base: Baseline, measures: Sequence[Edits], chosen: Chosen, rows: Iterable[int]) -> Found:
    """When a step does not pass, neither does any combination that is the same in all that this step reads."""
    ruled_out, assessed = np.zeros(len(chosen), dtype=bool), 0
    for row in rows:
        if ruled_out[row]:
            continue
        if (assessed := assessed + 1) > MAX_ASSESSMENTS:
            return Found(None, None, proven=False)
        assessment = assess_combination(base, measures, chosen[row])
        if assessment and assessment.verdict == "pass":
            return Found(int(row), assessment, proven=True)
        for reads in _obstacles(assessment) if assessment else ():
            relevant = [any(map(reads, edits)) for edits in measures]
            ruled_out |= (chosen[:, relevant] == chosen[row, relevant]).all(axis=1)
    return Found(None, None, proven=True)


def _obstacles(assessment: Assessment) -> list[Reads]:
    """For each finding or step that stands in the way, which fields it depends on."""
    unmet = [finding for finding in assessment.findings if finding.status != "pass"]
    obstacles: list[Reads] = [("equipment", finding.id).__eq__ for finding in unmet]
    for pack in assessment.packs:
        unmet_rules = (f.definition for f in pack.findings if f.binding and f.status in ("fail", "undecided"))
        obstacles += [read_by(pack.definition, [rule]) for rule in unmet_rules]
    if assessment.step("flammable_liquids").status in ("fail", "undecided"):
        obstacles.append(_read_by_routes)
    return obstacles


def _read_by_routes(path: FieldPath) -> bool:
    return path == ("equipment", "ventilation") or (path[0] == "tubes" and path[2] in _ON_THE_ROUTE)
