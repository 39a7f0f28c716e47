"""What the changes of a measure or a design variant come to, field by field."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from checker.case.schema import Case
from checker.case.studies import Change
from checker.errors import FieldPath, InputError, Problem, path_text
from checker.models.fields import as_value_of, changeable
from checker.studies.baseline import Baseline
from checker.wording import say


class Edit(NamedTuple):
    """A field's new value, or a factor on its present one."""

    value: Any
    factor: float | None


def edits_of(base: Baseline, changes: Iterable[Change], owner: FieldPath) -> dict[FieldPath, Edit]:
    """`owner` is the path of the measure or variant, for errors."""
    edits: dict[FieldPath, Edit] = {}
    for index, change in enumerate(changes):
        value = None if change.value is None else as_value_of(changeable()[change.field][1], change.value)
        for path in base.paths(change.field, change.tube):
            if path in edits or (value is None and base.value(path) is None):
                message = say(
                    "studies.changed_twice" if path in edits else "studies.nothing_to_scale", field=path_text(path)
                )
                raise InputError(Problem(message, path=(*owner, "changes", index)))
            edits[path] = Edit(value, change.factor)
    return edits


def together(base: Baseline, several: Iterable[Mapping[FieldPath, Edit]]) -> dict[FieldPath, Any]:
    """The new values. Factors on one field multiply."""
    values: dict[FieldPath, Any] = {}
    for edits in several:
        for path, edit in edits.items():
            values[path] = edit.value if edit.factor is None else values.get(path, base.value(path)) * edit.factor
    return values


def conflict(one: Mapping[FieldPath, Edit], other: Mapping[FieldPath, Edit]) -> bool:
    """Two sets of edits exclude each other when one sets a field that the other changes in another way."""
    shared = one.keys() & other.keys()
    return any(one[path] != other[path] and None in (one[path].factor, other[path].factor) for path in shared)


def changed_case(base: Baseline, edits: Mapping[FieldPath, Edit], owner: FieldPath) -> Case:
    """The validated case with one measure or variant. Its mistakes are put down to that measure or variant."""
    try:
        return base.validated(together(base, [edits]))
    except InputError as error:
        inner = (say("studies.gives", field=path_text(p.path), why=p.message) for p in error.problems)
        raise InputError(*(Problem(message, path=owner) for message in inner)) from None
