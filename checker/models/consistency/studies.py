"""A study names fields that exist, gives them values that they can take, and has what it needs."""

from checker.case.outline import Entry
from checker.case.validation import shown, suggestion
from checker.errors import FieldPath
from checker.models.consistency.names import Mistakes, repeated, unknown_tube
from checker.models.consistency.overrides import allowed_range, overridable
from checker.models.fields import as_value_of, bounds_of, changeable, is_sampled, paths_of
from checker.models.inputs import Facts
from checker.rulebook import Rulebook
from checker.wording import catalogue, say

_RANGES: FieldPath = ("studies", "uncertainty", "ranges")
_MEASURES: FieldPath = ("studies", "measures")
_JAM_DURATION = "traffic.jam_duration_min"
_NEEDED_FOR = {"measures": ("measures",), "variants": ("variants",), "criteria": ("criteria", "policy_factor")}
# From the least protection to the most. Taking some away can lower the computed risk (R13), and is no measure.
_PROTECTION = {
    "equipment.heat_resistant_lining": ("none", "small_fires", "large_fires"),
    "equipment.ventilation": ("none", "transverse", "longitudinal"),
}


def mistakes(facts: Facts, rules: Rulebook) -> Mistakes:
    for index in facts.indices("studies", "chapters"):
        needed = _NEEDED_FOR.get(facts.text("studies", "chapters", index) or "")
        if needed and (facts.absent("studies", *needed) or facts.get("studies", *needed) in ((), [])):
            yield ("studies", "chapters", index), say("studies.chapter_needs", field=".".join(("studies", *needed)))
    for index in facts.indices(*_RANGES):
        if facts.usable((*_RANGES, index)):
            yield from _range_mistakes(facts, (*_RANGES, index), rules)
    for items, is_measure in (((*_MEASURES, "candidates"), True), (("studies", "variants"), False)):
        yield from repeated(facts, items, "name")
        for item in facts.indices(*items):
            for index in facts.indices(*items, item, "changes"):
                yield from _change_mistakes(facts, (*items, item, "changes", index), is_measure)
    if not facts.absent(*_MEASURES):
        yield from _cost_mistakes(facts)


def _field_mistakes(facts: Facts, path: FieldPath, field: str, allowed: list[str], code: str) -> Mistakes:
    if field not in allowed:
        code = code if field in changeable() else "unknown_field"
        yield (*path, "field"), say(f"studies.{code}", value=shown(field), hint=suggestion(field, allowed))
    elif not changeable()[field][0] and not facts.absent(*path, "tube"):
        yield (*path, "tube"), say("studies.no_tube_field", value=shown(field))
    else:
        yield from unknown_tube(facts, (*path, "tube"))


def _change_mistakes(facts: Facts, path: FieldPath, is_measure: bool) -> Mistakes:
    field = (facts.text(*path, "field") or "").strip()
    if not field or not all(facts.usable((*path, key)) for key in ("value", "factor")):
        return
    known = changeable()
    allowed = [name for name in known if not is_measure or known[name][0] or name.startswith("equipment.")]
    if found := list(_field_mistakes(facts, path, field, allowed, "no_measure")):
        yield from found
        return
    entry, value = known[field][1], facts.get(*path, "value")
    if facts.absent(*path, "value") == facts.absent(*path, "factor"):
        yield (*path, "value"), say("studies.value_or_factor")
    elif value is None:
        if entry.kind != "number":
            yield (*path, "factor"), say("studies.no_factor", value=shown(field))
    elif as_value_of(entry, value) is None:
        yield (*path, "value"), say("case.wrong", value=shown(value), expected=entry.expected(), hint="")
    elif is_measure and _removes_protection(facts, field, entry, value):
        yield (*path, "value"), say("studies.removes", value=shown(value))


def _removes_protection(facts: Facts, field: str, entry: Entry, value: object) -> bool:
    order, present = _PROTECTION.get(field, ()), facts.text(*field.split("."))
    return present in order and order.index(as_value_of(entry, value)) < order.index(str(present))


def _range_mistakes(facts: Facts, path: FieldPath, rules: Rulebook) -> Mistakes:
    field, constant = ((facts.text(*path, key) or "").strip() for key in ("field", "constant"))
    if facts.absent(*path, "field") == facts.absent(*path, "constant"):
        yield (*path, "field"), say("studies.field_or_constant")
        return
    constants = {name: c for name, c in overridable(rules).items() if name.startswith(("qra.", "hazards."))}
    if field:
        if found := list(_field_mistakes(facts, path, field, list(filter(is_sampled, changeable())), "not_sampled")):
            yield from found
            return
        lowest, highest = bounds_of(changeable()[field][1])
        if field.endswith(".jams_per_day") and _lacks_jam_duration(facts, facts.text(*path, "tube")):
            yield (*path, "field"), say("studies.jams_need_duration", field=_JAM_DURATION)
    elif constant in constants:
        lowest, highest = allowed_range(constants[constant])
        if not facts.absent(*path, "tube"):
            yield (*path, "tube"), say("studies.no_tube_field", value=shown(constant))
    else:
        if constant:
            hint = suggestion(constant, constants)
            yield (*path, "constant"), say("studies.unknown_constant", value=shown(constant), hint=hint)
        return
    low, high = facts.get(*path, "low"), facts.get(*path, "high")
    for key, value in (("low", low), ("high", high)):
        if value is not None and (value < lowest or value > highest):
            yield (*path, key), say("consistency.override_range", value=value, low=lowest, high=highest)
    if low is not None and high is not None and low >= high:
        yield (*path, "high"), say("studies.empty_range", low=low, high=high)
    if low == 0 and facts.text(*path, "distribution") == "log_uniform":
        yield (*path, "low"), say("studies.log_of_zero")
    for earlier in range(int(path[-1])):
        other = (*_RANGES, earlier)
        tubes = {facts.text(*path, "tube"), facts.text(*other, "tube")}
        names = [f"{facts.text(*item, 'field') or facts.text(*item, 'constant')}." for item in (path, other)]
        if (len(tubes) == 1 or None in tubes) and max(names, key=len).startswith(min(names, key=len)):
            message = say("consistency.repeated", value=shown(field or constant), first=earlier + 1)
            yield (*path, "field" if field else "constant"), message
            break


def _lacks_jam_duration(facts: Facts, tube: str | None) -> bool:
    ranges = [(*_RANGES, index) for index in facts.indices(*_RANGES)]
    drawn = {
        field
        for path in ranges
        if facts.text(*path, "field") == _JAM_DURATION
        for field in paths_of(facts, _JAM_DURATION, facts.text(*path, "tube"))
    }
    return any(path not in drawn and not facts.get(*path) for path in paths_of(facts, _JAM_DURATION, tube))


def _cost_mistakes(facts: Facts) -> Mistakes:
    if facts.absent(*_MEASURES, "euro_per_life") and facts.absent("valuation", "euro_per_life"):
        yield (*_MEASURES, "euro_per_life"), say("studies.no_euro_per_life")
    damage = (*_MEASURES, "damage")
    yield from repeated(facts, damage, "scenario")
    known = tuple(catalogue("scenarios"))
    for index in facts.indices(*damage):
        name = facts.text(*damage, index, "scenario")
        if name is not None and name.strip() not in known:
            message = say("studies.unknown_scenario", value=shown(name), names=known, hint=suggestion(name, known))
            yield (*damage, index, "scenario"), message
