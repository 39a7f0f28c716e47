"""The verdicts and key figures on page one, for a dossier whose pages this release cannot redraw.

Signed dossiers of format 1 carry these words and number formats. They are written out here, not read
from the templates, so that rewording a later dossier does not stop an earlier one from verifying.
"""

from collections.abc import Iterator

from checker.assessment.result import Assessment
from checker.dossier.headline import norm_summaries
from checker.wording import Language, Message, Text, say, show

_STATUSES = {
    "pass": Text("✓ pass", "✓ voldoet"),
    "fail": Text("✗ fail", "✗ voldoet niet"),
    "undecided": Text("? undecided", "? onbeslist"),
    "blocked": Text("– blocked", "– geblokkeerd"),
    "not_requested": Text("– not requested", "– niet aangevraagd"),
}
_LABELS = {
    "verdict": Text("Verdict", "Oordeel"),
    "requested": Text("Requested category", "Aangevraagde categorie"),
    "attained": Text("Attained category", "Behaalde categorie"),
    "equipment": Text("Equipment", "Uitrusting"),
    "flammable_liquids": Text("Flammable liquids", "Brandbare vloeistoffen"),
    "dangerous_goods": Text("Other dangerous goods", "Overige gevaarlijke stoffen"),
    "risk_norms": Text("Risk norms", "Risiconormen"),
    "personal": Text("Personal risk", "Persoonlijk risico"),
    "group": Text("Group risk", "Groepsrisico"),
    "overrides": Text("The case overrides", "De casus wijzigt"),
}
_CATEGORIES = {None: Text("none", "geen"), "unrestricted": Text("unrestricted", "onbeperkt")}


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _expected(assessment: Assessment, lang: Language) -> Iterator[tuple[object, ...]]:
    """Runs of text that stand on page one, in reading order."""
    requested, attained = (
        _CATEGORIES.get(name, name) for name in (assessment.category.requested, assessment.category.attained)
    )
    yield _LABELS["verdict"], _STATUSES[assessment.verdict], _LABELS["requested"], requested, _LABELS["attained"]
    yield _LABELS["attained"], attained, Text("The four steps", "De vier stappen")
    for step in assessment.steps:
        yield _LABELS[step.id], _STATUSES[step.status]
    for norm in norm_summaries(assessment):
        yield _LABELS[norm.id], _STATUSES[norm.status], show(norm.ratio, lang, "ratio"), show(norm.value, lang, "sci")
    if assessment.overrides:
        yield _LABELS["overrides"], len(assessment.overrides)


def absent_key_figures(front_text: str, assessment: Assessment, lang: Language) -> Iterator[Message]:
    front = _squeezed(front_text)
    runs = [" ".join(show(piece, lang) for piece in run) for run in _expected(assessment, lang)]
    for run in runs:
        if _squeezed(run) not in front:
            yield say("verify.key_figure_absent", text=run)
    # A second, contradicting verdict must not stand beside the right one.
    for label in ("verdict", *(step.id for step in assessment.steps), "personal", "group"):
        if sum(front.count(_squeezed(_LABELS[label].text(lang) + s.text(lang))) for s in _STATUSES.values()) > 1:
            yield say("verify.key_figure_twice", text=_LABELS[label].text(lang))
