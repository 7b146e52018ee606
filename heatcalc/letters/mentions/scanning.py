"""Give each amount its labels. The nearest count: its own words, its column, its row, a heading."""

import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.units import PLAIN, Unit, unit_at
from heatcalc.letters.glossary import Glossary, Subject
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.mentions.asides import is_aside
from heatcalc.letters.mentions.columns import has_cues, headings_over, phrases
from heatcalc.letters.mentions.labels import (
    Label,
    Wording,
    label_of,
    merged,
    only_subject,
    own_labels,
    subject_of,
    suits,
    tail_of,
    tier_label,
)
from heatcalc.letters.mentions.mention import (
    Mention,
    Standing,
    with_units_and_tax,
    with_vat_amounts,
)
from heatcalc.letters.mentions.rows import with_rows
from heatcalc.letters.mentions.statements import Statement, statements
from heatcalc.letters.words.numerals import Numeral, completed, numerals_in, unit_in
from heatcalc.letters.words.roles import agreed_roles

_NO_AMOUNT = re.compile(r"[-–—./]+|entfällt|n\. ?a\.")
_TIER = re.compile(
    r"(?i)[0-9]|weitere|über|bis|darüber|größer|übrige|haus|wohnung|kunden|gewerbe"
    r"|^\W*(?:(?:netto|brutto|neu|bisher|alt|basis|aktuell|preis|wert|ausgangs)\w*\W*)*$"
)
_SENTENCE = re.compile(
    r"[a-z]{3}\.$|^[^\t]*\b(?:beträgt|wird|werden|sind|ist|gilt|gelten|haben|wir)\b[^\t]*$"
    r"|^[^\t]{91}|: siehe"
)
_RESULT = re.compile(
    r"(?i)\b(?:ergibt|ergeben|macht|kommen wir|berechnen|neue[rn]? Preis|Preis neu|Ergebnis"
    r"|alte[rn]? Preis|(?:Basis|Ausgangs|Start)preis|abgerechnet|kostet|zahlen Sie|verlangen)\b"
)
_OTHER_GOODS = re.compile(
    r"\b(?:[Dd](?:er|ie|as)|[Ee]ine?) (?!\w*(?i:wärme|watt|preis|zähler))[A-ZÄÖÜ][a-zäöüß]+ kostet"
)
_NEXT_TIER = re.compile(
    r"(?i)\b(?:zone|stufe|weitere[sn]?|über|darüber|q[np]|dn)\b|\(bis [0-9]|\b[b-h]\) "
    r"|^ ?und (?:im|in|für|bei) "
)
_SUPPOSED = re.compile(
    r"(?i)beispiel(?:rechnung|haft|s?weise|:| )|angenommen|prognose|voraussichtlich"
    r"|geschätzt|fiktiv(?:en?|er)\b|\b(?:läge|wäre|würde|stiege)n?\b|zum Vergleich"
)
_AND = re.compile(r" ?(?:bzw\.|und|sowie) ")
_WITH_AMOUNT = re.compile(r"\([^()]*[0-9],[0-9][^()]*\)")
_IN_BRACKETS = re.compile(r"(?i)[^.;:(,\t]{0,60}\bin Klammern\b:?[^.;:),\t]{0,60}")
_TAX_PAIR = re.compile(r"(?i)(?:netto|brutto) \((netto|brutto)\)")
_FIRST_CELL = re.compile(r"^(?:[0-9.]{1,4}\t)?([^\t]*)")
_QUOTED = 90
# For so many statements, an amount without a name may still be the price last spoken of.
_MEMORY = 8


def mentions_in(
    lines: Sequence[TextLine], numbers: NumberReader, glossary: Glossary
) -> list[Mention]:
    notes = (found[0] for line in lines if (found := _IN_BRACKETS.search(line.text)))
    scanner = _Scanner(numbers, glossary, label_of(next(notes, ""), None, is_heading=True))
    lines = [replace(line, text=_IN_BRACKETS.sub("", line.text)) for line in lines]
    for statement in statements(with_rows(lines, numbers, glossary), glossary):
        scanner.take(statement)
    return with_vat_amounts(scanner.mentions)


@dataclass
class _Scanner:
    """`above` is the text since the last amounts. A list keeps its `context`, a table its `header`.

    `topic` is what the paragraph is about, and `focus` the price last spoken of. `bracketed` is
    what the document says of its amounts in brackets.
    """

    numbers: NumberReader
    glossary: Glossary
    bracketed: Label
    mentions: list[Mention] = field(default_factory=list)
    above: list[Statement] = field(default_factory=list)
    context: list[Statement] = field(default_factory=list)
    header: list[TextLine] = field(default_factory=list)
    topic: Subject | None = None
    row_subject: Subject | None = None
    focus: deque[Subject | None] = field(default_factory=lambda: deque(maxlen=_MEMORY))

    _section: str = ""
    _paragraph: deque[Mention] = field(default_factory=lambda: deque(maxlen=_MEMORY))

    def take(self, statement: Statement) -> None:
        text = statement.text
        numerals = [each for each in numerals_in(text, self.numbers) if not is_aside(each, text)]
        if not statement.follows:
            self.topic = None
            self._paragraph.clear()
        if all(
            each.unit.symbol == "%" and not text[: each.span[0]].endswith(("= ", "\t"))
            for each in numerals
        ) or (
            statement.is_row
            and all(each.unit.symbol == "%" for each in numerals)
            and not self.glossary.subjects_in(text)
        ):
            self.above = [*self.above[-9:], statement]
            self.topic = only_subject(text, self.glossary) or self.topic
            if statement.is_title and not statement.is_row and tier_label(text, self.glossary):
                self._section = text
        else:
            columns = self._columns(statement, numerals)
            if self.above or not statement.is_listed:
                self.context = self.above[-4:]
            found = with_units_and_tax(list(self._mentions(statement, numerals, columns)))
            self.mentions += found
            self.above, self.topic = [], found[-1].subject
            self.row_subject = found[0 if statement.is_row else -1].subject
        named = (
            each
            for each in self.glossary.subjects_in(text)
            if each.kind == "other" or (each.kind == "price" and self.glossary.is_charged(each.key))
        )
        self.focus.appendleft(next(reversed(list(named)), None))

    def _columns(self, statement: Statement, numerals: Sequence[Numeral]) -> dict[int, str]:
        is_text = [bool(_SENTENCE.search(each.text)) for each in self.above]
        if (
            len(self.above) > 3
            or (len(self.above) > 1 and any(each.text.endswith(":") for each in self.above))
            or any(len(each.text) > 90 for each in self.above)
            or not statement.is_listed
        ):
            self.header = []
        if not statement.is_row:
            return {}
        row = statement.lines[0]
        holding = {statement.text.count("\t", 0, each.span[0]) for each in numerals}
        filled = [
            at
            for at, cell in enumerate(row.cells)
            if at in holding or (at and _NO_AMOUNT.fullmatch(cell))
        ]
        since = max(
            (
                at
                for at, each in enumerate(self.above)
                if is_text[at] and (len(each.text) > 60 or each.text.endswith(":"))
            ),
            default=0,
        )
        fresh = [
            line
            for at, each in enumerate(self.above)
            if at >= since and not is_text[at]
            for line in each.lines
        ]
        own = phrases(row.cells[0], self.glossary) if " / " in row.cells[0] else []
        own = (
            list(ratio.groups()) if (ratio := re.match(r"(\w+) ?/ ?(\1[0o])\b", row.text)) else own
        )
        if len(own) == len(filled) > 1:
            return dict(zip(filled, own, strict=True))  # As in G / G0: 150,0 / 100,0.
        found = headings_over(row, filled, fresh, self.glossary)
        if (
            any(has_cues(text, self.glossary) or unit_in(text) for text in found.values())
            or not self.header
        ):
            self.header = fresh
            return found
        return headings_over(row, filled, self.header, self.glossary)

    def _mentions(
        self, statement: Statement, numerals: Sequence[Numeral], columns: Mapping[int, str]
    ) -> Iterator[Mention]:
        text = statement.text
        opening = text[: numerals[0].span[0]]
        opening = opening.rpartition("\t")[0] if "\t" in opening else opening
        taken, previous = 0, None
        for numeral, following in zip_longest(numerals, numerals[1:]):
            start, end = numeral.span
            before, after = text[taken:start], text[end : following.span[0] if following else None]
            tail = tail_of(before, after, has_next=bool(following))
            taken, column = end + len(tail), columns.get(text.count("\t", 0, start), "")
            words = Wording(
                before, text[start:end] + tail, after, opening, column, text[end : end + 120]
            )
            if column and re.search(r" / |^\w+/", opening) and column.strip() in opening:
                words = words._replace(before="", opening="")
            unit = self._unit(numeral, words, statement)
            labels = own_labels(words, unit, statement, previous, self.glossary)
            if previous and before.strip() == "(":
                labels[3] = merged([labels[3], self._in_brackets(previous)])
            labels += self._from_statement(statement, words, unit, previous, labels)
            labels += self._from_above(
                statement, words, unit, labels, columns=list(columns.values())
            )
            previous = self._mention(numeral, unit, statement, words, labels)
            if (
                statement.is_row
                and len(numerals) > 2
                and not (column or labels[1].time or "=" in before)
            ):
                previous = replace(previous, is_sure=False)  # A cell under no heading.
            self._paragraph.append(previous)
            yield previous

    def _in_brackets(self, previous: Mention) -> Label:
        """By a heading such as brutto (netto), or by the document's note on its brackets."""
        if pair := _TAX_PAIR.search(" ".join(each.text for each in self.context)):
            return label_of(pair[1], previous.subject and previous.subject._replace(time=""))
        is_input = previous.subject and previous.subject.kind == "input"
        time = self.bracketed.time if is_input or self.bracketed.time == "old" else ""
        return Label(None, time, self.bracketed.tax)

    def _unit(self, numeral: Numeral, words: Wording, statement: Statement) -> Unit:
        beside = re.match(r"(?:(?: \([0-9.,]+)?\) |[^\t]*\t)([^\t]*)", words.rest)
        around = [words.before[-120:], words.opening if statement.is_row else "", words.column]
        around += [beside[1]] if beside and unit_at(beside[1], 0) else []
        last = self.mentions[-1].subject if self.mentions and not self.above else None
        named = self.glossary.subjects_in(" ".join(around)) or ([last] if last else [])
        is_input = any(each.kind == "input" for each in named)
        headings = [
            each.text for each in reversed(self.context) if statement.is_listed and not is_input
        ]
        units = (found for text in (*around, *headings) if (found := unit_in(text[-120:])))
        unit = numeral.unit if numeral.unit.symbol else next(units, PLAIN)
        return completed(unit, " ".join((words.own, *around)))

    def _from_statement(
        self,
        statement: Statement,
        words: Wording,
        unit: Unit,
        previous: Mention | None,
        nearer: Sequence[Label],
    ) -> Iterator[Label]:
        """What the amount before says, and then the row's label or the start of the sentence."""
        subject = next((each.subject for each in nearer if each.subject), None)
        tax = next((each.tax for each in nearer if each.tax), "")
        earlier = previous or (
            self.mentions[-1] if self.mentions and statement.follows and not self.above else None
        )
        in_row = (
            subject_of(words.opening, unit, self.glossary, is_row=True)
            if statement.is_row
            else None
        )
        if (
            in_row
            and (in_row.kind == "price" or (previous and "=" not in words.opening))
            and "\t" in words.before
            and earlier
            and earlier.is_equated
        ):
            earlier = None  # A cell of values lies between the row's name and its amount.
        if (
            earlier
            and earlier.subject
            and (not subject or subject.key in ("", earlier.subject.key))
        ):
            is_alike = (
                not unit.currency
                or earlier.subject.kind != "input"
                or earlier.unit.measures_like(unit)
            )
            is_twin = (
                tax and tax != (earlier.tax or ("" if previous else "net")) and not statement.is_row
            )
            is_listed_with = previous and _AND.fullmatch(words.before)
            is_next_tier = is_listed_with or (
                previous and not subject and _NEXT_TIER.search(words.before + words.own)
            )
            said = (
                Label(
                    None,
                    earlier.time,
                    earlier.tax if is_listed_with else "",
                    earlier.kind,
                    earlier.stamp,
                )
                if is_twin or is_next_tier
                else Label()
            )
            is_next_cell = previous and (statement.is_row or is_twin) and not unit.symbol
            if is_alike and (is_next_cell or suits(earlier.subject, unit)):
                yield said._replace(subject=earlier.subject._replace(time=""))
        elif statement.follows and self.topic and self.above and suits(self.topic, unit):
            yield Label(self.topic._replace(time=""))
        if statement.is_row:
            yield label_of(words.opening, in_row, is_heading=True)
        else:
            first = next(iter(self.glossary.subjects_in(words.opening)), None)
            lead = label_of(words.opening[: first.span[0] if first else None], None)
            if first and first[:2] == ("price", ""):  # The P0 of several prices.
                lead = lead._replace(time=lead.time or first.time)
            is_general = lead.time != "old" or not re.search(r"\bvon\b", words.opening)
            yield Label(
                None,
                lead.time if subject and is_general else "",
                agreed_roles(_WITH_AMOUNT.sub("", statement.text)).get("tax", ""),
                "",
                lead.stamp,
            )

    def _from_above(
        self,
        statement: Statement,
        words: Wording,
        unit: Unit,
        nearer: Sequence[Label],
        *,
        columns: Sequence[str],
    ) -> Iterator[Label]:
        """What the row above says, and then the headings."""
        subject = next((each.subject for each in nearer if each.subject), None)
        last, has_columns = self.row_subject, len(columns) > 1
        if last and last.kind == "input" and re.search(r"\bPreis\b", words.opening):
            last = None
        if (
            statement.is_listed
            and not self.above
            and last
            and not subject
            and _TIER.search(words.opening)
        ):
            yield Label(last._replace(time=""))
        is_spelt = subject and subject.form == "symbol" and subject.key in self.glossary.spelt_bases
        is_dated = has_columns and any(each.stamp or each.time for each in nearer)
        for distance, heading in enumerate(reversed(self.context)):
            text = _FIRST_CELL.findall(heading.text)[0] if has_columns else heading.text
            about = only_subject(text, self.glossary)
            is_near = statement.is_listed or not distance
            about = about if about and is_near and suits(about, unit) else None
            said = label_of(text, about, is_heading=True)
            is_header = has_columns and not heading.is_row and heading.lines[-1] in self.header
            is_header = is_header and (
                len(phrases(text, self.glossary)) > 1 or heading.lines[-1].text in columns
            )
            is_header = is_header or (heading.is_row and any(text in each for each in columns))
            if not heading.is_title:
                yield Label(about and about._replace(time="", is_sure=False))
            elif is_dated or is_header or is_spelt or not is_near:
                yield Label(about and about._replace(time=""), tax="" if is_header else said.tax)
            else:
                is_about_prices = (heading.is_row and heading.lines[0] in self.header) or re.search(
                    r"(?i)preis|\bab\b|wert|index|gilt|gültig", text
                )
                yield said._replace(
                    kind="",
                    stamp=said.stamp
                    if is_about_prices and not (said.stamp and 1 < said.stamp.day < 28)
                    else None,
                )

    def _mention(
        self,
        numeral: Numeral,
        unit: Unit,
        statement: Statement,
        words: Wording,
        labels: Sequence[Label],
    ) -> Mention:
        said, (start, end) = merged(labels), numeral.span
        standing = Standing.LISTED if statement.is_listed else Standing.NAMED
        subject, focus = said.subject, next(filter(None, self.focus), None)
        around = words.opening if statement.is_row else ""
        is_inherited = not (
            any(each.subject for each in labels[:4]) or self.glossary.subjects_in(around)
        )
        if is_inherited and subject and self._is_no_input(subject, unit, labels[0].tax):
            subject = None
        if not subject and focus and focus.key and suits(focus, unit):
            standing, subject = Standing.IMPLIED, focus._replace(is_sure=False)
        is_result = standing == Standing.IMPLIED or not subject
        if is_inherited and self._paragraph and self._paragraph[-1].standing == Standing.IMPLIED:
            standing = Standing.IMPLIED
        is_sure = (
            _RESULT.search(statement.text[:start]) if is_result else subject and subject.is_sure
        )
        time = said.time
        if (
            subject
            and subject.kind == "input"
            and not (statement.is_listed or time or said.stamp or labels[1].subject)
            and not re.fullmatch(r"(?:Er|Es|Diese[rs]) (?:\w+ ){1,3}", statement.text[:start])
        ):
            is_sure = False  # Only the sentence's drift says what this is.
        if is_inherited and _OTHER_GOODS.search(statement.text[:start]):
            is_sure = False
        if time == "from":
            time = self._start_of_change() if subject and subject.kind == "input" else "old"
        own = labels[1].subject
        is_equated = bool(own and own.form == "symbol" and words.before.endswith("= "))
        kind = labels[1].kind if is_equated and said.kind == "change" else said.kind
        return Mention(
            numeral.number,
            unit,
            statement.place_of(start),
            _quoted(statement.text, start, end),
            subject,
            time,
            said.tax,
            "change" if numeral.is_signed else kind,
            said.stamp,
            _tier_words(words, is_row=statement.is_row) or self._title_above(statement),
            bool(is_sure)
            and not any(_SUPPOSED.search(each.text) for each in (statement, *self.context[-1:])),
            standing,
            is_inherited,
            is_equated,
            self._section,
            _base_year(words),
        )

    def _start_of_change(self) -> str:
        """After one index since its base, the next is told the same way."""
        bases = [each for each in self._paragraph if each.time in ("base", "from")]
        is_told = any(
            each.time == "base" and each.subject and each.subject.kind == "input" for each in bases
        )
        return "base" if is_told else "from" if bases else "old"

    def _title_above(self, statement: Statement) -> str:
        return "".join(
            each.text for each in self.above[-1:] if each.is_title and not statement.follows
        )

    def _is_no_input(self, subject: Subject, unit: Unit, tax: str) -> bool:
        """An amount of money that is net or gross, or unlike the input's other amounts."""
        known = (each.unit for each in self.mentions[-_MEMORY:] if each.is_about(*subject[:2]))
        fitting = [each.measures_like(unit) for each in known if each.symbol != "%"]
        is_price = tax or (
            fitting and not any(fitting) and (unit.counted_in == "kWh" or unit.is_per_time)
        )
        return subject.kind == "input" and bool(unit.currency and is_price)


def _base_year(words: Wording) -> int | None:
    """The year of 100 points, behind the amount or over its column."""
    stated = re.search(r"([0-9]{4}) ?= ?100\b(?![,.][1-9])", f"{words.own} {words.column}")
    return int(stated[1]) if stated else None


def _tier_words(words: Wording, *, is_row: bool) -> str:
    """The words that may say which zone or size an amount is for."""
    if is_row:
        parts = [words.opening, words.column]
    else:
        behind = re.findall(r"\([^()]*\)|weitere|\b(?:bis|über) [0-9]+ ?[kM]W\w?", words.own)
        parts = [words.before, *behind, *re.findall(r"^ (?:bis|ab|über) [0-9]\S*", words.after)]
    return " ".join(" ".join(parts)[-2 * _QUOTED :].split())


def _quoted(text: str, start: int, end: int) -> str:
    """The words around an amount, none of them cut."""
    first, last = max(0, start - _QUOTED), end + _QUOTED // 3
    words = text[first:last].split()
    words = ["…", *words[1:]] if first else words
    return " ".join([*words[:-1], "…"] if last < len(text) else words)
