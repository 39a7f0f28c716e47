"""Everything that a dossier shows and embeds. `verify` builds it again from the embedded case."""

import datetime
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from checker.assessment.result import FORMAT, Assessment
from checker.case.schema import Case
from checker.plain import Result
from checker.procedure import assess
from checker.rulebook import Rulebook
from checker.studies.chapters import dossier_studies
from checker.studies.study import Start
from checker.wording import Language

if TYPE_CHECKING:
    from checker.studies.reassessment.study import Previous

MANIFEST, CASE, RULES, RESULTS, STUDIES = "dossier.json", "case.json", "rules.json", "results.json", "studies.json"


@dataclass(frozen=True)
class Manifest:
    """How the dossier was made. `typesetters` names the versions on which the exact layout depends."""

    release: str
    date: datetime.date
    lang: Language
    typesetters: Mapping[str, str]
    format: int = FORMAT
    follows: "Previous | None" = None

    def to_json(self) -> str:
        stated = {key: value for key, value in asdict(self).items() if value is not None}
        return json.dumps(stated, indent=2, default=str) + "\n"


@dataclass(frozen=True)
class Author:
    """All that the pages say of the first signer. Nothing here differs between two keys of one name."""

    name: str
    self_signed: bool


@dataclass(frozen=True)
class Contents:
    case: Case
    rules: Rulebook
    assessment: Assessment
    studies: Mapping[str, Result]
    manifest: Manifest
    author: Author

    def attachments(self) -> dict[str, str]:
        studies = {name: study.to_dict() for name, study in self.studies.items()}
        return {
            MANIFEST: self.manifest.to_json(),
            CASE: self.case.to_json(),
            RULES: self.rules.to_json(),
            RESULTS: self.assessment.to_json(),
            STUDIES: json.dumps(studies, allow_nan=False) + "\n",
        }


def compute_contents(case: Case, rules: Rulebook, manifest: Manifest, author: Author) -> Contents:
    assessment = assess(case, rules=rules)
    start = Start(case, rules, assessment)
    studies = dossier_studies(start)
    if manifest.follows:
        from checker.studies.reassessment.study import study_reassessment

        studies["reassessment"] = study_reassessment(manifest.follows, start, manifest.date)
    return Contents(case, rules, assessment, studies, manifest, author)
