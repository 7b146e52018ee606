"""Commands on what customers pay: bill, batch, quote and interest."""

import re
import sys
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

import click

import heatcalc
from heatcalc.api.bills import prepare_batch
from heatcalc.cli.options import (
    BAD_INPUT,
    Command,
    assignments,
    decimal_option,
    language,
    language_option,
    output_options,
    period_options,
    stacked,
)
from heatcalc.cli.output import destination, emit, is_file, kind_of, show
from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.periods import parse_date
from heatcalc.jobs.billing.columns import Rows
from heatcalc.readers.customers import read_customers
from heatcalc.render.customer_list import write_list
from heatcalc.views.results import view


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
    click.option("--vat", metavar="PERCENT", help="One VAT rate in place of the legal ones."),
    click.option("--housing", is_flag=True, help="The price brake applies at any size."),
)


@click.command(cls=Command)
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
@output_options
def bill(
    arguments: tuple[str, ...],
    first: str,
    last: str,
    reading: tuple[str, ...],
    change: tuple[str, ...],
    kind: str | None,
    output: str | None,
    **options: Any,
) -> None:
    """Draw up an itemised bill from one sheet or consecutive ones.

    Quantities are kwh, kw, units, qn, dn, dwellings, meters, water and the sheet's own; the
    command names those it needs. With forecast=KWH it applies the 2023 price brake.
    """
    sheets = [each for each in arguments if "=" not in each or is_file(each)]
    if not sheets:
        raise click.UsageError("Name a sheet.")
    customer = assignments(each for each in arguments if each not in sheets)
    readings = assignments(reading, "DATE=KWH")
    result = heatcalc.bill(
        sheets, first, last, customer, readings=readings, changes=_changes(change), **options
    )
    emit(result, kind, output, sheets)


def _changes(texts: Iterable[str]) -> dict[date, dict[str, str]]:
    changes: dict[date, dict[str, str]] = {}
    for target, value in assignments(texts, "DATE:NAME=VALUE").items():
        day, _, name = target.partition(":")
        if not name:
            raise HeatcalcError("input.not_an_assignment", shape="DATE:NAME=VALUE", text=target)
        changes.setdefault(parse_date(day), {})[name] = value
    return changes


@click.command(cls=Command)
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
def batch(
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

    A column `billed` adds the difference. Bad rows stay, with their error, and the status is 2.
    """
    columns = assignments(column, "NAME=HEADING")
    job = prepare_batch(
        sheets, first, last, columns, assignments(constants), housing, vat, conventions
    )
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
    show(view(job.summary), err=True)
    if job.summary.failed:
        click.get_current_context().exit(BAD_INPUT)


def _with_progress(rows: Rows, total: int) -> Rows:
    from rich.console import Console
    from rich.progress import track

    return track(rows, "", total, console=Console(stderr=True), transient=True)


@click.command(cls=Command)
@click.argument("sheet")
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@output_options
def quote(sheet: str, values: tuple[str, ...], kind: str | None, output: str | None) -> None:
    """Price a house connection, or fees such as reminders=2.

    Quantities are kw, dn, qn, area, length and the sheet's own; the command names those it needs.
    """
    emit(heatcalc.quote(sheet, assignments(values)), kind, output, [sheet])


@click.command(cls=Command)
@click.argument("amount")
@period_options
@click.option("--base-rate", metavar="PERCENT", help="For days beyond the known base rates.")
@output_options
def interest(
    amount: str, first: str, last: str, base_rate: str | None, kind: str | None, output: str | None
) -> None:
    """Compute a consumer's late interest on AMOUNT euros (§ 288 BGB)."""
    emit(heatcalc.interest(amount, first, last, base_rate=base_rate), kind, output)
