"""The length and injury rate of a route section, from the section itself or from its tube."""

from dataclasses import dataclass, field

from checker.case.routes import Stretch
from checker.case.schema import Case
from checker.errors import FieldPath
from checker.models.inputs import RATES, Default, Facts, Number, Values, rate_paths, tube_inputs
from checker.models.qra.traffic import METRES_PER_KM, mean_rate
from checker.rulebook import Rulebook


@dataclass
class StretchReader:
    """Collects the defaults that it used and the facts that it missed."""

    case: Case
    rules: Rulebook
    c: Values
    data_set: str
    defaults: list[Default] = field(default_factory=list)
    missing: list[FieldPath] = field(default_factory=list)

    def tube_index(self, name: str) -> int:
        return [tube.name for tube in self.case.tubes].index(name)

    def length_km_and_rate(self, stretch: Stretch, path: FieldPath) -> tuple[Number, Number]:
        if stretch.tube is not None:
            index = self.tube_index(stretch.tube)
            return self.case.tubes[index].length_m / METRES_PER_KM, self._tube_rate(index)
        if stretch.injury_rate is not None:
            return stretch.length_km, stretch.injury_rate
        if stretch.accident_rate is not None:
            return stretch.length_km, stretch.accident_rate / self.c["routes.accidents_per_injury_accident"]
        return stretch.length_km, self._general_rate(str(stretch.road_class), path)

    def _general_rate(self, road_class: str, path: FieldPath) -> Number:
        name = f"updated.injury_rate.{road_class}"
        if self.data_set != "93-053" or name not in self.c:
            name = f"routes.injury_rate.{road_class}"
        self.defaults.append(Default((*path, "injury_rate"), self.c[name], self.rules.constant(name).citation))
        return self.c[name]

    def _tube_rate(self, index: int) -> Number:
        """The same rate as in the risk analysis, weighted by length."""
        facts, path = Facts(self.case), ("tubes", index, RATES, "injury")
        inputs, by_part = tube_inputs(facts, index, self.rules), len(rate_paths(facts, index, "injury")) > 1
        needed = ("lanes",) if facts.absent(*path) else ("descending_m", "ascending_m") if by_part else ()
        self.missing += [("tubes", index, key) for key in needed if facts.absent("tubes", index, key)]
        if inputs.missing:  # otherwise the risk analysis lists the default
            self.defaults += [default for default in inputs.defaults if default.path == path]
        return mean_rate(inputs.values, "injury") if by_part else inputs.values[f"{RATES}.injury.level"]
