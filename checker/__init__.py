"""Road-tunnel safety permits: from one case file to a signed dossier.

Only the names exported here are public. Each is imported on first use, so that a command pays
only for the libraries that it needs.
"""

from typing import TYPE_CHECKING, Any

from checker._exports import late_export as _late_export
from checker.version import __version__ as __version__

if TYPE_CHECKING:
    from checker.assessment.result import Assessment as Assessment
    from checker.case.json_schema import json_schema as json_schema
    from checker.case.load_tables import read_loads as read_loads
    from checker.case.load_tables import read_table_a as read_table_a
    from checker.case.loads import Load as Load
    from checker.case.schema import Case as Case
    from checker.converting import save_case as save_case
    from checker.dossier.countersigning import countersign as countersign
    from checker.dossier.following import reassess as reassess
    from checker.dossier.portfolio.working import portfolio as portfolio
    from checker.dossier.verifying.checks import verify as verify
    from checker.dossier.verifying.report import Verification as Verification
    from checker.dossier.writing import Dossier as Dossier
    from checker.dossier.writing import write_dossier as write_dossier
    from checker.errors import InputError as InputError
    from checker.errors import TunnelcheckError as TunnelcheckError
    from checker.loading import case_from_data as case_from_data
    from checker.loading import load_case as load_case
    from checker.models.cargo.passage import check_cargo as check_cargo
    from checker.models.cargo.results import Passage as Passage
    from checker.procedure import assess as assess
    from checker.studies.criteria import criteria as criteria
    from checker.studies.measures.study import measures as measures
    from checker.studies.robustness.study import robustness as robustness
    from checker.studies.uncertainty.study import uncertainty as uncertainty
    from checker.studies.variants import variants as variants

_HOMES = {
    "Assessment": "checker.assessment.result",
    "Case": "checker.case.schema",
    "Dossier": "checker.dossier.writing",
    "InputError": "checker.errors",
    "Load": "checker.case.loads",
    "Passage": "checker.models.cargo.results",
    "TunnelcheckError": "checker.errors",
    "Verification": "checker.dossier.verifying.report",
    "assess": "checker.procedure",
    "case_from_data": "checker.loading",
    "check_cargo": "checker.models.cargo.passage",
    "countersign": "checker.dossier.countersigning",
    "criteria": "checker.studies.criteria",
    "json_schema": "checker.case.json_schema",
    "load_case": "checker.loading",
    "measures": "checker.studies.measures.study",
    "portfolio": "checker.dossier.portfolio.working",
    "read_loads": "checker.case.load_tables",
    "read_table_a": "checker.case.load_tables",
    "reassess": "checker.dossier.following",
    "robustness": "checker.studies.robustness.study",
    "save_case": "checker.converting",
    "uncertainty": "checker.studies.uncertainty.study",
    "variants": "checker.studies.variants",
    "verify": "checker.dossier.verifying.checks",
    "write_dossier": "checker.dossier.writing",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    return _late_export(__name__, _HOMES, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
