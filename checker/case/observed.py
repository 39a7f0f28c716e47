"""The incidents that were counted in a tube."""

from typing import Annotated

from pydantic import Field

from checker.case.fields import Count, Day, Name, Part, about

INCIDENTS = ("breakdown", "damage_only", "injury", "fire")


class Observed(Part):
    first_day: Annotated[Day | None, about("First day", "Eerste dag")] = None
    last_day: Annotated[Day | None, about("Last day", "Laatste dag")] = None
    vehicle_km: Annotated[
        Annotated[float, Field(strict=True, ge=1, le=1e12)] | None,
        about(
            "Distance driven in the tube",
            "In de buis gereden afstand",
            "vehicle-km",
            help=(
                "In the whole period. If absent, from the days and the tube's length and traffic.",
                "In de hele periode. Indien niet opgegeven uit de dagen en de lengte en het verkeer van de buis.",
            ),
        ),
    ] = None
    breakdown: Annotated[Count | None, about("Breakdowns", "Pechgevallen")] = None
    damage_only: Annotated[
        Count | None, about("Damage-only accidents", "Ongevallen met uitsluitend materiële schade")
    ] = None
    injury: Annotated[Count | None, about("Injury accidents", "Letselongevallen")] = None
    fire: Annotated[Count | None, about("Vehicle fires", "Voertuigbranden")] = None
    log_file: Annotated[
        Name | None,
        about(
            "File with the incident log",
            "Bestand met het incidentenlogboek",
            help=(
                "A CSV or xlsx table with a row for each incident, in place of the four counts.",
                "Een CSV- of xlsx-tabel met een rij per incident, in plaats van de vier aantallen.",
            ),
        ),
    ] = None
