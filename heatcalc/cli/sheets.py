"""Commands on whole sheets: verify, explain, list, new and schema."""

from dataclasses import replace
from typing import Any

import click

import heatcalc
from heatcalc.cli.options import Command, language, language_option, strict_option
from heatcalc.cli.output import destination, json_bytes, print_blocks, reports
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message
from heatcalc.files.opening import is_file
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import starting_text
from heatcalc.show.blocks import Blocks, Bullets, Heading
from heatcalc.show.result import Result, plain


@click.command("verify", cls=Command)
@click.argument("sheets", nargs=-1, metavar="[SHEET]...")
@strict_option
@click.option("--all", "everything", is_flag=True, help="List every figure, not only the findings.")
@reports
def verify_command(sheets: tuple[str, ...], everything: bool) -> Result:
    """Recompute every printed figure, by default of all bundled sheets.

    With -o report.html it writes a self-contained report with every step.
    """
    return replace(heatcalc.verify(*sheets), lists_all=everything)


@click.command("explain", cls=Command)
@click.argument("sheet")
@click.argument("price", required=False)
@click.option("--on", metavar="DATE", help="A day in the price period. Default: the last period.")
@click.option("--since", metavar="DATE", help="Compare with this day's price, not the base price.")
@reports
def explain_command(**arguments: Any) -> Result:
    """Show how a price follows from its clause, and what moved it."""
    return heatcalc.explain(**arguments)


@click.command("list", cls=Command)
@click.option("--format", "kind", type=click.Choice(["text", "json"]), help="Default: text.")
@language_option
def list_command(kind: str | None) -> None:
    """List the bundled sheets."""
    sheets = heatcalc.bundled_sheets()
    if kind != "json":
        print_blocks(block for sheet in sheets for block in _listed(sheet))
        return
    with destination(None) as file:
        file.write(json_bytes({"sheets": plain(sheets, language())}))


def _listed(sheet: Sheet) -> Blocks:
    yield Heading(sheet.id, 3)
    yield Bullets([sheet.citation, Message("view.valid", span=sheet.validity)])


@click.command("new", cls=Command)
@click.argument("file", required=False)
@click.option("--from", "source", metavar="ID", help="Start from this bundled sheet.")
@click.option("-o", "--output", metavar="FILE", help="The same as FILE.")
@language_option
def new_command(file: str | None, source: str | None, output: str | None) -> None:
    """Write a sheet to start from. Without FILE, print it."""
    text, output = starting_text(source, language()), file or output
    if output and is_file(output):
        raise HeatcalcError("file.exists").at(output)
    with destination(output) as target:
        target.write(text.encode())


@click.command("schema", cls=Command)
@click.option("-o", "--output", metavar="FILE", help="Write to this file.")
@language_option
def schema_command(output: str | None) -> None:
    """Print the JSON Schema of sheet files, for editors."""
    from heatcalc.files.toml_schema import json_schema

    with destination(output) as file:
        file.write(json_bytes(json_schema(Sheet)))
