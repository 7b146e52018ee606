"""Official index values on the page: the site's own, and those of a file that the reader adds."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache

from heatcalc.clause.check import Verdict
from heatcalc.clause.names import spelt
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, in_brackets, join
from heatcalc.indices.downloads.download import all_series
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.official.keeping import open_store
from heatcalc.indices.official.store import Held, Store, held_from, named
from heatcalc.indices.series import in_words
from heatcalc.sheets.official import IndexCheck
from heatcalc.web.form import Form


def is_index_file(name: str) -> bool:
    return bool(re.search(r"(?i)\.(?:csv|tsv|zip|xlsx?)$", name))


def store_on(form: Form) -> Store:
    """Says on the page what each file gave. Nothing of it is kept."""
    held: list[Held] = []
    said: list[Words] = []
    for name, path in (each for each in form.files if is_index_file(each[0])):
        own = _held_in(name, path)
        if isinstance(own, HeatcalcError):
            said.append(join(name, own.message, separator=": "))
            continue
        labels = [entries()[key].label for key in dict.fromkeys(each.series for each in own)]
        said.append(
            Message(
                "official.file_read" if own else "official.file_useless", file=name, names=labels
            )
        )
        held += own
    form.fill("index-files", form.paragraphs(said, "help"))
    return Store((*open_store().held, *held))


@lru_cache(maxsize=4)
def _held_in(name: str, path: str) -> list[Held] | HeatcalcError:
    try:
        found = [replace(each, source=name) for each in all_series(path) if not each.fault]
    except HeatcalcError as error:
        return error
    known = ((key, each) for key, each in named(found) if key in entries())
    return [held for key, each in known for held in held_from(each, key, date.today())]


def official_value(check: IndexCheck) -> Words:
    """What stands beside a printed value."""
    if check.official is None:
        return (
            Message("official.to_compare", periods=in_words(check.periods))
            if check.periods
            else None
        )
    value = Message(
        "official.value",
        value=check.official,
        periods=in_words(check.periods),
        base=check.base,
        source=check.source,
    )
    verdicts = {Verdict.REPRODUCED: "official.same", Verdict.DEVIATES: "official.differs"}
    return join(
        value, Message(verdicts[check.verdict]) if check.verdict in verdicts else None, check.note
    )


def differences(checks: Sequence[IndexCheck]) -> list[Words]:
    return [
        Message(
            "official.difference",
            name=join(spelt(check.name), in_brackets(check.label)),
            printed=check.printed,
            official=check.official,
            periods=in_words(check.periods),
        )
        for check in checks
        if check.verdict == Verdict.DEVIATES
    ]
