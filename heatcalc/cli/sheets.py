"""Commands on whole sheets: verify, explain, list, new and schema."""

import re

import click

import heatcalc
from heatcalc.cli.options import Command, language, language_option, output_options, strict_option
from heatcalc.cli.output import destination, emit, is_file, json_bytes, kind_of, show
from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.core.messages import DATA
from heatcalc.readers.sheets import bundled_paths
from heatcalc.views import verification


@click.command(cls=Command)
@click.argument("sheets", nargs=-1, metavar="[SHEET]...")
@strict_option
@click.option("--all", "everything", is_flag=True, help="List every figure, not only the findings.")
@output_options
def verify(
    sheets: tuple[str, ...], strict: bool, everything: bool, kind: str | None, output: str | None
) -> None:
    """Recompute every printed figure, by default of all bundled sheets.

    With -o report.html it writes a self-contained report with every step.
    """
    result = heatcalc.verify(*sheets)
    blocks = verification.every_figure(result) if everything else verification.verification(result)
    if kind_of(kind, output) == "html":
        blocks = verification.report(result, heatcalc.__version__)
    emit(result, kind, output, sheets, blocks)
    if strict and not result.passes_strict:
        click.get_current_context().exit(1)


@click.command(cls=Command)
@click.argument("sheet")
@click.argument("price", required=False)
@click.option("--on", metavar="DATE", help="A day in the price period. Default: the last period.")
@click.option("--since", metavar="DATE", help="Compare with this day's price, not the base price.")
@output_options
def explain(
    sheet: str,
    price: str | None,
    on: str | None,
    since: str | None,
    kind: str | None,
    output: str | None,
) -> None:
    """Show how a price follows from its clause, and what moved it."""
    emit(heatcalc.explain(sheet, price, on=on, since=since), kind, output, [sheet])


@click.command("list", cls=Command)
@click.option("--format", "kind", type=click.Choice(["text", "json"]), help="Default: text.")
@language_option
def list_sheets(kind: str | None) -> None:
    """List the bundled sheets."""
    sheets = heatcalc.bundled_sheets()
    if kind != "json":
        show(verification.sheet_list(sheets))
        return
    from heatcalc.render.data import plain, sheet_record

    with destination(None) as file:
        file.write(json_bytes({"sheets": plain(list(map(sheet_record, sheets)), language())}))


@click.command(cls=Command)
@click.argument("file", required=False)
@click.option("--from", "source", metavar="ID", help="Start from this bundled sheet.")
@click.option("-o", "--output", metavar="FILE", help="The same as FILE.")
@language_option
def new(file: str | None, source: str | None, output: str | None) -> None:
    """Write a sheet to start from. Without FILE, print it."""
    path, output = DATA / "templates" / f"new.{language()}.toml", file or output
    if source:
        if source not in bundled_paths():
            hint = suggestion(source, bundled_paths())
            raise HeatcalcError("sheet.not_found", hint=hint).at(source)
        path = bundled_paths()[source]
    if output and is_file(output):
        raise HeatcalcError("file.exists").at(output)
    # Without the original's id and name, the copy goes by its file's name.
    text = re.sub(r"(?m)^(id|name) = .*\n", "", path.read_text(encoding="utf-8"))
    with destination(output) as target:
        target.write(text.encode())


@click.command(cls=Command)
@click.option("-o", "--output", metavar="FILE", help="Write to this file.")
def schema(output: str | None) -> None:
    """Print the JSON Schema of sheet files, for editors."""
    from heatcalc.render.schema import json_schema

    with destination(output) as file:
        file.write(json_bytes(json_schema()))
