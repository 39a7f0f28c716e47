"""The route comparison for all five classes of dangerous goods (TNO-MEP P 96/006, §2 and §4)."""

from typing import Annotated, Literal

from pydantic import Field

from checker.case.fields import Amount, Name, Part, Share, about
from checker.case.routes import MAX_SECTIONS, SECTIONS_FILE_HELP, Stretch

MAX_ROUTES = 8
MAX_ASPECTS = 10

_PRODUCT = "TNO-MEP P 96/006, §2.2"
_WEIGHTS = "TNO-MEP P 96/006, §4.2"

Scenario = Literal[
    "explosion",
    "pool_fire_hole_2",
    "pool_fire_hole_3",
    "toxic_pool_hole_2",
    "toxic_pool_hole_3",
    "torch",
    "leak_late_ignition",
    "bleve",
    "cloud_late_ignition",
    "toxic_leak",
    "toxic_cloud",
]


class ZoneEffect(Part):
    area_ha: Annotated[Amount, about("Area of the effect", "Oppervlak van het effect", "ha", source=_PRODUCT)]
    exposed_share: Annotated[Share, about("Share of the people exposed", "Aandeel blootgestelde personen")]
    lethality: Annotated[Share, about("Share of the exposed who die", "Aandeel van de blootgestelden dat overlijdt")]
    damage_share: Annotated[Share, about("Share of the value lost", "Aandeel van de waarde dat verloren gaat")]


class Effect(Part):
    scenario: Annotated[Scenario, about("Scenario", "Scenario")]
    probability: Annotated[
        Share | None,
        about(
            "Probability, given an injury accident",
            "Kans, gegeven een letselongeval",
            help=(
                "For the explosion alone. TNO 93-053 gives the others.",
                "Alleen voor de explosie. TNO 93-053 geeft de overige.",
            ),
        ),
    ] = None
    road_deaths: Annotated[Amount | None, about("Deaths on an open road", "Doden op een open weg")] = None
    road_damage_eur: Annotated[Amount | None, about("Damage on an open road", "Schade op een open weg", "€")] = None
    near: Annotated[ZoneEffect | None, about("Within 100 m", "Binnen 100 m")] = None
    far: Annotated[ZoneEffect | None, about("From 100 to 250 m", "Van 100 tot 250 m")] = None
    tunnel_damage_eur: Annotated[
        Amount | None,
        about(
            "Damage in the tunnel",
            "Schade in de tunnel",
            "€",
            help=(
                "With the economic loss, if the tunnel is destroyed.",
                "Inclusief de economische schade als de tunnel verloren gaat.",
            ),
        ),
    ] = None


class Density(Part):
    people_per_ha: Annotated[Amount, about("Population density", "Bevolkingsdichtheid", "/ha")]
    value_eur_per_ha: Annotated[Amount, about("Value density", "Waardedichtheid", "€/ha")]


class Factors(Part):
    ev_deaths: Annotated[Amount | None, about("EV deaths", "EV doden")] = None
    ela_deaths: Annotated[Amount | None, about("ELA deaths", "ELA doden")] = None
    ev_damage_eur: Annotated[Amount, about("EV damage", "EV schade", "€")]
    ela_damage_eur: Annotated[Amount, about("ELA damage", "ELA schade", "€")]


class GoodsSection(Stretch):
    near: Annotated[Density | None, about("Within 100 m", "Binnen 100 m", source="TNO-MEP P 96/006, §2.1")] = None
    far: Annotated[Density | None, about("From 100 to 250 m", "Van 100 tot 250 m")] = None
    factors: Annotated[
        Factors | None,
        about(
            "Damage factors per injury accident",
            "Schadefactoren per letselongeval",
            help=(
                "In place of densities and effects, for the whole mix of goods. A tube has only those for damage.",
                "In plaats van dichtheden en effecten, voor alle stoffen samen. Een buis heeft alleen die voor schade.",
            ),
            source=_PRODUCT,
        ),
    ] = None


class AspectValue(Part):
    name: Annotated[Name, about("Aspect", "Aspect")]
    ev: Annotated[Amount, about("EV per shipment", "EV per transport")]
    ela: Annotated[Amount, about("ELA per shipment", "ELA per transport")]


class GoodsRoute(Part):
    name: Annotated[Name, about("Name", "Naam")]
    sections: Annotated[
        tuple[GoodsSection, ...], Field(min_length=1, max_length=MAX_SECTIONS), about("Sections", "Wegvakken")
    ]
    sections_file: Annotated[
        Name | None, about("File with the sections", "Bestand met de wegvakken", help=SECTIONS_FILE_HELP)
    ] = None
    aspects: Annotated[
        Annotated[tuple[AspectValue, ...], Field(max_length=MAX_ASPECTS)] | None,
        about("Extra aspects", "Extra aspecten", source="TNO-MEP P 96/006, §4.1"),
    ] = None


AspectWeight = Annotated[Share, about("Weight", "Gewicht", source=_WEIGHTS)]
ElaWeight = Annotated[
    Share,
    about(
        "Part of it for large accidents",
        "Deel daarvan voor grote ongevallen",
        help=("The rest goes to the EV.", "De rest gaat naar de EV."),
        source=_WEIGHTS,
    ),
]


class Weight(Part):
    weight: AspectWeight
    ela_weight: ElaWeight


class Aspect(Part):
    name: Annotated[Name, about("Aspect", "Aspect")]
    weight: AspectWeight
    ela_weight: ElaWeight


class Weights(Part):
    deaths: Annotated[Weight, about("Deaths", "Doden")]
    damage: Annotated[Weight, about("Damage", "Schade")]
    aspects: Annotated[
        Annotated[tuple[Aspect, ...], Field(max_length=MAX_ASPECTS)] | None,
        about("Extra aspects", "Extra aspecten", help=("Such as the environment.", "Zoals het milieu.")),
    ] = None


class OtherGoods(Part):
    source: Annotated[
        Name,
        about(
            "Source of the effects or factors",
            "Bron van de effecten of factoren",
            help=("No report that we have gives them.", "Geen rapport waarover wij beschikken geeft ze."),
        ),
    ]
    routes: Annotated[
        tuple[GoodsRoute, ...],
        Field(min_length=2, max_length=MAX_ROUTES),
        about(
            "Routes",
            "Routes",
            help=("One goes through the tunnel; the others go round it.", "Eén gaat door de tunnel, de rest eromheen."),
        ),
    ]
    effects: Annotated[
        Annotated[tuple[Effect, ...], Field(max_length=11)] | None,
        about(
            "Effects",
            "Effecten",
            help=(
                "One for each scenario of the goods that are counted, unless every section has its own factors.",
                "Eén voor elk scenario van de getelde stoffen, tenzij elk wegvak eigen factoren heeft.",
            ),
            source=_PRODUCT,
        ),
    ] = None
    weights: Annotated[
        Weights | None,
        about(
            "Weighted criteria",
            "Gewogen criteria",
            help=(
                "They add up to 1, and choose the route in place of the valuation.",
                "Ze tellen op tot 1 en bepalen de route in plaats van de waardering.",
            ),
            source=_WEIGHTS,
        ),
    ] = None
