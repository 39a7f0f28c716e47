"""What the observed incidents say of the rates that the risk model uses."""

from collections.abc import Iterator, Sequence

from checker.assessment.result import Notice
from checker.case.outline import label_of
from checker.models.observed import ObservedRate
from checker.rulebook import Rulebook
from checker.wording import say


def observed_notices(observed: Sequence[ObservedRate], rules: Rulebook) -> Iterator[Notice]:
    """One for each count. Page one has room for a single warning, however many rates are in doubt."""
    general, doubtful = rules.constant("defaults.fire_rate").value, 0
    for seen in observed:
        what = label_of(("tubes", 0, "observed_incidents", seen.incident), skip=3)
        counted = say("observed.counted" if seen.count else "observed.none", what=what, **vars(seen))
        # Having seen no fire is no ground for a rate below the general one, until the upper limit is below it too.
        hopeful = seen.incident == "fire" and not seen.count and (seen.case_rate or 0) < general <= seen.upper_limit
        code = "hopeful" if hopeful else seen.position or "unknown"
        doubtful += code in ("hopeful", "below")
        yield Notice(say(f"observed.{code}", counted=counted, case_rate=seen.case_rate, general=general))
    if doubtful:
        yield Notice(say("observed.warning", count=doubtful), prominent=True)
