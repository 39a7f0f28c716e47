"""Which fields of a case the rules of a pack depend on."""

from collections.abc import Callable, Iterable

from checker.errors import FieldPath
from checker.models.law.facts import fields_read
from checker.rulebook.conditions import facts_in
from checker.rulebook.packs import Pack, Rule


def read_by(pack: Pack, rules: Iterable[Rule]) -> Callable[[FieldPath], bool]:
    """Whether these rules of the pack may come out otherwise when a field changes. Any of a tube's layout may."""
    read = fields_read({*facts_in(pack.applies), *(fact for rule in rules for fact in rule.facts)})
    return lambda path: "layout" in path or tuple(step for step in path if isinstance(step, str)) in read
