"""What the commands of all studies share: their options, and how a result is printed and written."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from checker.cli._options import OUTPUT, check_output, force_option, json_option, lang_option, naming
from checker.errors import InputError
from checker.files import file_error, write_file
from checker.wording import Language, say

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from checker.cli._terminal import Terminal
    from checker.dossier.advice.blocks import Block
    from checker.plain import Result
    from checker.studies.study import Start


@dataclass(frozen=True)
class Output:
    as_json: bool
    lang: Language
    chart: Path | None
    report: Path | None

    def show(self, name: str, study: "Result") -> None:
        from checker.dossier.advice import blocks_of

        blocks = blocks_of(name, study) if self.chart or self.report or not self.as_json else []
        for path, content in self._files(name, study, blocks).items():
            write_file(path, content)
        if self.as_json:
            click.echo(study.to_json(), nl=False)
            return

        from checker.cli._summary import print_verdict
        from checker.cli._terminal import Terminal
        from checker.studies.study import Study

        out = Terminal(self.lang)
        if isinstance(study, Study):
            out.console.print(out.text(study.title), style="bold")
            print_verdict(out, study)
        print_blocks(out, blocks)
        out.line()
        for path in filter(None, (self.chart, self.report)):
            out.wrote(path)
        if not (self.chart or self.report) and any(block.kind == "figure" for block in blocks):
            out.line(say("studies.chart_hint"))

    def _files(self, name: str, study: "Result", blocks: "list[Block]") -> dict[Path, bytes]:
        from checker.dossier.advice.blocks import Figure

        files = {}
        if self.chart:
            from checker.dossier.charts.sheet import svg_sheet

            figures = [block for block in blocks if isinstance(block, Figure)]
            if not figures:
                raise file_error(self.chart, say("studies.no_chart"))
            files[self.chart] = svg_sheet([(f.svg(self.lang), f.caption.text(self.lang)) for f in figures])
        if self.report:
            from checker.dossier.rendering import standalone_page

            page = {"heading": say(f"chapters.{name}"), "study": study, "blocks": blocks}
            files[self.report] = standalone_page("study.html", str(self.report), self.lang, **page)
        return files


def print_blocks(out: "Terminal", blocks: "list[Block]") -> None:
    from checker.dossier.advice.blocks import Heading, Paragraph, Status, Table

    def cell(value: Any, style: str | None) -> Any:
        return out.status(value.status, value.text()) if isinstance(value, Status) else out.text(value, style or "")

    for previous, block in zip([None, *blocks], blocks, strict=False):
        if isinstance(block, Heading):
            out.heading(block.text)
        elif isinstance(block, Paragraph | Table) and not isinstance(previous, Heading):
            out.line()
        if isinstance(block, Paragraph):
            out.line(*["!"] * (block.tone == "warning"), block.text)
        elif isinstance(block, Table):
            styles = [column.style for column in block.columns]
            numeric = [index for index, style in enumerate(styles) if style is not None]
            out.table(
                [column.head for column in block.columns], (list(map(cell, r, styles)) for r in block.rows), numeric
            )


def output_options(command: Callable[..., None]) -> Callable[..., None]:
    """Gives the command one argument `output`."""

    @json_option
    @lang_option
    @click.option("--chart", type=OUTPUT, metavar="FILE.svg", help="Write the charts.")
    @click.option("--report", type=OUTPUT, metavar="FILE", help="Write tables and charts as .pdf or .html, unsigned.")
    @force_option
    @wraps(command)
    def with_output(
        as_json: bool, lang: Language, chart: Path | None, report: Path | None, force: bool, **others: Any
    ) -> None:
        check_output(chart, force, ".svg")
        check_output(report, force, ".pdf", ".html")
        command(output=Output(as_json, lang, chart, report), **others)

    return with_output


@contextmanager
def started(case_file: Path) -> "Iterator[Start]":
    """The assessed case."""
    from checker.loading import load_case
    from checker.studies.study import Start

    case = load_case(case_file)
    with naming(case_file):
        yield Start(case)


def worker_options(command: Callable[..., None]) -> Callable[..., None]:
    count = click.option("--workers", type=click.IntRange(1, 256), help="How many cores to use.")
    return count(click.option("--scheduler", metavar="ADDRESS", help="Use this Dask scheduler's workers.")(command))


def chosen_workers(
    count: int | None, scheduler: str | None, *, processes: bool
) -> "AbstractContextManager[Executor | None]":
    from checker.studies.workers import cluster_workers, local_workers

    if count and scheduler:
        raise InputError(say("cli.workers_or_scheduler"))
    return cluster_workers(scheduler) if scheduler else local_workers(count, processes=processes)
