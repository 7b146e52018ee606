"""What a reader takes away from a check: a letter to the supplier, and a sheet file."""

from collections.abc import Iterator, Sequence

from heatcalc.clause.check import Verdict
from heatcalc.clause.mathml import Written
from heatcalc.clause.names import spelt
from heatcalc.clause.slips import Slip
from heatcalc.clause.writing import as_line
from heatcalc.exact.messages import Message, Words, join
from heatcalc.files.toml_writing import toml_table
from heatcalc.web.entries import Entries


def supplier_letter(entries: Entries, slips: Sequence[Slip]) -> str:
    form, calculation = entries.form, entries.calculation
    values = (join(spelt(name), "=", value) for name, value in calculation.values.items())
    facts = join(Written(calculation.formula.root), *values, separator="\n")
    body = join(*_requests(entries, slips))
    return form.say(
        join(Message("letter.opening"), facts, body, Message("letter.closing"), separator="\n\n")
    )


def _requests(entries: Entries, slips: Sequence[Slip]) -> Iterator[Words]:
    """A doubtful difference asks for an explanation, not a correction."""
    if entries.verdict == Verdict.REPRODUCED:
        yield Message("letter.same", **entries.figures)
    elif entries.verdict == Verdict.UNVERIFIABLE:
        if entries.printed is not None:
            yield Message("letter.demanded", **entries.figures)
        if entries.missing:
            yield Message("letter.missing", names=list(map(spelt, entries.missing)))
            yield entries.implied
        if entries.mixed_bases:
            yield Message("letter.chaining", names=list(map(spelt, entries.mixed_bases)))
        if not (entries.missing or entries.mixed_bases):
            yield Message("letter.explain")
    else:
        if not any(slip.is_grave for slip in slips):
            yield Message("letter.figures", **entries.figures)
        if slips or entries.verdict == Verdict.BELOW_CLAUSE:
            yield Message("letter.explain")
        else:
            yield Message("letter.yearly", yearly=entries.yearly) if entries.yearly else None
            yield Message("letter.correct")


def sheet_file(entries: Entries) -> str:
    calculation, name, unit = entries.calculation, "Preis", entries.unit.symbol
    while any(each.startswith(name) for each in entries.values):
        name += "_neu"
    price = {
        "label": entries.form.word("my_price"),
        # With decimal commas and no thousands marks, no number in it is ambiguous.
        "formula": as_line(calculation.formula.root, "de"),
        "unit": unit or None,
        "per": "units" if "unit" in unit else None,
        "net": entries.printed,
        "round": calculation.precision if entries.printed is None else None,
    }
    inputs = (
        toml_table(("inputs", each), {"value": value.shown, "fuel": each in entries.fuels or None})
        for each, value in entries.values.items()
    )
    return "\n".join([toml_table((), {"format": 1}), *inputs, toml_table(("prices", name), price)])
