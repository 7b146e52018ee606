"""From a letter, a preset or a link to the verdicts on its prices."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from hashlib import sha256
from pathlib import Path

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words
from heatcalc.exact.units import split_unit
from heatcalc.indices.official.store import Store
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.drafting import drafted
from heatcalc.letters.reading import Reading, reading_of
from heatcalc.letters.sheet_text import sheet_text
from heatcalc.letters.sources import Source, lines_of
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import bundled_paths, load_sheet, parse_sheet
from heatcalc.sheets.official import IndexCheck, index_checks, index_table
from heatcalc.sheets.report import full_report
from heatcalc.sheets.verify import verify_sheet
from heatcalc.show.html import as_html, as_page
from heatcalc.show.markup import Markup, markup, tag
from heatcalc.web.advice import show_advice
from heatcalc.web.cards import QUANTITIES_ASKED, Card, card_markup, cards_of, share_fields
from heatcalc.web.form import Form
from heatcalc.web.official import differences, is_index_file, store_on
from heatcalc.web.questions import given_on, next_question, take_answer, values_read
from heatcalc.web.summary import summary, yearly_change
from heatcalc.web.typed_bill import link_to_bill

Files = tuple[tuple[str, str], ...]


@lru_cache(maxsize=2)
def drafted_from(text: str, files: Files) -> Draft:
    """Kept, so that a correction need not read a long PDF again."""
    sources: list[Source] = [(name, Path(path).read_bytes()) for name, path in files]
    return drafted(lines_of([("", text.encode(errors="replace")), *sources]))


@lru_cache(maxsize=2)
def _reading(
    text: str, files: Files, given: tuple[tuple[str, str], ...], lang: Language
) -> Reading:
    return reading_of(drafted_from(text, files), dict(given), lang)


def answer_letter_form(form: Form) -> None:
    form.update["link"] = {}
    try:
        store = store_on(form)
        if stored := form.text("preset") or form.text("sheet"):
            _answer_sheet(form, stored, store)
        elif form.text("formula") or letter_files(form):
            _answer_letter(form, store)
        else:
            form.fill("summary", form.paragraphs([Message("official.letter_first")], "lead"))
    except HeatcalcError as error:
        form.fill("summary", tag("p.error", error.in_language(form.lang)))


def _answer_sheet(form: Form, stored: str, store: Store) -> None:
    is_preset = stored in bundled_paths()
    data = (
        bundled_paths()[stored].read_bytes()
        if is_preset
        else form.fields.get("sheet", "")[: limits.SHEET_BYTES].encode(errors="replace")
    )
    sheet = load_sheet(stored) if is_preset else parse_sheet(data, "link")
    cards = cards_of(sheet, _quantities(form, sheet))
    indices = _show(form, sheet, cards, store, data.decode, is_for_tenant=False)
    if table := list(index_table(indices)):
        heading = tag("summary", form.say(Message("official.heading")))
        form.fill(
            "values-read", tag("details", heading, as_html(table, form.lang), id="values-list")
        )
    form.update["link"] |= {"preset": stored} if is_preset else {"sheet": data.decode()}


def letter_files(form: Form) -> Files:
    return tuple(each for each in form.files if not is_index_file(each[0]))


def _answer_letter(form: Form, store: Store) -> None:
    text, files = form.fields.get("formula", ""), letter_files(form)
    draft = drafted_from(text, files)
    mark = sha256(repr((text, files)).encode()).hexdigest()[:8]
    if form.text("read") != mark:  # What was said of another letter does not hold for this one.
        form.enter(
            {
                name: ""
                for name in form.fields
                if name.startswith(("given-", "skipped-", "share-")) and form.fields[name]
            }
        )
        stated = {
            name: form.written(n)
            for name, n in draft.conditions.quantities.items()
            if not form.text(name)
        }
        form.enter({"read": mark, **stated})
        form.update["reveal"] = "summary" if draft.prices or files else ""
    as_read = _reading(text, files, (), form.typed_in)
    take_answer(form, as_read)
    reading = _reading(text, files, tuple(given_on(form, as_read).items()), form.typed_in)
    is_for_tenant = draft.conditions.is_for_tenant
    cards = cards_of(reading.sheet, _quantities(form, reading.sheet)) if reading.sheet else []
    if reading.sheet:
        known = dict(as_read.values)
        typed = [name for name, each in reading.values if not each.place and name not in known]
        toml = partial(reading.to_toml, form.lang)
        indices = _show(form, reading.sheet, cards, store, toml, typed, is_for_tenant=is_for_tenant)
        official = {each.name: each for each in indices}
        form.update["link"]["sheet"] = sheet_text(
            _anonymous(reading.draft), form.lang, with_comments=False
        )
        form.fill("values-read", values_read(form, as_read, official))
        form.fill("question", next_question(form, reading.draft, official))
    elif is_for_tenant:
        show_advice(form, [], [], is_for_tenant=True)
    if not reading.prices:
        form.fill("summary", _without_clause(form, reading, cards))


def _without_clause(form: Form, reading: Reading, cards: Sequence[Card]) -> Markup:
    conditions, adding = reading.draft.conditions, Message("page.how_to_add")
    lead: Words
    if conditions.is_for_tenant:
        lead, below = Message("page.tenant"), form.paragraphs([yearly_change(cards)])
    elif conditions.is_bill:
        link = tag("a.md-button", form.say(Message("own_bill.to_page")), href="../kosten/")
        lead = Message("own_bill.looks_like")
        below = markup(tag("p", link), form.paragraphs([adding]))
    else:
        lead = reading.doubts[0]
        below = form.paragraphs([yearly_change(cards), adding if reading.sheet else None])
    return tag("div.answer.unverifiable", form.paragraphs([lead], "lead"), below)


def _show(
    form: Form,
    sheet: Sheet,
    cards: Sequence[Card],
    store: Store,
    toml: Callable[[], str],
    typed: Sequence[str] = (),
    *,
    is_for_tenant: bool,
) -> list[IndexCheck]:
    indices = list(index_checks(sheet, store))
    form.fill("summary", summary(form, cards, differences(indices), typed))
    form.fill("reading", (card_markup(form, card) for card in cards))
    form.mark("yearly", "hidden", False)
    needed = {card.item.price.unit.counted_in for card in cards if card.is_charged}
    for name, unit in QUANTITIES_ASKED.items():
        form.mark(f"{name}-field", "hidden", unit not in needed)
    form.fill("shares", share_fields(form, cards))
    form.update["link"] |= {
        name: text
        for name, text in form.fields.items()
        if name in QUANTITIES_ASKED or name.startswith("share-")
    }
    form.fill(
        "bill-link",
        tag("a.md-button", form.say(Message("own_bill.link")), href=link_to_bill(form, sheet)),
    )
    show_advice(form, cards, differences(indices), is_for_tenant=is_for_tenant)
    for element in ("report", "files-to-keep", "link-help"):
        form.mark(element, "hidden", False)
    if form.action == ["download"]:
        form.update["file"] = {"name": form.word("file_name"), "text": toml()}
    elif form.action == ["report"]:
        page = as_page(full_report([verify_sheet(sheet, store)]), form.lang)
        form.update["file"] = {"name": form.word("report_name"), "text": page}
    return indices


def _quantities(form: Form, sheet: Sheet) -> dict[str, Decimal]:
    """By the unit that they are counted in; for a zone, by the name of its price."""

    def read(text: str) -> Decimal:
        return abs(form.reader().read(split_unit(text)[0]))

    asked = QUANTITIES_ASKED | {f"share-{name}": name for name in sheet.prices}
    return {
        key: number for name, key in asked.items() if (number := form.read(name, read)) is not None
    }


def _anonymous(draft: Draft) -> Draft:
    """Without any of the letter's own words or the names of its files."""

    def bare(price: DraftPrice) -> DraftPrice:
        amounts = tuple(
            replace(each, label="", printed=replace(each.printed, place=None))
            for each in price.amounts
        )
        doubts = tuple(each and Message("page.open_question") for each in price.doubts)
        return replace(price, amounts=amounts, doubts=doubts)

    return replace(draft, prices=tuple(map(bare, draft.prices)))
