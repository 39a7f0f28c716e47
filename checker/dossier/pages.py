"""Fills the templates. Everything is escaped unless a chart marks it as markup."""

from functools import cache, partial
from typing import Any

import jinja2
from markupsafe import Markup

from checker.case.outline import choice_label, label_of, unit_label
from checker.dossier.charts import chart_named
from checker.resources import data_folder
from checker.wording import Language, Message, Text, catalogue, say, shorten, show, status_label


@cache
def templates(lang: Language) -> jinja2.Environment:
    """`t("topic.key")` is a sentence, and `value | show("sci")` a value, in this language."""

    def finalize(value: Any) -> Any:
        return show(value, lang) if isinstance(value, Message | Text) else value

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(data_folder("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )

    def shown(value: Any, style: str = "") -> str:
        return show(value, lang, style)

    environment.globals |= {
        "lang": lang,
        "t": say,
        "catalogue": catalogue,
        "label_of": label_of,
        "chart": _Charts(lang),
    }
    environment.filters |= {
        "show": shown,
        "shorten": shorten,
        "choice": lambda value: show(choice_label(value), lang),
        "unit": lambda value: show(unit_label(value), lang),
        "status": status_label,
        "script_text": _script_text,
    }
    return environment


def _script_text(json_text: str) -> Markup:
    """JSON that cannot end the element it stands in."""
    return Markup(json_text.replace("<", "\\u003c"))


class _Charts:
    """`chart.fn(...)` calls `checker.dossier.charts.fn.fn_chart`."""

    def __init__(self, lang: Language) -> None:
        self._lang = lang

    def __getitem__(self, name: str) -> Any:
        return partial(chart_named(name), lang=self._lang)
