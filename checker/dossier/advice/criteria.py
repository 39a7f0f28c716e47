from collections.abc import Iterator

from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Status, Table
from checker.studies.criteria import AdditionalCriteria
from checker.wording import say


def blocks(study: AdditionalCriteria) -> Iterator[Block]:
    yield Paragraph(say("criteria.intro", beta=study.policy_factor, category=choice_label(study.category.reached)))
    if study.reason:
        yield Paragraph(say("studies.no_risk", why=study.reason))
        return

    yield Heading(say("criteria.index"))
    if study.users:
        yield Paragraph(say("criteria.index_intro", trips=study.trips_per_year, risk=study.accepted_risk_per_year))
        yield Table(
            [
                Column(say("results.tube"), 34),
                Column(say("criteria.per_trip"), 17, "sci"),
                Column(say("criteria.per_year"), 17, "sci"),
                Column(say("criteria.v"), 14, "sig"),
                Column(say("criteria.criterion"), 18),
            ],
            [[u.tube, u.risk_per_trip, u.risk_per_year, u.safety_index, _met(u.met)] for u in study.users],
        )
    else:
        yield Paragraph(say("criteria.no_trips"))

    yield Heading(say("criteria.general"))
    if norm := study.general_norm:
        yield Paragraph(say("criteria.general_intro", locations=norm.locations, k=norm.risk_aversion_k))
        yield Table(
            [
                Column("C", 20, "sig"),
                Column("γ", 20, ""),
                Column(say("results.ratio"), 22, "ratio"),
                Column(say("results.at_n"), 20, ".1f"),
                Column(say("criteria.criterion"), 18),
            ],
            [[norm.coefficient, norm.exponent, norm.worst_ratio, norm.worst_n, _met(norm.met)]],
        )
        yield Figure("general_norm", (norm,), say("criteria.caption"))
    else:
        yield Paragraph(say("criteria.no_locations"))


def _met(met: bool) -> Status:
    """Not the words of a verdict, since these criteria give none."""
    return Status("pass", say("studies.met")) if met else Status("fail", say("studies.not_met"))
