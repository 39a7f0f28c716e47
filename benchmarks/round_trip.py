"""An edit's round trip in the workbench, over HTTP, against a whole `assess` process of the same case."""

import itertools
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from benchmarks._measuring import REFERENCE, ROOT, measure, report, tunnelcheck
from checker import load_case
from checker.web.opening import open_case

ROUNDS = 7
EDITS_PER_ROUND = 10


def edit_seconds(connection: HTTPConnection, visit: dict[str, Any]) -> float:
    headers = {"Origin": f"http://{connection.host}:{connection.port}"}
    start = time.perf_counter()
    connection.request("POST", "/ui/update", json.dumps(visit).encode(), headers)
    reply = json.load(connection.getresponse())
    seconds = time.perf_counter() - start
    if 'class="now"' not in reply.get("result", ""):
        sys.exit(f"the edit gave no FN chart: {reply}")
    return seconds


def ratio(connection: HTTPConnection, name: str, path: Path) -> float:
    """With a pinned result. No two edits are the same, so that none is answered from memory."""
    draft, pinned = (open_case({path.name: path.read_bytes()}).draft for _ in range(2))
    spacings_m = itertools.count(90, 0.25)
    edits, processes = [], []
    for _ in range(ROUNDS + 1):
        processes.append(measure(tunnelcheck("assess", path)).seconds)
        for spacing_m in itertools.islice(spacings_m, EDITS_PER_ROUND):
            draft["tubes"][0]["exit_spacing_m"] = str(spacing_m)
            edits.append(edit_seconds(connection, {"draft": draft, "pinned": pinned}))
    edit_s, process_s = statistics.median(edits[EDITS_PER_ROUND:]), statistics.median(processes[1:])
    print(f"{name}: edit {edit_s * 1000:.0f} ms; assess {process_s * 1000:.0f} ms")
    return edit_s / process_s


def large_case(folder: Path) -> Path:
    data = load_case(REFERENCE).to_data()
    data["tubes"] += [data["tubes"][0] | {"name": f"Tube {n}", "length_m": 1500 + 100 * n} for n in range(9)]
    data["routes"]["diversion"] = data["routes"]["diversion"][:1] * 197
    (folder / "large.json").write_text(json.dumps(data))
    return folder / "large.json"


with tempfile.TemporaryDirectory() as scratch:
    environment = os.environ | {"TUNNELCHECK_CONFIG_DIR": scratch}
    command = tunnelcheck("serve", "--port", 0, "--no-browser")
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            connection = HTTPConnection(re.findall(r"http://([^/]+)", server.stdout.readline())[0])
            cases = {
                "reference": REFERENCE,
                "three packs": REFERENCE.with_name("modern.yaml"),
                "10 tubes, 200 sections": large_case(Path(scratch)),
            }
            met = [report(f"edit / assess, {n}", ratio(connection, n, p), at_most=0.2) for n, p in cases.items()]
        finally:
            server.terminate()
sys.exit(not all(met))
