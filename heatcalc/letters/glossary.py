"""Which price or index a symbol or word stands for, in this document."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from heatcalc.clause.names import is_word
from heatcalc.letters.clauses import Clause
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.symbols import (
    base_price_of,
    input_parts,
    is_factor_only,
    price_symbol_of,
    spelling_key,
    spellings_in,
)
from heatcalc.letters.words.dates import blanked
from heatcalc.letters.words.vocabulary import (
    HEAT_PRICES,
    OTHER_SUBJECT,
    concepts,
    concepts_in,
    is_for_heat,
    price_words,
)

Kind = Literal["input", "price", "other"]
_BESIDE = re.compile(
    r"[\s(\[=:–,-]*(?:(?:ist|der|das|den|neue[rns]?|aktuelle[rns]?|jeweilige[rns]?) )*"
)
_USUAL = {
    "AP": "arbeitspreis",
    "GP": "grundpreis",
    "LP": "leistungspreis",
    "MP": "messpreis",
    "EP": "emissionspreis",
}
_SHARED = re.compile(
    r"(?:selbe|gleiche)[nmr]? (?:\w*(?i:formel|faktor|klausel)|Verhältnis|Weise|Prozentsatz|Maß)"
    r"|(?:sich|analog|ebenso|genauso|gleitet) (?:wie|zum|mit) (?:de[rm] )?(?=\w+preis)"
)
_ITEM = r"(?:[a-f]\)|[IV]{1,3}\.|[0-9]+(?:\.[0-9]+)?\b)"
_REFERENCE = re.compile(
    rf"(?:[Ff]ür|[Zz][uU]|Pos\.|Position(?:en)?|Ziffern?|Nr\.) ({_ITEM}(?:(?:,| und) {_ITEM})*)"
)
_TIMES = re.compile(r"\b(?:mal|multipliziert mit|de[rm] Faktor) (?:dem )?(?:Faktor )?(\w+)")
_ELIDED = re.compile(r"\b([A-ZÄÖÜ]\w+)-(?=,| und| sowie| bzw| oder)")


class Subject(NamedTuple):
    """A price with no `key` is the P of a formula that serves several."""

    kind: Kind
    key: str
    time: str = ""
    span: tuple[int, int] = (0, 0)
    form: Literal["symbol", "name", "topic"] = "symbol"
    is_sure: bool = True


class Glossary:
    """`served` are the keys of the prices that each clause is for, by the clause's key."""

    def __init__(self, clauses: Sequence[Clause], lines: Sequence[TextLine]) -> None:
        self._lines = lines
        self._text = "\n".join(line.text for line in lines)
        self.titles = {word.key: word.written for word in reversed(price_words(self._text))}
        self.served: dict[tuple[int, str], list[str]] = {}
        self._aliases: dict[str, str] = {}
        self._symbols: dict[str, Subject] = {}
        self.parts = input_parts(clause.formula for clause in clauses if clause.formula)
        for name, part in self.parts.items():
            self._symbols.setdefault(spelling_key(part.stem), Subject("input", part.stem))
            self._symbols[spelling_key(name)] = Subject("input", *part)
            is_noun = is_word(part.stem) or (part.stem.istitle() and len(part.stem) > 2)
            for ending in ("index", "preisindex") if is_noun else ():
                self._symbols.setdefault(
                    spelling_key(part.stem + ending), Subject("input", part.stem)
                )
        self._name_prices(clauses)
        self._share_formulas()
        self._served_keys = {key for keys in self.served.values() for key in keys}
        self.spelt_bases = {
            each.key for each in self._symbols_in(self._text) if each.time == "base"
        }
        self.topics, self._by_topic = self._index_topics()
        self.subjects_in = lru_cache(maxsize=1024)(self._subjects_in)

    def price_named(self, name: str) -> str | None:
        subject = self._symbols.get(spelling_key(name))
        return (
            subject.key if subject and subject.kind == "price" and subject.time != "base" else None
        )

    def is_charged(self, key: str) -> bool:
        """A customer pays an Arbeitspreis, but no Börsenpreis."""
        return bool(key) and (key in self._served_keys or is_for_heat(key) is not None)

    def has_clause(self, name: str) -> bool:
        return any(word.key in self._served_keys for word in price_words(name))

    def _subjects_in(self, text: str) -> list[Subject]:
        found = list(self._symbols_in(text))
        text = blanked(text, (each.span for each in found))
        topics = [
            self._by_topic[topic]._replace(span=span)
            for topic, span in concepts_in(text)
            if topic in self._by_topic
        ]
        for word in price_words(text):
            key = self._aliases.get(word.key, word.key)
            inside = [each for each in topics if word.span[0] <= each.span[0] < word.span[1]]
            if inside and key not in self._served_keys:
                found.append(inside[0]._replace(form="name", span=word.span))
            elif self.is_charged(key) or not any(each.kind == "input" for each in found):
                found.append(Subject("price", key, span=word.span, form="name"))
        found += (
            Subject("other", "", span=each.span(), form="name")
            for each in OTHER_SUBJECT.finditer(text)
        )
        return sorted(found + topics, key=lambda subject: subject.span)

    def _symbols_in(self, text: str) -> Iterator[Subject]:
        for key, span in spellings_in(text, self._symbols):
            subject = self._symbols[key]
            is_plain_word = is_word(text[slice(*span)]) and not subject.time
            form = "symbol" if not is_plain_word else "topic" if subject.kind == "input" else "name"
            yield subject._replace(span=span, form=form)  # type: ignore[arg-type]

    def _name_prices(self, clauses: Sequence[Clause]) -> None:
        symbols = {
            each.key: price_symbol_of(each.formula) if each.formula else each.target
            for each in clauses
        }
        used = {name for clause in clauses if clause.formula for name in clause.formula.names}
        keys = {}
        for symbol in dict.fromkeys(symbols.values()):
            own = [clause for clause in clauses if symbols[clause.key] == symbol]
            is_factor = symbol in used and not any(
                c.formula and base_price_of(c.formula) for c in own
            )
            is_lone_factor = symbol not in used and all(
                c.formula and is_factor_only(c.formula) for c in own
            )
            if symbol.lower() not in ("", "p", "preis", "nettopreis") and not is_lone_factor:
                keys[symbol] = self._key_for(symbol, [] if is_factor else own)
        claims = Counter(keys.values())
        for clause in clauses:
            symbol = symbols[clause.key]
            key = keys.get(symbol, "")
            key = symbol if claims[key] > 1 and not price_words(symbol) else key
            served = (
                [key]
                if key
                else self._hinted(symbol)
                or self._multiplied_by(symbol)
                or self._introduced(clause)
                or self._only_price()
                or [symbol or "P"]
            )
            self.served[clause.key] = served
            key = key or (symbol if served == [symbol] else "")
            if not key and clause.formula and is_factor_only(clause.formula):
                self._define(symbol, Subject("other", ""))
                continue
            for name, time in ((clause.target, "new"), (symbol, "")):
                self._define(name, Subject("price", key, time))
            if base := clause.formula and base_price_of(clause.formula):
                self._define(base, Subject("price", key, "base"))
        self._aliases = {word: key for word, key in self._aliases.items() if word not in claims}

    def _share_formulas(self) -> None:
        """A price that changes like another; and a levy's price under its short and long name."""
        served = {key for keys in self.served.values() for key in keys}
        for found in _SHARED.finditer(self._text.replace("\n", " ")):
            sentence = found.string[max(0, found.start() - 150) : found.start()].rpartition(". ")[2]
            sentence += found.string[found.start() :][:100].partition(". ")[0]
            if re.match("E[rs] |Diese[rs] ", sentence):
                before = found.string[max(0, found.start() - 300) : found.start()]
                sentence = f"{before.split('. ')[-2:][0]} {sentence}"
            named = [word.key for word in price_words(_ELIDED.sub(r"\1preis", sentence))]
            models = [keys for keys in self.served.values() if set(keys) & set(named)]
            for keys in models if len({keys[0] for keys in models}) == 1 else ():
                for key in dict.fromkeys(named):
                    if key not in served and key not in keys and key in self.titles:
                        keys.append(key)
                        usual = f"{key[0].upper()}P"
                        self._symbols.setdefault(usual, Subject("price", key))
                        self._symbols.setdefault(f"{usual}0", Subject("price", key, "base"))
        levies = [key for key in self.titles if key.endswith("umlagepreis")]
        if (
            len(levies) == 2
            and len(own := served & set(levies)) == 1
            and any(a.endswith(b) for a, b in (levies, levies[::-1]))
        ):
            self._aliases |= dict.fromkeys(set(levies) - own, min(own))

    def _define(self, name: str, subject: Subject) -> None:
        """A name that two prices share stands for neither."""
        if not name or (key := spelling_key(name)) == "preis":
            return
        known = self._symbols.get(key, subject)
        is_shared = known.kind == "price" and known.key != subject.key
        self._symbols[key] = subject._replace(key="") if is_shared else subject

    def _hinted(self, factor: str) -> list[str]:
        """fAP is the factor of the Arbeitspreis."""
        usual = _USUAL.get(re.sub("^[fF]_?|_?[fF]$", "", factor), "")
        return [usual] if usual in self.titles else []

    def _multiplied_by(self, factor: str) -> list[str]:
        return list(dict.fromkeys(self._prices_by_factor.get(spelling_key(factor), ())))

    @cached_property
    def _prices_by_factor(self) -> dict[str, list[str]]:
        """As in “der Grundpreis ergibt sich aus seinem Basispreis mal fG”."""
        found: defaultdict[str, list[str]] = defaultdict(list)
        for part in re.split(r", |\. ", self._text.replace("\n", " ")):
            if times := _TIMES.search(part):
                words = price_words(_ELIDED.sub(r"\1preis", part))
                found[spelling_key(times[1])] += (word.key for word in words)
        return found

    def _only_price(self) -> list[str]:
        """The only one that is named; or else the only one for heat."""
        named = list(self.titles) if len(self.titles) == 1 else [*HEAT_PRICES & self.titles.keys()]
        return named if len(named) == 1 else []

    def _key_for(self, symbol: str, clauses: Sequence[Clause]) -> str:
        """The price word that stands beside a symbol, introduces its formula, or begins like it."""
        if words := price_words(symbol.replace("_", " ")):
            self.titles.setdefault(words[0].key, words[0].written)
            return words[0].key
        initials = (
            re.sub("[a-z0-9]", "", symbol.replace("_", "")).replace("P", "", 1)
            or symbol.lstrip("P_").upper()
        )
        beside = set(self._words_beside(symbol))
        introduced = {keys[0] for clause in clauses if len(keys := self._introduced(clause)) == 1}
        scores = {
            key: 5 * (key in beside)
            + 2 * (key in introduced)
            + (_USUAL.get(symbol) == key)
            + 3 * (bool(clauses) and key[0].upper() in initials[:2])
            + (
                bool(clauses)
                and len(initials) > 1
                and bool(re.match(".*".join(map(re.escape, initials.lower())), key))
            )
            for key in self.titles
        }
        highest = max(scores.values(), default=0)
        best = [key for key, score in scores.items() if score and score == highest]
        best = [*{f"{key}preis" if f"{key}preis" in self.titles else key for key in best}]
        best = [key for key in best if is_for_heat(key) is not None] or best
        if len(best) != 1:
            return symbol
        self._aliases |= dict.fromkeys(beside - {best[0]}, best[0])
        return best[0]

    def _words_beside(self, symbol: str) -> Iterator[str]:
        for line in self._lines:
            words = price_words(line.text)
            for _, (start, end) in (
                spellings_in(line.text, {spelling_key(symbol + each) for each in ("", "0", "neu")})
                if words
                else ()
            ):
                before = [
                    w
                    for w in words
                    if w.span[1] <= start
                    and re.fullmatch(r"[\s(\[]*", line.text[w.span[1] : start])
                ]
                after = [
                    w
                    for w in words
                    if w.span[0] >= end and _BESIDE.fullmatch(line.text[end : w.span[0]])
                ]
                yield from (word.key for word in (before or after)[:1])

    def _introduced(self, clause: Clause) -> list[str]:
        """The prices that the last words before a formula speak of."""
        above = [
            line.text for line in self._lines[max(0, clause.at - 6) : clause.at + 1] if line.text
        ]
        if listed := self._rows_naming(clause) or self._items_named(" ".join(above[-2:])):
            return listed
        for count in range(1, 4):
            text = re.split(r"(?<=[a-z]{3})\. (?=.*(?i:preis))", " ".join(above[-count:]))[-1]
            named = price_words(_ELIDED.sub(r"\1preis", text).replace("preisfaktor", "preis"))
            if words := [
                each
                for each in named
                if is_for_heat(each.key) is not None or not concepts_in(each.written)
            ]:
                return list(dict.fromkeys(word.key for word in words))
        return []

    def _rows_naming(self, clause: Clause) -> list[str]:
        """The prices whose rows have a cell with this formula's letter or factor."""
        label = re.search(r"\b[A-Z]\b(?=\)?:? *$)", clause.lead)
        label = label or re.match(r"\([0-9]\)", clause.text)
        marks = (
            {label[0]}
            if label
            else {clause.target}
            if clause.formula and is_factor_only(clause.formula)
            else set()
        )
        rows = (line for line in self._lines if marks & set(line.cells[1:]))
        return list(dict.fromkeys(word.key for row in rows for word in price_words(row.text)[:1]))

    def _items_named(self, text: str) -> list[str]:
        """The prices that a text refers to by their letters or numbers in a list."""
        references = _REFERENCE.findall(text)
        marks = (
            set(re.findall(r"\b(?:[a-f]|[IV]{1,3})\b|[0-9]+(?:\.[0-9]+)?", references[-1]))
            if references
            else set()
        )
        listed = (
            line.text
            for line in self._lines
            if marks
            and re.split(r"\.?[)\s]", line.text)[0] in marks
            and re.search(r"[0-9],[0-9]|^[IV]+\.|^[a-f]\)", line.text)
        )
        return list(dict.fromkeys(word.key for text in listed for word in price_words(text)[:1]))

    def _index_topics(self) -> tuple[dict[str, str], dict[str, Subject]]:
        """What each index measures, and the index that a word such as Lohnindex can only mean."""
        stems = dict.fromkeys(part.stem for part in self.parts.values())
        said: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for line in self._lines:
            symbols = [each for each in self._symbols_in(line.text) if each.kind == "input"]
            topics = concepts_in(line.text) if symbols else []
            for symbol in symbols:
                start, is_alone = symbol.span[0], len({each.key for each in symbols}) == 1
                near = [
                    t
                    for t, span in topics
                    if span[1] <= start
                    and re.fullmatch(r"[\w-]*[\s(]*", line.text[span[1] : start])
                ]
                said[symbol.key].update(
                    near[-1:] or [t for t, _ in topics if is_alone and not start][:1]
                )
        stated = {stem: said[stem].most_common(1)[0][0] for stem in stems if said[stem]}
        stated |= {stem: own[0][0] for stem in stems if (own := concepts_in(stem))}
        usual = {
            stem: topic
            for topic, concept in concepts().items()
            for stem in stems
            if stem in concept.symbols
        }
        topics_by_stem = usual | stated
        claims = Counter(topics_by_stem.values())
        return topics_by_stem, {
            topic: Subject(
                "input",
                stem,
                form="topic",
                is_sure=stem in stated or concepts()[topic].symbols[0] == stem,
            )
            for stem, topic in topics_by_stem.items()
            if claims[topic] == 1
        }
