import re
from pathlib import Path

from checker.dossier import signing
from checker.wording import catalogue


def test_every_message_exists_in_both_languages_with_the_same_values():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(signing.__file__).parent.glob("*.py"))
    assert set(re.findall(r'"signing\.(\w+)"', source)) == set(catalogue("signing"))
    for entry in catalogue("signing").values():
        assert set(re.findall(r"{.*?}", entry["en"])) == set(re.findall(r"{.*?}", entry["nl"]))
