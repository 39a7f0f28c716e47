"""Runs every benchmark, or those that are named: `python -m benchmarks assess dossier`."""

import pkgutil
import subprocess
import sys

import benchmarks

found = [module.name for module in pkgutil.iter_modules(benchmarks.__path__) if module.name[0] != "_"]
statuses = [subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode for name in sys.argv[1:] or found]
sys.exit(any(statuses))
