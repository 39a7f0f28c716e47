"""The tunnel categories as the rules define them."""

from dataclasses import dataclass

from checker.rulebook import Rulebook


@dataclass(frozen=True)
class Category:
    name: str
    step: str  # the last step that this category needs
    equipment: str
    goods: tuple[str, ...]
    adr: bool = False  # one of today's, A to E


def category(name: str, rules: Rulebook) -> Category:
    row = rules.table("categories")["category"][name]
    adr = name in rules.table("categories")["adr"]
    return Category(name, row["step"], row["equipment"], tuple(row["goods"]), adr)


def ladder(requested: str, rules: Rulebook) -> tuple[Category, ...]:
    """The categories from the most restrictive one up to the requested one."""
    names = next(names for names in rules.table("categories")["ladders"] if requested in names)
    return tuple(category(name, rules) for name in names[: names.index(requested) + 1])
