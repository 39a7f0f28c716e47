"""The `law` section names packs, rules and documents that exist, and its facts fit each other."""

import datetime
from typing import Any

from checker.case.packs import ALL
from checker.case.validation import shown, suggestion
from checker.errors import FieldPath
from checker.models.consistency.names import Mistakes, repeated, unknown_tube
from checker.models.inputs import Facts
from checker.models.law.packs import our_pack, own_pack
from checker.rulebook import Rulebook
from checker.rulebook.pack_reader import PackError
from checker.rulebook.packs import Pack, Rule
from checker.wording import say


def mistakes(facts: Facts, rules: Rulebook) -> Mistakes:
    names = [facts.get("law", "packs", index) for index in facts.indices("law", "packs")]
    packs = [our_pack(name, rules) for name in ALL if name in names]
    wrong = list(_own_packs(facts, rules, packs))
    yield from wrong
    yield from _dates(facts)
    yield from _directions(facts)
    yield from _contradictions(facts)
    # What a pack holds is known only once every pack can be read.
    unread = any(path[:2] in (("law", "packs"), ("law", "own_packs")) for path in facts.unusable)
    if not wrong and not unread:
        yield from _references(facts, packs)


def _own_packs(facts: Facts, rules: Rulebook, packs: list[Pack]) -> Mistakes:
    """Adds the sound ones to `packs`."""
    for index in facts.indices("law", "own_packs"):
        path: FieldPath = ("law", "own_packs", index)
        text = facts.text(*path, "text")
        if facts.absent(*path, "file") and facts.absent(*path, "text"):
            yield (*path, "file"), say("packs.no_file")
        if text is None:
            continue
        try:
            pack = own_pack(text.strip(), rules)
        except PackError as error:
            yield from (((*path, "text"), message) for message in error.messages)
            continue
        if any(pack.id == other.id for other in packs):
            yield (*path, "text"), say("packs.repeated_id", id=pack.id)
        packs.append(pack)


def _references(facts: Facts, packs: list[Pack]) -> Mistakes:
    known = {rule.id: rule for pack in packs for rule in pack.rules}
    for section in ("attested", "derogations"):
        for index in facts.indices("law", section):
            path = ("law", section, index, "rule")
            name = (facts.text(*path) or "").strip()
            if name and name not in known:
                yield path, say("packs.unknown_rule", value=shown(name), hint=suggestion(name, known))
            elif name and section == "attested" and not known[name].attestable:
                yield path, say("packs.computed_rule", value=shown(name), facts=known[name].facts)
    yield from repeated(facts, ("law", "attested"), "rule")
    yield from _derogations(facts, known)
    documents = {document.id for pack in packs for document in pack.documents}
    for index in facts.indices("law", "documents"):
        path = ("law", "documents", index, "document")
        if (name := (facts.text(*path) or "").strip()) and name not in documents:
            yield path, say("packs.unknown_document", value=shown(name), hint=suggestion(name, sorted(documents)))
    yield from repeated(facts, ("law", "documents"), "document")


def _derogations(facts: Facts, known: dict[str, Rule]) -> Mistakes:
    earlier: list[tuple[str, str]] = []
    for index in facts.indices("law", "derogations"):
        path = ("law", "derogations", index)
        name, tube = ((facts.text(*path, key) or "").strip() for key in ("rule", "tube"))
        yield from unknown_tube(facts, (*path, "tube"))
        if tube and name in known and not any(fact.startswith("tube.") for fact in known[name].facts):
            yield (*path, "tube"), say("packs.whole_tunnel", value=shown(tube), rule=name)
        for number, (rule, other) in enumerate(earlier, 1):
            if name and rule == name and (not tube or other in ("", tube)):
                yield (*path, "rule"), say("consistency.repeated", value=shown(name), first=number)
                break
        earlier.append((name, tube))


def _day(value: Any) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(str(value))
    except ValueError:
        return None


def _dates(facts: Facts) -> Mistakes:
    in_use = facts.get("law", "stage") == "operation"
    order = [("last_inspection", "as_of"), ("last_full_exercise", "as_of")] + [("opened", "as_of")] * in_use
    for first, second in order:
        early, late = _day(facts.get("law", first)), _day(facts.get("law", second))
        if early and late and early > late:
            yield ("law", first), say("packs.date_order", value=str(early), other=second, limit=str(late))


def _contradictions(facts: Facts) -> Mistakes:
    """Each of these would let a tunnel slip past a rule."""
    opened, as_of = _day(facts.get("law", "opened")), _day(facts.get("law", "as_of"))
    level = facts.get("law", "building_level")
    if level in ("existing", "renovation") and opened and as_of and opened > as_of:
        yield ("law", "building_level"), say("packs.not_yet_built", value=level, opened=str(opened))
    shares = [facts.get("tubes", index, "traffic", "truck_share") for index in facts.indices("tubes")]
    if facts.get("law", "trucks_allowed") is False and any(share and share > 0 for share in shares):
        yield ("law", "trucks_allowed"), say("packs.trucks_counted")
    posts = ("equipment", "aid_posts")
    nearest, furthest = facts.get(*posts, "door_nearest_m"), facts.get(*posts, "door_furthest_m")
    if nearest is not None and furthest is not None and nearest > furthest:
        yield (*posts, "door_nearest_m"), say("packs.above", value=nearest, other="door_furthest_m", limit=furthest)


def _directions(facts: Facts) -> Mistakes:
    two_way = [facts.get("tubes", index, "two_way") for index in facts.indices("tubes")]
    both = facts.get("law", "both_directions")
    if both is True and two_way in ([None], [False]):
        yield ("law", "both_directions"), say("packs.tube_left_out")
    if both is False and True in two_way:
        yield ("law", "both_directions"), say("packs.two_way_tube")
