"""The tunnel's equipment. An absent item is unknown, never absent from the tunnel."""

from typing import TYPE_CHECKING, Annotated, Literal

from checker.case.fields import Amount, Flag, Minutes, Part, about
from checker.case.later import later
from checker.case.packs import ALL, DUTCH

if TYPE_CHECKING:
    from checker.case.control import Communication, Control
    from checker.case.escape import AidPosts, Escape, Lighting
    from checker.case.installations import Air, Drainage, Power, Structure
else:
    Communication = later("control", "Communication")
    Control = later("control", "Control")
    AidPosts = later("escape", "AidPosts")
    Escape = later("escape", "Escape")
    Lighting = later("escape", "Lighting")
    Air = later("installations", "Air")
    Drainage = later("installations", "Drainage")
    Power = later("installations", "Power")
    Structure = later("installations", "Structure")

_TNO = "TNO 90-027, §2.2"
_RWS = "RWSQRA 1.1, tabel 2"


class Equipment(Part):
    ventilation: Annotated[
        Literal["longitudinal", "transverse", "none"] | None,
        about("Mechanical ventilation", "Mechanische ventilatie", source=_RWS),
    ] = None
    heat_resistant_lining: Annotated[
        Literal["none", "small_fires", "large_fires"] | None,
        about(
            "Heat-resistant lining",
            "Hittewerende bekleding",
            help=("The fires that the lining withstands.", "De branden waartegen de bekleding bestand is."),
            source="TNO 90-027, §2.1",
        ),
    ] = None
    loudspeakers: Annotated[Flag | None, about("Loudspeakers", "Luidsprekers", source=_RWS)] = None
    radio_rebroadcast: Annotated[Flag | None, about("Radio rebroadcast", "Hoogfrequentinstallatie", source=_TNO)] = None
    fire_detection: Annotated[
        Flag | None,
        about(
            "Automatic fire detection",
            "Automatische branddetectie",
            help=("By CO, visibility or temperature.", "Door CO-, zicht- of temperatuurmeting."),
            source=_RWS,
        ),
    ] = None
    closure_time_min: Annotated[
        Minutes | None,
        about(
            "Time to close a tube",
            "Tijd tot afsluiten van een buis",
            "min",
            help=("From detection, when the operator acts.", "Vanaf de detectie, als de operator ingrijpt."),
            source=_RWS,
        ),
    ] = None
    escape_route_signs: Annotated[Flag | None, about("Escape route signs", "Vluchtrouteaanduiding", source=_TNO)] = None
    escape_corridor_overpressure: Annotated[
        Flag | None, about("Overpressure in the escape corridor", "Overdruk in de vluchtgang", source=_TNO)
    ] = None
    explosion_proof_equipment: Annotated[
        Flag | None, about("Explosion-proof equipment", "Explosieveilige apparatuur", source=_TNO)
    ] = None
    water_seals: Annotated[
        Flag | None,
        about("Water seals in the drains", "Watersloten in de riolering", source="TNO-MEP P 96/006, §1"),
    ] = None
    sump_capacity_m3: Annotated[
        Amount | None, about("Sump capacity", "Berging in de pompkelder", "m³", source=_TNO)
    ] = None
    fire_water_m3_per_h: Annotated[Amount | None, about("Fire water flow", "Bluswaterdebiet", "m³/h", source=_TNO)] = (
        None
    )
    fire_water_bar: Annotated[Amount | None, about("Fire water pressure", "Bluswaterdruk", "bar", source=_TNO)] = None
    fire_water_min: Annotated[
        Amount | None, about("Duration of the fire water supply", "Duur van de bluswaterlevering", "min", packs=DUTCH)
    ] = None
    structure: Annotated[Structure | None, about("Structure", "Constructie", packs=DUTCH)] = None
    escape: Annotated[Escape | None, about("Escape", "Vluchten", packs=ALL)] = None
    aid_posts: Annotated[AidPosts | None, about("Aid posts", "Hulpposten", packs=ALL)] = None
    lighting: Annotated[Lighting | None, about("Lighting", "Verlichting", packs=ALL)] = None
    air: Annotated[Air | None, about("Air", "Lucht", packs=ALL)] = None
    drainage: Annotated[Drainage | None, about("Drainage", "Vloeistofafvoer", packs=ALL)] = None
    power: Annotated[Power | None, about("Power", "Energie", packs=ALL)] = None
    control: Annotated[Control | None, about("Control", "Bediening en bewaking", packs=ALL)] = None
    communication: Annotated[Communication | None, about("Communication", "Communicatie", packs=ALL)] = None
