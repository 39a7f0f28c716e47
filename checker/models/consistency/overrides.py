"""An override names a model constant, and leaves the model one that can be computed."""

from checker.case.validation import shown, suggestion
from checker.models.consistency.names import Mistakes, repeated
from checker.models.consistency.tubes import above
from checker.models.inputs import OVERRIDABLE, Facts, model_constants
from checker.rulebook import Constant, Rulebook
from checker.wording import say

# Not a matter of modelling: a legal exchange rate and the calendar.
_FIXED = ("routes.guilders_per_euro", "qra.days_per_year")
# The model divides by these.
_AT_LEAST_ONE = ("qra.LF1_per_LF", "qra.queue_length_m.", "routes.accidents_per_injury_accident")
_HISTORY = ("updated.earlier.", "updated.records.")
# Branches of one node.
SIBLINGS = (
    ("qra.liquid.instantaneous", "qra.liquid.large"),
    ("qra.gas.instantaneous", "qra.gas.continuous"),
    ("routes.probability.road.hole_2", "routes.probability.road.hole_3"),
    ("routes.probability.direct_ignition", "routes.probability.late_ignition"),
    ("updated.liquid.hole_2", "updated.liquid.hole_3"),
    ("updated.gas.continuous", "updated.gas.instantaneous"),
)


def overridable(rules: Rulebook) -> dict[str, Constant]:
    constants = rules.constants(*OVERRIDABLE)
    return {name: c for name, c in constants.items() if name not in _FIXED and not name.startswith(_HISTORY)}


def allowed_range(constant: Constant) -> tuple[float, float]:
    return 1 if constant.name.startswith(_AT_LEAST_ONE) else 0, constant.maximum


def mistakes(facts: Facts, rules: Rulebook) -> Mistakes:
    if not facts.indices("overrides"):
        return
    yield from repeated(facts, ("overrides",), "constant")
    allowed, c = overridable(rules), model_constants(facts, rules, *OVERRIDABLE)
    for index in facts.indices("overrides"):
        name, value = facts.text("overrides", index, "constant"), facts.get("overrides", index, "value")
        if name is None:
            continue
        if name not in allowed:
            code = "fixed_constant" if name in rules.constants() else "unknown_constant"
            message = say(f"consistency.{code}", value=shown(name), hint=suggestion(name, allowed))
            yield ("overrides", index, "constant"), message
            continue
        low, high = allowed_range(allowed[name])
        if value < low or value > high:
            yield (
                ("overrides", index, "value"),
                say("consistency.override_range", value=value, low=low, high=high),
            )
            continue
        for siblings in SIBLINGS:
            if name in siblings and above(together := sum(c[sibling] for sibling in siblings), 1):
                yield ("overrides", index, "value"), say("consistency.branches", names=siblings, sum=together)
