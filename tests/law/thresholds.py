"""Every figure and date of the three packs, typed from the legal texts and not from the pack files.

A row gives rules, a fact, its threshold, and the outcomes just below, at and just above it:
P pass, F fail, M not met but unconfirmed, N not applicable, Y applies (whatever the finding).
"""

from datetime import date

STANDARD_ANY_LENGTH = """6b r13.1d r13.1e r13.1f r13.1i r13.1o r13.1s r13.1u r13.1x r13.1y r13.1z r13.1aa r13b r13.5
a3.1 a3.1-sides a3.2 a17.4 a17.5 a17.6 a17.10 a20.2 a20.3 a29.3 a34.2 a34.3 a35.6 a35.6-middle a35.7 a35.8
a35.8-uphill"""
STANDARD_LONG = """r13.1a r13.1b r13.1c r13.1g r13.1h r13.1j r13.1k r13.1l r13.1m r13.1n r13.1p r13.1q r13.1r r13.1t
r13.1v r13.1w r13.1bb r13.2 r13.3 r13.4 r13c r13d a8.2 a11.1 a11.2 a11.3 a11.4 a12.1"""
STANDARD_SHORT = "r13a.1l r13a.2"
STANDARD = f"{STANDARD_ANY_LENGTH} {STANDARD_LONG} {STANDARD_SHORT}"

BUSY = "2.3.6 2.3.7 2.5.1 2.5.2 2.9.2 2.9.4 2.9.5 2.13 2.15.2 2.16.1 3.5"
NEW = "2.2.2 2.3.1 2.3.6 2.5.1 2.10.3-new"
EXISTING = "2.3.2 2.3.7 2.5.2 2.10.3-existing"
TRUCKS = {"tube.traffic.truck_share": 0.2}
QUIET = {"tube.traffic.vehicles_per_year": 1500 * 365 * 2}
NO_JAMS = {f"tube.traffic.{period}.jams_per_day": 0 for period in ("peak", "day", "night")}
NO_DRAINS = {
    "equipment.drainage.stops_spread": False,
    "law.attested": [{"rule": "eu/2.6.1", "met": True, "evidence": "R"}],
}
NO_LAY_BYS = {
    "tube.layout.lay_by_spacing_m": 1600,
    "law.attested": [{"rule": "eu/2.5.1", "met": True, "evidence": "R"}],
}
TODAY = {"law.as_of": "2026-10-01"}

EU = [
    ("art10", "law.opened", date(2006, 4, 30), "NNY"),
    ("art10", "law.design_approved", date(2006, 5, 1), "YYN"),
    ("art11", "law.opened", date(2006, 4, 30), "YYN"),
    (NEW, "law.opened", date(2006, 4, 30), "NNY"),
    (NEW, "law.design_approved", date(2006, 5, 1), "NNY"),
    (EXISTING, "law.opened", date(2006, 4, 30), "YYN", {"law.design_approved": "2020-06-01"}),
    (EXISTING, "law.design_approved", date(2006, 5, 1), "YYN", {"law.opened": "2022-01-01"}),
    ("2.6.1", "law.opened", date(2006, 4, 30), "PPF", NO_DRAINS),
    ("2.6.1", "law.design_approved", date(2006, 5, 1), "PPF", NO_DRAINS),
    ("art12", "law.last_inspection", date(2020, 10, 1), "FPP", TODAY),
    ("art12", "law.opened", date(2020, 10, 1), "FPP", TODAY),
    ("ii.5-full", "law.last_full_exercise", date(2022, 10, 1), "FPP", TODAY),
    ("ii.5-full", "law.opened", date(2022, 10, 1), "FPP", TODAY),
    ("1.3.2", "tunnel.truck_share", 0.15, "NNY"),
    ("1.3.2", "law.raised_traffic_per_lane", 1500, "FFP", QUIET | TRUCKS),
    (BUSY, "tunnel.traffic_per_lane", 2000, "NNY"),
    (BUSY, "law.raised_traffic_per_lane", 2000, "NNY", QUIET | TRUCKS),
    (BUSY, "tunnel.truck_share", 0.15, "NNY", QUIET | {"law.raised_traffic_per_lane": 2500}),
    ("2.1.2", "law.forecast_traffic_per_lane", 10_000, "NNY"),
    ("2.1.2", "tunnel.tubes", 2, "FPP"),
    ("2.1.3", "tube.layout.connecting_lanes", 2, "FPF"),
    ("2.1.3", "tube.lane_change_s", 10, "FPP"),
    ("2.2.2", "tube.layout.gradient_percent", 5, "PPF"),
    ("2.2.3", "tube.layout.gradient_percent", 3, "NNY"),
    ("2.2.4", "tube.layout.slow_lane_width_m", 3.5, "YNN"),
    ("2.3.5", "tube.exit_spacing_m", 1600, "NYY"),
    ("2.3.6", "tube.exit_spacing_m", 1600, "PFF"),
    ("2.3.8 2.3.9", "tube.exit_spacing_m", 1600, "YNN"),
    ("2.3.8", "tube.exit_spacing_m", 500, "PPF"),
    ("2.3.7 2.9.2 2.9.4 2.15.1 2.16.1", "tunnel.length_m", 1000, "NNY"),
    ("2.4.1 2.5.1 2.5.2", "tunnel.length_m", 1500, "NNY"),
    ("2.9.5 2.13 2.15.2 3.5", "tunnel.length_m", 3000, "NNY"),
    ("2.4.1 2.4.2", "tunnel.tubes", 2, "NYY"),
    ("2.4.1", "equipment.escape.cross_connection_spacing_m", 1500, "PPF"),
    ("2.5.1", "tube.layout.lay_by_spacing_m", 1000, "PPF"),
    ("2.5.1", "tube.layout.spare_width_m", 3.5, "FPP", NO_LAY_BYS),
    ("2.5.4", "tube.layout.lay_by_spacing_m", 1600, "YNN"),
    ("2.8.2", "equipment.lighting.emergency_lux", 0, "-FP"),
    ("2.8.3", "equipment.lighting.evacuation_height_m", 1.5, "PPF"),
    *(("2.9.3 2.9.4", path, 0, "-NY", NO_JAMS) for path in NO_JAMS),
    ("2.10.2", "equipment.aid_posts.extinguishers", 2, "FPP"),
    ("2.10.3-new", "equipment.aid_posts.spacing_m", 150, "PPF"),
    ("2.10.3-existing", "equipment.aid_posts.spacing_m", 250, "PPF"),
    ("2.11", "equipment.aid_posts.hydrant_spacing_m", 250, "PPF"),
    ("2.11", "equipment.fire_water_m3_per_h", 0, "-FP"),
    ("2.15.2", "equipment.control.stop_spacing_m", 1000, "PPF"),
    ("2.17.1", "equipment.power.emergency_min", 0, "-FP"),
    ("3.8", "tube.lanes", 1, "-NY"),
    ("3.8", "tube.lanes", 2, "NNY", {"tube.two_way": True}),
]

WARVW = [
    (STANDARD, "law.planning_decision", date(2013, 7, 1), "NNY"),
    (STANDARD, "law.opened", date(2013, 7, 1), "NNY"),
    (STANDARD_LONG, "tunnel.length_m", 500, "NNY"),
    (STANDARD_SHORT, "tunnel.length_m", 500, "YYN"),
    ("11", "law.last_inspection", date(2020, 10, 1), "FPP", TODAY),
    ("11", "law.opened", date(2020, 10, 1), "FPP", TODAY),
    ("r11-full", "law.last_full_exercise", date(2022, 10, 1), "FPP", TODAY),
    ("r11-full", "law.opened", date(2022, 10, 1), "FPP", TODAY),
    ("r13.1d", "equipment.fire_water_m3_per_h", 0, "-FP"),
    ("r13.1o", "equipment.aid_posts.spacing_m", 1600, "PFF"),
    ("r13.2 r13.3 r13.4", "tube.exit_spacing_m", 1600, "PFF"),
    ("r13a.1l", "tube.exit_spacing_m", 400, "PFF"),
    ("r13b", "equipment.structure.rws_curve_min", 120, "FPP"),
    ("r13c", "tube.layout.clearance_m", 4.7, "YNN"),
    ("a3.1", "equipment.aid_posts.spacing_m", 60, "PPM"),
    ("a3.1-sides", "tube.lanes", 2, "NNY"),
    ("a3.2", "equipment.aid_posts.door_nearest_m", 2, "MPP"),
    ("a3.2", "equipment.aid_posts.door_furthest_m", 10, "PPM"),
    ("a8.2", "equipment.control.detection_beyond_m", 600, "FPP"),
    ("a11.2", "equipment.air.no2_ppm", 1, "PPF"),
    ("a11.3", "equipment.air.failure_per_start", 0.02, "PFF"),
    ("a11.4", "equipment.air.failure_20_mw", 0.001, "PMM"),
    ("a11.4", "equipment.air.failure_50_mw", 0.005, "PMM"),
    ("a11.4", "equipment.air.failure_100_mw", 0.015, "PMM"),
    ("a11.4", "equipment.air.failure_200_mw", 0.05, "PMM"),
    ("a12.1", "equipment.air.visibility_from_portal_m", 100, "PPF"),
    ("a12.1", "equipment.air.visibility_spacing_m", 250, "PPF"),
    ("a17.4", "equipment.escape.door_force_n", 100, "PPF"),
    ("a17.5", "tube.exit_spacing_m", 100, "PPM"),
    ("a17.5", "tube.exit_spacing_m", 250, "PPM", {"equipment.escape.route": "cross_passages"}),
    ("a17.6", "equipment.escape.door_width_m", 0.85, "FPP"),
    ("a17.6", "equipment.escape.door_height_m", 2.1, "FPP"),
    ("a17.10", "equipment.escape.door_closing_s", 15, "PPF"),
    ("a20.2", "equipment.escape.route_width_m", 1.2, "MPP"),
    ("a20.2", "equipment.escape.route_height_m", 2.1, "MPP"),
    ("a20.3", "equipment.escape.assembly_point_m", 150, "MPP"),
    ("a29.3", "equipment.fire_water_m3_per_h", 120, "MPP"),
    ("a29.3", "equipment.fire_water_bar", 8, "MPP"),
    ("a29.3", "equipment.fire_water_min", 60, "MPP"),
    ("a34.2", "equipment.power.c2000_backup_min", 180, "MPP"),
    ("a34.3", "equipment.power.generator_h", 4, "MPP"),
    ("a35.6", "equipment.sump_capacity_m3", 240, "MPP"),
    ("a35.6", "equipment.drainage.flow_m3_per_min", 4, "MPP"),
    ("a35.6-middle", "equipment.drainage.middle_sump_m3", 30, "MPP"),
    ("a35.7", "equipment.drainage.crossfall_percent", 2.5, "MPP"),
    ("a35.8", "equipment.drainage.pipe_mm", 200, "MPP"),
    ("a35.8", "equipment.drainage.inlet_spacing_m", 20, "PPM"),
    ("a35.8", "equipment.drainage.inlet_m3_per_min", 0.5, "MPP"),
    ("a35.8-uphill", "tube.ascending_m", 0, "-NY"),
    ("a35.8-uphill", "equipment.drainage.uphill_inlet_spacing_m", 10, "PPM"),
]

BBL = [
    ("structure-new", "equipment.structure.fire_resistance_min", 60, "FPP"),
    ("under-water-new", "equipment.structure.under_water_resistance_min", 120, "FPP"),
    ("structure-existing", "equipment.structure.fire_resistance_min", 30, "FPP"),
    ("under-water-existing", "equipment.structure.under_water_resistance_min", 60, "FPP"),
    ("compartment aid-posts gradient clearance air-supply drainage drain-spacing", "tube.length_m", 250, "NNY"),
    ("ventilation", "tube.length_m", 500, "NNY"),
    ("control-centre communication", "tunnel.length_m", 500, "NNY"),
    ("fire-spread", "equipment.structure.compartment_resistance_min", 60, "FPP"),
    ("exits", "tube.layout.walk_to_exit_m", 150, "PPF"),
    ("exits", "tube.exit_spacing_m", 250, "PPF"),
    *(("passage-new", f"equipment.escape.{part}_width_m", 0.85, "FPP") for part in ("door", "route")),
    *(("passage-new", f"equipment.escape.{part}_height_m", 2.1, "FPP") for part in ("door", "route")),
    *(("passage-existing", f"equipment.escape.{part}_width_m", 0.7, "FPP") for part in ("door", "route")),
    *(("passage-existing", f"equipment.escape.{part}_height_m", 1.9, "FPP") for part in ("door", "route")),
    ("protected-route", "equipment.escape.route_width_m", 1.2, "FPP"),
    ("aid-posts", "equipment.aid_posts.walk_m", 75, "PPF"),
    ("aid-posts", "equipment.aid_posts.spacing_m", 100, "PPF"),
    ("aid-post-contents", "equipment.aid_posts.extinguishers", 1, "FPP"),
    ("tubes", "tunnel.tubes", 2, "FPP"),
    ("gradient", "tube.layout.gradient_percent", 5, "PPF"),
    ("clearance", "tube.layout.floor_width_m", 7, "FPP"),
    ("clearance", "tube.layout.clearance_m", 4.2, "FPP"),
    ("lighting", "equipment.lighting.floor_lux", 1, "FPP"),
    ("emergency-lighting", "equipment.lighting.emergency_lux", 1, "FPP"),
    ("emergency-lighting emergency-power", "equipment.power.emergency_start_s", 15, "PPF"),
    ("emergency-lighting emergency-power", "equipment.power.emergency_min", 60, "FPP"),
    ("signs", "equipment.escape.sign_height_m", 1.5, "PPF"),
    ("signs", "equipment.escape.sign_spacing_m", 25, "PPF"),
    ("fire-main water", "equipment.fire_water_m3_per_h", 120, "FPP"),
    ("water", "equipment.fire_water_min", 60, "FPP"),
    ("drain-spacing", "equipment.drainage.inlet_spacing_m", 20, "PPF"),
    ("lanes", "tube.layout.connecting_lanes", 2, "FPF"),
    ("two-way", "tube.layout.speed_limit_kmh", 70, "PPF"),
]


def attested(rule):
    return {"law.attested": [{"rule": rule, "met": True, "evidence": "Report 7"}]}


OLD = {"law.opened": "1990-01-01", "law.design_approved": "1985-01-01"}
IN_USE = OLD | {"law.stage": "operation", "law.last_inspection": "2001-01-01", "law.last_full_exercise": "2001-01-01"}
TWO_WAY = {"tube.two_way": True}
LONG = {"tube.length_m": 4000}
SHORT = {"tube.length_m": 400}
BUILT = {"law.building_level": "existing", "law.opened": "1990-01-01"}

# What else makes each rule apply to the modern example.
SETTINGS = {
    "eu/art10": {"law.design_approved": "2005-01-01"},
    "eu/art12": IN_USE,
    "eu/ii.5-full": IN_USE,
    "eu/1.3.2": attested("eu/1.3.2"),
    "eu/2.1.2": {"law.stage": "design"},
    "eu/2.3.2": OLD | {"tube.layout.walkways": False},
    "eu/2.3.7": OLD,
    "eu/2.5.1": TWO_WAY,
    "eu/2.5.2": OLD | TWO_WAY,
    "eu/2.9.4": {"equipment.ventilation": "transverse"},
    "eu/2.9.5": LONG | TWO_WAY | {"equipment.ventilation": "transverse"},
    "eu/2.10.3-existing": OLD,
    "eu/2.13": LONG,
    "eu/2.15.2": LONG,
    "eu/3.5": LONG,
    "warvw/11": IN_USE,
    "warvw/r11-full": IN_USE,
    "warvw/r13.3": {"equipment.escape.route": "cross_passages"},
    "warvw/r13.4": {"equipment.escape.route": "adjacent_tube"},
    "warvw/r13a.1l": SHORT,
    "warvw/r13a.2": SHORT,
    "warvw/r13c": {"tube.layout.clearance_m": 4.5},
    "warvw/r13d": {"tube.layout.reversible": True},
    "warvw/a3.1-sides": {"tube.lanes": 3},
    "bbl/structure-existing": BUILT,
    "bbl/under-water-existing": BUILT,
    "bbl/passage-existing": BUILT,
    "bbl/two-way": TWO_WAY | attested("bbl/two-way"),
}

ROWS = [
    (f"{pack}/{rule}", fact, threshold, outcomes, setting[0] if setting else {})
    for pack, rows in (("eu", EU), ("warvw", WARVW), ("bbl", BBL))
    for rules, fact, threshold, outcomes, *setting in rows
    for rule in rules.split()
]
