"""What the rule packs ask about watching, steering and speaking to the traffic."""

from typing import Annotated

from checker.case.fields import (
    Flag,
    Metres,
    Part,
    Span,
    about,
)
from checker.case.packs import ALL, BBL, EU, EU_BBL, EU_WARVW, WARVW


class Control(Part):
    centre: Annotated[Flag | None, about("Control centre", "Bedieningscentrale", packs=EU_BBL)] = None
    cctv: Annotated[
        Flag | None, about("Permanent video surveillance", "Permanente camerabewaking (CCTV)", packs=ALL)
    ] = None
    incident_detection: Annotated[
        Flag | None, about("Automatic incident detection", "Automatische ongevalsdetectie", packs=EU_BBL)
    ] = None
    slow_vehicle_detection: Annotated[
        Flag | None,
        about(
            "Slow-vehicle and wrong-way detection", "Detectie snelheidsonderschrijdingen en spookrijders", packs=WARVW
        ),
    ] = None
    detection_from_barrier: Annotated[
        Flag | None, about("Detection starts at the entry barrier", "Detectie begint bij de afsluitboom", packs=WARVW)
    ] = None
    detection_beyond_m: Annotated[
        Metres | None, about("Detection past the tube", "Detectie voorbij de buis", "m", packs=WARVW)
    ] = None
    height_detection: Annotated[
        Flag | None, about("Height detection with CCTV", "Hoogtedetectie met CCTV", packs=WARVW)
    ] = None
    operating_system: Annotated[Flag | None, about("Operating system", "Bedieningsinstallatie", packs=WARVW)] = None
    emergency_operation: Annotated[
        Flag | None, about("Emergency operating system", "Noodbedieninginstallatie", packs=WARVW)
    ] = None
    event_recorder: Annotated[Flag | None, about("Event recorder", "Eventrecorder", packs=WARVW)] = None
    dispatch_video: Annotated[
        Flag | None, about("Video feed to the dispatch room", "Beeldvoorziening meldkamer", packs=WARVW)
    ] = None
    services_panel: Annotated[Flag | None, about("Emergency services panel", "Hulpdienstpaneel", packs=WARVW)] = None
    barriers: Annotated[Flag | None, about("Barriers", "Afsluitbomen", packs=WARVW)] = None
    traffic_lights: Annotated[
        Flag | None, about("Traffic lights before the entrances", "Verkeerslichten voor de ingangen", packs=EU_WARVW)
    ] = None
    lane_closure: Annotated[
        Flag | None, about("Lane closure system", "Systeem voor het afsluiten van rijstroken", packs=EU_BBL)
    ] = None
    stop_spacing_m: Annotated[
        Span | None,
        about(
            "Distance between means to stop traffic inside",
            "Afstand tussen stopvoorzieningen in de tunnel",
            "m",
            help=("Without any, give the tunnel's length.", "Geef de tunnellengte op als ze ontbreken."),
            packs=EU,
        ),
    ] = None
    traffic_management: Annotated[
        Flag | None, about("Traffic management system", "Verkeersmanagementsysteem", packs=WARVW)
    ] = None
    traffic_management_link: Annotated[
        Flag | None,
        about("Link of traffic management to the tube", "Koppeling verkeersmanagementsysteem met de buis", packs=WARVW),
    ] = None
    both_directions: Annotated[
        Flag | None,
        about(
            "Installations serve both driving directions",
            "Installaties werken in beide rijrichtingen",
            help=(
                "Lights, barriers, detection, lighting, ventilation and traffic management.",
                "Verkeerslichten, afsluitbomen, detectie, verlichting, ventilatie en verkeersmanagement.",
            ),
            packs=WARVW,
        ),
    ] = None


class Communication(Part):
    services_radio: Annotated[
        Flag | None,
        about(
            "Radio for the emergency services",
            "Radiocommunicatie voor hulpdiensten",
            help=(
                "In the Netherlands: C2000. It works between inside and outside.",
                "In Nederland: C2000. Werkt tussen binnen en buiten.",
            ),
            packs=ALL,
        ),
    ] = None
    radio_break_in: Annotated[
        Flag | None, about("Messages can interrupt public radio", "Inspreken op radiozenders", packs=EU_BBL)
    ] = None
    dutch_and_english: Annotated[
        Flag | None, about("Messages in Dutch and English", "Mededelingen in het Nederlands en het Engels", packs=BBL)
    ] = None
    intercom: Annotated[Flag | None, about("Intercom", "Intercom", packs=WARVW)] = None
