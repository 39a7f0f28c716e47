"""Lets a package export a name whose module is imported on first use."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any


def late_export(package: str, homes: Mapping[str, str], name: str) -> Any:
    """For a package's `__getattr__`. `homes` gives each name's module, in full or relative to `package`."""
    if name not in homes:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return getattr(import_module(homes[name], package), name)
