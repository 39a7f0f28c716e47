"""What the rule packs ask about getting out: escape routes, aid posts and lighting."""

from typing import Annotated, Literal

from checker.case.fields import (
    Amount,
    Count,
    Flag,
    Metres,
    Part,
    Span,
    about,
)
from checker.case.packs import ALL, BBL, DUTCH, EU, EU_BBL, EU_WARVW, WARVW


class Escape(Part):
    route: Annotated[
        Literal["central_gallery", "cross_passages", "adjacent_tube", "other_route"] | None,
        about("Safe escape route", "Veilige vluchtroute", packs=DUTCH),
    ] = None
    route_width_m: Annotated[
        Metres | None,
        about(
            "Clear width of the escape route",
            "Vrije breedte van de vluchtroute",
            "m",
            help=(
                "At its narrowest, doors and stairs aside.",
                "Op het smalste punt, deuren en trappen niet meegerekend.",
            ),
            packs=DUTCH,
        ),
    ] = None
    route_height_m: Annotated[
        Metres | None, about("Clear height of the escape route", "Vrije hoogte van de vluchtroute", "m", packs=DUTCH)
    ] = None
    route_lighting: Annotated[
        Flag | None, about("Lighting in the escape route", "Verlichting veilige vluchtroute", packs=DUTCH)
    ] = None
    route_loudspeakers: Annotated[
        Flag | None, about("Loudspeakers in the escape route", "Omroepinstallatie veilige vluchtroute", packs=WARVW)
    ] = None
    dynamic_signs: Annotated[
        Flag | None, about("Dynamic escape route signs", "Dynamische vluchtroute-indicatie", packs=WARVW)
    ] = None
    end_door: Annotated[
        Flag | None, about("End door in the central gallery", "Kopdeur middentunnelkanaal", packs=WARVW)
    ] = None
    assembly_point_m: Annotated[
        Metres | None,
        about("Distance from portal to assembly point", "Afstand van portaal tot verzamelplaats", "m", packs=WARVW),
    ] = None
    shelters: Annotated[Flag | None, about("Shelters or waiting areas", "Schuilplaatsen of wachtruimten", packs=EU)] = (
        None
    )
    shelters_lead_out: Annotated[
        Flag | None, about("Every shelter has a way out", "Elke schuilplaats heeft een uitweg", packs=EU)
    ] = None
    shelter_loudspeakers: Annotated[
        Flag | None, about("Loudspeakers in the shelters", "Luidsprekers in de schuilplaatsen", packs=EU)
    ] = None
    door_width_m: Annotated[
        Metres | None, about("Clear width of escape doors", "Vrije breedte van vluchtdeuren", "m", packs=DUTCH)
    ] = None
    door_height_m: Annotated[
        Metres | None, about("Clear height of escape doors", "Vrije hoogte van vluchtdeuren", "m", packs=DUTCH)
    ] = None
    door_force_n: Annotated[
        Amount | None, about("Force to open an escape door", "Openingskracht van een vluchtdeur", "N", packs=WARVW)
    ] = None
    door_closing_s: Annotated[
        Amount | None,
        about("Time for an escape door to close itself", "Zelfsluittijd van een vluchtdeur", "s", packs=WARVW),
    ] = None
    doors_stop_smoke: Annotated[
        Flag | None, about("Escape doors keep out smoke and heat", "Vluchtdeuren weren rook en hitte", packs=EU)
    ] = None
    doors_lockable: Annotated[
        Flag | None, about("Lockable escape doors", "Vergrendelbare vluchtdeuren", packs=WARVW)
    ] = None
    doors_green: Annotated[
        Flag | None, about("Escape doors are green (RAL 6024)", "Vluchtdeuren zijn groen (RAL 6024)", packs=BBL)
    ] = None
    doors_swing_against: Annotated[
        Flag | None,
        about("A door swings against the escape direction", "Een deur draait tegen de vluchtrichting in", packs=BBL),
    ] = None
    door_marking: Annotated[Flag | None, about("Escape door marking", "Vluchtdeurindicatie", packs=WARVW)] = None
    sign_height_m: Annotated[
        Metres | None, about("Height of escape signs", "Hoogte van de vluchtrouteaanduiding", "m", packs=BBL)
    ] = None
    sign_spacing_m: Annotated[
        Span | None, about("Distance between escape signs", "Afstand tussen vluchtrouteaanduidingen", "m", packs=BBL)
    ] = None
    signs_give_distances: Annotated[
        Flag | None,
        about("Signs give the distance both ways", "Aanduiding geeft de loopafstand in twee richtingen", packs=BBL),
    ] = None
    cross_connection_spacing_m: Annotated[
        Span | None,
        about(
            "Distance between cross-connections for emergency services",
            "Afstand tussen dwarsverbindingen voor hulpdiensten",
            "m",
            help=("Without any, give the tunnel's length.", "Geef de tunnellengte op als ze ontbreken."),
            packs=EU,
        ),
    ] = None
    crossover: Annotated[
        Flag | None,
        about("Emergency crossover outside each portal", "Calamiteitendoorsteek bij elk portaal", packs=EU_WARVW),
    ] = None


class AidPosts(Part):
    spacing_m: Annotated[
        Span | None,
        about(
            "Distance between aid posts",
            "Afstand tussen hulpposten",
            "m",
            help=(
                "The largest, along one wall. Without aid posts, give the tunnel's length.",
                "De grootste, langs één wand. Geef zonder hulpposten de tunnellengte op.",
            ),
            packs=ALL,
        ),
    ] = None
    walk_m: Annotated[
        Metres | None, about("Longest walk to an aid post", "Langste loopafstand tot een hulppost", "m", packs=BBL)
    ] = None
    near_portals: Annotated[
        Flag | None, about("Aid posts near the portals", "Hulpposten bij de portalen", packs=EU)
    ] = None
    both_sides: Annotated[Flag | None, about("Aid posts on both sides", "Hulpposten aan beide zijden", packs=WARVW)] = (
        None
    )
    at_lay_bys: Annotated[Flag | None, about("Aid post at each lay-by", "Hulppost bij elke pechhaven", packs=EU)] = None
    door_nearest_m: Annotated[
        Metres | None,
        about(
            "Least distance from escape door to its type 1 aid post",
            "Kleinste afstand van vluchtdeur tot hulppost type 1",
            "m",
            packs=WARVW,
        ),
    ] = None
    door_furthest_m: Annotated[
        Metres | None,
        about(
            "Greatest distance from escape door to its type 1 aid post",
            "Grootste afstand van vluchtdeur tot hulppost type 1",
            "m",
            packs=WARVW,
        ),
    ] = None
    telephone: Annotated[
        Flag | None, about("Emergency telephone in each aid post", "Noodtelefoon in elke hulppost", packs=ALL)
    ] = None
    extinguishers: Annotated[
        Count | None, about("Extinguishers per aid post", "Blustoestellen per hulppost", packs=EU_BBL)
    ] = None
    socket: Annotated[
        Flag | None, about("230 V socket in each aid post", "Wandcontactdoos van 230 V in elke hulppost", packs=BBL)
    ] = None
    hose_connection: Annotated[
        Flag | None,
        about("Fire main connection at each aid post", "Aansluiting op de blusleiding bij elke hulppost", packs=BBL),
    ] = None
    hydrant_spacing_m: Annotated[
        Span | None,
        about(
            "Distance between hydrants",
            "Afstand tussen brandkranen",
            "m",
            help=("Without hydrants, give the tunnel's length.", "Geef zonder brandkranen de tunnellengte op."),
            packs=EU,
        ),
    ] = None
    hydrants_near_portals: Annotated[
        Flag | None, about("Hydrants near the portals", "Brandkranen bij de portalen", packs=EU)
    ] = None


class Lighting(Part):
    normal: Annotated[Flag | None, about("Tube lighting", "Verlichting verkeersbuis", packs=EU_WARVW)] = None
    floor_lux: Annotated[
        Amount | None,
        about("Least illuminance on the floor", "Laagste verlichtingssterkte op de vloer", "lux", packs=BBL),
    ] = None
    daylight_transition: Annotated[
        Flag | None, about("Gradual change from daylight", "Geleidelijke overgang van daglicht", packs=BBL)
    ] = None
    emergency_lux: Annotated[
        Amount | None,
        about(
            "Emergency lighting on the floor",
            "Noodverlichting op de vloer",
            "lux",
            help=(
                "0 if there is none. It runs on the emergency power.",
                "0 als die ontbreekt. Zij werkt op de noodstroom.",
            ),
            packs=EU_BBL,
        ),
    ] = None
    evacuation: Annotated[Flag | None, about("Evacuation lighting", "Evacuatieverlichting", packs=EU)] = None
    evacuation_height_m: Annotated[
        Metres | None, about("Height of evacuation lighting", "Hoogte van de evacuatieverlichting", "m", packs=EU)
    ] = None
