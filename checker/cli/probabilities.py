import click

from checker.cli._study import Output, output_options
from checker.errors import InputError
from checker.wording import say

_COUNT = click.IntRange(0, 10**9)


@click.command()
@click.option(
    "--count",
    "counts",
    type=(_COUNT, _COUNT),
    multiple=True,
    metavar="EVENTS TRIALS",
    help="Add the exact limits of a count of your own, such as 3 fires in 40 releases.",
)
@output_options
def command(counts: tuple[tuple[int, int], ...], output: Output) -> None:
    """Show the route model's two data sets, TNO 90-027 and TNO 93-053, side by side."""
    from checker.rulebook import load_rulebook
    from checker.studies.probabilities import probabilities

    for events, trials in counts:
        if events > trials or not trials:
            raise InputError(say("probabilities.bad_count", events=events, trials=trials))
    output.show("probabilities", probabilities(load_rulebook(), counts))
