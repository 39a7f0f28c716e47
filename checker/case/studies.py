"""What a case asks of the studies. None of it changes the verdict."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from checker.case.fields import LEGIBLE, MAX_NAME_LENGTH, WHOLE, Amount, Name, Part, Share, about

MAX_SAMPLES = 2**20
MAX_DOSSIER_SAMPLES = 2**16
MIN_SAMPLES = 64
MAX_SEED = 2**32 - 1
MAX_RANGES = 40
MAX_CANDIDATES = 14
MAX_VARIANTS = 8
MAX_CHANGES = 50

Chapter = Literal["uncertainty", "measures", "variants", "criteria"]
Link = Literal["pro_action", "prevention", "preparation", "repression", "aftercare"]
Distribution = Literal["uniform", "log_uniform", "triangular"]


def _single(value: Any) -> Any:
    is_number = isinstance(value, int | float) and abs(value) <= 1e12
    if not is_number and not (isinstance(value, str) and 0 < len(value) <= MAX_NAME_LENGTH):
        raise ValueError("no single value")
    return float(value) if type(value) is int else value


AnyValue = Annotated[
    Annotated[bool, Field(strict=True)] | Annotated[float, Field(strict=True)] | Annotated[str, Field(strict=True)],
    LEGIBLE,
    AfterValidator(_single),
]
_FIELD = about(
    "Field",
    "Veld",
    help=(
        "Its path in a tube, such as traffic.vehicles_per_year, or in the case, such as equipment.closure_time_min.",
        "Het pad in een buis, zoals traffic.vehicles_per_year, of in de casus, zoals equipment.closure_time_min.",
    ),
)
TubeName = Annotated[
    Name | None, about("Tube", "Tunnelbuis", help=("If absent, every tube.", "Indien niet opgegeven elke buis."))
]


class Change(Part):
    field: Annotated[Name, _FIELD]
    tube: TubeName = None
    value: Annotated[AnyValue | None, about("New value", "Nieuwe waarde")] = None
    factor: Annotated[
        Annotated[float, Field(strict=True, ge=0, le=1000)] | None,
        about(
            "Factor",
            "Factor",
            help=(
                "In place of a new value: 0.8 lowers the present one by 20%.",
                "In plaats van een nieuwe waarde: 0.8 verlaagt de huidige met 20%.",
            ),
        ),
    ] = None


Changes = Annotated[tuple[Change, ...], Field(min_length=1, max_length=MAX_CHANGES), about("Changes", "Wijzigingen")]


class Range(Part):
    field: Annotated[Name | None, _FIELD] = None
    tube: TubeName = None
    constant: Annotated[
        Name | None,
        about(
            "Constant",
            "Constante",
            help=(
                "In place of a field: a constant of the risk model, as `tunnelcheck constants` lists it.",
                "In plaats van een veld: een constante van het risicomodel, zoals `tunnelcheck constants` die toont.",
            ),
        ),
    ] = None
    low: Annotated[Amount, about("Lowest value", "Laagste waarde")]
    high: Annotated[Amount, about("Highest value", "Hoogste waarde")]
    distribution: Annotated[
        Distribution | None,
        about(
            "Distribution",
            "Verdeling",
            help=(
                "Uniform if absent. A triangular one peaks at the case's own value.",
                "Uniform indien niet opgegeven. Een driehoeksverdeling heeft haar top bij de waarde van de casus.",
            ),
        ),
    ] = None
    source: Annotated[Name | None, about("Source", "Bron")] = None


class Sampling(Part):
    samples: Annotated[
        Annotated[int, Field(strict=True, ge=MIN_SAMPLES, le=MAX_DOSSIER_SAMPLES), WHOLE] | None,
        about("Samples", "Trekkingen", help=("4096 if absent.", "4096 indien niet opgegeven.")),
    ] = None
    seed: Annotated[
        Annotated[int, Field(strict=True, ge=0, le=MAX_SEED), WHOLE] | None,
        about("Seed", "Startgetal", help=("0 if absent.", "0 indien niet opgegeven.")),
    ] = None
    ranges: Annotated[
        Annotated[tuple[Range, ...], Field(max_length=MAX_RANGES)] | None,
        about(
            "Ranges",
            "Bandbreedten",
            help=(
                "Added to those of the sources. A range for the same input replaces theirs.",
                "Naast die van de bronnen. Een bandbreedte voor dezelfde invoer vervangt die van de bron.",
            ),
        ),
    ] = None


class Measure(Part):
    name: Annotated[Name, about("Name", "Naam")]
    link: Annotated[Link, about("Link in the safety chain", "Schakel in de veiligheidsketen", source="Suddle")]
    investment_eur: Annotated[Amount, about("Investment", "Investering", "€")]
    upkeep_eur_per_year: Annotated[Amount | None, about("Upkeep a year", "Onderhoud per jaar", "€")] = None
    changes: Changes


class ScenarioDamage(Part):
    scenario: Annotated[
        Name,
        about(
            "Scenario",
            "Scenario",
            help=(
                "Its id in the results, such as loaded_truck_fire.",
                "De id in de resultaten, zoals loaded_truck_fire.",
            ),
        ),
    ]
    damage_eur: Annotated[Amount, about("Damage each time", "Schade per keer", "€")]


class Measures(Part):
    years: Annotated[
        Annotated[int, Field(strict=True, ge=1, le=200), WHOLE], about("Service life", "Levensduur", "years")
    ]
    discount_rate: Annotated[
        Share, about("Discount rate", "Discontovoet", help=("0.04 means 4%.", "0.04 betekent 4%."), source="Suddle")
    ]
    euro_per_life: Annotated[
        Amount | None,
        about(
            "Cost accepted to prevent one death",
            "Aanvaarde kosten om één dode te voorkomen",
            "€",
            help=(
                "If absent, the trade-off b of the valuation.",
                "Indien niet opgegeven de afwegingsfactor b van de waardering.",
            ),
            source="Suddle",
        ),
    ] = None
    damage: Annotated[
        Annotated[tuple[ScenarioDamage, ...], Field(max_length=MAX_CHANGES)] | None,
        about(
            "Material damage",
            "Materiële schade",
            help=(
                "The risk model gives none, so only what is listed here counts.",
                "Het risicomodel geeft die niet; alleen wat hier staat telt mee.",
            ),
        ),
    ] = None
    candidates: Annotated[
        tuple[Measure, ...],
        Field(min_length=1, max_length=MAX_CANDIDATES),
        about("Candidate measures", "Mogelijke maatregelen"),
    ]


class Variant(Part):
    name: Annotated[Name, about("Name", "Naam")]
    investment_eur: Annotated[Amount | None, about("Extra investment", "Meerinvestering", "€")] = None
    changes: Changes


Beta = Annotated[float, Field(strict=True, ge=0.01, le=10)]


class Criteria(Part):
    policy_factor: Annotated[
        Beta | None,
        about(
            "Policy factor β",
            "Beleidsfactor β",
            help=(
                "From 0.01 for an involuntary activity to 10 for a voluntary one.",
                "Van 0.01 voor een onvrijwillige tot 10 voor een vrijwillige activiteit.",
            ),
            source="Suddle, (1)",
        ),
    ] = None
    trips_per_year: Annotated[
        Annotated[float, Field(strict=True, gt=0, le=100_000)] | None,
        about(
            "Trips of a regular user",
            "Ritten van een vaste gebruiker",
            "/year",
            help=("Each way counts as one.", "Heen en terug telt als twee."),
        ),
    ] = None
    locations: Annotated[
        Annotated[int, Field(strict=True, ge=1, le=10**6), WHOLE] | None,
        about(
            "Independent locations",
            "Onafhankelijke locaties",
            help=(
                "The number of tunnels that share the nationally accepted risk.",
                "Het aantal tunnels waarover het landelijk aanvaarde risico wordt verdeeld.",
            ),
            source="Suddle, (4)",
        ),
    ] = None
    risk_aversion_k: Annotated[
        Annotated[float, Field(strict=True, ge=0.1, le=100)] | None,
        about("Risk aversion k", "Risicoaversiefactor k", default="criteria.risk_aversion_k"),
    ] = None
    exponent: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=4)] | None,
        about("Steepness γ of the norm", "Steilheid γ van de norm", default="criteria.exponent"),
    ] = None


class Reassessment(Part):
    growth_per_year: Annotated[
        Share | None,
        about(
            "Yearly growth of traffic and tankers",
            "Jaarlijkse groei van verkeer en tankwagens",
            help=("0.02 means 2%.", "0.02 betekent 2%."),
        ),
    ] = None
    traffic_year: Annotated[
        Annotated[int, Field(strict=True, ge=1900, le=2200), WHOLE] | None,
        about(
            "Year of the traffic figures",
            "Jaar van de verkeerscijfers",
            help=(
                "Growth counts from this year; if absent, from that of the reassessment.",
                "De groei telt vanaf dit jaar; indien niet opgegeven vanaf dat van de herbeoordeling.",
            ),
        ),
    ] = None


class Studies(Part):
    chapters: Annotated[
        Annotated[tuple[Chapter, ...], Field(max_length=4)] | None,
        about(
            "Chapters",
            "Hoofdstukken",
            help=(
                "The studies that the dossier holds, besides robustness.",
                "De studies die het dossier bevat, naast de robuustheid.",
            ),
        ),
    ] = None
    uncertainty: Annotated[Sampling | None, about("Uncertainty", "Onzekerheid")] = None
    measures: Annotated[Measures | None, about("Measures", "Maatregelen")] = None
    variants: Annotated[
        Annotated[tuple[Variant, ...], Field(max_length=MAX_VARIANTS)] | None,
        about("Design variants", "Ontwerpvarianten"),
    ] = None
    criteria: Annotated[Criteria | None, about("Additional criteria", "Aanvullende criteria")] = None
    reassessment: Annotated[Reassessment | None, about("Reassessment", "Herbeoordeling")] = None
