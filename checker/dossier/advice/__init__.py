"""Each study as paragraphs, tables and charts. The dossier, a report and the terminal all show these."""

from collections.abc import Iterator
from importlib import import_module

from checker.dossier.advice.blocks import Block
from checker.plain import Result


def blocks_of(name: str, study: Result) -> list[Block]:
    """From the function `blocks` of the module of the study's name."""
    found: Iterator[Block] = import_module(f"{__name__}.{name}").blocks(study)
    return list(found)
