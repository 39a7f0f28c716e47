"""A portfolio of 1,000 tunnels against one of 100, and a local Dask cluster against none."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import LocalCluster

from benchmarks._measuring import REFERENCE, ROOT, medians, report, tunnelcheck


def fill(folder: Path, count: int) -> Path:
    folder.mkdir()
    for number in range(count):
        text = REFERENCE.read_text().replace("exit_spacing_m: 100", f"exit_spacing_m: {80 + number % 70}")
        (folder / f"{number}.yaml").write_text(text.replace("length_m: 2000", f"length_m: {1000 + number}"))
    return folder


def main() -> bool:
    with tempfile.TemporaryDirectory() as place:
        small, large = (tunnelcheck("portfolio", fill(Path(place, str(n)), n), "-o", place) for n in (100, 1000))
        hundred, thousand = medians(small, large, rounds=1)
        with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
            alone, shared = (
                json.loads(subprocess.run([*large, "--json", *more], cwd=ROOT, capture_output=True).stdout)
                for more in ((), ("--scheduler", cluster.scheduler_address))
            )
    print(f"100 tunnels {hundred.seconds:.1f} s, {hundred.megabytes:.0f} MB; 1,000 {thousand.seconds:.1f} s")
    same = alone == shared and len(alone["entries"]) == 1000
    print(f"the same results on a cluster: {'yes' if same else 'NO'}")
    met = [
        report("time, 1,000 / 100 tunnels", thousand.seconds / hundred.seconds, at_most=11),
        report("memory, 1,000 / 100 tunnels", thousand.megabytes / hundred.megabytes, at_most=1.5),
    ]
    return same and all(met)


if __name__ == "__main__":
    sys.exit(not main())
