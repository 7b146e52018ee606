"""The command for customer lists."""

import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import click

from heatcalc.bills.lists.batch import Batch
from heatcalc.bills.lists.opening import read_customers
from heatcalc.bills.lists.writing import write_list
from heatcalc.bills.terms import Terms
from heatcalc.cli.bills import convention_options
from heatcalc.cli.options import (
    BAD_INPUT,
    Command,
    assignments,
    decimal_option,
    language,
    language_option,
    number_language,
    period_options,
)
from heatcalc.cli.output import destination, kind_of, print_blocks
from heatcalc.exact.errors import located
from heatcalc.exact.periods import parse_span
from heatcalc.files.chunks import Chunk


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
            progress=partial(_with_progress, customers.most_rows) if sys.stderr.isatty() else iter,
        )
    with destination(output, [file, *sheets]) as target:
        write_list(target, customers, job, outcomes, language(), as_workbook=as_workbook)
    print_blocks(job.summary.blocks(), err=True)
    if job.summary.failed:
        click.get_current_context().exit(BAD_INPUT)


def _with_progress(total: int, chunks: Iterable[Chunk]) -> Iterable[Chunk]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task("", total=total)
        for chunk in chunks:
            yield chunk
            progress.advance(task, len(chunk))
        progress.update(task, completed=total)
