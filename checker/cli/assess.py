from pathlib import Path
from typing import TYPE_CHECKING

import click

from checker.cli._options import (
    OUTPUT,
    case_argument,
    check_output,
    exit_with,
    force_option,
    json_option,
    lang_option,
)
from checker.wording import Language

if TYPE_CHECKING:
    from checker.assessment.result import Assessment


@click.command()
@case_argument
@json_option
@click.option("--export", type=OUTPUT, help="Also write the results, findings and FN curve to FILE.xlsx or FILE.csv.")
@force_option
@lang_option
def command(case_file: Path, as_json: bool, export: Path | None, force: bool, lang: Language) -> None:
    """Run the procedure on a case and print the outcome."""
    from checker.loading import load_case
    from checker.procedure import assess

    case = load_case(case_file)
    assessment = assess(case)
    written = _export(assessment, export, force, lang) if export else []
    if as_json:
        click.echo(assessment.to_json(), nl=False)
    else:
        from checker.cli._summary import print_summary
        from checker.cli._terminal import Terminal

        out = Terminal(lang)
        print_summary(out, assessment, case)
        for path in written:
            out.wrote(path)
    exit_with(assessment.verdict == "pass")


def _export(assessment: "Assessment", target: Path, force: bool, lang: Language) -> list[Path]:
    from checker.assessment.export import assessment_sheets
    from checker.files import write_files
    from checker.sheets import sheet_files

    files = sheet_files(target, assessment_sheets(assessment), lang)
    paths = [target.with_name(name) for name in files]
    for path in paths:
        check_output(path, force)
    write_files(target.parent, files)
    return paths
