"""The tunnel categories as the rules define them."""

from dataclasses import dataclass

from checker.rulebook import Rulebook


@dataclass(frozen=True)
class Category:
    name: str
    step: str  # the last step that this category needs
    equipment: str
    goods: tuple[str, ...]


def category(name: str, rules: Rulebook) -> Category:
    row = rules.table("categories")["category"][name]
    return Category(name, row["step"], row["equipment"], tuple(row["goods"]))


def ladder(requested: str, rules: Rulebook) -> tuple[Category, ...]:
    """The categories from the most restrictive one up to the requested one."""
    names = next(names for names in rules.table("categories")["ladders"] if requested in names)
    return tuple(category(name, rules) for name in names[: names.index(requested) + 1])
