"""Commands on what customers pay: bill, batch, quote and interest."""

import re
import sys
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

import click

import heatcalc
from heatcalc.bills.lists.batch import Batch
from heatcalc.bills.lists.columns import CellRows
from heatcalc.bills.lists.opening import read_customers
from heatcalc.bills.lists.writing import write_list
from heatcalc.bills.terms import Terms
from heatcalc.cli.options import (
    BAD_INPUT,
    Command,
    assignments,
    decimal_option,
    language,
    language_option,
    number_language,
    period_options,
    stacked,
)
from heatcalc.cli.output import destination, kind_of, print_blocks, reports
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.periods import parse_date, parse_span
from heatcalc.files.opening import is_file
from heatcalc.show.result import Result


def _weights(_: click.Context, __: click.Parameter, text: str | None) -> list[str] | None:
    if text is None:
        return None
    return re.split(r",?[;\s]+" if re.search(r"[;\s]", text) else ",", text.strip())


convention_options = stacked(
    click.option(
        "--split", type=click.Choice(["degree-days", "days"]), help="How consumption is split."
    ),
    click.option(
        "--degree-days",
        metavar="WEIGHTS",
        callback=_weights,
        help="Your own twelve monthly weights.",
    ),
    click.option("--fixed", type=click.Choice(["days", "months"]), help="How fixed charges count."),
    click.option(
        "--basis", type=click.Choice(["net", "gross"]), help="Which unit prices lines use."
    ),
    click.option(
        "--vat-method", type=click.Choice(["split", "end"]), help="VAT by part, or the last day's."
    ),
    click.option("--year-start", metavar="MM-DD", help="The day on which billing years begin."),
    click.option("--vat", metavar="PERCENT", help="One VAT rate in place of the legal ones."),
    click.option("--housing", is_flag=True, help="The price brake applies at any size."),
)


@click.command("bill", cls=Command)
@click.argument("arguments", nargs=-1, required=True, metavar="SHEET... NAME=VALUE...")
@period_options
@convention_options
@click.option("--reading", multiple=True, metavar="DATE=KWH", help="The meter at that day's end.")
@click.option(
    "--start-reading", default="0", metavar="KWH", help="The meter at the start. Default: 0."
)
@click.option(
    "--change", multiple=True, metavar="DATE:NAME=VALUE", help="A new quantity from that day."
)
@reports
def bill_command(
    arguments: tuple[str, ...], reading: tuple[str, ...], change: tuple[str, ...], **options: Any
) -> Result:
    """Draw up an itemised bill from one sheet or consecutive ones.

    Quantities are kwh, kw, units, qn, dn, dwellings, meters, water and the sheet's own; the
    command names those it needs. With forecast=KWH it applies the 2023 price brake.
    """
    sheets = [each for each in arguments if "=" not in each or is_file(each)]
    options["customer"] = assignments(each for each in arguments if each not in sheets)
    options["readings"] = assignments(reading, "DATE=KWH")
    return heatcalc.bill(sheets, changes=_changes(change), lang=number_language(), **options)


def _changes(texts: Iterable[str]) -> dict[date, dict[str, str]]:
    changes: dict[date, dict[str, str]] = {}
    for target, value in assignments(texts, "DATE:NAME=VALUE").items():
        day, _, name = target.partition(":")
        if not name:
            raise HeatcalcError("input.not_an_assignment", shape="DATE:NAME=VALUE", text=target)
        changes.setdefault(parse_date(day), {})[name] = value
    return changes


@click.command("batch", cls=Command)
@click.argument("sheets", nargs=-1, required=True, metavar="SHEET...")
@click.argument("file")
@period_options
@convention_options
@click.option("--column", multiple=True, metavar="NAME=HEADING", help="The column of a quantity.")
@click.option(
    "--set", "constants", multiple=True, metavar="NAME=VALUE", help="For rows without one."
)
@decimal_option
@click.option("--worksheet", metavar="NAME", help="If several hold customers.")
@click.option("-o", "--output", metavar="FILE", help="A CSV or xlsx file. Default: print CSV.")
@language_option
def batch_command(
    sheets: tuple[str, ...],
    file: str,
    first: str,
    last: str,
    column: tuple[str, ...],
    constants: tuple[str, ...],
    decimal: str | None,
    worksheet: str | None,
    output: str | None,
    housing: bool,
    vat: str | None,
    **conventions: object,
) -> None:
    """Add net, vat and gross to each row of a customer list (CSV or xlsx).

    Columns `from` and `to` give a row its own period, and `billed` adds the difference.
    Bad rows stay, with their error, and the status is 2.
    """
    columns = assignments(column, "NAME=HEADING")
    terms, span = Terms.of(sheets, conventions, vat, housing), parse_span(first, last)
    job = Batch(terms, span, columns, assignments(constants), number_language())
    as_workbook = kind_of(None, output) == "xlsx"
    with located(file):
        customers = read_customers(Path(file), job.columns.quantity_in, worksheet)
        outcomes = job.run(
            customers.header,
            customers.body,
            first_row=customers.first_row,
            lang=language(),
            decimal_mark=decimal,
            delimiter=customers.dialect.delimiter if customers.dialect else "",
            progress=_with_progress if sys.stderr.isatty() else None,
        )
    with destination(output, [file, *sheets]) as target:
        write_list(target, customers, job, outcomes, language(), as_workbook=as_workbook)
    print_blocks(job.summary.blocks(), err=True)
    if job.summary.failed:
        click.get_current_context().exit(BAD_INPUT)


def _with_progress(rows: CellRows, total: int) -> CellRows:
    from rich.console import Console
    from rich.progress import track

    return track(rows, "", total, console=Console(stderr=True), transient=True)


@click.command("quote", cls=Command)
@click.argument("sheet")
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@reports
def quote_command(sheet: str, values: tuple[str, ...]) -> Result:
    """Price a house connection, or fees such as reminders=2.

    Quantities are kw, dn, qn, area, length and the sheet's own; the command names those it needs.
    """
    return heatcalc.quote(sheet, assignments(values), lang=number_language())


@click.command("interest", cls=Command)
@click.argument("amount")
@period_options
@click.option("--base-rate", metavar="PERCENT", help="For days beyond the known base rates.")
@reports
def interest_command(**arguments: Any) -> Result:
    """Compute a consumer's late interest on AMOUNT euros (§ 288 BGB)."""
    return heatcalc.interest(lang=number_language(), **arguments)
