"""Reads files within a limit, and writes them whole or not at all."""

import codecs
import os
import re
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from checker.errors import InputError, Problem
from checker.wording import Message, say

PathLike = str | os.PathLike[str]

# Any bytes are Windows-1252. These are the signs that they were meant otherwise: as UTF-8 with a stray byte
# elsewhere, in another script's code page, or in that of MS-DOS, whose accents fall on our punctuation.
_NOT_WINDOWS_1252 = re.compile("[ÂÃ][\xa0-\xbf]|â[€‚].|[\xa1-\xff]{4}|[A-Za-z][‚ƒ„†‡ˆ‰‹][a-z]")

_inputs: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)


def file_error(path: PathLike, message: Message) -> InputError:
    return InputError(Problem(message, file=os.fspath(path)))


@contextmanager
def keeping_inputs() -> Iterator[None]:
    """Within this, no file that was read, or noted as an input, is written over, under whatever name."""
    token = _inputs.set(set())
    try:
        yield
    finally:
        _inputs.reset(token)


def note_input(path: PathLike) -> None:
    if (inputs := _inputs.get()) is not None:
        inputs.add(Path(path))


def read_bytes(path: PathLike, limit_bytes: int) -> bytes:
    note_input(path)
    try:
        if Path(path).is_dir():
            raise file_error(path, say("files.is_folder"))
        with Path(path).open("rb") as stream:
            content = stream.read(limit_bytes + 1)
    except FileNotFoundError:
        raise file_error(path, say("files.missing")) from None
    except OSError as error:
        raise file_error(path, say("files.unreadable", reason=error.strerror)) from None
    check_size(content, os.fspath(path), limit_bytes)
    return content


def check_size(content: bytes, name: str, limit_bytes: int) -> None:
    if len(content) > limit_bytes:
        raise file_error(name, say("files.too_large", limit_mb=limit_bytes / 2**20))


def is_workbook(content: bytes, name: str) -> bool:
    """Whether the file is, or is named as, a spreadsheet's own: a zip archive or Office's older container."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or name.lower().endswith((".xlsx", ".xlsm"))


def decode(content: bytes, name: str) -> str:
    """Text from UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252; lines end in LF."""
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
        if "\x00" in text:
            if text.count("\x00") * 10 > len(text):
                break
            raise _error_at(text, text.index("\x00"), name, say("case.character", code="U+0000"))
        if encoding == "cp1252" and (odd := _NOT_WINDOWS_1252.search(text)):
            raise _error_at(text, odd.start(), name, say("files.other_encoding", text=odd[0]))
        return text
    raise file_error(name, say("files.not_text"))


def _error_at(text: str, position: int, name: str, message: Message) -> InputError:
    return InputError(Problem(message, name, say("files.line", line=text.count("\n", 0, position) + 1)))


def _likely_encodings(content: bytes) -> tuple[str, ...]:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if content.startswith(codecs.BOM_UTF8):
        return ("utf-8",)
    # Without a mark, UTF-16 shows in the zero half of most characters.
    head = content[:200]
    if head[1::2].count(0) > len(head) / 4:
        return ("utf-16-le",)
    if head[0::2].count(0) > len(head) / 4:
        return ("utf-16-be",)
    return ("utf-8", "cp1252")


def check_writable(path: PathLike) -> None:
    """Finds what would keep this file from being written, so that a command can say so before its work."""
    target = Path(path)
    try:
        if target.is_dir():
            raise file_error(path, say("files.is_folder"))
        if target.exists() and not target.is_file():
            raise file_error(path, say("files.special"))
        folder = next(parent for parent in target.parents if parent.exists())
    except OSError as error:
        raise file_error(path, say("files.unwritable", reason=error.strerror)) from None
    for source in _inputs.get() or ():
        with suppress(OSError):
            if target.samefile(source):
                raise file_error(path, say("files.is_input"))
    if not folder.is_dir():
        raise file_error(folder, say("files.not_a_folder"))
    if not os.access(folder, os.W_OK):
        raise file_error(folder, say("files.folder_closed"))


def write_file(path: PathLike, content: bytes, *, private: bool = False) -> None:
    """Writes one file whole. A private file is readable by its owner only, from the start."""
    check_writable(path)
    target = Path(path)
    write_files(target.parent, {target.name: content}, private=private)


def write_files(folder: PathLike, contents: Mapping[str, bytes], *, private: bool = False) -> None:
    """Puts all the files in the folder, which is made if need be, or leaves every earlier one as it was."""
    folder = Path(folder)
    for name in contents:
        check_writable(folder / name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _signals_held(), tempfile.TemporaryDirectory(prefix=".tunnelcheck-", dir=folder) as staging:
            for name, content in contents.items():
                _write_new(Path(staging, f"new-{name}"), content, 0o600 if private else 0o666)
            _swap_in(Path(staging), folder, list(contents))
    except OSError as error:
        target = folder / next(iter(contents)) if len(contents) == 1 else folder
        raise file_error(target, say("files.unwritable", reason=error.strerror)) from None


def _write_new(path: Path, content: bytes, mode: int) -> None:
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())


def _swap_in(staging: Path, folder: Path, names: list[str]) -> None:
    for name in names:
        if (folder / name).exists():
            shutil.copy2(folder / name, staging / f"old-{name}")
    replaced = []
    try:
        for name in names:
            (staging / f"new-{name}").replace(folder / name)
            replaced.append(name)
    except BaseException:
        for name in replaced:
            if (staging / f"old-{name}").exists():
                (staging / f"old-{name}").replace(folder / name)
            else:
                (folder / name).unlink()
        raise


@contextmanager
def _signals_held() -> Iterator[None]:
    """Lets Ctrl-C and a polite kill take effect only after the files are in place."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    before = {
        kind: signal.signal(kind, lambda caught, _: held.append(caught)) for kind in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for kind, handler in before.items():
            signal.signal(kind, handler)
        for caught in held:
            signal.raise_signal(caught)
