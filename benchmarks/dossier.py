"""A whole `dossier` against a bare WeasyPrint process on the same HTML."""

import sys
import tempfile

from benchmarks._measuring import REFERENCE, medians, report, tunnelcheck

with tempfile.TemporaryDirectory() as folder:
    weasyprint = [sys.executable, "-m", "weasyprint", f"{folder}/dossier.html", f"{folder}/bare.pdf"]
    ours, bare = medians(tunnelcheck("dossier", REFERENCE, "-o", folder), weasyprint, rounds=5)
print(f"dossier {ours.seconds:.2f} s; WeasyPrint {bare.seconds:.2f} s")
met = [
    report("dossier / WeasyPrint", ours.seconds / bare.seconds, at_most=1.6),
    report("dossier, MB", ours.megabytes, at_most=400),
]
sys.exit(not all(met))
