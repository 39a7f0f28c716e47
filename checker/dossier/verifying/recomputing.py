"""Do the embedded results follow from the embedded case?"""

import json
import math
from collections.abc import Iterator
from typing import Any

from checker.case.validation import shown
from checker.dossier.contents import RESULTS, STUDIES, Contents
from checker.dossier.verifying.embedded import Embedded
from checker.errors import FieldPath, path_text
from checker.wording import Message, say

TOLERANCE = 1e-9  # relative; another processor or numpy may round a sum differently

# Another release may word things differently, and may know keys that this dossier's did not.
_WORDING = ("text", "notices")
_IN_EVERY_RELEASE = frozenset(
    [
        "verdict",
        "category",
        "requested",
        "attained",
        "steps",
        "id",
        "status",
        "flammable_liquids",
        "tunnel",
        "diversion",
        "problem_class",
        "preferred",
        "risk",
        "tube",
        "expected_deaths_per_year",
        "personal_risk",
        "group_risk",
        "worst_ratio",
        "worst_n",
        "curve",
        *("robustness", "uncertainty", "measures", "variants", "criteria", "reassessment"),
    ]
)


def differences(embedded: Embedded, contents: Contents, *, same_release: bool) -> Iterator[Message]:
    def compare(stated: Any, computed: Any, path: FieldPath) -> Iterator[Message]:
        if isinstance(stated, dict) and isinstance(computed, dict):
            for key in {**computed, **stated}:
                optional = key not in stated and key not in _IN_EVERY_RELEASE and path[-1] != "risk"
                if same_release or not (optional or key in _WORDING):
                    yield from compare(stated.get(key, ...), computed.get(key, ...), (*path, key))
        elif isinstance(stated, list) and isinstance(computed, list) and len(stated) == len(computed):
            for index, pair in enumerate(zip(stated, computed, strict=True)):
                yield from compare(*pair, (*path, index))
        elif not _agree(stated, computed):
            stated, computed = (shown(None if value is ... else value) for value in (stated, computed))
            yield say("verify.differs", file=path[0], field=path_text(path[1:])[:200], stated=stated, computed=computed)

    ours = contents.attachments()
    for name in (RESULTS, STUDIES):
        yield from compare(embedded.parts[name], json.loads(ours[name]), (name,))


def _agree(stated: Any, computed: Any) -> bool:
    if type(stated) in (int, float) and type(computed) in (int, float):
        return abs(stated) < 1e300 and math.isclose(stated, computed, rel_tol=TOLERANCE, abs_tol=0)
    return type(stated) is type(computed) and bool(stated == computed)
