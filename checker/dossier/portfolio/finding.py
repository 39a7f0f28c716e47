"""Which files of a folder, and of the folders in it, are cases and dossiers."""

import os
from collections.abc import Iterator
from pathlib import Path

from checker.dossier.contents import RESULTS
from checker.files import file_error
from checker.studies.portfolio import Kind
from checker.wording import say

MAX_FILES = 20_000
OVERVIEW = ("portfolio.html", "portfolio.xlsx")

_CASES = (".yaml", ".yml", ".json", ".xlsx", ".xlsm", ".xls", ".ods")  # the last are listed so as to be refused


def find_files(folder: Path, only: Kind | None) -> list[tuple[Path, Kind]]:
    if not folder.is_dir():
        raise file_error(folder, say("portfolio.no_folder"))
    found = []
    for path, kind in _walk(folder):
        if only in (None, kind):
            found.append((path, kind))
        if len(found) > MAX_FILES:
            raise file_error(folder, say("portfolio.too_many", limit=MAX_FILES))
    if not found:
        raise file_error(folder, say("portfolio.empty"))
    return found


def _walk(folder: Path) -> Iterator[tuple[Path, Kind]]:
    def refuse(error: OSError) -> None:
        raise file_error(error.filename, say("portfolio.unreadable", reason=error.strerror))

    for place, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        present = {name.lower() for name in names}
        for name in sorted(names):
            if kind := _kind(name.lower(), present):
                yield Path(place, name), kind


def _kind(name: str, beside: set[str]) -> Kind | None:
    """Of a dossier's files, the PDF stands for all. `~$` marks a workbook that is open in Excel."""
    stem, suffix = os.path.splitext(name)  # noqa: PTH122
    if name.startswith((".", "~$")) or name in (*OVERVIEW, RESULTS):
        return None
    if suffix == ".pdf" or (f"{name}.p7s" in beside and f"{stem}.pdf" not in beside):
        return "dossier"
    return "case" if suffix in _CASES else None
