"""The store as a file: plain text, which is written whole or not at all."""

import csv
import io
import os
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from heatcalc.exact.arguments import as_option
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import parse_period
from heatcalc.files.opening import decode, read_bytes
from heatcalc.files.replacing import replacing
from heatcalc.indices.official.store import Held, Store

_FORMAT = 1
_HEAD = "# heatcalc index store, format "
_SECONDS_TO_WAIT = 60


def store_path() -> Path:
    if folder := os.environ.get("HEATCALC_DATA"):
        return Path(folder).expanduser() / "indices.csv"
    from platformdirs import user_data_path

    return user_data_path("heatcalc", appauthor=False) / "indices.csv"


def open_store() -> Store:
    """The values that come with heatcalc, and the user's own."""
    return Store((*_reprints(), *_read(store_path())))


def keep(offered: Iterable[Held]) -> tuple[Store, list[Held]]:
    """Add what is new. Gives the store as it was, and what was added."""
    from filelock import FileLock, Timeout

    path = store_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{path}.lock", timeout=_SECONDS_TO_WAIT):
            own = _read(path)
            before = Store((*_reprints(), *own))
            if news := before.news_in(offered):
                with replacing(path.resolve()) as file:
                    file.write(_as_text([*own, *news]).encode(errors="replace"))
    except Timeout:
        raise HeatcalcError("series.locked").at(path) from None
    except OSError as error:
        raise HeatcalcError("file.unwritable", cause=error.strerror).at(path) from None
    return before, news


@cache
def _reprints() -> list[Held]:
    return _read(Path(__file__).with_name("reprints.csv"))


def _read(path: Path) -> list[Held]:
    if not path.exists():
        return []
    with located(path):
        head, _, body = decode(read_bytes(path)).partition("\n")
        version = head.removeprefix(_HEAD).strip(" ,")
        if version != str(_FORMAT):
            is_newer = head.startswith(_HEAD) and version.isdigit()
            raise HeatcalcError("series.newer_store" if is_newer else "series.no_store")
        rows = csv.reader(io.StringIO(body))
        try:
            return [_held(row) for row in rows if row and row != list(Held._fields)]
        except (ValueError, csv.Error):
            place = Message("file.line", line=rows.line_num + 1)
            raise HeatcalcError("series.damaged").at(place) from None


def _held(row: list[str]) -> Held:
    series, base, period, value, flag, kind, source, retrieved = row
    return Held(
        series,
        base,
        _period(period),
        _number(value),
        flag,
        as_option(kind, ("download", "reprint")),
        source.removeprefix("'"),
        date.fromisoformat(retrieved) if retrieved else None,
    )


_period = cache(parse_period)


@cache
def _number(text: str) -> Decimal:
    return NumberReader(frozenset(".")).read(text)


def _as_text(held: Iterable[Held]) -> str:
    text = io.StringIO()
    text.write(f"{_HEAD}{_FORMAT}\n")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(Held._fields)
    for each in held:
        # A file's name must stay text if the store is opened in a spreadsheet.
        source = each.source if each.source[:1].isalnum() else f"'{each.source}"
        writer.writerow(
            [*each[:3], f"{each.value:f}", each.flag, each.kind, source, each.retrieved]
        )
    return text.getvalue()
