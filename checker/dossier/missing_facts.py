"""The facts that a case lacks, in words."""

from checker.assessment.result import Assessment
from checker.case.outline import label_of, value_at
from checker.case.schema import Case
from checker.errors import path_from_text
from checker.wording import Text


def missing_facts(case: Case, assessment: Assessment) -> dict[str, Text]:
    """Each key with its field's label, or with the title of the rule that is to be attested."""
    titles = {finding.rule: finding.title for pack in assessment.packs for finding in pack.findings}

    def words(field: str) -> Text:
        path = path_from_text(field)
        rule = value_at(case, (*path[:-1], "rule")) or field.partition(" (")[2].removesuffix(")")
        return titles.get(rule) or label_of(path)

    return {field: words(field) for field in assessment.missing()}
