"""Reads the files that the first signature covers, whatever later revisions put in their place."""

import re
import zlib
from collections.abc import Iterator
from typing import Any

from checker.dossier.signing.certificates import one_line
from checker.dossier.signing.pdf_file import open_pdf, plain_errors, signed_revision
from checker.errors import InputError
from checker.wording import say

MAX_ATTACHMENTS = 64
_MAX_NODES = 4 * MAX_ATTACHMENTS


def signed_attachments(pdf: bytes, *, limit_bytes: int) -> dict[str, bytes]:
    """The attachments by name, at most `limit_bytes` in all. No name is a path, and none occurs twice."""
    revision = signed_revision(pdf)
    files: dict[str, bytes] = {}
    room = limit_bytes
    with plain_errors():
        for entry in _entries(open_pdf(revision).root):
            if len(files) == MAX_ATTACHMENTS:
                raise InputError(say("signing.too_many_attachments", limit=MAX_ATTACHMENTS))
            name = _name(entry)
            streams = list(entry["/EF"].values())
            # With two candidates, a viewer might show the one that we did not check.
            if name in files or any(stream != streams[0] for stream in streams):
                raise InputError(say("signing.ambiguous_attachment", name=name))
            files[name] = _unpack(streams[0].get_object(), name, room + 1)
            room -= len(files[name])
            if room < 0:
                raise InputError(say("signing.attachments_too_large", name=name, limit=limit_bytes / 2**20))
    return files


def _entries(root: Any) -> Iterator[Any]:
    if "/Names" not in root or "/EmbeddedFiles" not in root["/Names"]:
        return
    nodes = [root["/Names"]["/EmbeddedFiles"]]
    for node in nodes:
        if "/Names" in node:
            yield from (entry.get_object() for entry in list(node["/Names"])[1::2])
        if "/Kids" in node:
            if len(nodes) + len(node["/Kids"]) > _MAX_NODES:
                raise InputError(say("signing.too_many_attachments", limit=MAX_ATTACHMENTS))
            nodes.extend(kid.get_object() for kid in node["/Kids"])


def _name(entry: Any) -> str:
    name = str(entry["/UF" if "/UF" in entry else "/F"])
    if not name.strip(".") or name != one_line(name) or re.search(r"[/\\:]", name):
        raise InputError(say("signing.bad_attachment_name", name=one_line(name)))
    return name


def _unpack(stream: Any, name: str, at_most: int) -> bytes:
    packed = bytes(stream.encoded_data)
    if "/Filter" not in stream:
        return packed
    if stream["/Filter"] not in ("/FlateDecode", ["/FlateDecode"]) or "/DecodeParms" in stream:
        raise InputError(say("signing.bad_attachment", name=name))
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(packed, at_most)
    if len(content) < at_most and not unpacker.eof:
        raise InputError(say("signing.bad_attachment", name=name))
    return content
