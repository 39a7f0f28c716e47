"""The length and injury rate of a route section, from the section itself or from its tube."""

from dataclasses import dataclass, field

from checker.case.routes import Stretch
from checker.case.schema import Case
from checker.case.tube import PARTS, RateByPart
from checker.errors import FieldPath
from checker.models.inputs import RATES, Default, Number, Values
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
            return self.case.tubes[index].length_m / METRES_PER_KM, self._tube_rate(index, path)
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

    def _tube_rate(self, index: int, path: FieldPath) -> Number:
        tube = self.case.tubes[index]
        rate = tube.incidents_per_vehicle_km and tube.incidents_per_vehicle_km.injury
        if rate is None:
            return self._general_rate("tunnel", path)
        if not isinstance(rate, RateByPart):
            return rate
        lengths_m = {key: getattr(tube, key) for key in ("length_m", "descending_m", "ascending_m")}
        if absent := [key for key, value in lengths_m.items() if value is None]:
            self.missing += [("tubes", index, key) for key in absent]
            return 0.0
        by_part = {f"{RATES}.injury.{part}": getattr(rate, part) for part in PARTS}
        return mean_rate(lengths_m | by_part, "injury") + 0.0
