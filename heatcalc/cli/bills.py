"""Commands on what customers pay: bill, quote and interest."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Any

import click

import heatcalc
from heatcalc.cli.options import (
    Command,
    assignments,
    number_language,
    period_options,
    sheets_and_assignments,
    stacked,
)
from heatcalc.cli.output import reports
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.periods import parse_date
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
@click.option("--billed", metavar="AMOUNT", help="The supplier's gross total, to compare with.")
@click.option("--frozen", metavar="DATE", help="Also at the prices of this day.")
@reports
def bill_command(
    arguments: tuple[str, ...], reading: tuple[str, ...], change: tuple[str, ...], **options: Any
) -> Result:
    """Draw up an itemised bill from one sheet or consecutive ones.

    Quantities are kwh, kw, units, qn, dn, dwellings, meters, water and the sheet's own; the
    command names those it needs. With forecast=KWH it applies the 2023 price brake.
    """
    sheets, quantities = sheets_and_assignments(arguments)
    options["customer"] = assignments(quantities)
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
@click.option("--business", is_flag=True, help="Neither party is a consumer.")
@reports
def interest_command(**arguments: Any) -> Result:
    """Compute late interest on AMOUNT euros (§ 288 BGB)."""
    return heatcalc.interest(lang=number_language(), **arguments)
