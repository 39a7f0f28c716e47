"""An assessment as tables, for spreadsheets."""

from collections.abc import Iterator
from typing import Any

from checker.assessment.result import Assessment
from checker.case.outline import choice_label, label_of
from checker.models.risk import TubeRisk
from checker.sheets import Sheet
from checker.wording import Message, say, status_label


def assessment_sheets(assessment: Assessment) -> list[Sheet]:
    """The same tables for every case, empty or not, so that a user's own formulas can rely on them."""
    return [
        Sheet(
            key,
            say(f"export.{key}"),
            [say(head if "." in head else f"results.{head}") for head in heads.split()],
            list(rows(assessment)),
        )
        for key, (rows, heads) in _TABLES.items()
    ]


Rows = Iterator[list[Any]]


def _summary(a: Assessment) -> Rows:
    yield [label_of(("title",)), a.title, None]
    yield [say("results.verdict"), status_label(a.verdict), None]
    yield [say("results.requested"), choice_label(a.category.requested), None]
    yield [say("results.attained"), choice_label(a.category.attained or "none"), None]
    yield from ([say(f"steps.{step.id}"), status_label(step.status), step.reason] for step in a.steps)
    yield from ([say("export.warning" if n.prominent else "export.notice"), None, n.message] for n in a.notices)
    yield from ([say("export.missing"), field, None] for field in a.missing())
    yield from ([say("export.override", constant=o.constant), o.value, o.justification] for o in a.overrides)
    yield from ([say("export.default", field=default.field), default.value, default.source] for default in a.defaults)
    yield [say("export.notice"), None, say("results.not_statutory")]
    yield [say("export.case_sha256"), None, a.case_sha256]
    yield [say("export.rules"), a.rules.edition, a.rules.sha256]


def _findings(a: Assessment) -> Rows:
    for f in a.findings:
        label = status_label(f.status)
        yield [
            say("steps.equipment"),
            f.id,
            f.subject,
            label,
            choice_label(f.observed),
            f.required,
            None,
            f.clause,
            None,
        ]
    for pack in a.packs:
        if not pack.findings:
            yield [pack.name(), None, None, status_label(pack.status), None, None, pack.reason, None, None]
        for r in pack.findings:
            remarks: list[Message] = [say("export.unconfirmed")] * (not r.confirmed) + [say("export.advice")] * (
                not r.binding
            )
            yield [pack.name(), r.rule, r.subject(), r.label(), None, None, r.reason, r.citation, remarks or None]


def _documents(a: Assessment) -> Rows:
    for pack in a.packs:
        for d in pack.documents:
            yield [pack.name(), d.title, say(f"law.document_{d.status}"), d.reference, d.citation]


def _routes(a: Assessment) -> Rows:
    for route in ("tunnel", "diversion") if a.flammable_liquids else ():
        sections = getattr(a.flammable_liquids, f"{route}_sections")
        for number, section in enumerate(sections, 1):
            yield [choice_label(route), number, section.length_km, section.injury_rate, *section.figures.values()]
        length_km = sum(section.length_km for section in sections)
        yield [choice_label(route), say("export.total"), length_km, None, *getattr(a.flammable_liquids, route).values()]


def _tubes(a: Assessment) -> Iterator[tuple[Any, TubeRisk]]:
    return ((choice_label(category), tube) for category, tubes in a.risk.items() for tube in tubes)


def _risk(a: Assessment) -> Rows:
    for category, t in _tubes(a):
        figures = t.expected_deaths_per_year, t.personal_risk, t.personal_risk_ratio, t.group_risk.worst_ratio
        yield [category, t.tube, *figures, t.group_risk.worst_n, status_label(t.status), t.reason]


def _curve(a: Assessment) -> Rows:
    for category, tube in _tubes(a):
        for deaths, frequency in tube.group_risk.curve:
            limit = a.norms.limit(deaths) if deaths >= a.norms.from_deaths else None
            yield [category, tube.tube, deaths, frequency, limit, limit and frequency / limit]


def _scenarios(a: Assessment) -> Rows:
    for category, tube in _tubes(a):
        for s in tube.scenarios:
            figures = s.frequency_per_year, s.expected_deaths_per_year, s.max_deaths, s.share_at_worst_n
            yield [category, tube.tube, say(f"scenarios.{s.id}"), *figures]


def _observed(a: Assessment) -> Rows:
    for o in a.observed:
        incident = label_of(("tubes", 0, "observed_incidents", o.incident), skip=3)
        position = say(f"observed.is_{o.position}") if o.position else None
        yield [o.tube, incident, o.count, o.vehicle_km, o.rate, o.lower_limit, o.upper_limit, o.case_rate, position]


# By key, the rows and the wording of the heads: of the topic `results`, unless a head names its own.
_TABLES = {
    "summary": (_summary, "export.subject export.outcome export.explanation"),
    "findings": (_findings, "law.pack law.rule requirement status observed required why clause export.remarks"),
    "documents": (_documents, "law.pack law.document status export.reference clause"),
    "routes": (
        _routes,
        "route export.section export.length export.injury_rate ev_deaths ela_deaths ev_damage_eur ela_damage_eur",
    ),
    "risk": (_risk, "category tube expected_deaths personal_risk personal_ratio group_ratio at_n status why"),
    "fn": (_curve, "category tube export.deaths export.frequency export.norm ratio"),
    "scenarios": (
        _scenarios,
        "category tube export.scenario export.per_year expected_deaths export.max_deaths export.share",
    ),
    "observed": (
        _observed,
        "tube observed.incident observed.count observed.vehicle_km observed.rate observed.lower_limit "
        "observed.upper_limit observed.case_rate observed.position",
    ),
}
