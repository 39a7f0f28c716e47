"""Which law a case is held to, the facts that decide what applies, and what people vouch for."""

from typing import Annotated, Literal

from pydantic import Field

from checker.case.fields import (
    LEGIBLE,
    Amount,
    Day,
    Flag,
    Name,
    Part,
    Prose,
    about,
)
from checker.case.packs import ALL, BBL, DUTCH, EU, EU_BBL, EU_WARVW, WARVW

MAX_OWN_PACKS = 5
MAX_PACK_LENGTH = 32_000  # fits one cell of a workbook
MAX_ENTRIES = 500

RuleName = Annotated[
    Name, about("Rule", "Regel", help=("As `tunnelcheck rules` lists it.", "Zoals `tunnelcheck rules` die toont."))
]


class OwnPack(Part):
    """Loading a case file replaces `file` by `text`, so that the case stands alone."""

    file: Annotated[
        Name | None,
        about(
            "File",
            "Bestand",
            help=("A .toml file, relative to the case file.", "Een .toml-bestand, relatief aan het casusbestand."),
        ),
    ] = None
    text: Annotated[
        Annotated[str, Field(strict=True, min_length=1, max_length=MAX_PACK_LENGTH), LEGIBLE] | None,
        about(
            "Text of the pack", "Tekst van het regelpakket", help=("Instead of a file.", "In plaats van een bestand.")
        ),
    ] = None


class Attestation(Part):
    rule: RuleName
    met: Annotated[Flag | None, about("Met", "Voldaan")] = None
    evidence: Annotated[Name | None, about("Evidence", "Bewijsstuk")] = None


class Derogation(Part):
    rule: RuleName
    tube: Annotated[Name | None, about("Tube", "Buis", help=("Blank for all tubes.", "Leeg voor alle buizen."))] = None
    approval: Annotated[Name, about("Reference of the approval", "Kenmerk van de goedkeuring")]
    measure: Annotated[Prose, about("Compensating measure", "Compenserende maatregel")]


class HeldDocument(Part):
    document: Annotated[
        Name,
        about(
            "Document",
            "Document",
            help=("As `tunnelcheck rules --documents` lists it.", "Zoals `tunnelcheck rules --documents` het toont."),
        ),
    ]
    reference: Annotated[Name | None, about("Reference", "Kenmerk")] = None


class Law(Part):
    packs: Annotated[
        Annotated[tuple[Literal["eu", "warvw", "bbl"], ...], Field(max_length=len(ALL))] | None,
        about("Rule packs", "Regelpakketten"),
    ] = None
    own_packs: Annotated[
        Annotated[tuple[OwnPack, ...], Field(max_length=MAX_OWN_PACKS)] | None,
        about("Own rule packs", "Eigen regelpakketten"),
    ] = None
    stage: Annotated[Literal["design", "opening", "operation"] | None, about("Stage", "Fase", packs=EU_WARVW)] = None
    as_of: Annotated[
        Day | None,
        about(
            "Reference date",
            "Peildatum",
            help=(
                "The day up to which the time since an inspection or exercise is counted.",
                "De dag tot waarop de tijd sinds een inspectie of oefening wordt geteld.",
            ),
            packs=EU_WARVW,
        ),
    ] = None
    trans_european: Annotated[
        Flag | None, about("On the trans-European road network", "In het trans-Europese wegennet", packs=EU)
    ] = None
    state_managed: Annotated[Flag | None, about("Managed by the State", "In beheer bij het Rijk", packs=WARVW)] = None
    planning_decision: Annotated[
        Day | None,
        about(
            "Planning decision",
            "Planologisch besluit",
            help=("The actual date, or the expected one.", "De werkelijke datum, of de verwachte."),
            packs=WARVW,
        ),
    ] = None
    design_approved: Annotated[
        Day | None,
        about(
            "Approval of the design",
            "Goedkeuring van het ontwerp",
            help=("The actual date, or the expected one.", "De werkelijke datum, of de verwachte."),
            packs=EU,
        ),
    ] = None
    opened: Annotated[
        Day | None,
        about(
            "First opening",
            "Eerste openstelling",
            help=("The actual date, or the expected one.", "De werkelijke datum, of de verwachte."),
            packs=EU_WARVW,
        ),
    ] = None
    building_level: Annotated[
        Literal["new_build", "existing", "renovation"] | None,
        about("Level of the building rules", "Niveau van de bouwregels", packs=BBL),
    ] = None
    substantial_change: Annotated[
        Flag | None,
        about(
            "Substantial change",
            "Wezenlijke wijziging",
            help=("Of structure, equipment or use.", "Van constructie, voorzieningen of gebruik."),
            packs=WARVW,
        ),
    ] = None
    both_directions: Annotated[
        Flag | None, about("Tunnel serves both directions", "Tunnel voor twee rijrichtingen", packs=EU_BBL)
    ] = None
    built_up_area: Annotated[Flag | None, about("Within a built-up area", "Binnen de bebouwde kom", packs=BBL)] = None
    under_water: Annotated[
        Flag | None, about("Under open water or a waterway", "Onder open water of een vaarweg", packs=DUTCH)
    ] = None
    collapse_catastrophic: Annotated[
        Flag | None,
        about("A local collapse could be catastrophic", "Plaatselijk bezwijken kan catastrofaal zijn", packs=EU),
    ] = None
    tubes_level: Annotated[
        Flag | None, about("Tubes at about the same level", "Buizen op ongeveer gelijke hoogte", packs=EU)
    ] = None
    trucks_allowed: Annotated[Flag | None, about("Trucks allowed", "Vrachtauto's toegelaten", packs=EU)] = None
    seasonal_traffic: Annotated[
        Flag | None, about("Seasonal traffic well above average", "Seizoensverkeer ver boven het gemiddelde", packs=EU)
    ] = None
    raised_traffic_per_lane: Annotated[
        Amount | None,
        about(
            "Raised traffic per lane",
            "Verhoogd verkeer per rijstrook",
            "/day",
            help=(
                "Only with many trucks or seasonal traffic: the volume that your risk assessment sets.",
                "Alleen bij veel vrachtverkeer of seizoensverkeer: de intensiteit die uit uw risicobeoordeling volgt.",
            ),
            packs=EU,
        ),
    ] = None
    forecast_traffic_per_lane: Annotated[
        Amount | None,
        about(
            "Traffic per lane in 15 years",
            "Verkeer per rijstrook over 15 jaar",
            "/day",
            help=(
                "Raised, if trucks or seasonal traffic call for that.",
                "Verhoogd, als vrachtverkeer of seizoensverkeer dat vraagt.",
            ),
            packs=EU,
        ),
    ] = None
    analyst_independent: Annotated[
        Flag | None,
        about(
            "Risk analyst independent of the manager", "Risicoanalist onafhankelijk van de beheerder", packs=EU_WARVW
        ),
    ] = None
    last_inspection: Annotated[Day | None, about("Last inspection", "Laatste inspectie", packs=EU_WARVW)] = None
    last_full_exercise: Annotated[
        Day | None, about("Last full-scale exercise", "Laatste realistische oefening", packs=EU_WARVW)
    ] = None
    yearly_exercises: Annotated[
        Flag | None, about("An exercise in each year between", "Een oefening in elk tussenliggend jaar", packs=EU_WARVW)
    ] = None
    attested: Annotated[
        Annotated[tuple[Attestation, ...], Field(max_length=MAX_ENTRIES)] | None,
        about(
            "Attested items",
            "Verklaringen",
            help=(
                "Requirements that need a person's judgement. Say whether each is met, and name the evidence.",
                "Eisen die het oordeel van een persoon vragen. Geef aan of is voldaan en noem het bewijsstuk.",
            ),
        ),
    ] = None
    derogations: Annotated[
        Annotated[tuple[Derogation, ...], Field(max_length=MAX_ENTRIES)] | None, about("Derogations", "Afwijkingen")
    ] = None
    documents: Annotated[
        Annotated[tuple[HeldDocument, ...], Field(max_length=MAX_ENTRIES)] | None,
        about(
            "Documents",
            "Documenten",
            help=(
                "A document without a reference counts as missing.",
                "Een document zonder kenmerk geldt als ontbrekend.",
            ),
            packs=EU_WARVW,
        ),
    ] = None
