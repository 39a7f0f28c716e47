"""Turns a file of `rules/` into named constants, and refuses one without unit, source or section.

A table with a `value` is a constant. It takes `unit`, `source` and `section` from itself or from the
nearest table around it. Its name is the file's name and the keys that lead to it.
"""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from checker.errors import Problem, SetupError
from checker.wording import say

CITATION_KEYS = ("unit", "source", "section")


class Constant(NamedTuple):
    name: str
    value: float
    unit: str
    source: str
    section: str

    @property
    def citation(self) -> str:
        return f"{self.source}, {self.section}"

    @property
    def maximum(self) -> float:
        return 1 if self.unit in ("probability", "share") else math.inf


def damaged(file: str, name: str, reason: str) -> SetupError:
    return SetupError(Problem(say("rulebook.damaged", reason=reason), file=f"rules/{file}", path=(name,)))


def constants_in(file: str, table: Mapping[str, Any], sources: Mapping[str, Any]) -> Iterator[Constant]:
    def walk(name: str, table: Mapping[str, Any], outer: Mapping[str, Any]) -> Iterator[Constant]:
        cited = {key: table.get(key, outer.get(key)) for key in CITATION_KEYS}
        if "value" in table:
            yield checked(name, table["value"], cited)
        for key, inner in table.items():
            if isinstance(inner, dict):
                yield from walk(f"{name}.{key}", inner, cited)
            elif key not in (*CITATION_KEYS, "value") and not isinstance(inner, str | list):
                yield checked(f"{name}.{key}", inner, cited)  # the short form: `key = number`

    def checked(name: str, value: Any, cited: Mapping[str, Any]) -> Constant:
        for key in CITATION_KEYS:
            if not isinstance(cited[key], str) or not cited[key]:
                raise damaged(file, name, f"no {key}")
        if cited["source"] not in sources:
            raise damaged(file, name, f"unknown source {cited['source']!r}")
        constant = Constant(name, value, cited["unit"], sources[cited["source"]]["short"], cited["section"])
        if type(value) not in (int, float) or not math.isfinite(value) or not 0 <= value <= constant.maximum:
            raise damaged(file, name, f"{value!r} is no valid {constant.unit}")
        return constant

    return walk(file.removesuffix(".toml"), table, {})
