from collections.abc import Iterator

from checker.case.outline import choice_label
from checker.dossier.advice.blocks import Block, Column, Figure, Heading, Paragraph, Table
from checker.studies.probabilities import Probabilities
from checker.wording import say


def blocks(study: Probabilities) -> Iterator[Block]:
    yield Heading(say("probabilities.rates"))
    yield Table(
        [Column(say("probabilities.road_class"), 50), Column("90-027", 25, "sci"), Column("93-053", 25, "sci")],
        [[choice_label(name), *rates] for name, *rates in study.injury_rates],
    )

    yield Heading(say("probabilities.outcomes"))
    named = [
        (
            say(
                "probabilities.outcome",
                release=say(f"probabilities.{o.release}"),
                ignition=say(f"probabilities.{o.ignition}"),
            ),
            o,
        )
        for o in study.outcomes
    ]
    keys = ("earlier_release", "updated_release", "earlier_ignition", "updated_ignition", "ratio")
    yield Table(
        [Column(say("dossier.scenario"), 35), *(Column(say(f"probabilities.{key}"), 13, "sig") for key in keys)],
        [[name, *(getattr(outcome, key) for key in keys)] for name, outcome in named],
    )
    ratios = [(name, outcome.ratio) for name, outcome in named if outcome.ratio is not None]
    yield Figure("bars", (ratios, say("probabilities.ratio"), 1.0), say("probabilities.caption"))
    yield Paragraph(say("readings.R20"), "small")

    yield Heading(say("probabilities.records"))
    heads = ("events", "trials", "probability", "low", "high")
    yield Table(
        [Column(say("probabilities.record"), 35), *(Column(say(f"probabilities.{key}"), 13, "sig") for key in heads)],
        [[say(f"probabilities.{r.id or 'own'}"), r.events, r.trials, r.probability, *r.limits] for r in study.records],
    )
