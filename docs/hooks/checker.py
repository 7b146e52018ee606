"""Export what the checker in the browser needs: texts, clauses and tariffs."""

import json
import re
from decimal import Decimal
from typing import Any

from common import texts
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

import heatcalc
from heatcalc.core.messages import LANGUAGES, Language, catalogue
from heatcalc.core.units import parse_unit
from heatcalc.model import law
from heatcalc.render import browser
from heatcalc.render.data import Record, plain

# The type annotations are a quarter of the modules' size, and of no use to a phone.
_COMMENTS_AND_INDENTS = re.compile(r"/\*\*.*?\*/|^ *//[^\n]*|^ +", re.DOTALL | re.MULTILINE)
_LIBRARY_TEXTS = {
    "formula": tuple(catalogue("formula")),
    "input": ("not_a_number", "ambiguous_number", "too_many_digits", "read_as"),
    "common": ("between", "at_least", "at_most"),
    "bill": ("negative", "not_whole"),
    "column": ("item", "calculation", "amount"),
    "view": (
        *("moved", "remainder", "no_change", "net", "gross"),
        *("at_clause", "same_at_clause", "clause_unknown"),
    ),
}
# The units on offer, each with the quantity that turns a price into euros a year.
_UNITS = {
    **dict.fromkeys(("ct/kWh", "EUR/MWh", "EUR/kWh"), "kwh"),
    **dict.fromkeys(("EUR/kW/year", "EUR/kW/month"), "kw"),
    **dict.fromkeys(("EUR/year", "EUR/month"), ""),
    "EUR/unit/year": "units",
    "EUR/m²/year": "area",
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for file in files:
        if file.src_uri.startswith("assets/checker/") and file.src_uri.endswith(".js"):
            file.content_string = _COMMENTS_AND_INDENTS.sub("", file.content_string)
    data = _merged(*(plain(_data(lang), lang) for lang in LANGUAGES))
    content = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    files.append(File.generated(config, "assets/checker/data.json", content=content))
    return files


def _data(lang: Language) -> Record:
    return {"texts": _texts(lang), "clauses": _clauses(lang), "tariffs": _tariffs(lang)}


def _merged(de: Any, en: Any) -> Any:
    """One copy of what both languages share, and {"de": …, "en": …} where they differ."""
    if isinstance(de, dict):
        return {key: _merged(de[key], en[key]) for key in de}
    if isinstance(de, list):
        return [_merged(*pair) for pair in zip(de, en, strict=True)]
    return de if de == en else {"de": de, "en": en}


def _texts(lang: Language) -> dict[str, str]:
    keys = ((topic, name) for topic, names in _LIBRARY_TEXTS.items() for name in names)
    return texts(lang, "script") | {
        f"{topic}.{name}": catalogue(topic)[name][lang] for topic, name in keys
    }


def _clauses(lang: Language) -> Record:
    units = {
        symbol: {
            "label": parse_unit(symbol),
            "quantity": quantity and texts(lang)[f"quantity_{quantity}"],
            "euros": parse_unit(symbol).scale,
        }
        for symbol, quantity in _UNITS.items()
    }
    rates: set[Decimal] = set(law.dated("vat").values.values())
    return {
        "examples": [
            each for sheet in heatcalc.bundled_sheets() for each in browser.clauses(sheet)
        ],
        "units": units,
        "vatRates": sorted(rates, reverse=True),
    }


def _tariffs(lang: Language) -> list[Record]:
    tariffs = [browser.tariff(sheet) for sheet in heatcalc.bundled_sheets()]
    for question in (question for tariff in tariffs for question in tariff["questions"]):
        question["help"] = texts(lang).get(f"hint_{question['name']}", "")
    return tariffs
