"""Print a result, or write it to a file."""

import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import click

from heatcalc.cli.options import language
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message, say
from heatcalc.jobs.result import Result
from heatcalc.render.terminal import as_text, printable
from heatcalc.views.blocks import Block

_KIND_BY_ENDING = {".json": "json", ".html": "html", ".htm": "html", ".csv": "csv", ".xlsx": "xlsx"}


def kind_of(kind: str | None, output: str | None) -> str:
    return kind or _KIND_BY_ENDING.get(Path(output or "").suffix.lower(), "text")


def show(blocks: Iterable[Block], *, err: bool = False) -> None:
    stream = sys.stderr if err else sys.stdout
    width = shutil.get_terminal_size().columns if stream.isatty() else None
    click.echo(as_text(blocks, language(), width), err=err)


def emit(
    result: Result,
    kind: str | None,
    output: str | None,
    inputs: Iterable[str] = (),
    blocks: Iterable[Block] | None = None,
) -> None:
    """`inputs` are the files that were read. `blocks` replace the result's usual view."""
    kind, lang = kind_of(kind, output), language()
    if blocks is None:
        from heatcalc.views.results import view

        blocks = view(result)
    if kind == "text" and not output:
        show(blocks)
        return
    if kind == "xlsx" and not output:
        raise HeatcalcError("file.output_needed")
    with destination(output, inputs) as file:
        if kind == "text":
            file.write(f"{as_text(blocks, lang)}\n".encode())
        elif kind == "json":
            file.write(json_bytes(result.to_dict(lang)))
        elif kind == "html":
            from heatcalc.render.html import as_page

            file.write(as_page(blocks, lang).encode(errors="replace"))
        else:
            from heatcalc.render.data import as_records
            from heatcalc.render.tables import write_records

            write_records(file, as_records(result, lang), lang, as_workbook=kind == "xlsx")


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
        with path.open("wb") if is_device else _replacing(path.resolve()) as file:
            yield file
    except OSError as error:
        raise HeatcalcError("file.unwritable", cause=error.strerror).at(output) from None
    click.echo(printable(say(Message("file.written", path=output), language())), err=True)


def is_file(text: str) -> bool:
    try:
        return Path(text).is_file()
    except OSError:  # Too long to be a path.
        return False


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f".heatcalc-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if path.exists():
                shutil.copymode(path, draft)
            yield file
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
