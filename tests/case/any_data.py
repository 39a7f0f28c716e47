"""Random data that fits the schema, made from its outline so that new fields are covered."""

import datetime

from hypothesis import strategies as st

from checker.case.outline import outline

TRAPS = ["=1+1", "+31 6", "-", "@a", "#N/A", "1.10", "007", "1e5", "true", "ja", "[]", "{}", "'a", "_x0041_", "_x005F_"]
TRAPS += ["a\nb", "a\tb", "a  b", "2025-03-04", "14%", "<b>&amp;", "👩‍🎨", "key", "tubes[]", "a [b]", "1", "2"]
TEXT = st.sampled_from(TRAPS) | st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1, max_size=12)


@st.composite
def values(draw, entry):
    bounds = entry.bounds
    if entry.kind == "group" or (entry.children and draw(st.booleans())):
        chosen = {key: child for key, child in entry.children.items() if child.required or draw(st.integers(0, 2)) == 0}
        return {key: draw(values(child)) for key, child in chosen.items() if not key.endswith("file")}
    if entry.item:
        least = bounds.get("min_length", 0)
        return draw(st.lists(values(entry.item), min_size=least, max_size=min(bounds.get("max_length", 3), least + 2)))
    if entry.kind == "number":
        low = bounds.get("ge", bounds.get("gt", -1e12))
        return draw(st.floats(low, bounds.get("le", 1e12), exclude_min="gt" in bounds, allow_subnormal=False))
    if entry.kind == "integer":
        return draw(st.integers(bounds.get("ge", 1), bounds.get("le", 10**9)))
    text = TEXT.filter(str.strip)
    return draw(
        {
            "flag": st.booleans(),
            "text": text,
            "date": (st.dates() | st.dates(datetime.date(1899, 12, 1), datetime.date(1900, 4, 1))).map(str),
            "scalar": st.booleans() | st.floats(-1e12, 1e12, allow_subnormal=False) | text,
            "choice": st.sampled_from(entry.choices or [None]),
        }[entry.kind]
    )


def any_data():
    return values(outline())
