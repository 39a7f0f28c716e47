"""Finds the data folders, which lie inside an installed package and beside it in a checkout."""

from pathlib import Path
from typing import Literal


def data_folder(name: Literal["rules", "templates", "fixtures"]) -> Path:
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
