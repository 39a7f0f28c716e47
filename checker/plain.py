"""Frozen results as plain JSON values."""

import dataclasses
import datetime
import json
from typing import Any, NoReturn, TypeVar

from checker.wording import Message, Text

K = TypeVar("K")
V = TypeVar("V")


class FrozenDict(dict[K, V]):
    """A dict that refuses changes, and can still be pickled and copied."""

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("a result cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


def to_plain(value: Any) -> Any:
    """A sentence becomes `{"code", "text"}`: the code is stable, the English text may be reworded."""
    if isinstance(value, float):
        return float(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Message):
        return {"code": value.code, "text": value.text()}
    if isinstance(value, Text):
        return {"text": value.en}
    if isinstance(value, tuple | list):
        return [to_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    if isinstance(value, datetime.date):
        return value.isoformat()
    if dataclasses.is_dataclass(value):
        fields = (field.name for field in dataclasses.fields(value) if field.repr)
        return {name: to_plain(getattr(value, name)) for name in fields}
    return value.item()  # a numpy scalar


class Result:
    """A frozen dataclass that programs read as JSON. A field with `repr=False` stays out of it."""

    def to_dict(self) -> dict[str, Any]:
        return dict(to_plain(self))

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), allow_nan=False) + "\n"
