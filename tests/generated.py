"""Random valid cases."""

from hypothesis import strategies as st

from tests.cases import data


def between(low, high):
    return st.integers(0, 1000).map(lambda step: low + (high - low) * step / 1000)


def rate(low, high):
    one = between(low, high)
    return one | st.fixed_dictionaries(dict.fromkeys(("descending", "level", "ascending"), one))


@st.composite
def case_data(draw):
    length_m = draw(st.sampled_from([20, 120, 400]) | st.integers(10, 9000))
    descending_m = draw(st.sampled_from([0, length_m]) | st.integers(0, length_m))
    ascending_m = draw(st.sampled_from([0, length_m - descending_m]) | st.integers(0, length_m - descending_m))
    lanes, jams = draw(st.integers(1, 4)), st.sampled_from([0, 0.05, 0.7, 100])
    vehicles, truck_share = draw(between(1e5, 4e6)) * lanes, draw(st.just(0) | between(0.01, 0.5))
    tankers = st.just(0) | between(0, vehicles * truck_share / 6.01)
    tube = {
        "name": "East",
        "length_m": length_m,
        "descending_m": descending_m,
        "ascending_m": ascending_m,
        "lanes": lanes,
        "hard_shoulder": draw(st.booleans()),
        "exit_spacing_m": draw(st.sampled_from([25, 40, 100]) | st.integers(10, 700)),
        "traffic": {
            "vehicles_per_year": vehicles,
            "peak": {
                "hours": draw(st.integers(0, 6)),
                "share_per_hour": draw(between(0.02, 0.11)),
                "jams_per_day": draw(jams),
            },
            "night": {
                "hours": draw(st.integers(0, 10)),
                "share_per_hour": draw(between(0, 0.03)),
                "jams_per_day": draw(jams),
            },
            "day": {"jams_per_day": draw(jams)},
            "jam_duration_min": draw(between(1, 90)),
            "bus_share": draw(between(0, 0.1)),
            "truck_share": truck_share,
            "flammable_load_share": draw(between(0, 1)),
            "speed_kmh": {"car": draw(between(30, 130)), "heavy": draw(between(30, 90))},
            "occupants": {"car": draw(between(1, 3)), "bus": draw(between(5, 50)), "truck": draw(between(1, 2))},
        },
        "dangerous_goods_per_year": {kind: draw(tankers) for kind in ("LF1", "LF2", "LT", "GF", "GT", "E")},
        "incidents_per_vehicle_km": {
            "breakdown": draw(rate(1e-6, 1e-5)),
            "damage_only": draw(rate(0, 3e-6)),
            "injury": draw(rate(2e-8, 5e-7)),
            "fire": draw(between(0, 1e-7)),
        },
    }
    return data(
        {
            "tubes": [tube],
            "equipment.ventilation": draw(st.sampled_from(["longitudinal", "transverse", "none"])),
            "equipment.heat_resistant_lining": draw(st.sampled_from(["large_fires", "small_fires", "none"])),
            "equipment.closure_time_min": draw(between(0, 25)),
            **{
                f"equipment.{item}": draw(st.booleans())
                for item in ("loudspeakers", "radio_rebroadcast", "fire_detection")
            },
        }
    )
