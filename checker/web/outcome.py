"""What the library makes of a draft: an assessment, or the mistakes that stand in its way."""

import json
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from checker.assessment.result import Assessment
from checker.case.outline import entry_at
from checker.case.schema import Case
from checker.errors import FieldPath, InputError, Problem, path_from_text
from checker.loading import case_from_document
from checker.procedure import assess
from checker.web.draft import Draft, document_of
from checker.wording import Language, say


@dataclass(frozen=True)
class Outcome:
    case: Case | None = None
    assessment: Assessment | None = None
    problems: tuple[Problem, ...] = ()

    @cached_property
    def missing(self) -> tuple[FieldPath, ...]:
        """The absent facts that keep the result from being computed or decided."""
        if self.assessment:
            return tuple(map(path_from_text, self.assessment.missing()))
        return tuple(problem.path for problem in self.problems if is_absence(problem))

    @cached_property
    def mistakes(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if not is_absence(problem))


def outcome_of(draft: Draft) -> Outcome:
    return _outcome(json.dumps(draft))


@lru_cache(maxsize=8)
def _outcome(draft_json: str) -> Outcome:
    """Kept, because the pinned draft comes with every edit, and the current one with every change of section."""
    try:
        case = case_from_document(document_of(json.loads(draft_json)))
        return Outcome(case, assess(case))
    except InputError as error:
        return Outcome(problems=error.problems)


def is_absence(problem: Problem) -> bool:
    return problem.message.code == "case.missing"


def in_form_words(problem: Problem, lang: Language) -> str:
    """A mistake's message, with the labels that the form shows in place of the keys of a file."""
    if problem.message.code == "packs.named" and problem.message.values["message"] == say("packs.no_folder"):
        return say("web.named_file").text(lang)
    text = problem.message.text(lang)
    if not problem.message.code.startswith(("consistency.", "packs.date_order")):
        return text
    groups = filter(None, (entry_at(problem.path[:-1]), entry_at(problem.path)))
    labels = {key: f"‘{child.about.label.text(lang)}’" for group in groups for key, child in group.children.items()}
    return re.sub(r'"[^"]*"|\w+_\w+', lambda word: labels.get(word[0], word[0]), text)
