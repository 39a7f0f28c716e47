"""The two routes of the flammable-liquid model, their valuation, and the authority's decision."""

from typing import Annotated, Literal

from pydantic import Field

from checker.case.fields import Amount, Day, Flag, Name, Part, Positive, Rate, about

MAX_SECTIONS = 500

_TNO = "TNO 90-027, §3.2"
SECTIONS_FILE_HELP = (
    "A CSV or xlsx table with a row for each section, in place of the list.",
    "Een CSV- of xlsx-tabel met een rij per wegvak, in plaats van de lijst.",
)

Kilometres = Annotated[float, Field(strict=True, gt=0, le=1000)]
RoadClass = Literal["motorway", "expressway", "rural_road", "urban_road", "tunnel"]


class Stretch(Part):
    """What every kind of route section has: a length and an accident rate, or a tube that gives both."""

    name: Annotated[Name | None, about("Name", "Naam")] = None
    tube: Annotated[
        Name | None,
        about(
            "Tube",
            "Tunnelbuis",
            help=(
                "The name of one of the tubes. Length, lanes and rate then come from the tube.",
                "De naam van een van de buizen. Lengte, rijstroken en frequentie komen dan van de buis.",
            ),
        ),
    ] = None
    length_km: Annotated[Kilometres | None, about("Length", "Lengte", "km")] = None
    injury_rate: Annotated[Rate | None, about("Injury accidents", "Letselongevallen", "/vehicle-km", source=_TNO)] = (
        None
    )
    accident_rate: Annotated[
        Rate | None,
        about(
            "All accidents",
            "Alle ongevallen",
            "/vehicle-km",
            help=(
                "In place of the injury rate, which is then derived from it.",
                "In plaats van de letselongevalsfrequentie, die er dan uit wordt afgeleid.",
            ),
            source=_TNO,
        ),
    ] = None
    road_class: Annotated[
        RoadClass | None,
        about(
            "Road class",
            "Wegcategorie",
            help=(
                "Gives the general injury rate for a section without a rate of its own.",
                "Geeft de algemene letselongevalsfrequentie voor een wegvak zonder eigen frequentie.",
            ),
            source=_TNO,
        ),
    ] = None


class Section(Stretch):
    road: Annotated[
        Literal["2x1", "2x2", "2x3"] | None,
        about(
            "Road type",
            "Wegtype",
            help=("2x3 includes wider roads.", "2x3 omvat ook bredere wegen."),
            source=_TNO,
        ),
    ] = None
    bounded: Annotated[
        Flag | None,
        about(
            "Bounded",
            "Begrensd",
            help=("Spilled liquid cannot run off the road.", "Vloeistof kan niet van de weg aflopen."),
            source=_TNO,
        ),
    ] = None
    built_up: Annotated[
        Flag | None,
        about(
            "Built up",
            "Bebouwing",
            help=("Buildings within 10 m of the road's edge.", "Bebouwing binnen 10 m van de wegrand."),
            source=_TNO,
        ),
    ] = None


Sections = Annotated[tuple[Section, ...], Field(min_length=1, max_length=MAX_SECTIONS)]


class OrdinaryAccident(Part):
    deaths: Annotated[Amount, about("Deaths per injury accident", "Doden per letselongeval")]
    damage_eur: Annotated[Amount, about("Damage per injury accident", "Schade per letselongeval", "€")]


class Routes(Part):
    tunnel: Annotated[Sections, about("Tunnel route", "Tunnelroute")]
    diversion: Annotated[Sections, about("Diversion", "Omleidingsroute")]
    tunnel_file: Annotated[
        Name | None, about("File with the tunnel route", "Bestand met de tunnelroute", help=SECTIONS_FILE_HELP)
    ] = None
    diversion_file: Annotated[
        Name | None, about("File with the diversion", "Bestand met de omleidingsroute", help=SECTIONS_FILE_HELP)
    ] = None
    data_set: Annotated[
        Literal["90-027", "93-053"] | None,
        about(
            "Data set",
            "Gegevensset",
            help=(
                "The TNO report that gives the probabilities and general rates; 90-027 if absent.",
                "Het TNO-rapport dat de kansen en algemene frequenties geeft; 90-027 indien niet opgegeven.",
            ),
        ),
    ] = None
    factors: Annotated[
        Literal["printed", "derived"] | None,
        about(
            "Damage factors",
            "Schadefactoren",
            help=(
                "If absent: printed, unless other probabilities or tunnel costs apply (reading R3).",
                "Indien niet opgegeven: de gedrukte, tenzij andere kansen of tunnelkosten gelden (interpretatie R3).",
            ),
            source="TNO 90-027, tabel 1–16",
        ),
    ] = None
    price_level: Annotated[
        Annotated[float, Field(strict=True, ge=0.01, le=100)] | None,
        about(
            "Price level against 1990",
            "Prijspeil ten opzichte van 1990",
            help=(
                "Multiplies the source's amounts, not those that you give (reading R5).",
                "Vermenigvuldigt de bedragen van de bron, niet de bedragen die u opgeeft (interpretatie R5).",
            ),
            default="defaults.price_level",
        ),
    ] = None
    repair_cost_eur: Annotated[
        Amount | None, about("Cost of repairing the tunnel", "Herstelkosten van de tunnel", "€", source=_TNO)
    ] = None
    rebuild_cost_eur: Annotated[
        Amount | None,
        about("Cost of rebuilding the tunnel", "Nieuwbouwkosten van de tunnel", "€", source=_TNO),
    ] = None
    economic_loss_eur: Annotated[
        Amount | None,
        about(
            "Economic loss if the tunnel is destroyed",
            "Economische schade bij verlies van de tunnel",
            "€",
            source=_TNO,
        ),
    ] = None
    trip_cost_eur_per_km: Annotated[Amount | None, about("Trip cost", "Ritkosten", "€/km", source="TNO 90-027, §4")] = (
        None
    )
    ordinary_accident: Annotated[
        OrdinaryAccident | None,
        about("Ordinary traffic accidents", "Normale verkeersongevallen", source="TNO 90-027, §4"),
    ] = None


class Valuation(Part):
    risk_aversion: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=1e9)] | None,
        about(
            "Risk aversion u",
            "Risicoaversie u",
            help=("How many times a large accident counts.", "Hoe vaak een groot ongeval meetelt."),
            source="TNO-MEP P 96/006, §2.3",
        ),
    ] = None
    euro_per_life: Annotated[
        Positive | None,
        about(
            "Trade-off b",
            "Afwegingsfactor b",
            "€",
            help=(
                "The cost accepted to prevent one death.",
                "De kosten die men aanvaardt om één dode te voorkomen.",
            ),
            source="TNO-MEP P 96/006, §2.3",
        ),
    ] = None


class Decision(Part):
    flammable_liquids: Annotated[Literal["admitted", "refused"], about("Flammable liquids", "Brandbare vloeistoffen")]
    date: Annotated[Day, about("Date", "Datum")]
    reference: Annotated[Name, about("Reference", "Kenmerk")]
    authority: Annotated[Name | None, about("Authority", "Bevoegd gezag")] = None
