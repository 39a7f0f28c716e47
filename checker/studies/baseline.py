"""The case that a study starts from, and copies of it with other values."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from checker.case.fields import Part
from checker.case.outline import entry_at, value_at
from checker.case.schema import Case
from checker.case.tube import PARTS
from checker.errors import FieldPath
from checker.loading import case_from_data
from checker.models.fields import paths_of
from checker.models.inputs import RATES, Facts, TubeInputs, model_constants, tube_inputs
from checker.rulebook import Rulebook

# A path that starts with this names a constant of the rules: (CONSTANT, "qra.gas.release").
CONSTANT = "constant"

Changes = Mapping[FieldPath, Any]


class Baseline:
    def __init__(self, case: Case, rules: Rulebook) -> None:
        self.case, self.rules, self.facts = case, rules, Facts(case)

    @cached_property
    def tubes(self) -> list[TubeInputs]:
        return [tube_inputs(self.facts, index, self.rules) for index in range(len(self.case.tubes))]

    def paths(self, field: str, tube: str | None = None) -> list[FieldPath]:
        """Where a field stands. A rate that can differ by part has a path for each."""
        found = paths_of(self.facts, field, tube)
        entry = entry_at(found[0])
        return [(*path, part) for path in found for part in PARTS] if entry and entry.children else found

    def value(self, path: FieldPath) -> Any:
        """What the models use: the case's own value, or the general one. None if there is neither."""
        if path[0] == CONSTANT:
            return model_constants(self.facts, self.rules, "qra", "hazards")[str(path[1])]
        if (given := value_at(self.case, path)) is not None:
            return given
        if path[0] == "tubes":
            used = self.tubes[int(path[1])].values.get(".".join(map(str, path[2:])), math.nan)
            return None if math.isnan(used) else used
        entry = entry_at(path)
        return self.rules.constant(entry.about.default).value if entry and entry.about.default else None

    def with_samples(self, changes: Changes) -> Case:
        """Not validated, so that a number may be an array of samples."""
        case: Case = self._apply(self.case, changes)
        return case

    def validated(self, changes: Changes) -> Case:
        """The case as a user would write it with these changes, without its studies. May raise `InputError`."""
        data = {key: value for key, value in self.case.to_data().items() if key != "studies"}
        return case_from_data(self._apply(data, changes), self.rules)

    def _apply(self, source: Any, changes: Changes) -> Any:
        constants = {path[1]: value for path, value in changes.items() if path[0] == CONSTANT}
        for path, value in changes.items():
            if path[2:3] == (RATES,) and path[-1] in PARTS:
                source = _replaced(source, path[:-1], self._rate(path[:-1], changes))
            elif path[0] != CONSTANT:
                source = _replaced(source, path, value)
        if constants:
            kept = [dict(given) for given in self.case.overrides or () if given.constant not in constants]
            drawn = [{"constant": name, "value": value, "justification": "study"} for name, value in constants.items()]
            source = _replaced(source, ("overrides",), kept + drawn)
        return source

    def _rate(self, path: FieldPath, changes: Changes) -> Any:
        """One rate for the whole tube stays one if its parts change alike, since rates by part need the slopes."""
        by_part = {part: changes.get(at := (*path, part), self.value(at)) for part in PARTS}
        first, *others = by_part.values()
        was_one = self.facts.absent(*path, PARTS[0])
        return first if was_one and all(np.array_equal(first, other) for other in others) else by_part


def _replaced(container: Any, path: FieldPath, value: Any) -> Any:
    """A copy that differs along the path alone. An absent group becomes a dict."""
    if not path:
        return value
    step, inner = path[0], _replaced(value_at(container, path[:1]), path[1:], value)
    if isinstance(step, int):
        return type(container)([*container[:step], inner, *container[step + 1 :]])
    if isinstance(container, Part):
        return container.model_copy(update={step: inner})
    return {**(container or {}), step: inner}
