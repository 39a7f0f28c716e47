"""RWSQRA 1.1 walked one leaf at a time, in plain Python.

It shares no code and no data with the engine: its constants are typed in again from the report.
It takes a case's plain data, with every value stated.
"""

from math import inf

GOODS = {"II": ("LF1", "LT"), "I": ("LF1", "LF2", "LT"), "unrestricted": ("LF1", "LF2", "LT", "GF", "GT", "E")}
PARTS = ("descending", "level", "ascending")
DEATHS = {"car": 0.08, "bus": 1, "truck": 0.3}
INJURED = {"car": 1.4, "bus": 11, "truck": 1.4}
# Safe distance, lethality, extra at a blocked exit, lethality outside, reach outside.
BLASTS = {
    "explosives": (0, 1, 0, 1, 100),
    "gt_instantaneous": (0, 1, 0, 1, 40),
    "cold_bleve": (0, 1, 0, 1, 150),
    "warm_bleve": (40, 0.6, 0.2, 0.9, 150),
    "gf_instantaneous_late": (5, 0.9, 0.1, 0.9, 150),
    "gf_continuous_late": (10, 0.7, 0.1, 0.9, 150),
}


def walk(case, tube, category):
    """(frequency per year, deaths, scenario) for every leaf."""
    traffic, equipment = tube["traffic"], case["equipment"]
    lengths = [
        tube["descending_m"],
        max(tube["length_m"] - tube["descending_m"] - tube["ascending_m"], 0),
        tube["ascending_m"],
    ]
    rates = {
        kind: [rate[part] if isinstance(rate, dict) else rate for part in PARTS]
        for kind, rate in tube["incidents_per_vehicle_km"].items()
    }
    mean = {
        kind: sum(r * m for r, m in zip(rate, lengths, strict=True)) / tube["length_m"] for kind, rate in rates.items()
    }
    shares = {
        "car": 1 - traffic["bus_share"] - traffic["truck_share"],
        "bus": traffic["bus_share"],
        "truck": traffic["truck_share"],
    }
    m_per_vehicle = (5.5 * shares["car"] + 14 * shares["bus"] + 20.35 * shares["truck"]) / tube["lanes"]
    people_per_m = occupants(tube) / m_per_vehicle
    endings = list(_endings(tube, shares, mean, category))

    leaves = []
    for hours, flow, jams in _periods(traffic):
        p_jam = min(1, jams * traffic["jam_duration_min"] / (hours * 60)) if hours else 0
        for index, part in enumerate(PARTS):
            x = sum(lengths[:index]) + lengths[index] / 2
            vehicle_km = flow * hours * 365 * lengths[index] / 1000
            hours_inside = (
                x
                / 1000
                * (shares["car"] / traffic["speed_kmh"]["car"] + (1 - shares["car"]) / traffic["speed_kmh"]["heavy"])
            )
            for incident, p_ending, own, hazard, burning in endings:
                frequency = vehicle_km * rates[incident][index] * p_ending
                if hazard is None:
                    leaves.append((frequency, own, "no_hazard"))
                    continue
                for p, jam, closure_min, ventilated, blocked in _responses(equipment, tube, p_jam, burning):
                    queue = flow * (hours_inside + closure_min / 60) * m_per_vehicle
                    to_exit = tube["length_m"] - x
                    metres = 0
                    for side, portal, queued in (
                        ("upstream", x, queue),
                        ("downstream", to_exit, (to_exit + 200) * jam),
                    ):
                        effect = _effect(hazard, side, part, ventilated, equipment)
                        metres += _lethal_metres(*effect, portal, queued, tube["exit_spacing_m"], blocked)
                    leaves.append((frequency * p, own + people_per_m * metres, hazard))
    return leaves


def occupants(tube):
    traffic, people = tube["traffic"], tube["traffic"]["occupants"]
    cars = 1 - traffic["bus_share"] - traffic["truck_share"]
    return cars * people["car"] + traffic["bus_share"] * people["bus"] + traffic["truck_share"] * people["truck"]


def summary(leaves, tube):
    """Expected deaths a year, personal risk, and the worst ratio to 0.1/N²."""
    km = tube["length_m"] / 1000
    expected = sum(frequency * deaths for frequency, deaths, _ in leaves)
    worst = exceeding = 0
    for frequency, deaths, _ in sorted((leaf for leaf in leaves if leaf[1] >= 10), key=lambda leaf: -leaf[1]):
        exceeding += frequency / km
        worst = max(worst, exceeding * deaths**2 / 0.1)
    return expected, expected / (tube["traffic"]["vehicles_per_year"] * occupants(tube) * km), worst


def _periods(traffic):
    per_day, hours_left, share_left = traffic["vehicles_per_year"] / 365, 24, 1
    for period in (traffic["peak"], traffic["night"]):
        yield period["hours"], per_day * period["share_per_hour"], period["jams_per_day"]
        hours_left -= period["hours"]
        share_left -= period["hours"] * period["share_per_hour"]
    if hours_left:
        yield hours_left, per_day * share_left / hours_left, traffic["day"]["jams_per_day"]


def _endings(tube, shares, mean, category):
    """(incident, probability, direct and trapped deaths, hazard, whether it burns)."""
    traffic = tube["traffic"]
    count = {
        kind: n * (kind in GOODS[category]) / traffic["vehicles_per_year"]
        for kind, n in tube["dangerous_goods_per_year"].items()
    }
    lf, lt, gf, gt, e = count["LF1"] / 15 + count["LF2"], count["LT"], count["GF"], count["GT"], count["E"]
    ordinary = shares["truck"] - lf - lt - gf - gt - e

    slow = 0.9 * mean["fire"] / mean["breakdown"] * (0.75 * shares["car"] + 0.9 * (1 - shares["car"] - lf - gf))
    yield "breakdown", slow, 0, "slow_fire", True
    yield "breakdown", 1 - slow, 0, None, False
    yield "damage_only", 1, 0, None, False

    fire, loaded = 0.1 * mean["fire"] / mean["injury"], traffic["flammable_load_share"]
    leak, gas = 0.056, 0.026
    outcomes = [
        ("car", shares["car"] * fire, "car_fire", True),
        ("bus", shares["bus"] * fire, "bus_fire", True),
        ("truck", ordinary * loaded * fire, "loaded_truck_fire", True),
        ("truck", (ordinary * (1 - loaded) + lt * (1 - leak) + gt * (1 - gas)) * fire, "truck_fire", True),
        ("truck", e * fire, "explosives", True),
        ("truck", lf * leak * 0.15 * 0.13, "lf_instantaneous", True),
        ("truck", lf * leak * 0.6 * 0.13, "lf_large", True),
        ("truck", lf * leak * 0.25 * 0.13, None, True),
        ("truck", lt * leak * 0.15, "lt_instantaneous", False),
        ("truck", lt * leak * 0.6, "lt_large", False),
        ("truck", gf * gas * 0.105 * 0.8 * 0.6, "warm_bleve", True),
        ("truck", gf * gas * 0.105 * 0.8 * 0.4, "cold_bleve", True),
        ("truck", gf * gas * 0.105 * 0.2, "gf_instantaneous_late", True),
        ("truck", gf * gas * 0.195 * 0.8 * 0.5, "gf_torch_upstream", True),
        ("truck", gf * gas * 0.195 * 0.8 * 0.5, "gf_torch_downstream", True),
        ("truck", gf * gas * 0.195 * 0.2, "gf_continuous_late", True),
        ("truck", gt * gas * 0.105, "gt_instantaneous", False),
        ("truck", gt * gas * 0.195 * 0.5, "gt_jet_upstream", False),
        ("truck", gt * gas * 0.195 * 0.5, "gt_jet_downstream", False),
    ]
    for vehicle, p, hazard, burning in outcomes:
        if p:
            yield "injury", p, DEATHS[vehicle] + 0.1 * INJURED[vehicle] * burning, hazard, burning
    for vehicle, share in shares.items():
        yield "injury", share - sum(p for kind, p, _, _ in outcomes if kind == vehicle), DEATHS[vehicle], None, False


def _responses(equipment, tube, p_jam, burning):
    """(probability, jam, minutes to closure, ventilated, exit blocked), impossible branches left out."""
    p_blocked, prompt = min(1, 40 / tube["exit_spacing_m"]), equipment["closure_time_min"]
    for jam, p_traffic in ((True, p_jam), (False, 1 - p_jam)):
        for acts, p_operator, closure_min in ((True, 0.99, prompt), (False, 0.01, max(15, prompt))):
            p_off = 1
            if equipment["ventilation"] == "longitudinal":
                p_off = (0.001 if acts else 1) * (0.001 if burning and equipment["fire_detection"] else 1)
            for ventilated, p_air in ((True, 1 - p_off), (False, p_off)):
                for blocked, p_exit in ((True, p_blocked), (False, 1 - p_blocked)):
                    if p := p_traffic * p_operator * p_air * p_exit:
                        yield p, jam, closure_min, ventilated, blocked


def _effect(hazard, side, part, ventilated, equipment):
    """Zones as (length, safe distance, lethality); the extra at a blocked exit; (lethality, reach) outside."""
    if hazard in BLASTS:
        safe, lethality, extra, *outside = BLASTS[hazard]
        return [(inf, safe, lethality)], extra, outside
    if ventilated:
        smoke = 1500 if equipment["loudspeakers"] or equipment["radio_rebroadcast"] else inf
    else:
        smoke = 350 if equipment["heat_resistant_lining"] == "none" else 600
    cloud = 4500 if ventilated else 900
    size = (200, 300) if hazard.endswith("instantaneous") else (15, 25)
    pool = size[0] / 2 if part == "level" else size[1] * ((part == "descending") == (side == "downstream"))

    near, extra, outside = None, 0, (0, 0)
    if hazard in ("slow_fire", "car_fire"):
        far = (25 if hazard == "slow_fire" else 50, 0, 0.05 * 0.5)
    elif hazard.endswith("fire"):
        far, extra = (smoke, 50 if ventilated else 100, 0.6 if hazard == "loaded_truck_fire" else 0.3), 0.2
    elif hazard.startswith("lf"):
        near, far = (pool, 5, 1), (smoke, 20 if ventilated else 40, 0.6)
    elif hazard == "lt_large":
        near, far, extra = (pool, 30 if ventilated else 20, 0.75), (cloud, 20 if ventilated else 15, 1), 0.15
    elif hazard == "lt_instantaneous":
        near, far, extra = (pool, 10 if ventilated else 20, 0.8), (cloud, 0 if ventilated else 4, 1), 0.2
        outside = (0.5, 20 if ventilated else 10)
    elif hazard.startswith("gf_torch"):
        jet = 30 * hazard.endswith(side)
        near, far = (jet, 0, 1), (smoke - jet, 20 if ventilated else 40, 0.6)
    else:
        jet = 15 * hazard.endswith(side)
        near, far, outside = (jet, 0, 1), (cloud - jet, 7 if ventilated else 2, 1), (0.5, 200 if ventilated else 100)
    zones = [near] if near else []
    return zones + ([] if ventilated and side == "upstream" else [far]), extra, outside


def _lethal_metres(zones, extra, outside, portal, queued, spacing, blocked):
    total = start = 0
    for length, safe, lethality in zones:
        end = min(start + length, portal, queued)
        at_exit = max(min(end, spacing / 2) - start, 0) if blocked else 0
        elsewhere = max(end - start, 0) - at_exit
        total += at_exit * min(1, lethality + extra) + elsewhere * max(1 - 2 * safe / spacing, 0) * lethality
        start += length
    if start > portal:
        total += outside[0] * min(max(queued - portal, 0), outside[1])
    return total
