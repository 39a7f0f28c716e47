"""What the rule packs ask about a tube's road and cross-section."""

from typing import Annotated

from checker.case.fields import (
    Amount,
    Count,
    Flag,
    Metres,
    Part,
    Positive,
    Span,
    about,
)
from checker.case.packs import BBL, DUTCH, EU, EU_BBL, WARVW


class Layout(Part):
    gradient_percent: Annotated[
        Amount | None,
        about(
            "Steepest gradient",
            "Grootste langshelling",
            "%",
            help=("4.5 means 4.5%, up or down.", "4.5 betekent 4,5%, stijgend of dalend."),
            packs=EU_BBL,
        ),
    ] = None
    slow_lane_width_m: Annotated[
        Metres | None, about("Width of the slow lane", "Breedte van de rechterrijstrook", "m", packs=EU)
    ] = None
    floor_width_m: Annotated[Metres | None, about("Width of the floor", "Breedte van de vloer", "m", packs=BBL)] = None
    clearance_m: Annotated[Metres | None, about("Clear height", "Vrije hoogte", "m", packs=DUTCH)] = None
    speed_limit_kmh: Annotated[Positive | None, about("Speed limit", "Maximumsnelheid", "km/h", packs=EU_BBL)] = None
    connecting_lanes: Annotated[
        Count | None,
        about(
            "Lanes just outside the tube",
            "Rijstroken direct buiten de buis",
            help=(
                "Without the hard shoulder. If the two ends differ, give the one that differs from the tube.",
                "Zonder de vluchtstrook. Verschillen de uiteinden, geef dan het aantal dat van de buis afwijkt.",
            ),
            packs=EU_BBL,
        ),
    ] = None
    lane_change: Annotated[
        Flag | None,
        about("Number of lanes changes on the approach", "Aantal rijstroken wijzigt op de toerit", packs=EU),
    ] = None
    lane_change_m: Annotated[
        Metres | None,
        about("Distance from that change to the portal", "Afstand van die wijziging tot het portaal", "m", packs=EU),
    ] = None
    walkways: Annotated[Flag | None, about("Emergency walkways", "Noodvoetpaden", packs=EU)] = None
    walk_to_exit_m: Annotated[
        Metres | None, about("Longest walk to an exit", "Langste loopafstand tot een uitgang", "m", packs=BBL)
    ] = None
    lay_by_spacing_m: Annotated[
        Span | None,
        about(
            "Distance between lay-bys",
            "Afstand tussen pechhavens",
            "m",
            help=("For a tube without lay-bys, give its length.", "Geef bij een buis zonder pechhavens de lengte op."),
            packs=EU,
        ),
    ] = None
    spare_width_m: Annotated[
        Metres | None,
        about("Drivable width beside the lanes", "Berijdbare breedte naast de rijstroken", "m", packs=EU),
    ] = None
    reversible: Annotated[Flag | None, about("Driving direction can be reversed", "Wisselbuis", packs=WARVW)] = None
