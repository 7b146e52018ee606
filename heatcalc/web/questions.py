"""What was read, to be corrected in place, and one question at a time on what was not."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from heatcalc.clause.names import base_of, spelt, stem_of_base
from heatcalc.clause.values import given_value
from heatcalc.exact.messages import Message, Words, in_brackets, join
from heatcalc.letters.corrections import SURCHARGE, WITH_VAT
from heatcalc.letters.doubts import Undecided, bindings_for, values_used, where_published
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.reading import Reading
from heatcalc.letters.sheet_text import source_of
from heatcalc.letters.words.vocabulary import concepts
from heatcalc.sheets.format.fields import vat_rate
from heatcalc.sheets.official import IndexCheck
from heatcalc.show.markup import Markup, markup, tag
from heatcalc.web.form import Form, action_button, number_field
from heatcalc.web.official import official_value


class Question(NamedTuple):
    """`candidates` are the amounts that may be the answer."""

    name: str
    meaning: Words
    candidates: Sequence[Mention] = ()


def values_read(form: Form, reading: Reading, official: Mapping[str, IndexCheck]) -> Markup:
    """Always as first read, so that a field stays in place while it is typed in."""
    known = dict(reading.values)
    fields = []
    for name, meaning in _meanings(reading.draft).items():
        mention = known.get(name)
        label = join(
            meaning,
            in_brackets(
                join(
                    None if name.endswith(SURCHARGE) else spelt(name),
                    mention and mention.unit,
                    separator=", ",
                )
            ),
        )
        hint = (
            source_of(mention)
            if mention
            else Message("ask.no_surcharge" if name.endswith(SURCHARGE) else "ask.not_found")
        )
        hint = join(hint, official_value(official[name]) if name in official else None)
        fields.append(
            number_field(
                f"given-{name}",
                form.say(label),
                form.say(hint),
                form.written(mention.number if mention else None),
            )
        )
    heading = tag("summary", form.say(Message("read.values")))
    return tag(
        "details",
        heading,
        form.paragraphs([Message("ask.correct")], "help"),
        fields,
        id="values-list",
    )


def given_on(form: Form, reading: Reading) -> dict[str, str]:
    def checked(name: str, text: str) -> str:
        value = given_value(text, form.reader())
        if name == "VAT":
            vat_rate(value.number)
        return f"{form.written(value.shown)} {value.unit.symbol}".strip()

    names = [*_meanings(reading.draft), *(price.name + WITH_VAT for price in reading.draft.prices)]
    read = {name: form.read(f"given-{name}", partial(checked, name)) for name in names}
    return {name: text for name, text in read.items() if text}


def take_answer(form: Form, reading: Reading) -> None:
    match form.action:
        case ["answer", name, *chosen] if text := " ".join(chosen) or form.text("reply"):
            form.enter({f"given-{name}": text, "reply": ""})
        case ["skip", name]:
            form.enter({f"skipped-{name}": "1", "reply": ""})
        case ["confirm", price]:
            used = _used_by(price, reading.draft)
            confirmed = {
                f"given-{name}": form.written(each.number)
                for name, each in reading.values
                if name in used
            }
            form.enter(
                {key: form.text(key) or text for key, text in confirmed.items()}
                | {f"skipped-{price}": "1"}
            )
        case _:
            return
    form.update["focus"] = "summary"


def next_question(form: Form, draft: Draft, official: Mapping[str, IndexCheck]) -> Markup:
    def is_open(name: str) -> bool:
        return not form.text(f"skipped-{name}")

    def say_(key: str, **values: object) -> str:
        return form.say(Message(f"ask.{key}", **values))

    def boxed(title: str, name: str, *content: object) -> Markup:
        skip = action_button(say_("unknown"), "skip", name)
        return tag("section.question", tag("h2", title), *content, skip)

    if question := next((each for each in _questions(draft) if is_open(each.name)), None):
        name = question.name
        choices = (
            tag(
                "div",
                action_button(form.say(each.measure), "answer", name, form.written(each.number)),
                form.paragraphs([source_of(each)], "help"),
            )
            for each in question.candidates[:6]
        )
        hint = "" if question.candidates else form.say(_where_to_find(name, draft))
        field = number_field("reply", say_("other" if question.candidates else "value"), hint)
        title = say_(
            "which" if question.candidates else "missing", what=question.meaning, name=spelt(name)
        )
        offer = (
            _offer(form, name, official.get(name))
            if name in draft.origins and not question.candidates
            else None
        )
        return boxed(
            title, name, choices, offer, field, action_button(say_("take"), "answer", name), " "
        )
    for price in draft.prices:
        name = price.name + WITH_VAT
        if _cause(price) == "doubt.scale" and is_open(name) and not form.text(f"given-{name}"):
            yes, no = (
                action_button(say_(key), "answer", name, value)
                for key, value in (("yes", "1"), ("no", "0"))
            )
            title = say_("with_vat", what=price.label, amount=price.now.printed.measure)
            return boxed(title, name, yes, " ", no, " ")
        if (
            price.formulas
            and any(price.doubts)
            and is_open(price.name)
            and _cause(price) in ("doubt.unsure", "doubt.far")
        ):
            meanings = _meanings(draft)
            listed = (
                tag(
                    "li",
                    tag("strong", form.say(join(meanings.get(name), each.measure, separator=": "))),
                    form.paragraphs([source_of(each)], "help"),
                )
                for name, each in values_used(price, draft).items()
            )
            confirm = action_button(say_("confirm"), "confirm", price.name)
            return boxed(
                say_("right", what=price.label),
                price.name,
                tag("ul", listed),
                form.paragraphs([Message("ask.else_correct")], "help"),
                confirm,
                " ",
            )
    return markup()


def _offer(form: Form, name: str, check: IndexCheck | None) -> Markup:
    """The official value is one tap away only where its base year is known to fit."""
    take = None
    if check and check.official is not None and check.is_on_base:
        label = form.say(Message("official.take", value=check.official))
        take = action_button(label, "answer", name, form.written(check.official))
    link = tag("a", form.say(Message("official.link")), href="../indizes/", target="_blank")
    return tag(
        "div", take, form.paragraphs([check and official_value(check)], "help"), tag("p.help", link)
    )


def _cause(price: DraftPrice) -> str:
    """The key of what keeps a difference from being a verdict."""
    return next((each.cause.key for each in price.doubts if isinstance(each, Undecided)), "")


def _used_by(name: str, draft: Draft) -> set[str]:
    return {
        name,
        *(
            used
            for price in draft.prices
            if price.name == name
            for used, _ in bindings_for(price, draft)
        ),
    }


def _questions(draft: Draft) -> Iterator[Question]:
    meanings = _meanings(draft)
    for price in draft.prices:
        if price.now.rivals and price.clause:
            yield Question(price.name, meanings[price.name], (price.now.printed, *price.now.rivals))
        for name, binding in bindings_for(price, draft):
            if not binding.taken and name in meanings:
                yield Question(
                    name, meanings[name], binding.candidates or _earlier_values(name, draft)
                )
        if (
            price.clause
            and draft.vat is None
            and draft.tax_of(price.now.printed) == "gross"
            and any(price.doubts)
        ):
            yield Question("VAT", meanings["VAT"])


def _earlier_values(name: str, draft: Draft) -> list[Mention]:
    """In “rose from 100 to 120”, the 100 may be the base value or last year's."""
    stem = stem_of_base(name) or ""
    return [each for each in draft.mentions if each.is_about("input", stem) and each.time == "old"]


def _meanings(draft: Draft) -> dict[str, Words]:
    """Each name that can be corrected, in plain words."""
    meanings: dict[str, Words] = {}
    for price in draft.prices:
        meanings[price.name] = Message("ask.new_price", what=price.label)
        if price.has_base:
            meanings[base_of(price.name)] = Message("ask.base_price", what=price.label)
        if any(price.doubts) and price.formulas:
            meanings[price.name + SURCHARGE] = Message("ask.surcharge", what=price.label)
    for name in draft.inputs:
        topic = concepts().get(draft.topics.get(name, ""))
        key = "ask.base_value" if stem_of_base(name) else "ask.current_value"
        meanings[name] = Message(key, what=topic.label if topic else spelt(name))
    if draft.vat is None and any(
        draft.tax_of(each.now.printed) == "gross" for each in draft.prices
    ):
        meanings["VAT"] = Message("common.vat_percent")
    return meanings


def _where_to_find(name: str, draft: Draft) -> Words:
    is_index = name in draft.topics and not stem_of_base(name)
    said = draft.definitions.get(name)
    return join(
        said and Message("ask.letter_says", words=said),
        where_published(name, draft),
        Message("ask.where_index" if is_index else "ask.where_base"),
    )
