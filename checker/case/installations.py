"""What the rule packs ask about the structure, air, drainage and power."""

from typing import Annotated

from checker.case.fields import (
    Amount,
    Flag,
    Metres,
    Minutes,
    Part,
    Share,
    Span,
    about,
)
from checker.case.packs import ALL, BBL, DUTCH, EU, EU_BBL, WARVW


class Structure(Part):
    fire_resistance_min: Annotated[
        Minutes | None,
        about("Fire resistance of the structure", "Brandwerendheid van de constructie", "min", packs=BBL),
    ] = None
    under_water_resistance_min: Annotated[
        Minutes | None, about("Fire resistance under open water", "Brandwerendheid onder open water", "min", packs=BBL)
    ] = None
    rws_curve_min: Annotated[
        Minutes | None,
        about(
            "Lining withstands the RWS fire curve for",
            "Bekleding doorstaat de RWS-brandkromme gedurende",
            "min",
            packs=WARVW,
        ),
    ] = None
    compartment_per_tube: Annotated[
        Flag | None,
        about("Each tube is its own fire compartment", "Elke buis ligt in een eigen brandcompartiment", packs=BBL),
    ] = None
    compartment_resistance_min: Annotated[
        Minutes | None,
        about(
            "Resistance to fire spread between compartments",
            "Weerstand tegen branddoorslag en brandoverslag",
            "min",
            packs=BBL,
        ),
    ] = None
    boundary_room: Annotated[Flag | None, about("Boundary room", "Grensruimte", packs=WARVW)] = None
    boundary_room_overpressure: Annotated[
        Flag | None, about("Overpressure in the boundary room", "Overdrukvoorziening grensruimte", packs=WARVW)
    ] = None


class Air(Part):
    reversible: Annotated[Flag | None, about("Reversible ventilation", "Omkeerbare ventilatie", packs=WARVW)] = None
    from_outside: Annotated[
        Flag | None,
        about("Air comes from and goes straight outside", "Lucht komt van en gaat rechtstreeks naar buiten", packs=BBL),
    ] = None
    smoke_extraction: Annotated[Flag | None, about("Smoke extraction", "Rookafzuiging", packs=EU)] = None
    dampers: Annotated[
        Flag | None,
        about("Dampers work singly or in groups", "Kleppen afzonderlijk of per groep bedienbaar", packs=EU),
    ] = None
    speed_control: Annotated[
        Flag | None,
        about("Measured air speed steers the ventilation", "Gemeten luchtsnelheid stuurt de ventilatie", packs=EU),
    ] = None
    separate_smoke_mode: Annotated[
        Flag | None, about("Ventilation runs differently for smoke", "Ventilatie werkt anders bij rook", packs=EU)
    ] = None
    quality_meters: Annotated[Flag | None, about("Air quality meters", "Luchtkwaliteitmeters", packs=WARVW)] = None
    no2_ppm: Annotated[
        Amount | None, about("Highest NO₂ concentration", "Hoogste NO₂-concentratie", "ppm", packs=WARVW)
    ] = None
    failure_per_start: Annotated[
        Share | None,
        about("Probability of technical failure per start", "Kans op technisch falen per start", packs=WARVW),
    ] = None
    failure_20_mw: Annotated[
        Share | None,
        about("Probability of less than 1.8 m/s at 20 MW", "Kans op minder dan 1,8 m/s bij 20 MW", packs=WARVW),
    ] = None
    failure_50_mw: Annotated[
        Share | None,
        about("Probability of less than 2.25 m/s at 50 MW", "Kans op minder dan 2,25 m/s bij 50 MW", packs=WARVW),
    ] = None
    failure_100_mw: Annotated[
        Share | None,
        about("Probability of less than 2.5 m/s at 100 MW", "Kans op minder dan 2,5 m/s bij 100 MW", packs=WARVW),
    ] = None
    failure_200_mw: Annotated[
        Share | None,
        about("Probability of less than 2.5 m/s at 200 MW", "Kans op minder dan 2,5 m/s bij 200 MW", packs=WARVW),
    ] = None
    visibility_from_portal_m: Annotated[
        Metres | None,
        about("Distance from portal to visibility meter", "Afstand van portaal tot zichtmeter", "m", packs=WARVW),
    ] = None
    visibility_spacing_m: Annotated[
        Span | None, about("Distance between visibility meters", "Afstand tussen zichtmeters", "m", packs=WARVW)
    ] = None


class Drainage(Part):
    hazardous_liquids: Annotated[
        Flag | None,
        about("Drainage of flammable and toxic liquids", "Afvoer van brandbare en giftige vloeistoffen", packs=ALL),
    ] = None
    stops_spread: Annotated[
        Flag | None,
        about(
            "Drainage stops fire and liquid spreading", "Afvoer voorkomt verspreiding van brand en vloeistof", packs=EU
        ),
    ] = None
    pumps: Annotated[Flag | None, about("Liquid pumps", "Vloeistofpompinstallatie", packs=WARVW)] = None
    middle_sump: Annotated[Flag | None, about("Middle sump", "Middenkelder", packs=WARVW)] = None
    middle_sump_m3: Annotated[
        Amount | None, about("Capacity of the middle sump", "Berging in de middenkelder", "m³", packs=WARVW)
    ] = None
    flow_m3_per_min: Annotated[
        Amount | None, about("Capacity of the drains", "Afvoercapaciteit", "m³/min", packs=WARVW)
    ] = None
    crossfall_percent: Annotated[Amount | None, about("Crossfall", "Dwarshelling", "%", packs=WARVW)] = None
    pipe_mm: Annotated[
        Amount | None, about("Diameter of the drain pipes", "Diameter van de afvoerleidingen", "mm", packs=WARVW)
    ] = None
    inlet_spacing_m: Annotated[
        Span | None, about("Distance between inlets", "Afstand tussen inlaten", "m", packs=DUTCH)
    ] = None
    uphill_inlet_spacing_m: Annotated[
        Span | None,
        about("Distance between inlets uphill", "Afstand tussen inlaten op de opgaande helling", "m", packs=WARVW),
    ] = None
    inlet_m3_per_min: Annotated[
        Amount | None, about("Capacity of an inlet", "Capaciteit per inlaat", "m³/min", packs=WARVW)
    ] = None


class Power(Part):
    supply: Annotated[Flag | None, about("Electrical supply", "Elektrische energiebron", packs=WARVW)] = None
    emergency_start_s: Annotated[
        Amount | None, about("Time until emergency power works", "Inschakeltijd van de noodstroom", "s", packs=BBL)
    ] = None
    emergency_min: Annotated[
        Amount | None,
        about(
            "Duration of emergency power",
            "Duur van de noodstroom",
            "min",
            help=(
                "For the evacuation systems and emergency lighting; 0 if there is none.",
                "Voor de evacuatievoorzieningen en de noodverlichting; 0 als die ontbreekt.",
            ),
            packs=EU_BBL,
        ),
    ] = None
    fault_tolerant: Annotated[
        Flag | None,
        about(
            "A local fault leaves other circuits working", "Een lokale storing laat andere circuits werken", packs=EU
        ),
    ] = None
    generators: Annotated[Flag | None, about("Generators", "Noodstroomaggregaten", packs=WARVW)] = None
    generator_h: Annotated[
        Amount | None, about("Running time of the generators", "Bedrijfsduur van de aggregaten", "h", packs=WARVW)
    ] = None
    c2000_backup_min: Annotated[
        Amount | None, about("Backup power for C2000", "Noodstroom voor C2000", "min", packs=WARVW)
    ] = None
