"""Print a result, or write it to a file."""

import json
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any, BinaryIO

import click

from heatcalc.cli.options import language, language_option
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, say
from heatcalc.files.opening import is_file
from heatcalc.files.replacing import replacing
from heatcalc.show.blocks import Block
from heatcalc.show.html import as_page
from heatcalc.show.result import Result
from heatcalc.show.terminal import for_terminal, printable

_KINDS = ("text", "json", "html", "csv", "xlsx")
_FORMAT_HELP = "Default: by the output file's ending, or text."


def kind_of(kind: str | None, output: str | None) -> str:
    ending = Path(output or "").suffix.lower()[1:]
    return kind or (
        "html" if ending == "htm" else ending if ending in (*_KINDS, "toml") else "text"
    )


def print_blocks(blocks: Iterable[Block], *, err: bool = False) -> None:
    stream = sys.stderr if err else sys.stdout
    width = shutil.get_terminal_size().columns if stream.isatty() else None
    click.echo(for_terminal(blocks, language(), width), err=err)


def reports(command: Callable[..., Result]) -> Callable[..., None]:
    """For a command that returns a result: print or write it, as --format and -o ask."""

    @click.option("--format", "kind", type=click.Choice(_KINDS), help=_FORMAT_HELP)
    @click.option("-o", "--output", metavar="FILE", help="Write to this file.")
    @language_option
    @wraps(command)
    def reporting(kind: str | None, output: str | None, strict: bool = False, **given: Any) -> None:
        result = command(**given)
        _emit(result, kind_of(kind, output), output, _named_files(given.values()))
        if strict and not result.passes_strict:
            click.get_current_context().exit(1)

    return reporting


def _named_files(arguments: Iterable[object]) -> Iterator[str]:
    """Whatever may be a file that was read: FILE, NAME=FILE or NAME=FILE#SERIES."""
    for argument in arguments:
        for text in map(str, argument if isinstance(argument, tuple) else [argument]):
            for path in (text, text.partition("=")[2].strip()):
                yield from (path, path.rpartition("#")[0])


def _emit(result: Result, kind: str, output: str | None, inputs: Iterable[str]) -> None:
    lang, blocks = language(), result.page() if kind == "html" else result.blocks()
    if kind == "text" and not output:
        print_blocks(blocks)
        return
    if kind == "xlsx" and not output:
        raise HeatcalcError("file.output_needed")
    if kind == "toml" and (to_toml := getattr(result, "to_toml", None)):
        with destination(output, inputs) as file:
            file.write(to_toml(lang).encode(errors="replace"))
        print_blocks(blocks)
        return
    with destination(output, inputs) as file:
        if kind in ("text", "toml"):
            file.write(f"{for_terminal(blocks, lang)}\n".encode())
        elif kind == "json":
            file.write(json_bytes(result.to_dict(lang)))
        elif kind == "html":
            file.write(as_page(blocks, lang).encode(errors="replace"))
        else:
            from heatcalc.files.spreadsheets import write_records

            write_records(
                file, result.flat_rows(lang, for_file=True), lang, as_workbook=kind == "xlsx"
            )


def json_bytes(data: object) -> bytes:
    return f"{json.dumps(data, indent=2, ensure_ascii=False)}\n".encode(errors="replace")


@contextmanager
def destination(output: str | None, inputs: Iterable[str] = ()) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears whole or not at all, and never replaces an input."""
    if not output or output == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = Path(output)
    try:
        if path.exists() and any(is_file(each) and path.samefile(each) for each in inputs):
            raise HeatcalcError("file.is_input").at(output)
        is_device = path.exists() and not path.is_file()
        with path.open("wb") if is_device else replacing(path.resolve()) as file:
            yield file
    except OSError as error:
        raise HeatcalcError("file.unwritable", cause=error.strerror).at(output) from None
    click.echo(printable(say(Message("file.written", path=output), language())), err=True)
