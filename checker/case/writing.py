"""Chooses the writer for a case file."""

import json
from pathlib import PurePath
from typing import Any

from checker.case.yaml_writer import Guide, to_yaml
from checker.files import file_error
from checker.wording import say

__all__ = ["CASE_SUFFIXES", "Guide", "write_case"]

CASE_SUFFIXES = (".yaml", ".yml", ".json", ".xlsx")


def write_case(data: dict[str, Any], name: str, guide: Guide | None = None) -> bytes:
    """A case's plain data in the format of the file's name. A guide adds labels, help and blanks to fill."""
    suffix = PurePath(name).suffix.lower()
    if suffix in (".yaml", ".yml"):
        return to_yaml(data, guide).encode()
    if suffix == ".json":
        return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode()
    if suffix == ".xlsx":
        from checker.case.workbook.writer import to_workbook

        return to_workbook(data, guide)
    raise file_error(name, say("init.unknown_format", suffix=suffix, expected=CASE_SUFFIXES))
