"""Text, tables and progress in the terminal. Users' text is never read as markup."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from checker.wording import Language, say, show, status_label

_COLOURS = {"pass": "green", "fail": "red", "undecided": "yellow"}


class Terminal:
    def __init__(self, lang: Language = "en") -> None:
        self.lang = lang
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = max(self.console.width, 110)

    def text(self, value: Any, style: str = "") -> Text:
        """A value in one of the formats of `checker.wording`."""
        return value if isinstance(value, Text) else Text(show(value, self.lang, style))

    def lines(self, values: Iterable[Any]) -> Text:
        return Text("\n").join(map(self.text, values))

    def status(self, status: str, label: Any = None) -> Text:
        return Text(show(label or status_label(status), self.lang), style=f"bold {_COLOURS.get(status, '')}")

    def line(self, *parts: Any) -> None:
        self.console.print(Text(" ").join(map(self.text, parts)), soft_wrap=not self.console.is_terminal)

    def heading(self, title: Any) -> None:
        self.console.print()
        self.console.print(self.text(title), style="bold")

    def table(self, heads: Sequence[Any], rows: Iterable[Sequence[Any]], numeric: Sequence[int] = ()) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for index, head in enumerate(heads):
            table.add_column(self.text(head), justify="right" if index in numeric else "left", overflow="fold")
        for row in rows:
            table.add_row(*map(self.text, row))
        self.console.print(table)

    def wrote(self, path: object) -> None:
        self.line(say("cli.wrote", file=str(path)))


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """Yields `report(done, total)`, which draws a bar on standard error."""
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = TextColumn(title, markup=False), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    bar = Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
    task = bar.add_task(title)

    def report(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()  # only now, so that unusable input draws none

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()
