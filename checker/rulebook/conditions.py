"""The condition language of rule packs. It is parsed into a tree, and never run as code.

condition := all ("or" all)*
all       := one ("and" one)*
one       := "not" one | "(" condition ")" | TERM | "attested" | "excepted"
           | FLAG | FACT OPERATOR (VALUE | FACT) | DATE_FACT "within" NUMBER "years"
"""

import datetime
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from checker.wording import Message, say

MAX_DEPTH = 10
MAX_TESTS = 60
CLAIMS = ("attested", "excepted")
KEYWORDS = ("and", "or", "not", "within", "years", *CLAIMS)
OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">", "within": "beyond", "beyond": "within"}

_TOKEN = re.compile(r"[<>=!]=|[\w.-]+|\S")
_NUMBER = re.compile(r"[0-9]{1,12}(\.[0-9]{1,12})?")
_ORDER = ("<", "<=", ">", ">=", "==", "!=")
_OPERATORS = {"number": _ORDER, "date": (*_ORDER, "within"), "choice": ("==", "!=")}


class FactType(NamedTuple):
    kind: str  # flag, number, date or choice
    choices: tuple[str, ...] = ()


class Test(NamedTuple):
    """A fact held against a value, or against the `other` fact. A claim is a flag that a person gives."""

    fact: str
    operator: str
    value: Any = None
    other: str | None = None


class Join(NamedTuple):
    word: str  # "and" or "or"
    parts: "tuple[Test | Join, ...]"


Condition = Test | Join
Vocabulary = Callable[[str], FactType | None]
ALWAYS = Join("and", ())


class ConditionError(Exception):
    def __init__(self, message: Message, unknown: str | None = None) -> None:
        self.message, self.unknown = message, unknown


def negated(condition: Condition) -> Condition:
    """De Morgan's laws hold in three-valued logic too, so no tree needs a "not"."""
    if isinstance(condition, Join):
        return Join("or" if condition.word == "and" else "and", tuple(map(negated, condition.parts)))
    if isinstance(condition.value, bool):
        return condition._replace(value=not condition.value)
    return condition._replace(operator=OPPOSITE[condition.operator])


def tests_in(condition: Condition) -> Iterator[Test]:
    if isinstance(condition, Test):
        yield condition
    else:
        for part in condition.parts:
            yield from tests_in(part)


def facts_in(*conditions: Condition) -> tuple[str, ...]:
    """The names of the facts and claims that the conditions read."""
    tests = (test for condition in conditions for test in tests_in(condition))
    return tuple(dict.fromkeys(name for test in tests for name in (test.fact, test.other) if name))


def parse(text: str, vocabulary: Vocabulary, terms: Mapping[str, Condition]) -> Condition:
    parser = _Parser(_TOKEN.findall(text)[::-1], vocabulary, terms)
    condition = parser.join("or", 0)
    if parser.tokens:
        raise _unexpected(parser.take(), say("packs.a_joiner"))
    if sum(1 for _ in tests_in(condition)) > MAX_TESTS or _depth(condition) > MAX_DEPTH:
        raise _too_complex()
    return condition


def _depth(condition: Condition) -> int:
    return 0 if isinstance(condition, Test) else 1 + max(map(_depth, condition.parts))


def _too_complex() -> ConditionError:
    return ConditionError(say("packs.too_complex", depth=MAX_DEPTH, tests=MAX_TESTS))


def _unexpected(token: str, expected: Any, unknown: str | None = None) -> ConditionError:
    found = f'"{token[:60]}"' if token else say("packs.the_end")
    return ConditionError(say("packs.unexpected", found=found, expected=expected), unknown)


class _Parser(NamedTuple):
    tokens: list[str]  # the next one last
    vocabulary: Vocabulary
    terms: Mapping[str, Condition]

    def take(self) -> str:
        return self.tokens.pop() if self.tokens else ""

    def expect(self, word: str) -> None:
        if (token := self.take()) != word:
            raise _unexpected(token, f'"{word}"')

    def join(self, word: str, depth: int) -> Condition:
        parts: list[Condition] = []
        while True:
            part = self.join("and", depth) if word == "or" else self.one(depth)
            parts += part.parts if isinstance(part, Join) and part.word == word else [part]
            if self.tokens[-1:] != [word]:
                return parts[0] if len(parts) == 1 else Join(word, tuple(parts))
            self.take()

    def one(self, depth: int) -> Condition:
        if depth > MAX_DEPTH:
            raise _too_complex()
        token = self.take()
        if token == "not":
            return negated(self.one(depth + 1))
        if token == "(":
            inner = self.join("or", depth + 1)
            self.expect(")")
            return inner
        if token in self.terms:
            return self.terms[token]
        fact = FactType("flag") if token in CLAIMS else self.vocabulary(token)
        if fact is None:
            raise _unexpected(token, say("packs.a_fact"), unknown=token)
        return Test(token, "==", True) if fact.kind == "flag" else self.comparison(token, fact)

    def comparison(self, name: str, fact: FactType) -> Test:
        operator, operand = self.take(), self.take()
        if operator not in _OPERATORS[fact.kind]:
            raise _unexpected(operator, say("case.expect_choice", choices=_OPERATORS[fact.kind]))
        if operator == "within":
            if not re.fullmatch("[0-9]{1,3}", operand):
                raise _unexpected(operand, say("case.a_integer"))
            self.expect("years")
            return Test(name, operator, int(operand))
        if self.vocabulary(operand) == fact:
            return Test(name, operator, other=operand)
        return Test(name, operator, _value(operand, fact))


def _value(token: str, fact: FactType) -> Any:
    if fact.kind == "choice":
        if token not in fact.choices:
            raise _unexpected(token, say("case.expect_choice", choices=fact.choices))
        return token
    if fact.kind == "number":
        if not _NUMBER.fullmatch(token):
            raise _unexpected(token, say("case.a_number"))
        if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", token):
            raise ConditionError(say("case.thousands", value=token, whole=token.replace(".", "")))
        return float(token)
    try:
        return datetime.datetime.strptime(token, "%Y-%m-%d").date()
    except ValueError:
        raise _unexpected(token, say("case.expect_date")) from None
