"""Times whole processes, and prints a figure beside its target."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
REFERENCE = ROOT / "fixtures" / "reference.yaml"


class Usage(NamedTuple):
    seconds: float
    megabytes: float  # the most that any one process held


def tunnelcheck(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "checker", *map(str, arguments)]


def measure(command: list[str]) -> Usage:
    """Signs with a throwaway key, never with the user's."""
    environment = os.environ | {"TUNNELCHECK_CONFIG_DIR": _CONFIG.name}
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        errors.seek(0)
        text = errors.read().decode()
    if os.waitstatus_to_exitcode(status) not in (0, 1) or "Traceback" in text:
        sys.exit(f"{' '.join(command)} failed:\n{text}")
    return Usage(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def medians(*commands: list[str], rounds: int) -> list[Usage]:
    """The commands take turns, so that a busy moment hits them alike. The first round only warms the caches."""
    runs = [[measure(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [Usage(*map(statistics.median, zip(*usages, strict=True))) for usages in zip(*runs, strict=True)]


def report(what: str, value: float, *, at_most: float | None = None, at_least: float | None = None) -> bool:
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at most {at_most}" if at_least is None else f"at least {at_least}"
    print(f"{what}: {value:.3g} (target: {target}) {'met' if met else 'MISSED'}", flush=True)
    return met


compileall.compile_dir(ROOT / "checker", quiet=1)  # as an installation does, and as the libraries are
_CONFIG = tempfile.TemporaryDirectory()
