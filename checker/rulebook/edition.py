"""An edition of the rules: a folder of `rules/` that never changes once it is released."""

import hashlib
import json
import tomllib
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

from checker.resources import data_folder
from checker.rulebook.constants import Constant, constants_in, damaged

CONSTANT_FILES = (
    "categories",
    "norms",
    "defaults",
    "qra",
    "hazards",
    "routes",
    "updated",
    "criteria",
    "ranges",
    "intervals",
)


class Rulebook:
    """The files of one edition, each parsed and validated when it is first needed."""

    def __init__(self, edition: str, files: Mapping[str, str]) -> None:
        self.edition = edition
        self.files = dict(sorted(files.items()))
        self._tables: dict[str, dict[str, Any]] = {}
        self._constants: dict[str, dict[str, Constant]] = {}

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(json.dumps(self.files).encode()).hexdigest()

    def table(self, name: str) -> dict[str, Any]:
        """The parsed file `name`.toml. Callers do not change it."""
        if name not in self._tables:
            try:
                self._tables[name] = tomllib.loads(self.files[f"{name}.toml"])
            except (KeyError, tomllib.TOMLDecodeError) as error:
                raise damaged(f"{name}.toml", "", repr(error)) from None
        return self._tables[name]

    def constants(self, *files: str) -> dict[str, Constant]:
        """The constants of the named files, or of all, by name."""
        merged: dict[str, Constant] = {}
        for file in files or CONSTANT_FILES:
            if file not in self._constants:
                found = constants_in(f"{file}.toml", self.table(file), self.table("sources"))
                self._constants[file] = {constant.name: constant for constant in found}
            merged |= self._constants[file]
        return merged

    def constant(self, name: str) -> Constant:
        return self.constants(name.partition(".")[0])[name]

    def values(self, *files: str) -> dict[str, float]:
        return {name: constant.value for name, constant in self.constants(*files).items()}

    def to_json(self) -> str:
        content = {"edition": self.edition, "sha256": self.sha256, "files": self.files}
        return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


@cache
def released_editions() -> dict[str, str]:
    """Each released edition's fingerprint, oldest first."""
    return tomllib.loads((data_folder("rules") / "editions.toml").read_text(encoding="utf-8"))


@cache
def load_rulebook(edition: str | None = None) -> Rulebook:
    """Our own copy of a released edition; by default the newest."""
    if edition is None:
        return load_rulebook(list(released_editions())[-1])
    folder = data_folder("rules") / edition
    files = {p.relative_to(folder).as_posix(): p.read_text(encoding="utf-8") for p in folder.rglob("*.toml")}
    return Rulebook(edition, files)
