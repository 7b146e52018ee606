"""What a bill says about the coming year: the instalment, and a lower capacity."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from heatcalc import law
from heatcalc.bills.drawing import Drawn, Household
from heatcalc.bills.plan import year_at_prices_of
from heatcalc.bills.terms import Terms
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import DAY, Span, years_later
from heatcalc.exact.rounding import difference_of, round_to
from heatcalc.show.blocks import Measure, percent

# Suppliers round an instalment up to whole euros.
_ROUNDING = 1


def beside_median(bill: Drawn) -> tuple[Words, Words]:
    if not (kwh := sum(bill.parts.values())) or bill.currency != "EUR":
        return None, None
    median = law.median_price()
    own = Message("outlook.all_in", ct=round_to(Fraction(bill.gross_cents) / kwh, 2))
    return own, Message("outlook.median", **vars(median))


def on_instalment(
    terms: Terms, household: Household, asked: Decimal, count: int, before: Decimal | None
) -> Iterator[Words]:
    """§ 25 AVBFernwärmeV: by the consumption last billed, or by a price change's percentage."""
    year = _coming_year(terms, household)
    fitting = round_to(Fraction(year.gross) / count, 2)
    yield Message(
        "outlook.instalment",
        kwh=round_to(sum(year.parts.values()), 0),
        year=Measure(year.gross, year.currency),
        count=count,
        fitting=Measure(fitting, year.currency),
    )
    gap = difference_of(asked, fitting)
    side = "higher" if gap > _ROUNDING else "lower" if gap < -_ROUNDING else "fits"
    yield Message(f"outlook.instalment_{side}", gap=Measure(gap.copy_abs(), year.currency))
    if (
        before
        and terms.sheets[-1].changes
        and (old := _coming_year(terms, household, at_prices_before=True).gross)
    ):
        prices, own = Fraction(year.gross) / Fraction(old), Fraction(asked) / Fraction(before)
        yield Message("outlook.percentages", prices=percent(prices - 1), own=percent(own - 1))


def on_capacity(terms: Terms, household: Household, lower: Fraction) -> Words:
    """§ 3 AVBFernwärmeV allows half without proof."""
    now, then = _coming_year(terms, household), _coming_year(terms, household, kw=lower)
    if lower >= household.answers["kw"]:
        return Message("outlook.not_lower")
    saving = Measure(difference_of(now.gross, then.gross), now.currency)
    is_free = 2 * lower >= household.answers["kw"]
    return join(
        Message("outlook.capacity", kw=lower, saving=saving),
        Message("outlook.capacity_free" if is_free else "outlook.capacity_proof"),
    )


def _coming_year(
    terms: Terms, household: Household, *, at_prices_before: bool = False, **changed: Fraction
) -> Drawn:
    """With the billed consumption, scaled to a year by the seasons."""
    span, sheet = household.span, max(terms.sheets, key=lambda each: each.validity)
    year = Span(span.first, years_later(span.first, 1) - DAY)
    kwh = household.answers.get("kwh", 0) * terms.weight(year) / (terms.weight(span) or 1)
    answers = {name: each for name, each in household.answers.items() if name != "forecast"}
    period = sheet.periods[-2:][0] if at_prices_before else sheet.periods[-1]
    plan = year_at_prices_of(terms, period.last)
    return Household(plan.span, answers | {"kwh": Fraction(round_to(kwh, 0))} | changed).billed_by(
        plan
    )
