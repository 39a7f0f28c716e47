"""The case as a whole."""

import hashlib
import json
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from checker.case.equipment import Equipment
from checker.case.fields import WHOLE, Amount, Name, Part, Prose, about
from checker.case.later import later
from checker.case.packs import ALL
from checker.case.routes import Decision, Routes, Valuation
from checker.case.tube import Tube

if TYPE_CHECKING:
    from checker.case.law import Law
    from checker.case.other_goods import OtherGoods
    from checker.case.studies import Studies
else:
    Law = later("law", "Law")
    OtherGoods = later("other_goods", "OtherGoods")
    Studies = later("studies", "Studies")

MAX_TUBES = 50
MAX_OVERRIDES = 200

Category = Literal["II", "I", "unrestricted", "E", "D", "C", "B", "A"]


class Cover(Part):
    applicant: Annotated[Name | None, about("Applicant", "Aanvrager")] = None
    safety_officer: Annotated[Name | None, about("Safety officer", "Veiligheidsbeambte")] = None
    analyst: Annotated[Name | None, about("Risk analyst", "Risicoanalist")] = None
    reference: Annotated[Name | None, about("Reference", "Kenmerk")] = None


class Override(Part):
    constant: Annotated[
        Name,
        about(
            "Constant",
            "Constante",
            help=(
                "Its name, as `tunnelcheck constants` lists it.",
                "De naam, zoals `tunnelcheck constants` die toont.",
            ),
        ),
    ]
    value: Annotated[Amount, about("Value", "Waarde")]
    justification: Annotated[Prose, about("Justification", "Onderbouwing")]


class Case(Part):
    """One tunnel and what is asked for it. Make one with `load_case`."""

    format: Annotated[
        int, Field(strict=True, ge=1, le=1), WHOLE, about("Format of this file", "Formaat van dit bestand")
    ]
    title: Annotated[Name, about("Title", "Titel")]
    requested_category: Annotated[
        Category,
        about(
            "Requested category",
            "Aangevraagde categorie",
            help=(
                "An ADR tunnel category, or one of those of 1990.",
                "Een ADR-tunnelcategorie, of een van de categorieën van 1990.",
            ),
            source="ADR 1.9.5; TNO 90-027, §2.1",
        ),
    ]
    notes: Annotated[
        Prose | None,
        about(
            "Notes",
            "Opmerkingen",
            help=("Shown at the front of the dossier.", "Staan voor in het dossier."),
        ),
    ] = None
    cover: Annotated[Cover | None, about("Cover of the dossier", "Voorblad van het dossier")] = None
    equipment: Annotated[Equipment | None, about("Equipment", "Uitrusting")] = None
    tubes: Annotated[tuple[Tube, ...], Field(min_length=1, max_length=MAX_TUBES), about("Tubes", "Tunnelbuizen")]
    routes: Annotated[
        Routes | None,
        about(
            "Routes",
            "Routes",
            help=(
                "Needed to admit flammable liquids: the route through the tunnel, and the way round it.",
                "Nodig om brandbare vloeistoffen toe te laten: de route door de tunnel en de omleiding.",
            ),
        ),
    ] = None
    valuation: Annotated[
        Valuation | None,
        about(
            "Valuation",
            "Waardering",
            help=(
                "The decision maker's values. Needed only when the routes' four figures disagree.",
                "De waarden van de beslisser. Alleen nodig als de vier kentallen van de routes elkaar tegenspreken.",
            ),
        ),
    ] = None
    decision: Annotated[
        Decision | None,
        about(
            "Decision of the authority",
            "Besluit van het bevoegd gezag",
            help=(
                "If recorded, it settles the flammable-liquid step.",
                "Een vastgelegd besluit bepaalt de stap brandbare vloeistoffen.",
            ),
        ),
    ] = None
    other_goods: Annotated[
        OtherGoods | None,
        about(
            "Routes for the other dangerous goods",
            "Routes voor de overige gevaarlijke stoffen",
            help=(
                "Optional. If given, this comparison counts in the step for the other dangerous goods.",
                "Optioneel. Indien opgegeven telt deze vergelijking mee in de stap overige gevaarlijke stoffen.",
            ),
        ),
    ] = None
    law: Annotated[
        Law | None,
        about(
            "Law",
            "Wet- en regelgeving",
            help=(
                "The rule packs that count in the equipment step. With these, the case must list every tube.",
                "De regelpakketten die meetellen in de stap uitrusting. De casus moet dan elke buis bevatten.",
            ),
            packs=ALL,
        ),
    ] = None
    overrides: Annotated[
        Annotated[tuple[Override, ...], Field(max_length=MAX_OVERRIDES)] | None,
        about(
            "Overridden constants",
            "Gewijzigde constanten",
            help=(
                "Departures from the sources. Page one of the dossier warns of them.",
                "Afwijkingen van de bronnen. De eerste pagina van het dossier waarschuwt ervoor.",
            ),
        ),
    ] = None

    studies: Annotated[
        Studies | None,
        about(
            "Studies",
            "Studies",
            help=(
                "Optional. They give advice, and never the verdict.",
                "Optioneel. Ze geven advies, nooit het oordeel.",
            ),
        ),
    ] = None

    def to_data(self) -> dict[str, Any]:
        """What the case states, as plain values. Absent fields stay absent."""
        return self.model_dump(mode="json", exclude_none=True, warnings=False)

    def to_json(self) -> str:
        return json.dumps(self.to_data(), indent=2, ensure_ascii=False) + "\n"

    def sha256(self) -> str:
        """The same for every file that states the same, whatever its format or layout."""
        return hashlib.sha256(json.dumps(self.to_data(), sort_keys=True).encode()).hexdigest()
