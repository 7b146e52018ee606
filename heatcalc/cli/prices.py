"""Commands on clauses and indices: eval, price, history, index and chain."""

import re
from collections.abc import Iterable
from typing import Any, get_args

import click

import heatcalc
from heatcalc.clause.names import canonical
from heatcalc.cli.options import (
    Command,
    asked_language,
    assignments,
    decimal_option,
    mean_options,
    period_options,
    sheets_and_assignments,
    stacked,
    strict_option,
)
from heatcalc.cli.output import reports
from heatcalc.exact.numbers import is_number
from heatcalc.exact.rounding import Rounding
from heatcalc.files.opening import is_file
from heatcalc.indices.series import Series
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.show.result import Result

_LOOKS_LIKE_FILE = re.compile(r"\.(csv|tsv|txt|zip|xlsx?)$|^\.*/", re.IGNORECASE)


_input_options = stacked(
    click.option(
        "--chain", multiple=True, metavar="NAME=FACTOR", help="Rebase this index's base value."
    ),
    click.option("--reading", help="Which reading of a self-contradicting document applies."),
    decimal_option,
)


@click.command("eval", cls=Command)
@click.argument("formula")
@click.argument("values", nargs=-1, metavar="[NAME=VALUE]...")
@click.option("--round", "places", type=int, help="Decimals. Default: those of --printed.")
@click.option("--printed", metavar="NUMBER", help="The printed price, to get a verdict.")
@click.option("--unit", default="", help="The result's unit, if values have units.")
@click.option(
    "--rounding", type=click.Choice(get_args(Rounding)), default="half-up", help="Default: half-up."
)
@strict_option
@reports
def eval_command(formula: str, values: tuple[str, ...], **options: Any) -> Result:
    """Evaluate any clause, written as the document prints it.

    With --printed and one value left out, it shows the range that the price implies.
    """
    return heatcalc.evaluate(formula, assignments(values), lang=asked_language(), **options)


@click.command("price", cls=Command)
@click.argument("sheet")
@click.argument("values", nargs=-1, metavar="[NAME=VALUE | NAME=FILE[#SERIES]]...")
@click.option("--on", required=True, metavar="DATE", help="The day.")
@click.option("--what-if", multiple=True, metavar="NAME=VALUE", help="Add a price with this value.")
@click.option("--vat", metavar="PERCENT", help="Default: the legal rate, where it is known.")
@_input_options
@reports
def price_command(
    sheet: str, values: tuple[str, ...], decimal: str | None, **options: Any
) -> Result:
    """Compute the clause prices on any day, or list the index values they need."""
    loaded = heatcalc.load_sheet(sheet)
    given = _values_for([loaded], values, decimal)
    options["chain"] = assignments(options["chain"], "NAME=FACTOR")
    options["what_if"] = assignments(options["what_if"])
    return heatcalc.price(loaded, values=given, lang=asked_language(), **options)


@click.command("history", cls=Command)
@click.argument(
    "arguments", nargs=-1, required=True, metavar="SHEET... [NAME=VALUE | NAME=FILE]..."
)
@period_options
@click.option("--price", metavar="NAME", help="Only this price.")
@_input_options
@reports
def history_command(arguments: tuple[str, ...], decimal: str | None, **options: Any) -> Result:
    """Show each clause price at each adjustment date, beside the price charged.

    Index values come from the sheets, your files or the store. With -o FILE.html it draws a chart.
    """
    sheets, values = sheets_and_assignments(arguments)
    loaded = list(map(heatcalc.load_sheet, sheets))
    options["chain"] = assignments(options["chain"], "NAME=FACTOR")
    return heatcalc.history(
        loaded, values=_values_for(loaded, values, decimal), lang=asked_language(), **options
    )


def _values_for(
    sheets: list[Sheet], texts: Iterable[str], decimal: str | None
) -> dict[str, str | Series]:
    codes = {name: entry.code for sheet in sheets for name, entry in sheet.inputs.items()}
    return {
        name: _number_or_series(text, codes.get(canonical(name)), decimal)
        for name, text in assignments(texts).items()
    }


@click.command("index", cls=Command)
@click.argument("file")
@click.option("--series", metavar="CODE", help="A code, a label or words of it.")
@mean_options
@decimal_option
@reports
def index_command(file: str, series: str | None, decimal: str | None, **options: Any) -> Result:
    """Show a series and its mean, from a Destatis download or a two-column list."""
    return heatcalc.index_mean(heatcalc.read_index(file, series, decimal=decimal), **options)


@click.command("chain", cls=Command)
@click.argument("old")
@click.argument("new")
@click.option("--base", metavar="NUMBER", help="The clause's base value, to convert it.")
@click.option("--year", type=int, help="The overlap year, if OLD or NEW is a file.")
@reports
def chain_command(old: str, new: str, **options: Any) -> Result:
    """Derive a chaining factor from one year's index on the OLD and the NEW base.

    Each is a number or FILE[#SERIES].
    """
    return heatcalc.chain(_number_or_series(old), _number_or_series(new), **options)


def _number_or_series(
    text: str, expected: str | None = None, decimal: str | None = None
) -> str | Series:
    file, _, series = text.rpartition("#") if "#" in text and not is_file(text) else (text, "", "")
    if _LOOKS_LIKE_FILE.search(file) or (not is_number(file) and is_file(file)):
        return heatcalc.read_index(file, series or None, expected=expected, decimal=decimal)
    return text
