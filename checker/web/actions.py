"""The buttons that change a draft's shape. Typing changes only its texts, and the browser does that itself."""

import copy
from typing import Any, Literal

from pydantic import Base64Bytes, BaseModel, StrictInt, StrictStr

from checker.case.outline import Entry, entry_at, value_at
from checker.errors import FieldPath, InputError
from checker.web.draft import Draft, is_blank, most_items
from checker.web.importing import with_file
from checker.web.references import PACKS, follow_packs, list_at
from checker.wording import say


class Action(BaseModel):
    verb: Literal["add", "copy", "remove", "toggle", "split", "join", "attest", "import"]
    path: tuple[StrictStr | StrictInt, ...]
    value: str = ""
    content: Base64Bytes = b""


def apply(action: Action, draft: Draft) -> FieldPath:
    """Changes the draft, and gives the path that the user continues at."""
    path, entry = action.path, entry_at(action.path)
    value = value_at(draft, path)
    if not path or any(isinstance(step, int) and step < 0 for step in path):
        raise _impossible()
    match action.verb:
        case "remove":
            _remove(draft, path)
            return path[:-1]
        case "add" if entry and entry.item:
            return _insert(draft, path, len(list_at(draft, *path)), _new_item(entry.item))
        case "copy" if isinstance(path[-1], int) and isinstance(value, dict):
            return _insert(draft, path[:-1], path[-1] + 1, copy.deepcopy(value) | _unnamed(value))
        case "toggle" if entry and entry.item:
            _toggle(draft, path, action.value)
            return path
        case "split" if entry and entry.children and not isinstance(value, dict):
            _put(draft, path, dict.fromkeys(entry.children, value))
            return path
        case "join" if entry and entry.kind != "group" and isinstance(value, dict):
            first, *others = (value.get(key) for key in entry.children)
            _put(draft, path, first if all(other == first for other in others) else None)
            return path
        case "import":
            _put(draft, path, value or action.value)  # a name that the case gives may also name a sheet
            _put(draft, path[:-1], with_file(draft, path, action.value, action.content))
            return path
        case "attest" if path == ("law", "attested"):
            rules = [value_at(line, ("rule",)) for line in list_at(draft, *path)]
            if action.value in rules:
                return (*path, rules.index(action.value), "met")
            return (*_insert(draft, path, len(rules), {"rule": action.value}), "met")
    raise _impossible()


def _impossible() -> InputError:
    return InputError(say("web.bad_request"))


def _new_item(item: Entry) -> Any:
    return {} if item.kind == "group" else ""


def _unnamed(item: dict[str, Any]) -> dict[str, None]:
    """Names must differ, so a copy asks for its own."""
    return {"name": None} if "name" in item else {}


def _insert(draft: Draft, path: FieldPath, index: int, item: Any) -> FieldPath:
    items, entry = list_at(draft, *path), entry_at(path)
    if entry is None or len(items) >= most_items(entry):
        raise _impossible()
    _put(draft, path, [*items[:index], item, *items[index:]])
    return (*path, index)


def _toggle(draft: Draft, path: FieldPath, choice: str) -> None:
    items = list_at(draft, *path)
    if choice in items:
        _put(draft, path, [item for item in items if item != choice] or None)
    else:
        _insert(draft, path, len(items), choice)
    if path == PACKS:
        follow_packs(draft)


def _remove(draft: Draft, path: FieldPath) -> None:
    around, last = value_at(draft, path[:-1]), path[-1]
    if isinstance(around, dict):
        around.pop(last, None)
    elif isinstance(around, list) and isinstance(last, int) and last < len(around):
        del around[last]
        if is_blank(around):
            _put(draft, path[:-1], None)
    else:
        raise _impossible()


def _put(draft: Draft, path: FieldPath, value: Any) -> None:
    around, last = value_at(draft, path[:-1]), path[-1]
    if around is None and isinstance(last, str):
        _put(draft, path[:-1], {last: value})
    elif isinstance(last, str) and isinstance(around, dict):
        around.update({last: value})
    elif isinstance(last, int) and isinstance(around, list) and last < len(around):
        around[last] = value
    else:
        raise _impossible()
