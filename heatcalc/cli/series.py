"""Commands on the store of official index values."""

from typing import Any

import click

import heatcalc
from heatcalc.cli.options import Command, Group, decimal_option, language_option, mean_options
from heatcalc.cli.output import reports
from heatcalc.show.result import Result


@click.group("series", cls=Group)
@language_option
def series_command() -> None:
    """Keep official index values, for price and verify.

    The store lies in your data folder, or in the one that HEATCALC_DATA names.
    """


@series_command.command("list", cls=Command)
@reports
def _list() -> Result:
    """List the series that heat clauses use, and the periods held."""
    return heatcalc.list_series()


@series_command.command("show", cls=Command)
@click.argument("name")
@click.option("--base", metavar="YEAR", help="Default: the newest base that has the periods.")
@mean_options
@reports
def _show(**arguments: Any) -> Result:
    """Show a series and its mean. NAME is a name from the list, or a Destatis code."""
    return heatcalc.show_series(**arguments)


@series_command.command("add", cls=Command)
@click.argument("path", metavar="FILE")
@click.option("--series", metavar="CODE", help="Take only the series with this code or label.")
@click.option("--as", "name", metavar="NAME", help="The name to keep it under.")
@click.option("--base", metavar="YEAR", help="The base year, if the file states none.")
@click.option("--retrieved", metavar="DATE", help="The day of the download. Default: today.")
@decimal_option
@reports
def _add(**arguments: Any) -> Result:
    """Add the values of any file that index reads. A revised value keeps the earlier one."""
    return heatcalc.add_series(**arguments)


@series_command.command("update", cls=Command)
@click.argument("names", nargs=-1, metavar="[NAME]...")
@reports
def _update(names: tuple[str, ...]) -> Result:
    """Download from GENESIS-Online, by default every series whose code is confirmed.

    HEATCALC_GENESIS_TOKEN holds the token of a free account there. HEATCALC_GENESIS_URL may name
    another address for the service, and HEATCALC_DATA another folder for the store.
    """
    return heatcalc.update_series(*names)
