import os
import signal
from pathlib import Path

import pytest

from checker.errors import InputError
from checker.files import write_files

OLD, NEW = {"a": b"old", "b": b"old"}, {"new": b"new", "a": b"new", "b": b"new"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def on_replacing(monkeypatch, name, action):
    replace = Path.replace

    def watched(self, target):
        if self.name == f"new-{name}":
            action()
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", watched)


def test_a_failure_halfway_puts_the_earlier_files_back(tmp_path, monkeypatch):
    def locked():
        raise PermissionError(13, "Permission denied")

    write_files(tmp_path, OLD)
    on_replacing(monkeypatch, "b", locked)
    with pytest.raises(InputError, match="Permission denied"):
        write_files(tmp_path, NEW)
    assert contents(tmp_path) == OLD


def test_ctrl_c_halfway_waits_until_the_files_are_whole(tmp_path, monkeypatch):
    write_files(tmp_path, OLD)
    on_replacing(monkeypatch, "b", lambda: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        write_files(tmp_path, NEW)
    assert contents(tmp_path) == NEW
