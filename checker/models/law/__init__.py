"""Holds a case against the rule packs that it selects."""
