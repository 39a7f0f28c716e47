"""What a study is shown with. Values stay unformatted until the language is known."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from markupsafe import Markup

from checker.dossier.charts import chart_named
from checker.wording import Language, Message, status_label


@dataclass(frozen=True)
class Heading:
    text: Any
    kind = "heading"


@dataclass(frozen=True)
class Paragraph:
    text: Any
    tone: Literal["", "small", "warning"] = ""
    kind = "paragraph"


class Column(NamedTuple):
    """`width` is in % of the page. With a `style` of `checker.wording.number` it is a column of numbers."""

    head: Any
    width: int
    style: str | None = None


class Status(NamedTuple):
    """A cell with a sign and a word."""

    status: str
    label: Message | None = None

    def text(self) -> Message:
        return self.label or status_label(self.status)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    kind = "table"


@dataclass(frozen=True)
class Figure:
    name: str
    arguments: tuple[Any, ...]
    caption: Message
    kind = "figure"

    def svg(self, lang: Language) -> Markup:
        return chart_named(self.name)(*self.arguments, lang=lang)


Block = Heading | Paragraph | Table | Figure
