"""Reads a pack's TOML, and refuses a rule without source, date or article, or with a fact that no case has."""

import datetime
import hashlib
import re
import tomllib
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from checker.rulebook.conditions import (
    ALWAYS,
    CLAIMS,
    KEYWORDS,
    Condition,
    ConditionError,
    Vocabulary,
    facts_in,
    parse,
)
from checker.rulebook.packs import Pack, Provision, RequiredDocument, Rule, Source
from checker.wording import Message, Text, say

MAX_ITEMS = 200
MAX_TEXT_LENGTH = 600

_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff]")  # they come along with text pasted from a document
_PACK_ID = re.compile("[a-z][a-z0-9-]{1,29}")
_ITEM_ID = re.compile("[a-z0-9][a-z0-9_.-]{0,39}")
_CITED = ("id", "en", "nl", "source", "article")
_KEYS = {
    "pack": (*_CITED, "applies", "sources", "terms", "rule", "document", "unchecked"),
    "sources": ("short", "title", "date", "copy"),
    "rule": (*_CITED, "confirmed", "when", "require", "derogation", "binding", "exception", "note"),
    "document": (*_CITED, "when"),
    "unchecked": _CITED,
}

Item = TypeVar("Item", bound=Provision)
Hint = Callable[[str], Message | str]


class PackError(Exception):
    def __init__(self, *messages: Message) -> None:
        self.messages = messages


class _Table:
    """A table of the file, which knows where it stands."""

    def __init__(self, data: Any, kind: str, name: str = "") -> None:
        self.data, self.place = data, f"{kind} {name}" if name else ""
        if not isinstance(data, dict):
            raise self.wrong("", data, say("packs.a_table"))
        for key in data:
            if key not in _KEYS.get(kind, data):
                raise self.mistake(key[:60], say("case.unknown_key", value=_shown(data[key]), keys=_KEYS[kind]))

    def mistake(self, key: str, message: Message) -> PackError:
        return PackError(say("packs.at", place=", ".join(filter(None, (self.place, key))), message=message))

    def wrong(self, key: str, value: Any, expected: Message) -> PackError:
        code = "case.missing" if value is None else "case.wrong"
        return self.mistake(key, say(code, value=_shown(value), expected=expected, hint=""))

    def string(self, key: str, value: Any = None) -> str:
        value = self.data.get(key) if value is None else value
        words = " ".join(_INVISIBLE.sub("", value).split()) if isinstance(value, str) else ""
        if not (0 < len(words) <= MAX_TEXT_LENGTH and words.isprintable()):
            raise self.wrong(key, value, say("case.expect_text", low=1, high=MAX_TEXT_LENGTH))
        return words

    def name(self, pattern: re.Pattern[str], expected: str) -> str:
        if not pattern.fullmatch(name := self.string("id")):
            raise self.wrong("id", name, say(f"packs.{expected}"))
        return name

    def title(self) -> Text:
        """In one language, or in both."""
        given = [self.string(lang) for lang in ("en", "nl") if lang in self.data] or [self.string("en")]
        return Text(given[0], given[-1])

    def text(self, key: str) -> Text:
        value = self.data.get(key)
        if isinstance(value, dict) and sorted(value) == ["en", "nl"]:
            return Text(self.string(key, value["en"]), self.string(key, value["nl"]))
        return Text(self.string(key), self.string(key))

    def optional_text(self, key: str) -> Text | None:
        return self.text(key) if key in self.data else None

    def flag(self, key: str, default: bool | None = None) -> bool:
        if not isinstance(value := self.data.get(key, default), bool):
            raise self.wrong(key, value, say("case.expect_flag"))
        return value


def _shown(value: Any) -> str:
    return f'"{value[:60]}"' if isinstance(value, str) else str(value)[:60]


def read_pack(text: str, vocabulary: Vocabulary, hint: Hint, *, own: bool) -> Pack:
    """`hint` suggests a fact for a name that is none. Raises `PackError`."""
    try:
        head = _Table(tomllib.loads(text), "pack")
    except (ValueError, RecursionError) as error:
        raise PackError(say("packs.not_toml", reason=str(error)[:200])) from None
    reader = _Reader(head, vocabulary, hint)
    scope = Provision(*reader.cited(head))
    applies = reader.condition(head, "applies")
    if per_tube := [name for name in facts_in(applies) if name.startswith("tube.")]:
        raise head.wrong("applies", per_tube[0], say("packs.a_tunnel_fact"))
    rules = tuple(reader.items("rule", reader.rule))
    documents = tuple(reader.items("document", reader.document))
    unchecked = tuple(reader.items("unchecked", lambda table: Provision(*reader.cited(table))))
    if reader.mistakes:
        raise PackError(*reader.mistakes)
    if not rules:
        raise head.wrong("rule", None, say("packs.a_rule"))
    sha256 = hashlib.sha256(f"{text.strip()}\n".encode()).hexdigest()
    sources = tuple(reader.sources.values())
    return Pack(reader.id, scope.title, sha256, own, scope, applies, sources, rules, documents, unchecked)


class _Reader:
    def __init__(self, head: _Table, vocabulary: Vocabulary, hint: Hint) -> None:
        self.head, self.vocabulary, self.hint = head, vocabulary, hint
        self.id = head.name(_PACK_ID, "a_pack_id")
        self.mistakes: list[Message] = []
        sources = head.data.get("sources")
        if not isinstance(sources, dict) or not sources:
            raise head.wrong("sources", sources, say("packs.a_source"))
        self.sources = {key: _source(_Table(data, "sources", key[:60])) for key, data in sources.items()}
        self.terms: dict[str, Condition] = {}
        terms = _Table(head.data.get("terms", {}), "terms", self.id)
        for name in terms.data:
            if not re.fullmatch("[a-z_]{1,40}", name) or name in KEYWORDS or vocabulary(name):
                raise terms.wrong("", name, say("packs.a_term"))
            self.terms[name] = self.condition(terms, name)

    def condition(self, table: _Table, key: str) -> Condition:
        if key in ("when", "applies") and key not in table.data:
            return ALWAYS
        try:
            condition = parse(table.string(key), self.vocabulary, self.terms)
        except ConditionError as error:
            hint = self.hint(error.unknown) if error.unknown else ""
            raise table.mistake(key, say("packs.hinted", message=error.message, hint=hint)) from None
        claims = [name for name in facts_in(condition) if name in CLAIMS]
        if claims and (key != "require" or not table.place.startswith("rule") or len(claims) > 1):
            raise table.wrong(key, claims[-1], say("packs.a_claim"))
        return condition

    def cited(self, table: _Table) -> tuple[str, Text, Source, str]:
        if (source := table.string("source")) not in self.sources:
            raise table.wrong("source", source, say("case.expect_choice", choices=tuple(self.sources)))
        return table.name(_ITEM_ID, "an_id"), table.title(), self.sources[source], table.string("article")

    def items(self, kind: str, read: Callable[[_Table], Item]) -> Iterator[Item]:
        """Reads past a faulty item, so that all of them are reported at once."""
        rows, seen = self.head.data.get(kind, []), set()
        if not isinstance(rows, list) or len(rows) > MAX_ITEMS:
            raise self.head.wrong(kind, rows, say("packs.tables", kind=kind, limit=MAX_ITEMS))
        for number, row in enumerate(rows, 1):
            name = f"{number} ({_shown(row['id'])})" if isinstance(row, dict) and "id" in row else str(number)
            try:
                item = read(table := _Table(row, kind, name))
                if item.id in seen:
                    raise table.wrong("id", row["id"], say("packs.a_new_id"))
                seen.add(item.id)
                yield item
            except PackError as error:
                self.mistakes += error.messages

    def rule(self, table: _Table) -> Rule:
        name, title, source, article = self.cited(table)
        require = self.condition(table, "require")
        return Rule(
            f"{self.id}/{name}",
            title,
            source,
            article,
            confirmed=table.flag("confirmed"),
            when=self.condition(table, "when"),
            require=require,
            derogation=table.optional_text("derogation"),
            binding=table.flag("binding", True),
            exception=table.text("exception") if "excepted" in facts_in(require) else None,
            note=table.optional_text("note"),
        )

    def document(self, table: _Table) -> RequiredDocument:
        when = self.condition(table, "when")
        if per_tube := [name for name in facts_in(when) if name.startswith("tube.")]:
            raise table.wrong("when", per_tube[0], say("packs.a_tunnel_fact"))
        return RequiredDocument(*self.cited(table), when)


def _source(table: _Table) -> Source:
    date = table.data.get("date")
    if type(date) is not datetime.date:
        raise table.wrong("date", date, say("packs.a_date"))
    return Source(table.text("short"), table.text("title"), date, table.optional_text("copy"))
