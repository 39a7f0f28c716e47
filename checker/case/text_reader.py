"""Reads YAML 1.2 and JSON into a `Document`, within limits on nesting and alias expansion.

Both become one stream of tokens, so that they share line numbers, limits and the refusal of
duplicate keys. No tag is ever constructed.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from checker.case.document import Document
from checker.errors import FieldPath, InputError, Problem
from checker.wording import Message, say

MAX_DEPTH = 20
MAX_VALUES = 40_000

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_DECIMAL = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_JSON_TOKEN = re.compile(r'"(?:[^"\\]+|\\.)*"|[{}\[\]\n]|[^\s,:{}\[\]"]+')
_YAML_TAGS = (None, "!", *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "map", "seq")))


@dataclass
class _Node:
    kind: Literal["mapping", "sequence", "scalar", "alias", "end"]
    line: int
    value: Any = None
    spelling: str | None = None
    anchor: str | None = None
    children: list["_Node"] = field(default_factory=list)


class _Unreadable(Exception):
    def __init__(self, line: int, message: Message) -> None:
        self.line, self.message = line, message


def read_yaml(text: str, name: str) -> Document:
    return _read(_yaml_tokens(text), name)


def read_json(text: str, name: str) -> Document:
    return _read(_json_tokens(text), name)


def _read(tokens: Iterator[_Node], name: str) -> Document:
    document = Document(name, None)
    try:
        document.data = _expand(_compose(tokens), (), document)
    except _Unreadable as error:
        raise InputError(Problem(error.message, name, say("files.line", line=error.line))) from None
    return document


def _yaml_tokens(text: str) -> Iterator[_Node]:
    from ruamel.yaml import YAML, events
    from ruamel.yaml.error import MarkedYAMLError
    from ruamel.yaml.reader import ReaderError

    # Word processors and web pages leave no-break spaces in the indentation, and editors leave tabs at
    # the end of a line or before a value or comment. Neither can mean anything else there.
    text = re.sub(r"(?m)^[ \xa0]+|(?<=:)[ \t\xa0]+", lambda blank: " " * len(blank[0]), text)
    text = re.sub(r"(?m)(?<![ \t\xa0])[ \t\xa0]++(?=#|$)", lambda blank: " " * len(blank[0]), text)
    try:
        for event in YAML(typ="safe", pure=True).parse(text):
            line = event.start_mark.line + 1
            if getattr(event, "tag", None) not in _YAML_TAGS:
                raise _Unreadable(line, say("case.tag", tag=event.tag))
            if isinstance(event, events.ScalarEvent):
                plain = not event.style and not str(event.tag).endswith(":str")
                value = _plain_value(event.value) if plain else event.value
                yield _Node("scalar", line, value, event.value if plain else None, event.anchor)
            elif isinstance(event, events.AliasEvent):
                yield _Node("alias", line, event.anchor)
            elif isinstance(event, events.MappingStartEvent):
                yield _Node("mapping", line, anchor=event.anchor)
            elif isinstance(event, events.SequenceStartEvent):
                yield _Node("sequence", line, anchor=event.anchor)
            elif isinstance(event, events.CollectionEndEvent):
                yield _Node("end", line)
    except MarkedYAMLError as error:
        raise _yaml_mistake(error, text) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise _Unreadable(line, say("case.character", code=f"U+{error.character:04X}")) from None
    except (AssertionError, ValueError, OverflowError) as error:  # a %YAML version or escape out of range
        raise _Unreadable(1, say("case.not_yaml", reason=str(error), text="")) from None


def _yaml_mistake(error: Any, text: str) -> _Unreadable:
    index, lines = error.problem_mark.line, [*text.split("\n"), ""]
    shown = lines[index]
    if re.match(r" *\t", shown):
        return _Unreadable(index + 1, say("case.tab"))
    if slip := _typing_slip(error, lines):
        return slip
    reason = error.problem
    if error.context_mark is not None and error.context_mark.line != index:
        reason = say("case.opened_at", reason=reason, line=error.context_mark.line + 1)
    return _Unreadable(index + 1, say("case.not_yaml", reason=reason, text=shown.strip()[:80]))


def _typing_slip(error: Any, lines: list[str]) -> _Unreadable | None:
    """The mistakes that people make most, which the parser words for programmers and often a line late."""
    index, problem = error.problem_mark.line, str(error.problem)
    colon, dedent = problem.startswith("mapping values"), problem.startswith("expected <block end>")
    if not (colon or dedent or problem.startswith("could not find expected ':'")):
        return None
    before = next((n for n in reversed(range(index)) if lines[n].strip()[:1] not in ("", "#")), index)
    for number in (before, index):
        if tight := re.match(r" *(?:- +)?(\w+):([^\s#]{1,60})", lines[number]):
            return _Unreadable(number + 1, say("case.no_space", key=tight[1], value=tight[2]))
    read = lines[index][: error.problem_mark.column]
    if colon and ": " in read:
        return _Unreadable(index + 1, say("case.colon_in_text", text=lines[index].partition(" #")[0].strip()[:80]))
    if (colon and ":" in lines[before]) or (dedent and not read.strip()):
        return _Unreadable(index + 1, say("case.indent", above=before + 1))
    return None


def _plain_value(text: str) -> Any:
    """An unquoted value by the core schema of YAML 1.2, in decimal notation only."""
    word = text.lower()
    if word in _WORDS:
        return _WORDS[word]
    if _INTEGER.fullmatch(text):
        return int(text)
    if _DECIMAL.fullmatch(text):
        return float(text)
    if word.lstrip("+-") in (".inf", ".nan"):
        return float(word.replace(".", ""))
    return text


def _json_tokens(text: str) -> Iterator[_Node]:
    if not text.strip():
        return
    try:
        json.loads(text, parse_int=float)
    except json.JSONDecodeError as error:
        before, after = text[: error.pos + 1].rstrip("}]").rstrip(), text[error.pos :].lstrip(", \t\n")
        if before.endswith(",") and after.startswith(("}", "]")):
            raise _Unreadable(before.count("\n") + 1, say("case.trailing_comma")) from None
        if after.startswith(("//", "/*", "#")):
            raise _Unreadable(error.lineno, say("case.json_comment")) from None
        shown = text.split("\n")[error.lineno - 1][max(error.colno - 40, 0) :].strip()[:80]
        raise _Unreadable(error.lineno, say("case.not_json", reason=error.msg, text=shown)) from None
    except RecursionError:
        raise _Unreadable(1, say("case.too_deep", limit=MAX_DEPTH)) from None
    line = 1
    for match in _JSON_TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token in "{[":
            yield _Node("mapping" if token == "{" else "sequence", line)
        elif token in "}]":
            yield _Node("end", line)
        else:
            yield _Node("scalar", line, json.loads(token, parse_int=_plain_value))


def _compose(tokens: Iterator[_Node]) -> _Node:
    stream = _Node("sequence", 1)
    open_nodes = [stream]
    anchors: dict[str, _Node] = {}
    for count, node in enumerate(tokens):
        if count > 3 * MAX_VALUES:
            raise _Unreadable(node.line, say("case.too_many_values", limit=MAX_VALUES))
        if node.kind == "end":
            node = open_nodes.pop()
        elif node.kind == "alias":
            if node.value not in anchors:
                raise _Unreadable(node.line, say("case.alias", name=node.value))
            open_nodes[-1].children.append(anchors[node.value])
            continue
        else:
            open_nodes[-1].children.append(node)
            if node.kind != "scalar":
                open_nodes.append(node)
                if len(open_nodes) > MAX_DEPTH + 1:
                    raise _Unreadable(node.line, say("case.too_deep", limit=MAX_DEPTH))
                continue
        if node.anchor:  # only a finished node, so that none can hold itself
            anchors[node.anchor] = node
    documents = [node for node in stream.children if node.kind != "scalar" or node.value is not None]
    if not documents:
        raise _Unreadable(1, say("case.empty"))
    if len(documents) > 1:
        raise _Unreadable(documents[1].line, say("case.second_document"))
    return documents[0]


def _expand(root: _Node, path: FieldPath, document: Document) -> Any:
    budget = MAX_VALUES

    def plain(node: _Node, path: FieldPath, line: int, depth: int) -> Any:
        nonlocal budget
        budget -= 1
        if budget < 0:
            raise _Unreadable(line, say("case.too_many_values", limit=MAX_VALUES))
        if depth > MAX_DEPTH:
            raise _Unreadable(line, say("case.too_deep", limit=MAX_DEPTH))
        document.places[path] = say("files.line", line=line)
        document.spellings.pop(path, None)
        if node.kind == "sequence":
            return [plain(item, (*path, i), item.line, depth + 1) for i, item in enumerate(node.children)]
        if node.kind == "mapping":
            return mapping(node, path, line, depth + 1)
        if node.spelling is not None:
            document.spellings[path] = node.spelling
        return node.value

    def mapping(node: _Node, path: FieldPath, line: int, depth: int) -> dict[str, Any]:
        pairs = list(zip(node.children[::2], node.children[1::2], strict=True))
        result: dict[str, Any] = {}
        for key, value in pairs:
            if key.spelling == "<<":
                for merged in reversed(value.children) if value.kind == "sequence" else [value]:
                    if merged.kind != "mapping":
                        raise _Unreadable(key.line, say("case.merge"))
                    result.update(plain(merged, path, line, depth))
        first_lines: dict[str, int] = {}
        for key, value in pairs:
            if key.kind != "scalar":
                raise _Unreadable(key.line, say("case.key_not_text"))
            name = key.spelling or str(key.value)
            if name in first_lines:
                message = say("case.duplicate", first=first_lines[name])
                place = say("files.line", line=key.line)
                document.problems.append(Problem(message, document.name, place, (*path, name)))
            elif name != "<<":
                result[name] = plain(value, (*path, name), key.line, depth)
            first_lines.setdefault(name, key.line)
        return result

    return plain(root, path, root.line, 0)
