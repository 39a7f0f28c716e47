"""Cases that strain the layout, and a measure of what does not fit."""

from checker.dossier import rendering
from tests.cases import case, data

COVER = ("applicant", "safety_officer", "analyst", "reference")


def long_name(start):
    return f"{start} {'WESTELIJKE HOOFDRIJBAAN ' * 13}"[:300].strip()


def crowded_case():
    """As many warnings as one case was found to give, with the longest texts that page one shows."""
    tubes = data(example="modern")["tubes"]
    names = {tube["name"]: long_name(tube["name"]) for tube in tubes}
    changes = {
        "title": long_name("Tunnel"),
        "notes": "A long note. " * 150,
        "cover": {key: long_name(key) for key in COVER},
        "requested_category": "A",
        "overrides": [{"constant": "qra.incident_length_m", "value": 20, "justification": "Only vans use it"}],
        "decision": {"flammable_liquids": "refused", "date": "2026-03-01", "reference": long_name("B-17")},
        "law.packs": ["eu", "warvw"],
        "law.opened": "2025-01-01",
        "law.documents": [],
        "law.attested": [],
        "tubes.0.incidents_per_vehicle_km.fire": 0,
        "tubes.1.observed_incidents": {"vehicle_km": 1e8, "fire": 9},
        "law.derogations.0.tube": names["South"],
        "routes.tunnel": [{"tube": names["South"]}],
    }
    for index, tube in enumerate(tubes):
        changes |= {
            f"tubes.{index}.name": names[tube["name"]],
            f"tubes.{index}.dangerous_goods_per_year": dict.fromkeys(("LF1", "LF2", "LT", "GF", "GT", "E"), 0),
        }
    return case(changes, "modern")


def broken_words(html):
    """The words that are wider than their table cell."""
    unbroken = html.replace("overflow-wrap: anywhere", "overflow-wrap: normal")
    with rendering.collector_paused():
        pages = rendering.load_weasyprint().HTML(string=unbroken).render().pages
    return {
        text.text
        for page in pages
        for cell in page._page_box.descendants()
        if type(cell).__name__ == "TableCellBox"
        for text in cell.descendants()
        if hasattr(text, "text") and text.width > cell.width + 0.1
    }
