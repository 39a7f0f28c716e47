"""A tube, with its traffic, its dangerous goods and its incident rates."""

from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Discriminator, Field, Tag

from checker.case.fields import WHOLE, Amount, Flag, Metres, Minutes, Name, Part, Rate, Share, Span, about
from checker.case.later import later
from checker.case.packs import ALL

if TYPE_CHECKING:
    from checker.case.layout import Layout
    from checker.case.observed import Observed
else:
    Layout = later("layout", "Layout")
    Observed = later("observed", "Observed")

PARTS = ("descending", "level", "ascending")
PERIODS = ("peak", "night", "day")
GOODS = ("LF1", "LF2", "LT", "GF", "GT", "E")

_RWS = "RWSQRA 1.1, tabel 2"

Speed = Annotated[float, Field(strict=True, ge=1, le=300)]
People = Annotated[float, Field(strict=True, ge=1, le=500)]
Vehicles = Annotated[float, Field(strict=True, ge=1, le=1e9)]
Jams = Annotated[
    Annotated[float, Field(strict=True, ge=0, le=1000)] | None,
    about(
        "Jams",
        "Files",
        "/day",
        help=(
            "How often traffic in the tube (nearly) stands still in this period.",
            "Hoe vaak het verkeer in de buis in deze periode (nagenoeg) stilstaat.",
        ),
        source=_RWS,
    ),
]


class Period(Part):
    hours: Annotated[Annotated[float, Field(strict=True, ge=0, le=24)] | None, about("Length", "Duur", "h/day")] = None
    share_per_hour: Annotated[
        Share | None,
        about(
            "Share of a day's traffic per hour",
            "Aandeel van het etmaalverkeer per uur",
            help=("0.08 means 8%.", "0.08 betekent 8%."),
            source=_RWS,
        ),
    ] = None
    jams_per_day: Jams = None


class RestOfDay(Part):
    jams_per_day: Jams = None


class Speeds(Part):
    car: Annotated[Speed | None, about("Cars", "Personenauto's", "km/h")] = None
    heavy: Annotated[Speed | None, about("Trucks and buses", "Vrachtauto's en bussen", "km/h")] = None


class Occupants(Part):
    car: Annotated[People | None, about("Car", "Personenauto", default="defaults.occupants.car")] = None
    bus: Annotated[People | None, about("Bus", "Bus", default="defaults.occupants.bus")] = None
    truck: Annotated[People | None, about("Truck", "Vrachtauto", default="defaults.occupants.truck")] = None


class Traffic(Part):
    vehicles_per_year: Annotated[
        Vehicles | None,
        about(
            "Vehicles",
            "Motorvoertuigen",
            "/year",
            help=("Through this tube alone.", "Alleen door deze buis."),
            source=_RWS,
        ),
    ] = None
    lane_capacity_per_h: Annotated[
        Vehicles | None,
        about("Capacity of a lane", "Capaciteit per rijstrook", "/h", default="defaults.lane_capacity_per_h"),
    ] = None
    peak: Annotated[Period | None, about("Peak", "Spits")] = None
    night: Annotated[Period | None, about("Night", "Nacht")] = None
    day: Annotated[
        RestOfDay | None,
        about(
            "Rest of the day",
            "Dag",
            help=("Its hours and traffic are what remains.", "De uren en het verkeer die overblijven."),
        ),
    ] = None
    jam_duration_min: Annotated[
        Minutes | None,
        about(
            "Duration of a jam",
            "Duur van een file",
            "min",
            help=(
                "Required when there are jams. Group risk depends strongly on it (reading R7).",
                "Verplicht als er files zijn. Het groepsrisico hangt er sterk van af (interpretatie R7).",
            ),
        ),
    ] = None
    bus_share: Annotated[Share | None, about("Share of buses", "Aandeel bussen", default="defaults.bus_share")] = None
    truck_share: Annotated[
        Share | None,
        about(
            "Share of trucks",
            "Aandeel vrachtauto's",
            help=("Tankers included.", "Inclusief tankwagens."),
            default="defaults.truck_share",
        ),
    ] = None
    flammable_load_share: Annotated[
        Share | None,
        about(
            "Share of ordinary trucks with a flammable load",
            "Aandeel gewone vrachtauto's met brandbare lading",
            default="defaults.flammable_load_share",
        ),
    ] = None
    speed_kmh: Annotated[Speeds | None, about("Mean speed", "Gemiddelde snelheid", source=_RWS)] = None
    occupants: Annotated[Occupants | None, about("People per vehicle", "Inzittenden per voertuig")] = None
    counts_file: Annotated[
        Name | None,
        about(
            "File with hourly counts",
            "Bestand met uurtellingen",
            help=(
                "A CSV or xlsx table that gives the vehicles, the periods and their shares.",
                "Een CSV- of xlsx-tabel die de motorvoertuigen, de perioden en hun aandelen geeft.",
            ),
        ),
    ] = None


class Goods(Part):
    LF1: Annotated[
        Amount, about("LF1: flammable liquid, such as diesel", "LF1: brandbare vloeistof, zoals diesel", "/year")
    ]
    LF2: Annotated[
        Amount,
        about("LF2: highly flammable liquid, such as petrol", "LF2: zeer brandbare vloeistof, zoals benzine", "/year"),
    ]
    LT: Annotated[Amount, about("LT: toxic liquid", "LT: toxische vloeistof", "/year")]
    GF: Annotated[Amount, about("GF: flammable gas, such as LPG", "GF: brandbaar gas, zoals lpg", "/year")]
    GT: Annotated[Amount, about("GT: toxic gas", "GT: toxisch gas", "/year")]
    E: Annotated[Amount, about("E: explosives", "E: explosieven", "/year")]


class RateByPart(Part):
    descending: Annotated[Rate, about("Descending part", "Neergaand deel", "/vehicle-km")]
    level: Annotated[Rate, about("Level part", "Horizontaal deel", "/vehicle-km")]
    ascending: Annotated[Rate, about("Ascending part", "Opgaand deel", "/vehicle-km")]


def _rate_form(value: Any) -> str:
    return "<group>" if isinstance(value, dict | RateByPart) else "<number>"


TubeRate = Annotated[
    Annotated[Rate, Tag("<number>")] | Annotated[RateByPart, Tag("<group>")], Discriminator(_rate_form)
]


class IncidentRates(Part):
    breakdown: Annotated[
        TubeRate | None,
        about(
            "Breakdowns",
            "Pechgevallen",
            "/vehicle-km",
            help=(
                "If absent, a multiple of the damage-only rate.",
                "Indien niet opgegeven een veelvoud van de UMS-frequentie.",
            ),
            source="RWSQRA 1.1, tak 04",
        ),
    ] = None
    damage_only: Annotated[
        TubeRate | None,
        about(
            "Damage-only accidents",
            "Ongevallen met uitsluitend materiële schade",
            "/vehicle-km",
            help=(
                "If absent, a multiple of the injury rate.",
                "Indien niet opgegeven een veelvoud van de letselongevalsfrequentie.",
            ),
            source="RWSQRA 1.1, tak 04",
        ),
    ] = None
    injury: Annotated[
        TubeRate | None,
        about(
            "Injury accidents",
            "Letselongevallen",
            "/vehicle-km",
            help=(
                "If absent, the general value for the number of lanes (reading R18).",
                "Indien niet opgegeven de algemene waarde bij het aantal rijstroken (interpretatie R18).",
            ),
            source="RWSQRA 1.1, tak 04",
        ),
    ] = None
    fire: Annotated[
        Rate | None, about("Vehicle fires", "Voertuigbranden", "/vehicle-km", default="defaults.fire_rate")
    ] = None


class Tube(Part):
    name: Annotated[Name, about("Name", "Naam")]
    length_m: Annotated[Span, about("Enclosed length", "Lengte van het gesloten deel", "m", source=_RWS)]
    descending_m: Annotated[
        Metres | None,
        about(
            "Descending part",
            "Neergaand deel",
            "m",
            help=(
                "In driving order: descending, level, ascending. The level part is what remains.",
                "In rijrichting: neergaand, horizontaal, opgaand. Het horizontale deel is wat overblijft.",
            ),
        ),
    ] = None
    ascending_m: Annotated[Metres | None, about("Ascending part", "Opgaand deel", "m")] = None
    lanes: Annotated[Annotated[int, Field(strict=True, ge=1, le=12), WHOLE] | None, about("Lanes", "Rijstroken")] = None
    hard_shoulder: Annotated[Flag | None, about("Hard shoulder", "Vluchtstrook")] = None
    two_way: Annotated[
        Flag | None,
        about(
            "Two-way traffic",
            "Tweerichtingsverkeer",
            help=(
                "A tube is one-way unless this says otherwise. The risk model does not cover two-way tubes.",
                "Een buis heeft eenrichtingsverkeer, tenzij hier anders staat. "
                "Het risicomodel geldt niet voor tweerichtingsverkeer.",
            ),
            source="RWSQRA 1.1, §1.2",
        ),
    ] = None
    exit_spacing_m: Annotated[
        Span | None,
        about(
            "Distance between emergency exits",
            "Afstand tussen vluchtdeuren",
            "m",
            help=(
                "Centre to centre. For a tube without exits, give its length.",
                "Hart op hart. Geef bij een buis zonder vluchtdeuren de lengte op.",
            ),
            source=_RWS,
        ),
    ] = None
    layout: Annotated[Layout | None, about("Layout", "Inrichting", packs=ALL)] = None
    traffic: Annotated[Traffic | None, about("Traffic", "Verkeer")] = None
    dangerous_goods_per_year: Annotated[
        Goods,
        about(
            "Dangerous goods",
            "Gevaarlijke stoffen",
            help=(
                "Loaded vehicles expected in this tube under the requested category; 0 if none.",
                "Geladen voertuigen die bij de aangevraagde categorie in deze buis worden verwacht, of 0.",
            ),
            source=_RWS,
        ),
    ]
    dangerous_goods_file: Annotated[
        Name | None,
        about(
            "File with tanker counts",
            "Bestand met tankwagentellingen",
            help=(
                "A CSV or xlsx table, in place of the six numbers of the dangerous goods.",
                "Een CSV- of xlsx-tabel, in plaats van de zes aantallen van de gevaarlijke stoffen.",
            ),
        ),
    ] = None
    incidents_per_vehicle_km: Annotated[
        IncidentRates | None,
        about(
            "Incident rates",
            "Incidentfrequenties",
            help=(
                "One number, or (except for fires) one for each of descending, level and ascending.",
                "Eén getal, of (behalve bij brand) één voor elk van descending, level en ascending.",
            ),
        ),
    ] = None
    observed_incidents: Annotated[
        Observed | None,
        about(
            "Observed incidents",
            "Waargenomen incidenten",
            help=(
                "They test the incident rates, and never replace them.",
                "Ze toetsen de incidentfrequenties en vervangen die nooit.",
            ),
        ),
    ] = None
