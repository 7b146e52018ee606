"""The `heatcalc` command."""

import click

from heatcalc import __version__
from heatcalc.cli import bills, prices, sheets
from heatcalc.cli.options import language_option


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="heatcalc")
@language_option
def main() -> None:
    """Recompute German district-heating prices from their index clauses.

    SHEET is an id from `heatcalc list` or the path of a TOML file. The exit status is 0 when
    done, 1 for a finding under --strict, and 2 for bad input.
    """


for command in (*sheets.COMMANDS, *prices.COMMANDS, *bills.COMMANDS):
    main.add_command(command)
