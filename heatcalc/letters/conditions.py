"""What a document says of all its prices: from when, with which VAT, and how rounded."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.rounding import shortest
from heatcalc.letters.words.dates import stamps_in
from heatcalc.letters.words.roles import VAT_WORD, agreed_roles, last_roles
from heatcalc.letters.words.vocabulary import price_words

_FROM = re.compile(r"(?i)\b(?:ab|zum|seit|vom|am|per|stand|gültig:?|stichtag:?) (?:dem )?$")
_OTHER_DAY = re.compile(
    r"(?i)nächste|jeweils|erstmals|vertrag|korrektur|geändert|erstellt|jährlich|\bwird ab"
)
_CUT = re.compile(
    r"(?i)(?<!oder )(?<!bzw\. )(?<!und )abgerundet(?!.*aufgerundet)|abgeschnitten"
    r"|schneiden .*stelle ab|ohne "
    r"(?:auf- \w+ ab)?rundung|stellen entfallen"
)
_RATE = re.compile(
    rf"(?i)(?<![0-9,])([0-9]{{1,2}}(?:,[0-9])?) ?(?:%|prozent|vom hundert)\W{{0,3}}"
    rf"(?:ges\w*\.? )?{VAT_WORD}"
    rf"|{VAT_WORD}[^0-9%]{{0,40}}?([0-9]{{1,2}}(?:,[0-9])?) ?(?:%|prozent|vom hundert)"
)
_ALL_PRICES = re.compile(
    r"(?i)\b(?:alle|sämtliche?|jeweils|beide[s]?)\b|preise\b|beträge\b|angaben\b"
)
_INCLUDED = re.compile(
    rf"(?i)(?:enthalten|enthält|eingeschlossen).{{0,30}}{VAT_WORD}|{VAT_WORD}.{{0,40}}enthalten"
)
_QUANTITY = r"[0-9]{1,3}(?:\.?[0-9]{3})?(?:,[0-9]{1,3})?"
_COUNTS = {
    "eine": 1,
    "einer": 1,
    "zwei": 2,
    "drei": 3,
    "vier": 4,
    "fünf": 5,
    "sechs": 6,
    "zweiten": 2,
    "dritten": 3,
    "vierten": 4,
    "fünften": 5,
}
_PLACES = re.compile(
    rf"(?i)\b({'|'.join(_COUNTS)}|[0-6]) (?:nachkomma|dezimal|stellen|komma)|\bauf (?:ganze"
    rf"|volle) cent|\bauf ({'|'.join(_COUNTS)}|[1-6])(?=[,.]| und| gerundet)"
)
_ROUNDED = {
    "mean": "mittelwert|durchschnitt|mittel\\b|indexwert|indizes",
    "ratios": "quotient|verhältnis|brüche",
    "terms": "summand|glied|(?:teil|einzel)betr|element|(?:teil|einzel)(?:ergebnis|wert)",
    "bracket": "(?<!emissions)faktor|klammer",
    "unclear": "zwischen(?:ergebnis|wert|schritt)|berechnungen",
    "price": "preis|ergebnis|endwert|betr[aä]g",
}
_ROUNDED_THING = re.compile(
    "|".join(f"(?P<{key}>{words})" for key, words in _ROUNDED.items()), re.IGNORECASE
)
# What the reader does not apply, though it changes the price.
_SPECIAL = re.compile(
    r"(?i)verkettungsfaktor|umbasierungsfaktor|mindestpreis von [0-9,]+ ?(?:ct|€/[kM]Wh)"
    r"|preis(?:ober|unter)grenze|gedeckelt|kappung\b|schwellenwert|auf (?:volle )?(?:5|50"
    r"|fünf) Cent"
)


_WAIVED = re.compile("(?i)kulanz|freiwillig|verzicht")


@dataclass(frozen=True)
class Conditions:
    """`places` are the decimals that each kind of figure is rounded to, or `cut` off at.

    `rounded_prices` are the words of the rules for rounding prices, if each names its prices.
    """

    day: date | None
    vat: Decimal | None
    tax: str
    places: Mapping[str, frozenset[int]]
    cut: frozenset[str]
    rounded_prices: str
    has_mean: bool
    special: str
    quantities: Mapping[str, Decimal]
    is_for_tenant: bool
    is_bill: bool

    def places_for(self, thing: str) -> int | None:
        stated = self.places.get(thing, ())
        return min(stated) if len(stated) == 1 else None

    def rounds(self, title: str) -> bool:
        """Whether the rule for rounding prices is meant for the price of this name."""
        stems = (word.key.removesuffix("preis") for word in price_words(title))
        return not self.rounded_prices or any(stem in self.rounded_prices for stem in stems)


def conditions_in(sentences: Sequence[str]) -> Conditions:
    text = "\n".join(sentences)
    rates = {Decimal((found[1] or found[2]).replace(",", ".")) for found in _RATE.finditer(text)}
    taxes = {
        _tax_of(each)
        for each in sentences
        if _ALL_PRICES.search(each) and not re.search(r"[0-9],[0-9]{2}|\t|Endpreise werden", each)
    } - {""}
    on_rounding = [
        part
        for each in sentences
        if re.search(r"(?i)rund(?:e[nt]|ung)|kaufmännisch|abgeschnitten|nachkommastellen", each)
        for part in re.split(r"(?<=abgeschnitten)[,;]|(?<=abgerundet)[,;]", each)
    ]
    places: defaultdict[str, frozenset[int]] = defaultdict(frozenset)
    rules = [(each, *rule) for each in map(_in_decimals, on_rounding) for rule in _roundings(each)]
    for _, thing, count in rules:
        places[thing] |= {count}
    on_prices = [sentence for sentence, thing, _ in rules if thing == "price"]
    special = _SPECIAL.search("\n".join(each for each in sentences if not _WAIVED.search(each)))
    return Conditions(
        _effective_day(sentences),
        rates.pop() if len(rates) == 1 and min(rates) >= 1 else None,
        taxes.pop() if len(taxes) == 1 else "",
        dict(places),
        frozenset(thing for sentence, thing, _ in rules if _CUT.search(sentence)),
        " ".join(on_prices).lower() if all(map(price_words, on_prices)) else "",
        bool(re.search("(?i)mittel|durchschnitt", text)),
        special[0] if special else "",
        dict(_quantities(text)),
        bool(re.search(r"(?i)(?:neben|betriebs|heiz)kostenabrechnung", text[:600])),
        bool(re.search(r"(?is)^.{0,600}rechnung\b.*(?:gesamt|rechnungs|brutto)betrag", text)),
    )


def _effective_day(sentences: Sequence[str]) -> date | None:
    """The first of a month that is named most often, leaving aside the small print."""
    days = Counter(
        stamp.first_day
        for sentence in sentences
        for stamp in stamps_in(sentence)
        if stamp.day == 1
        and stamp.first_day
        and (len(sentence) < 200 or re.search(r"(?i)\bneue|folgende|\t", sentence))
        and _FROM.search(lead := sentence[max(0, stamp.span[0] - 60) : stamp.span[0]])
        and not _OTHER_DAY.search(lead + sentence[stamp.span[1] :][:15])
        and ("\t" in sentence or last_roles(lead).get("time") not in ("base", "old"))
    )
    # Base prices have their dates too, but earlier ones.
    return next(
        (day for day, count in days.most_common() if day.year >= max(days).year - 1 or count > 2),
        None,
    )


def _quantities(text: str) -> Iterator[tuple[str, Decimal]]:
    """The customer's own consumption in kWh and capacity in kW, if each is stated once."""
    for name, words in (
        ("kwh", "(?:Vorj|J)ahresverbrauch|Verbrauch"),
        ("kw", "Anschluss(?:wert|leistung)|Vertragsleistung"),
    ):
        stated = re.findall(
            rf"(?m)(?:^|\bIhre?[mr]? (?:letzte[rn] )?|(?<=Wh, ))(?:{words})"
            r"(?: von| beträgt| betrug| lag(?: zuletzt)? bei|:)?"
            rf"\s({_QUANTITY}) (kWh|MWh|kW)\b",
            text,
        )
        if len(set(stated)) == 1 and (name == "kw") == (stated[0][1] == "kW"):
            number = NumberReader(frozenset(",")).read(stated[0][0])
            yield name, shortest(number * (1000 if stated[0][1] == "MWh" else 1))


def _tax_of(sentence: str) -> str:
    if re.search(r"(?i)brutto\w", sentence) and not re.search(
        r"(?i)\b(?:sind|als) brutto", sentence
    ):
        return ""  # It explains the gross prices, and says nothing of the others.
    return agreed_roles(sentence).get("tax") or ("gross" if _INCLUDED.search(sentence) else "")


def _in_decimals(sentence: str) -> str:
    sentence = re.sub(r"auf (?:volle |ganze )?(?:10|zehn) Cent", "auf 1 Stellen", sentence)
    return re.sub(r"auf (?:volle|ganze)n? Euro\w*", "auf 0 Stellen", sentence)


def _roundings(sentence: str) -> Iterator[tuple[str, int]]:
    start = 0
    for found in _PLACES.finditer(sentence):
        count = (found[1] or found[2] or "2").lower()
        lead = sentence[start : found.start()]
        lead = re.split(r"(?i)ungerundet|nicht gerundet", lead)[-1]
        things = {each.lastgroup for each in _ROUNDED_THING.finditer(lead)}
        things = things or {
            each.lastgroup for each in _ROUNDED_THING.finditer(sentence[found.end() :][:60])
        }
        for thing in [each for each in _ROUNDED if each in things - {"price"}] or ["price"]:
            yield thing, _COUNTS.get(count) or int(count)
        start = found.end()
