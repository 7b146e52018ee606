"""Seeded, made-up letters with known verdicts, and the damage that copying does to them."""

import re
import textwrap
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor
from random import Random

INDICES = [
    (["G", "EG", "Gas"], "Erdgasindex"),
    (["W", "WPI", "ME"], "Wärmepreisindex"),
    (["L", "Lohn"], "Lohnindex"),
    (["I", "IG", "INV"], "Investitionsgüterindex"),
]
PRICES = [
    ("AP", "Arbeitspreis", ["ct/kWh", "Cent/kWh", "€/MWh", "Euro je MWh"], slice(0, 2)),
    ("GP", "Grundpreis", ["€/kW/a", "EUR je kW und Jahr", "€/Monat"], slice(2, 4)),
]


def cents(value):
    return Decimal(floor(Fraction(value) * 100 + Fraction(1, 2))).scaleb(-2)


def german(number):
    return str(number).replace(".", ",")


@dataclass
class Index:
    symbol: str
    word: str
    base: Decimal
    before: Decimal
    now: Decimal


@dataclass
class Price:
    symbol: str
    word: str
    unit: str
    formula: str
    base: Decimal
    before: Decimal
    now: Decimal
    verdict: str


def letter(seed):
    """The text, and the verdict for each printed price."""
    random = Random(seed)
    indices = [_index(random, *each) for each in INDICES]
    zero = random.choice(["0", "₀", "_0", "(0)", "o"])
    prices = [_price(random, zero, *each[:3], indices[each[3]]) for each in PRICES]
    parts = [
        _new_prices(random, prices),
        "Es gelten diese Formeln:\n" + "\n".join(price.formula for price in prices),
        _base_prices(random, prices, zero),
        _index_values(random, indices, zero),
        "Ihr Abschlag von 184,00 € bleibt. Eine Mahnung kostet 2,50 €.",
    ]
    random.shuffle(parts)
    head = "Beispielwerk GmbH, Kundennummer 40 5512\n\nIhre Wärmepreise ab 1. Januar 2026"
    return "\n\n".join([head, *parts]), {price.now: price.verdict for price in prices}


def _index(random, symbols, word):
    base, before, now = (
        Decimal(random.randrange(low, low + 200)).scaleb(-1) for low in (900, 1110, 1320)
    )
    return Index(random.choice(symbols), word, base, before, now)


def _price(random, zero, symbol, word, units, indices):
    unit, times = random.choice(units), random.choice([" × ", " * ", " · ", " x "])
    base = Decimal(random.randrange(600, 900) * (1 if "kWh" in unit else 7)).scaleb(-2)
    weights = [Decimal(random.randrange(20, 45)).scaleb(-2) for _ in indices]
    pairs = list(zip(weights, indices, strict=True))
    terms = [f"{german(w)}{times}{each.symbol}/{each.symbol}{zero}" for w, each in pairs]
    terms.insert(random.choice([0, 2]), german(1 - sum(weights)))
    factor = (
        1 - Fraction(sum(weights)) + sum(Fraction(w * i.now) / Fraction(i.base) for w, i in pairs)
    )
    verdict, markup = random.choice(
        [("reproduced", 100), ("above_clause", 104), ("below_clause", 97)]
    )
    now = cents(Fraction(cents(Fraction(base) * factor)) * markup / 100)
    formula = f"{symbol} = {symbol}{zero}{times}({' + '.join(terms)})"
    return Price(symbol, word, unit, formula, base, cents(now * Decimal("0.9")), now, verdict)


def _table(random, rows):
    style = random.choice(["\t", " | ", "aligned", " ", "\n"])
    if style == "aligned":
        return "\n".join("".join(cell.ljust(38) for cell in row).rstrip() for row in rows)
    return "\n".join(style.join(row) for row in rows)


def _new_prices(random, prices):
    style = random.choice(["table", "prose", "list"])
    gross = {each.symbol: german(cents(each.now * Decimal("1.19"))) for each in prices}
    if style == "table":
        rows = [
            [f"{p.word} in {p.unit}", german(p.before), german(p.now), gross[p.symbol]]
            for p in prices
        ]
        return _table(random, [["Preis", "bisher netto", "neu netto", "neu brutto"], *rows])
    if style == "list":
        return "\n".join(
            f"Neuer {p.word}: {german(p.now)} {p.unit} netto ({gross[p.symbol]} {p.unit} brutto)"
            for p in prices
        )
    said = (
        f"Der {p.word} steigt von {german(p.before)} auf {german(p.now)} {p.unit} netto."
        for p in prices
    )
    return textwrap.fill(" ".join(said), random.randrange(50, 100))


def _base_prices(random, prices, zero):
    shape = random.choice(
        [
            "{symbol} = {amount} netto",
            "Der Basis{word} beträgt {amount} netto.",
            "{symbol}\tBasis{word}\t{amount}",
        ]
    )
    return "\n".join(
        shape.format(
            symbol=p.symbol + zero, word=p.word.lower(), amount=f"{german(p.base)} {p.unit}"
        )
        for p in prices
    )


def _index_values(random, indices, zero):
    style = random.choice(["legend", "prose", "table", "turned"])
    if style == "legend":
        return "\n".join(
            f"{i.symbol} = {i.word}: {german(i.now)}\n{i.symbol}{zero} = {german(i.base)}"
            for i in indices
        )
    if style == "prose":
        said = (
            f"Der {i.word} {i.symbol} liegt jetzt bei {german(i.now)}, "
            f"sein Basiswert bei {german(i.base)}."
            for i in indices
        )
        return textwrap.fill(" ".join(said), random.randrange(50, 100))
    columns = random.sample([("Basiswert", "base"), ("Vorjahr", "before"), ("aktuell", "now")], 3)
    rows = [["Index", *(heading for heading, _ in columns)]]
    rows += [[i.symbol, *(german(getattr(i, key)) for _, key in columns)] for i in indices]
    return _table(random, list(zip(*rows, strict=True)) if style == "turned" else rows)


def damaged(text, seed):
    """With a line, a word, a number or a bracket lost, or with the end cut off."""
    random = Random(seed)
    loss = random.choice(
        [
            r"(?m)^.+\n",
            r"bisher|neu|Neuer|netto|brutto|Basiswert|Basis|Vorjahr|aktuell|jetzt",
            r"[0-9]+,[0-9]+",
            r"[()+]",
            r"(?s)(?<=\n)(?=(.+))",
        ]
    )
    found = random.choice(list(re.finditer(loss, text)))
    return text[: found.start()] + ("" if found.groups() else text[found.end() :])
