from collections.abc import Iterator
from typing import Any

from checker.case.outline import choice_label, unit_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Status, Table
from checker.studies.reassessment.inputs import InputChange
from checker.studies.reassessment.outlook import Due
from checker.studies.reassessment.study import Reassessment, TubeChange
from checker.wording import say, shorten, status_label

_FIGURES = (("expected_deaths_per_year", "expected_deaths"), ("personal_ratio",) * 2, ("group_ratio",) * 2)
_LONGEST_VALUE = 300


def blocks(study: Reassessment) -> Iterator[Block]:
    old = study.follows
    yield Paragraph(say(f"reassess.follows_{old.kind}", title=old.title, date=old.date, sha256=old.dossier_sha256))
    yield Paragraph(say("reassess.old_case", sha256=old.case_sha256), "small")
    attained = choice_label(old.category.attained or "none")
    yield Paragraph(say("reassess.old_verdict", verdict=status_label(old.verdict), attained=attained))

    yield Heading(say("reassess.input"))
    yield _changes(say("robustness.input"), [_input_row(change) for change in study.input_changes])
    yield Heading(say("reassess.rules", editions=tuple(dict.fromkeys((old.rules.edition, study.rules.edition)))))
    yield _changes(say("reassess.constant"), [[change.name, change.old, change.new] for change in study.rule_changes])
    yield Heading(say("reassess.findings"))
    statuses = [[c.subject, *(status and Status(status) for status in (c.old, c.new))] for c in study.finding_changes]
    yield _changes(say("results.requirement"), statuses)
    for tube in study.tubes:
        yield from _tube(study, tube)

    yield Heading(say("reassess.outlook"))
    if found := study.forecast:
        now = found.ends_with.endswith("risk") and found.year == found.traffic_year
        ending = say("reassess.already" if now else f"reassess.ends_{found.ends_with}", year=found.year)
        yield Paragraph(say("reassess.forecast", growth=found.growth_per_year, year=found.traffic_year, ending=ending))
    else:
        yield Paragraph(say("reassess.no_forecast"))
    for next_one in study.due:
        yield _due(next_one)


def _changes(subject: Any, rows: list[list[Any]]) -> Block:
    columns = [Column(subject, 52), Column(say("reassess.before"), 24), Column(say("robustness.now"), 24)]
    return Table(columns, rows) if rows else Paragraph(say("reassess.unchanged"))


def _input_row(change: InputChange) -> list[Any]:
    def shown(value: Any) -> Any:
        if isinstance(value, str) and len(value) > _LONGEST_VALUE:
            return value[:_LONGEST_VALUE] + "…"
        return tuple(map(choice_label, value)) if isinstance(value, tuple) else choice_label(value)

    if change.change != "changed":
        return [change.label, change.old, say(f"reassess.{change.change}", name=shorten(change.new or "", 80))]
    label = say("studies.with_unit", label=change.label, unit=unit_label(change.unit)) if change.unit else change.label
    return [label, shown(change.old), shown(change.new)]


def _tube(study: Reassessment, tube: TubeChange) -> Iterator[Block]:
    sides = [
        (say(f"reassess.risk_{when}", category=choice_label(category.reached)), figures)
        for when, category, figures in (("before", study.follows.category, tube.old), ("now", study.category, tube.new))
        if figures
    ]
    name = sides[-1][1].tube
    yield Heading(say("reassess.risk", tube=name))
    rows = [[label, *(getattr(figures, key) for key, _ in _FIGURES)] for label, figures in sides]
    rows[1:1] = [
        [say("reassess.through", group=say(f"reassess.{effect.group}"))]
        + [
            say("reassess.rise" if v > 0 else "reassess.fall", value=v)
            for v in (getattr(effect, k) for k, _ in _FIGURES)
        ]
        for effect in tube.effects
    ]
    yield Table([Column("", 46), *(Column(say(f"results.{head}"), 18, "ratio") for _, head in _FIGURES)], rows)
    if curves := [(label, figures.curve) for label, figures in reversed(sides) if figures.curve]:
        yield Figure("fn", (curves, study.norms), say("reassess.caption", tube=name))


def _due(found: Due) -> Block:
    values = {"what": say(f"reassess.{found.what}"), "years": found.interval_years, "source": found.source}
    if found.due is None:
        return Paragraph(say("reassess.due_unknown", field=f"law.last_{found.what}", **values))
    code = "reassess.overdue" if found.overdue else "reassess.due"
    return Paragraph(say(code, due=found.due, since=found.counted_from, **values), "warning" if found.overdue else "")
