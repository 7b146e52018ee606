"""The words that belong to one amount, and what they say."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from heatcalc.exact.units import INDEX_BASE, Unit, unit_at
from heatcalc.letters.glossary import Glossary, Subject
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.mentions.statements import Statement
from heatcalc.letters.words.dates import Stamp, blanked, stamps_in
from heatcalc.letters.words.roles import VAT_WORD, agreed_roles, last_roles, roles_in
from heatcalc.letters.words.vocabulary import is_for_heat

_TAIL = re.compile(
    r"(?:\([^()]*\)|(?! (?:und(?! Jahr| Monat)|auf|sowie|gegenüber|bzw|statt|anstatt|während"
    r"|oder|nach|bis(?! [0-9]+ ?[kM]W)|um|von)\b)[^,;:\t(|·]){0,70}"
)
_TAX_TAIL = re.compile(
    r"(?i)[ ,(]*(?:(?:im|pro|je) (?:Jahr|Monat) )?(?:netto|brutto|(?:zzgl|inkl|ohne|mit"
    rf"|zuzüglich|einschl\w*)[^a-z]{{1,9}}{VAT_WORD}\.?)\)?"
)
_DIRECTLY = re.compile(r"\)?\s*(?:=|:|von|beträgt|ist|mit|liegt bei)?\s*")
_DEFINES = re.compile(r" (?:ist |bezeichnet |steht für )?d(?:e[rn]|ie|as) ")
_DEMANDS = re.compile(
    r"\beinen (?:neuen )?[\w-]+preis von $|\bberechnen (?:wir )?(?:Ihnen )?(?:nur )?$"
)
_INCLUDING = re.compile(
    r"(?<=preis )\(?(?:inkl\.|einschl\.|inklusive|einschließlich|ohne|mit|samt)(?: d\w+)? [\w-]+"
)
_CHANGES_FROM = re.compile(
    r"\b(?:steigt|stieg|sinkt|sank|fällt|fiel|\w+[ehg]r?t sich(?<!ergibt sich))\b[^,;]* von $"
)
_TIMES_FACTOR = re.compile(r" ?[×·⋅∙*x] ?[0-9],[0-9]{3,}(?: ?= |$| \w+ ?= )")
_UNTIL = re.compile(r"(?i)\bbis (?:zum |einschl\S* |Ende )?$")


class Label(NamedTuple):
    """What some words say about an amount."""

    subject: Subject | None = None
    time: str = ""
    tax: str = ""
    kind: str = ""
    stamp: Stamp | None = None


class Wording(NamedTuple):
    """`own` is an amount with the words behind it; `opening` starts its row or sentence.

    `after` ends at the next amount, and `rest` does not.
    """

    before: str
    own: str
    after: str
    opening: str
    column: str
    rest: str


def tail_of(before: str, after: str, *, has_next: bool) -> str:
    """The words behind an amount that are its own, of those `after` it up to the next one."""
    tail = found[0] if (found := _TAIL.match(after)) else ""
    has_tax = re.search(r"(?i)(?:netto|brutto):? $", before)
    tax = found[0] if (found := _TAX_TAIL.match(after)) and not has_tax else ""
    if (
        has_next
        and after.count("(") > after.count(")")
        and (after.lstrip().startswith("(") or len(tail) > 25)
    ):
        return "" if after.lstrip().startswith("(") else tax
    if has_next and (after in (tail, f"{tail} von ") or after.startswith(f"{tail}: ")):
        named = re.match(r"\s*\([^()]*\)", after)
        return tax or (named[0] if named else "")
    return (
        tail
        if tail.strip() or (has_next and not re.match(r"\s*[,;)\t]", after[len(tax) :]))
        else tax
    )


def label_of(
    text: str, subject: Subject | None, *, is_heading: bool = False, is_column: bool = False
) -> Label:
    text = blanked(text, (found.span() for found in INDEX_BASE.finditer(text)))
    roles = (
        agreed_roles(text, is_heading=is_column) if is_heading or is_column else last_roles(text)
    )
    stamps, time = stamps_in(text), roles.get("time", "")
    if (
        len(stamps) == 1
        and not time
        and roles.get("kind") != "mean"
        and _UNTIL.search(text[: stamps[0].span[0]])
    ):
        time = "old"
    if subject and subject.time and not (subject.time == "new" and time):
        time = subject.time
    # Of a range of days the first counts; of a range of months, which is a mean, the last.
    stamp = next((each for each in stamps if each.day), stamps[-1] if stamps else None)
    kind = roles.get("kind", "") or ("mean" if len(stamps) > 1 and not stamps[0].day else "")
    return Label(subject, time, roles.get("tax", ""), kind, stamp)


def subject_of(
    text: str, unit: Unit, glossary: Glossary, *, opens: bool = False, is_row: bool = False
) -> Subject | None:
    """What is named before an amount: right before it, as a legend's entry, or last."""
    named = glossary.subjects_in(_INCLUDING.sub(lambda found: " " * len(found[0]), text))
    if (
        unit.counted_in in ("t", "h")
        or unit.symbol in ("points", "%")
        or (unit and not unit.currency)
    ):
        named = [each for each in named if each.kind != "price"]
    if text.endswith("\t"):  # A factor's symbol in a cell of its own only says which one applies.
        named = [each for each in named if (each.kind, each.form) != ("other", "symbol")]
    if not named:
        return None
    symbols = [each for each in named if each.form == "symbol" and each.key]
    if symbols and symbols[-1].kind == "input" and _DEFINES.match(text, symbols[-1].span[1]):
        # The words that follow only explain the symbol, unless they name a price with a clause.
        named = [
            each for each in named if each.span <= symbols[-1].span or glossary.has_clause(each.key)
        ]
    is_direct = named[-1].form == "symbol" and _DIRECTLY.fullmatch(text, named[-1].span[1])
    is_row = is_row or (opens and len(text) < 70 and text.rstrip().endswith(":"))
    is_entry = (
        all(each.kind != "other" or each.span[0] == named[0].span[1] + 1 for each in named)
        and opens
        and not named[0].span[0]
        and (suits(named[0], unit) or not unit)
        and (named[0].form == "symbol" or re.match(r" ?[=:\t]", text[named[0].span[1] :]))
    )
    inputs = [each for each in named if each.kind == "input"]
    strong = [each for each in named if each.form != "topic"]
    if is_row:
        chosen = (symbols or (strong if unit.currency else []) or named)[0]
    elif inputs and not unit.currency:
        chosen = ([each for each in inputs if each.form == "symbol"] or inputs)[-1]
    else:
        chosen = (strong or named)[-1]
    chosen = (
        named[-1]
        if is_direct and not (is_entry and named[0].time)
        else named[0]
        if is_entry
        else chosen
    )
    if not chosen.key and chosen.kind == "price":
        chosen = next(
            (
                each._replace(time=chosen.time)
                for each in reversed(named)
                if each.kind == "price" and each.key
            ),
            chosen,
        )
    if (
        is_row
        and {"base"}
        < {each.time for each in named if each.form == "symbol" and each[:2] == chosen[:2]}
        and " / " in text
    ):
        return chosen._replace(time="")  # The row of G / G0.
    alike = [each for each in named if each.kind == chosen.kind and each.key in (chosen.key, "")]
    time = chosen.time or (
        ""
        if is_direct and chosen.kind == "input"
        else next((each.time for each in alike if each.time), "")
    )
    return chosen._replace(time=time, is_sure=any(each.is_sure for each in alike))


def subject_behind(tail: str, glossary: Glossary) -> Subject | None:
    """As in 101,5 (L0) and 66,25 €/MWh für AP0."""
    for each in glossary.subjects_in(tail):
        before, after = tail[: each.span[0]], tail[each.span[1] :]
        is_bracketed = before.endswith("(") and after.startswith(")")
        is_next = each.kind == "price" and re.fullmatch(r"\S+ \S+ (?:netto )?", before)
        if (
            is_bracketed
            or is_next
            or re.search(r"\b(?:für|als|beim) (?:de[nm] |das |die )?[\w-]*$", before)
        ):
            return each
    return None


def only_subject(text: str, glossary: Glossary) -> Subject | None:
    """The one thing that a heading is about."""
    named = glossary.subjects_in(text)
    for form in (("symbol",), ("symbol", "name"), ("topic",)):
        keyed = [each for each in named if each.form in form and (each.key or each.kind == "other")]
        if len({each[:2] for each in keyed}) == 1:
            return keyed[0]._replace(time=next((each.time for each in named if each.time), ""))
    return None if any(each.key for each in named) else next(iter(named), None)


def suits(subject: Subject, unit: Unit) -> bool:
    """Whether an amount in this unit can be what is named further away."""
    if subject.kind != "price":
        return True
    for_heat = is_for_heat(subject.key)
    clashes = unit.counted_in == "kWh" if for_heat is False else for_heat and unit.is_per_time
    return bool(unit.currency) and unit.counted_in not in ("t", "h") and not clashes


def own_labels(
    words: Wording, unit: Unit, statement: Statement, previous: Mention | None, glossary: Glossary
) -> list[Label]:
    """From the words before and behind an amount, and from its column."""
    opens = previous is None and not statement.follows

    said = subject_of(words.before, unit, glossary, opens=opens, is_row=statement.is_row)
    subject = subject_behind(words.own, glossary)
    if said and (not subject or (said.form == "symbol" and subject.form != "symbol")):
        subject = said
    before = label_of(words.before, subject, is_heading=statement.is_row)
    if before.kind == "change" and _DEMANDS.search(words.before):
        before = before._replace(kind="")  # The change is only given as the reason.
    behind = label_of(words.own, None, is_heading=True)
    column = label_of(words.column, only_subject(words.column, glossary), is_column=True)
    if "\t" in words.before and not (subject and subject.time) and (column.time or column.stamp):
        cell = label_of(words.before.rpartition("\t")[2], None)
        is_only_cell = statement.text.count("\t") == 1 and not column.stamp
        before = before._replace(time=cell.time, stamp=before.stamp if is_only_cell else cell.stamp)
    if unit.currency and before.time and re.search("(?i)anteil|gewicht", words.column):
        column = Label()  # A price below a table of weights.
    if column.subject and column.subject.form == "topic" and glossary.subjects_in(words.opening):
        column = column._replace(subject=None)
    if (
        column.subject
        and subject
        and column.subject.form == "symbol" != subject.form
        and column.subject.kind == subject.kind == "input"
    ):
        before = before._replace(subject=None)
    named = glossary.subjects_in(words.opening) if statement.is_row else []
    if (
        len(named) == 1
        and named[0].kind == "input"
        and named[0].time == "base"
        and not (column.subject or (previous and said))
    ):
        column = column._replace(time="base")  # The row of G0 holds base values, old and new.
    behind = behind._replace(kind=behind.kind if behind.kind == "computed" else "")
    in_row = {each[:2] for each in glossary.subjects_in(words.opening)} if column.subject else ()
    if column.subject and len(in_row) > 1 and column.subject[:2] in in_row:
        before = before._replace(subject=None)  # As in the row Basiswerte (H0, W0).
    worded = _by_wording(words, previous)
    worded = "base" if (worded, behind.time) == ("from", "base") else worded
    is_start = worded == "from" and before.time == "new" and words.after.endswith("auf ")
    before = before._replace(time=worded if is_start else before.time or worded)
    is_told = before.time or column.time or column.stamp or behind.time
    if (
        not is_told
        and said
        and said.form == "symbol"
        and said.key in glossary.spelt_bases
        and said.kind == "input"
        and re.fullmatch(r"\)?[ =:]*", words.before[said.span[1] :])
    ):
        before = before._replace(time="new")  # G, in a text that also writes G0.
    if before.time == "from":
        before = before._replace(stamp=None)  # The date is that of the change.
    return [Label(tax=behind.tax), before, column, behind]


def _by_wording(words: Wording, previous: Mention | None) -> str:
    """Von this auf that. The value that a change started `from` is the old or the base value."""
    if re.search(r"(?i)\bvon (?:\w+ )?$", words.before) and re.match(
        r"[^,;.]{0,40}\bauf\b", words.after
    ):
        return "base" if last_roles(words.opening).get("time") == "base" else "from"
    if _TIMES_FACTOR.match(words.rest) and words.before.endswith("= "):
        return "base"
    if re.match(r"(?: netto| brutto)? (?:an)?statt ", words.after):
        return "new"
    if (
        _CHANGES_FROM.search(words.before)
        or re.match(r"\s*(?:→|->|➔)", words.after)
        or re.search(r"\bwaren? e[sr] (?:noch )?$", words.before)
        or (previous and re.search(r"\bgegenüber |\bnach $", words.before))
    ):
        return "from"
    if re.fullmatch(r" ?\((?:\w+ )?20[0-9]{2}:? ", words.before):
        return "old"
    return "new" if re.search(r"(?:\bauf (?:\w+ )?|(?:→|->|➔) ?)$", words.before) else ""


def merged(labels: Sequence[Label]) -> Label:
    """On each point, the nearest label that says something counts."""
    subjects = [each.subject for each in labels if each.subject]
    subject = next((each for each in subjects if each.key or each.kind == "other"), None)
    if subject:
        subject = subject._replace(
            is_sure=any(each.is_sure for each in subjects if each[:2] == subject[:2])
        )
    timed = next((each for each in labels if each.time or each.stamp), Label())
    # A date says which of several values this is, but not whether it is the base value.
    time = timed.time or next((each.time for each in labels if each.time == "base"), "")
    return Label(
        subject,
        time,
        next((each.tax for each in labels if each.tax), ""),
        next((each.kind for each in labels if each.kind), ""),
        timed.stamp or next((each.stamp for each in labels[:4] if each.stamp), None),
    )


def tier_label(label: str, glossary: Glossary) -> str:
    """What is left of a label without the price's name, dates, units and roles."""
    spans = [
        each.span
        for found in (glossary.subjects_in(label), stamps_in(label), roles_in(label))
        for each in found
    ]
    words = [
        (found.start(), re.search(r"\w*$", label[: found.start()]))
        for found in re.finditer(r"€|EUR|Euro|\bct\b|Cent", label)
    ]
    spans += [
        (start, start + len(unit[0])) for start, _ in words if (unit := unit_at(label, start))
    ]
    spans = [(start, end + len(re.split(r"\W", label[end:])[0])) for start, end in spans]
    text = re.sub(
        r"(?i)\b(?:in|ab|preis|wert|der)\s*(?=\s\s|$)|\(\s*\)|^\s*[0-9]\.[0-9]?\s"
        r"|\bbeträgt\b",
        " ",
        blanked(label, spans),
    )
    return " ".join(text.split()).strip(" :=,;–-.").removesuffix(" (")
