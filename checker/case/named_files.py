"""The files that a case may name, and how each one's content becomes part of the case."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from checker.case.document import Document
from checker.case.outline import value_at
from checker.errors import FieldPath
from checker.files import decode, file_error
from checker.wording import say


class NamedFile(NamedTuple):
    """`embed` takes the document, the file's name and its bytes. It may raise `InputError`."""

    path: FieldPath  # of the field that names it
    name: str
    suffixes: tuple[str, ...]
    embed: Callable[[Document, FieldPath, str, bytes], None]


def named_files(data: Any) -> Iterator[NamedFile]:
    packs = value_at(data, ("law", "own_packs"))
    if isinstance(packs, list | tuple):
        for index in range(len(packs)):
            path = ("law", "own_packs", index, "file")
            if isinstance(name := value_at(data, path), str):
                yield NamedFile(path, name.strip(), (".toml",), _embed_pack)


def _embed_pack(document: Document, path: FieldPath, name: str, content: bytes) -> None:
    from checker.case.law import MAX_PACK_LENGTH

    item, text = value_at(document.data, path[:-1]), decode(content, name).strip()
    if item.get("text") is not None:
        raise file_error(name, say("packs.file_and_text"))
    if not 0 < len(text) <= MAX_PACK_LENGTH:
        raise file_error(name, say("packs.length", length=len(text), limit=MAX_PACK_LENGTH))
    del item["file"]
    item["text"] = text
    place = document.problem(path, say("common.none")).place
    line = place.values.get("line", 0) if place else 0
    document.places[(*path[:-1], "text")] = say("packs.in_file", place=place, file=name, line=line)
