"""One field for each name in a formula, and the helpers that fill fields in."""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from heatcalc.clause.names import base_of, spelt
from heatcalc.clause.tree import Name, Number
from heatcalc.clause.values import MISSING, Value
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.exact.numbers import is_number
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.indices.chaining import chaining_factor, rebased
from heatcalc.indices.pasted import monthly_values
from heatcalc.show.markup import Markup, markup, tag
from heatcalc.web.entries import Entries
from heatcalc.web.form import Form, action_button, choice_field, number_field

ROW_NAMES = "ABCDEFGHJK"
_BASE_YEARS = ("2000", "2005", "2010", "2015", "2020", "2021", "2025")


def show_fields(entries: Entries, known: Mapping[str, Value]) -> None:
    """The HTML holds no value, so it stays the same, and keeps the focus, while one is typed."""
    form, bases = entries.form, entries.bases
    base_names = {base.name for base in bases.values() if isinstance(base, Name)} - bases.keys()

    def value_field(name: str) -> Markup:
        role = "price" if name == entries.base_price else "other"
        role = "index" if name in bases else "base" if name in base_names else role
        value = known.get(name, MISSING)
        label = form.say(value.label) or form.word(f"label_{role}")
        hint = form.say(value.reference) or form.word(f"help_{role}")
        return number_field(f"value-{name}", f"{spelt(name)}: {label}", hint)

    def group(name: str) -> Markup:
        if name not in bases:
            return tag("div.group", value_field(name))
        pair = [value_field(each) for each in (name, base_of(name)) if each in {name, *base_names}]
        box = tag("input", type="checkbox", value=1, id=f"fuel-{name}", name=f"fuel-{name}")
        fuel = tag("label.tick", box, form.word("is_fuel", name=spelt(name)))
        helpers = _helpers(form.lang, name)
        return tag("div.group", tag("div.pair", pair), fuel, helpers)

    groups = [group(name) for name in entries.values if name not in base_names]
    form.fill("values", groups or tag("p.help", form.word("no_names")))
    for key, error in entries.errors.items():
        form.flag(key, error)
    for name in bases:
        form.fill(f"mean-{name}", form.say(_mean(form, name)[1]))


@lru_cache(maxsize=100)
def _helpers(lang: Language, name: str) -> Markup:
    blank = Form(lang, {})
    return markup(_mean_helper(blank, name), _chaining_helper(blank, name))


def _mean_helper(form: Form, name: str) -> Markup:
    places = {"": form.word("like_values"), **{count: count for count in "1234"}}
    return tag(
        "details",
        tag("summary", form.word("mean_helper", name=spelt(name))),
        tag("label", form.word("months"), for_=f"months-{name}"),
        tag("textarea", id=f"months-{name}", rows=3, spellcheck="false"),
        choice_field(f"places-{name}", form.word("mean_places"), places),
        tag("p", id=f"mean-{name}", role="status"),
        action_button(form.word("use_mean"), "mean", name),
    )


def _mean(form: Form, name: str) -> tuple[Decimal | None, Words]:
    if not (pasted := form.fields.get(f"months-{name}", "")[:10_000].strip()):
        return None, None
    try:
        words = monthly_values(pasted)
        values = list(map(form.reader(words).read, words))
    except HeatcalcError as error:
        return None, error.message
    chosen = form.text(f"places-{name}")
    places = int(chosen) if chosen in tuple("1234") else max(1, *map(places_of, values))
    mean = round_to(sum(map(Fraction, values), Fraction(0)) / len(values), places)
    listed = join(*values, separator="; ")
    return mean, Message("page.mean_is", count=len(values), values=listed, mean=mean)


def enter_mean(form: Form, name: str) -> None:
    if (mean := _mean(form, name)[0]) is not None:
        form.enter({f"value-{name}": form.written(mean)})


def _chaining_helper(form: Form, name: str) -> Markup:
    years = {"": form.word("year_unknown"), **{year: f"{year} = 100" for year in _BASE_YEARS}}
    chosen = (choice_field(f"{key}-{name}", form.word(key), years) for key in ("year", "base-year"))
    overlap = (number_field(f"{key}-{name}", form.word(f"chain_{key}")) for key in ("old", "new"))
    return tag(
        "details",
        tag("summary", form.word("chain_helper", name=spelt(name))),
        tag("div.pair", chosen),
        tag("p.help", form.word("chain_help")),
        tag("div.pair", overlap),
        action_button(form.word("chain_apply"), "chain", name),
        tag("p", id=f"chained-{name}", role="status"),
    )


def enter_chained_base(form: Form, name: str) -> None:
    form.fill(f"chained-{name}", form.word("chain_needs"))
    with suppress(HeatcalcError, KeyError):
        entries, texts = Entries(form), [form.text(f"{key}-{name}") for key in ("old", "new")]
        before, now = map(form.reader(texts).read, texts)
        base, factor = entries.bases[name], chaining_factor(before, now)
        old = base.value if isinstance(base, Number) else entries.values[base.name].shown
        if old is None:
            return
        new, source = rebased(old, factor), entries.formula.source
        if isinstance(base, Name):
            form.enter({f"value-{base.name}": form.written(new)})
        else:
            form.enter(
                {"formula": source[: base.span[0]] + form.written(new) + source[base.span[1] :]}
            )
        # The fields are emptied, so that a second tap cannot convert twice.
        form.enter(
            {f"base-year-{name}": form.text(f"year-{name}"), f"old-{name}": "", f"new-{name}": ""}
        )
        said = form.word("chained", now=now, before=before, factor=factor, old=old, rebased=new)
        form.fill(f"chained-{name}", said)


def enter_rows(form: Form) -> None:
    """Build a formula from rows: share, index now, index base."""
    rows = {n: [form.text(f"row-{key}-{n}") for key in ("share", "now", "base")] for n in ROW_NAMES}
    rows = {name: row for name, row in rows.items() if any(row)}
    terms = [(row[0], f" × {name}/{name}0") for name, row in rows.items()]
    if fixed := form.text("row-fixed"):
        terms.insert(0, (fixed, ""))
    is_complete = rows and all(is_number(share.replace("%", "")) for share, _ in terms)
    form.fill("rows-error", not is_complete and form.word("rows_incomplete"))
    if not is_complete:
        return
    # A phone's number keypad has no % key, so 40 beside 60 means percent.
    in_percent = any(re.match("[2-9]|[1-9][0-9]", share) for share, _ in terms)
    written = (share + " %" * (in_percent and "%" not in share) + ratio for share, ratio in terms)
    form.enter({"formula": f"P0 × ({' + '.join(written)})", "value-P0": form.text("row-price")})
    for name, (_, now, base) in rows.items():
        form.enter({f"value-{name}": now, f"value-{name}0": base})
    form.update["focus"] = "printed"
