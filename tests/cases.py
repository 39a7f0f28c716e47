"""The example cases, changed as a test needs them."""

import copy
from functools import cache

import pytest
from click.testing import CliRunner

import checker
from checker.cli import main
from checker.examples import example_path


@cache
def _example(name):
    return checker.load_case(example_path(name)).to_data()


def data(changes=None, example="reference"):
    """`changes` maps dotted paths, with lists counted from 0, to new values. None removes a field."""
    result = copy.deepcopy(_example(example))
    for path, value in (changes or {}).items():
        *parents, last = (int(step) if step.isdigit() else step for step in path.split("."))
        place = result
        for step in parents:
            place = place[step] if isinstance(step, int) else place.setdefault(step, {})
        if value is None:
            place.pop(last) if isinstance(last, int) else place.pop(last, None)
        else:
            place[last] = copy.deepcopy(value)
    return result


def case(changes=None, example="reference"):
    return checker.case_from_data(data(changes, example))


def assess(changes=None, example="reference"):
    return checker.assess(case(changes, example))


def refusal(changes, example="reference"):
    """The text of the error that these changes cause."""
    with pytest.raises(checker.InputError) as caught:
        case(changes, example)
    return str(caught.value)


def statuses(assessment):
    return [step.status for step in assessment.steps]


def close(expected, rel=1e-6):
    """Risks are tiny, so no comparison has an absolute tolerance."""
    return pytest.approx(expected, rel=rel, abs=0)


def run(*arguments, **options):
    """The command line. A fault of our own raises, rather than passing as exit status 2."""
    environment = {"TUNNELCHECK_DEBUG": "1", **options.pop("env", {})}
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, env=environment, **options)
