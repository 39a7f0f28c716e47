"""The search over 12 measures that exclude none of each other, against rendering one dossier."""

import json
import sys
import tempfile
from pathlib import Path

import checker
from benchmarks._measuring import REFERENCE, ROOT, medians, report, tunnelcheck

data = checker.load_case(ROOT / "fixtures" / "group-risk-fails.yaml").to_data()
data["equipment"] |= {"loudspeakers": False, "fire_detection": False}
changes = [{"field": f"equipment.{item}", "value": True} for item in ("loudspeakers", "fire_detection")] + [
    {"field": field, "factor": 0.8}
    for field in (
        *("exit_spacing_m", "equipment.closure_time_min", "traffic.jam_duration_min", "traffic.peak.jams_per_day"),
        *("traffic.truck_share", "traffic.peak.share_per_hour", "traffic.speed_kmh.car"),
        *("incidents_per_vehicle_km.fire", "incidents_per_vehicle_km.injury", "dangerous_goods_per_year.GF"),
    )
]
data["studies"]["measures"]["candidates"] = [
    {"name": f"Measure {n}", "link": "prevention", "investment_eur": 1e6 + n * 1e5, "changes": [change]}
    for n, change in enumerate(changes, 1)
]

with tempfile.TemporaryDirectory() as folder:
    case = Path(folder, "case.json")
    case.write_text(json.dumps(data))
    search, dossier = medians(tunnelcheck("measures", case), tunnelcheck("dossier", REFERENCE, "-o", folder), rounds=3)
print(f"{2 ** len(changes)} combinations {search.seconds:.2f} s; dossier {dossier.seconds:.2f} s")
sys.exit(not report("measures / dossier", search.seconds / dossier.seconds, at_most=1))
