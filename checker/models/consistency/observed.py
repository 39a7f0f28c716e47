"""Observed incidents need a count and the distance over which they were counted."""

from checker.case.observed import INCIDENTS
from checker.models.consistency.names import Mistakes
from checker.models.inputs import RATES, Facts
from checker.wording import say


def mistakes(facts: Facts, index: int) -> Mistakes:
    tube, path = ("tubes", index), ("tubes", index, "observed_incidents")
    if not facts.usable(path):
        return
    if all(facts.absent(*path, incident) for incident in INCIDENTS):
        yield path, say("observed.no_count", keys=(*INCIDENTS, "log_file"))
    days = [(*path, "first_day"), (*path, "last_day")]
    needed = (*days, (*tube, "traffic", "vehicles_per_year"))
    if facts.absent(*path, "vehicle_km") and any(facts.absent(*field) for field in needed):
        yield (*path, "vehicle_km"), say("observed.no_distance")
    if all(facts.usable(day) and not facts.absent(*day) for day in days):
        first, last = (str(facts.get(*day)) for day in days)
        if last < first:
            yield days[1], say("observed.day_order", first=first, last=last)
    if not facts.absent(*path, "fire") and facts.get(*tube, RATES, "fire") == 0:
        yield (*tube, RATES, "fire"), say("observed.zero_fire_rate")
