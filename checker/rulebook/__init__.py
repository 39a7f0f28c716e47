"""Loads, validates and fingerprints `rules/`."""

from checker.rulebook.constants import Constant
from checker.rulebook.edition import Rulebook, load_rulebook, released_editions

__all__ = ["Constant", "Rulebook", "load_rulebook", "released_editions"]
