"""A command's other processes end with it, and quietly."""

import os
import signal
import subprocess
import sys
import time

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and process groups")

# Their work never ends of itself. They share the output pipe, so that closes only when all are gone.
WORKERS = """
import sys, time
from checker.studies.workers import local_workers
try:
    with local_workers(2, processes=True) as workers:
        tasks = [workers.submit(time.sleep, 1e6) for _ in range(8)]
        print("started", flush=True)
        tasks[0].result()
except KeyboardInterrupt:
    sys.exit(130)
"""
BACKGROUND = """
import time
from checker.cli._background import in_background
with in_background(lambda: time.sleep(1e6)) as result:
    print("started", flush=True)
    result()
"""


def stopped(script, stop, after_s):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], start_new_session=True, **pipes) as process:
        assert process.stdout.readline() == b"started\n"
        time.sleep(after_s)
        stop(process.pid)
        try:
            said = process.communicate(timeout=120)[1]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    return process.returncode, said


@pytest.mark.parametrize("after_s", [0.03, 2], ids=["while they start", "while they work"])
def test_ctrl_c_stops_the_workers_without_a_word(after_s):
    assert stopped(WORKERS, lambda pid: os.killpg(pid, signal.SIGINT), after_s) == (130, b"")


@pytest.mark.parametrize("script", [WORKERS, BACKGROUND], ids=["workers", "background"])
def test_no_process_outlives_a_killed_command(script):
    status, said = stopped(script, lambda pid: os.kill(pid, signal.SIGKILL), 1)
    assert status == -signal.SIGKILL and b"Traceback" not in said
