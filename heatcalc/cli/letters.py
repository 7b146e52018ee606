"""The command that reads letters."""

import sys
from pathlib import Path

import click

import heatcalc
from heatcalc.cli.options import Command, asked_language, assignments, strict_option
from heatcalc.cli.output import reports
from heatcalc.exact import limits
from heatcalc.files.opening import is_file
from heatcalc.show.result import Result


@click.command("read", cls=Command)
@click.argument("arguments", nargs=-1, required=True, metavar="FILE... [NAME=VALUE]...")
@strict_option
@reports
def read_command(arguments: tuple[str, ...]) -> Result:
    """Read a letter or price sheet, and check its prices.

    FILE is text, a PDF, or - for standard input. Several files are one document. NAME=VALUE
    supplies or corrects a value. With -o SHEET.toml, it writes the sheet to correct and file.
    """
    values = [each for each in arguments if "=" in each and not is_file(each)]
    sources = [
        sys.stdin.buffer.read(limits.LETTER_BYTES + 1) if each == "-" else Path(each)
        for each in arguments
        if each not in values
    ]
    return heatcalc.read(*sources, values=assignments(values), lang=asked_language())
