"""Are the embedded rules an edition that we released?"""

import tomllib
from collections.abc import Iterator, Mapping

from checker.case.outline import leaves
from checker.case.validation import shown
from checker.dossier.verifying.embedded import Embedded
from checker.errors import SetupError, path_text
from checker.rulebook import Rulebook, load_rulebook, released_editions
from checker.wording import Message, say


def own_copy(edition: str) -> Rulebook | None:
    if edition not in released_editions():
        return None
    rules = load_rulebook(edition)
    if rules.sha256 != released_editions()[edition]:
        raise SetupError(say("verify.own_rules_changed", edition=edition))
    return rules


def changed_rules(embedded: Embedded, ours: Rulebook) -> Iterator[tuple[str, Message]]:
    """The name of each rule that differs, and how."""
    theirs = embedded.rules.files
    for file in sorted({*theirs, *ours.files}):
        if theirs.get(file) != ours.files.get(file):
            yield from list(_changed_values(file, theirs, ours.files)) or [
                (file, say("verify.file_changed", name=file))
            ]
    if theirs == ours.files and embedded.rules.sha256 != ours.sha256:
        yield "sha256", say("verify.file_changed", name="sha256")


def _changed_values(file: str, theirs: Mapping[str, str], ours: Mapping[str, str]) -> Iterator[tuple[str, Message]]:
    try:
        stated, released = (dict(leaves(tomllib.loads(files[file]))) for files in (theirs, ours))
    except (KeyError, ValueError, RecursionError):
        return
    for path in {**released, **stated}:
        if stated.get(path) != released.get(path):
            name = path_text((file.removesuffix(".toml"), *path)).removesuffix(".value")
            yield (
                name,
                say(
                    "verify.rule_changed", name=name, stated=shown(stated.get(path)), released=shown(released.get(path))
                ),
            )
