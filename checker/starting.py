"""The case that a new user starts from."""

from typing import Any

from checker.case.writing import Guide, write_case
from checker.examples import example_path
from checker.loading import load_case
from checker.wording import Language, say


def blank_data(lang: Language) -> dict[str, Any]:
    """Only what the schema requires. No fact is filled in that could make a tunnel pass unnoticed."""
    tube = load_case(example_path("reference")).to_data()["tubes"][0]
    return {
        "format": 1,
        "title": say("init.title").text(lang),
        "requested_category": "C",
        "tubes": [{key: tube[key] for key in ("name", "length_m", "dangerous_goods_per_year")}],
    }


def starting_file(name: str, *, example: str | None = None, lang: Language = "en") -> bytes:
    """A blank case or an example, with guidance, in the format that the file's name asks for."""
    if example:
        return write_case(load_case(example_path(example)).to_data(), name, Guide(lang))
    return write_case(blank_data(lang), name, Guide(lang, load_case(example_path("reference")).to_data()))
