"""A whole `assess` against importing the libraries that it cannot do without."""

import sys

from benchmarks._measuring import REFERENCE, medians, report, tunnelcheck

ours, bare = medians(
    tunnelcheck("assess", REFERENCE), [sys.executable, "-c", "import numpy, pydantic, click"], rounds=15
)
print(f"assess {ours.seconds:.3f} s; imports {bare.seconds:.3f} s")
sys.exit(not report("assess / imports", ours.seconds / bare.seconds, at_most=3))
