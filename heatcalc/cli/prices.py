"""Commands on clauses and indices: eval, price, index and chain."""

import re
from typing import get_args

import click

import heatcalc
from heatcalc.cli.options import Command, assignments, decimal_option, output_options, strict_option
from heatcalc.cli.output import emit, is_file
from heatcalc.core.formula.names import canonical
from heatcalc.core.numbers import is_number
from heatcalc.core.rounding import Rounding
from heatcalc.jobs.check import Verdict
from heatcalc.model.series import Series

_LOOKS_LIKE_FILE = re.compile(r"\.(csv|tsv|txt|zip|xlsx?)$|^\.*/", re.IGNORECASE)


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
@output_options
def evaluate(
    formula: str,
    values: tuple[str, ...],
    places: int | None,
    printed: str | None,
    unit: str,
    rounding: Rounding,
    strict: bool,
    kind: str | None,
    output: str | None,
) -> None:
    """Evaluate any clause, written as the document prints it.

    With --printed and one value left out, it shows the range that the price implies.
    """
    result = heatcalc.evaluate(
        formula, assignments(values), places=places, printed=printed, unit=unit, rounding=rounding
    )
    emit(result, kind, output)
    if strict and result.verdict == Verdict.ABOVE_CLAUSE:
        click.get_current_context().exit(1)


@click.command(cls=Command)
@click.argument("sheet")
@click.argument("values", nargs=-1, metavar="[NAME=VALUE | NAME=FILE[#SERIES]]...")
@click.option("--on", required=True, metavar="DATE", help="The day.")
@click.option(
    "--chain", multiple=True, metavar="NAME=FACTOR", help="Rebase this index's base value."
)
@click.option("--what-if", multiple=True, metavar="NAME=VALUE", help="Add a price with this value.")
@click.option("--reading", help="Which reading of a self-contradicting document applies.")
@click.option("--vat", metavar="PERCENT", help="Default: the legal rate, where it is known.")
@decimal_option
@output_options
def price(
    sheet: str,
    values: tuple[str, ...],
    on: str,
    chain: tuple[str, ...],
    what_if: tuple[str, ...],
    reading: str | None,
    vat: str | None,
    decimal: str | None,
    kind: str | None,
    output: str | None,
) -> None:
    """Compute the clause prices on any day, or list the index values they need."""
    loaded, given = heatcalc.load_sheet(sheet), assignments(values)
    codes = {name: entry.code for name, entry in loaded.inputs.items()}
    result = heatcalc.price(
        loaded,
        on,
        {
            name: _number_or_series(text, codes.get(canonical(name)), decimal)
            for name, text in given.items()
        },
        chain=assignments(chain, "NAME=FACTOR"),
        what_if=assignments(what_if),
        reading=reading,
        vat=vat,
    )
    emit(result, kind, output, [sheet, *(_file_and_series(text)[0] for text in given.values())])


@click.command(cls=Command)
@click.argument("file")
@click.option("--series", metavar="CODE", help="A code, a label or words of it.")
@click.option("--from", "first", metavar="PERIOD", help="Such as 2021-01, 2021-Q1 or 2021.")
@click.option("--to", "last", metavar="PERIOD", help="The last period, included.")
@click.option("--round", "places", type=int, help="Decimals of the mean.")
@click.option("--degree-days", is_flag=True, help="Weight the months by degree days.")
@decimal_option
@output_options
def index(
    file: str,
    series: str | None,
    first: str | None,
    last: str | None,
    places: int | None,
    degree_days: bool,
    decimal: str | None,
    kind: str | None,
    output: str | None,
) -> None:
    """Show a series and its mean, from a Destatis download or a two-column list."""
    found = heatcalc.read_index(file, series, decimal=decimal)
    result = heatcalc.index_mean(found, first, last, places=places, degree_days=degree_days)
    emit(result, kind, output, [file])


@click.command(cls=Command)
@click.argument("old")
@click.argument("new")
@click.option("--base", metavar="NUMBER", help="The clause's base value, to convert it.")
@click.option("--year", type=int, help="The overlap year, if OLD or NEW is a file.")
@output_options
def chain(
    old: str, new: str, base: str | None, year: int | None, kind: str | None, output: str | None
) -> None:
    """Derive a chaining factor from one year's index on the OLD and the NEW base.

    Each is a number or FILE[#SERIES].
    """
    result = heatcalc.chain(_number_or_series(old), _number_or_series(new), base, year=year)
    emit(result, kind, output, [_file_and_series(text)[0] for text in (old, new)])


def _file_and_series(text: str) -> tuple[str, str | None]:
    if "#" not in text or is_file(text):
        return text, None
    file, _, series = text.rpartition("#")
    return file, series


def _number_or_series(
    text: str, expected: str | None = None, decimal: str | None = None
) -> str | Series:
    file, series = _file_and_series(text)
    if _LOOKS_LIKE_FILE.search(file) or (not is_number(file) and is_file(file)):
        return heatcalc.read_index(file, series, expected=expected, decimal=decimal)
    return text
