"""Work through a sheet in a notebook, one visible step at a time."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import cached_property

from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.core.formula.names import base_of, canonical, is_base_name
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.messages import Language
from heatcalc.core.numbers import NumberReader
from heatcalc.core.periods import parse_date
from heatcalc.core.rounding import places_of, shortest
from heatcalc.core.units import Unit, parse_unit
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.explain import Attribution, attribute
from heatcalc.jobs.price import PriceList
from heatcalc.jobs.result import Result
from heatcalc.jobs.verify import SheetReport, verify_sheet
from heatcalc.model.calculation import Calculation, Value
from heatcalc.model.fields import in_period
from heatcalc.model.printed import PrintedValues
from heatcalc.model.series import describe
from heatcalc.readers.sheets import SheetLike, load_sheet
from heatcalc.render.html import as_html, stylesheet
from heatcalc.views import calculation as views
from heatcalc.views import explanation, prices, verification
from heatcalc.views.blocks import Block, Equation, Heading, Measure, Paragraph, Row, table
from heatcalc.views.results import view


class Worksheet:
    """Shows a sheet's inputs, steps and verdicts in Jupyter, in German or English.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        lang: `de` or `en`.
    """

    def __init__(self, sheet: SheetLike, lang: Language = "en") -> None:
        self.sheet = load_sheet(sheet)
        self.lang = lang
        self._printed = PrintedValues(self.sheet)
        self._results: dict[str, Value] = {}
        self._is_styled = False

    def go_to(self, day: str) -> None:
        """Work in the price period of this day from now on, not in the first."""
        self._printed = self._printed_on(day)

    def summary(self, **expected: int) -> None:
        """Show how many figures get each verdict, and assert those counts."""
        counts = self._report.counts
        assert dict(counts) == expected, dict(counts)
        cited = Paragraph(verification.citation(self.sheet), "note")
        self._display([verification.summary(counts), cited])

    def inputs(self, *names: str) -> None:
        """Show inputs with their base values and their origin."""
        rows = []
        for name in map(canonical, names):
            value, base = self._value(name), self._printed.value(base_of(name))
            label, origin = views.named(name, value.label), views.origin_of(value)
            rows.append(Row([label, Measure(value.shown, value.unit), base.shown, origin]))
        self._display(table(["input", "value", "base", "origin"], rows))

    def formula(self, price: str) -> None:
        """Show a price's clause."""
        self._display([Equation(price, [self._clause(price, self._printed).formula.root])])

    def step(
        self,
        formula: str,
        values: Mapping[str, Value] | None = None,
        *,
        places: int | None = None,
        unit: str = "",
    ) -> Decimal:
        """Show one step with its numbers, and return its result to at most six decimals.

        Args:
            formula: With decimal commas. Names stand for the sheet's values. After `F = …`,
                later steps can use F, which keeps its exact value unless it is rounded.
            values: Other values for names, such as the `inputs` of `heatcalc.price`.
            places: Decimals to round to, half-up.
            unit: The unit to show. Steps work with bare numbers, so conversions are visible.
        """
        calculation = self._calculation(formula, values or {}, unit, places or 0)
        if places is None:
            self._display([views.equation(calculation)])
            result = Value(calculation.exact)
        else:
            self._display(views.steps(calculation))
            result = Value(calculation.result)
        self._results[calculation.formula.target or ""] = result
        return (
            shortest(calculation.exact)
            if places is None
            else calculation.rounded(calculation.exact)
        )

    def solve(self, formula: str, printed: str, *, unit: str = "") -> tuple[str, str]:
        """Show and return the range of the one unknown name that gives the printed figure."""
        figure = Decimal(printed)
        calculation = self._calculation(formula, {}, unit, places_of(figure))
        check = Check("", None, None, figure, calculation, is_clause=True)
        assert check.implied, "The formula needs exactly one unknown."
        self._display([views.equation(calculation), Paragraph(views.verdict_sentence(check))])
        low, high = check.implied.rounded()
        return str(low), str(high)

    def figures(self, *patterns: str, expect: str = "reproduced") -> None:
        """Show printed figures beside their arithmetic, and assert their verdict.

        Args:
            *patterns: Figure ids, in which `*` stands for anything: `SP.*.net`.
            expect: The verdict that all of them must get.
        """
        checks = [check for pattern in patterns for check in self._matching(pattern)]
        others = {check.id: check.verdict for check in checks if check.verdict != Verdict(expect)}
        assert not others, others
        self._display(views.comparison(checks, with_arithmetic=True))

    def chart(self, price: str, *, since: str | None = None, **assumed: Decimal) -> None:
        """Show what moved a price, from its base or from the prices of an earlier day.

        Inputs that the sheet lacks can be `assumed`.
        """
        self._display(explanation.drivers(*self._attribution(price, since, assumed)))

    def picture(self, price: str) -> None:
        """Draw the base price and the clause price as bars of their parts."""
        self._display([explanation.before_and_after(*self._attribution(price, None, {}))])

    def calendar(self, *days: str, reading: str | None = None) -> None:
        """Show which periods of each input count for the adjustments on these days."""
        dates = [parse_date(day) for day in days]
        reading = reading or next(iter(self.sheet.readings), None)
        rows = []
        for name, entry in self.sheet.inputs.items():
            rules = [(entry.rule_on(day, reading), day) for day in dates]
            windows = [describe(rule.periods(day)) if rule else "" for rule, day in rules]
            if any(windows):
                rows.append(Row([views.named(name, entry.label), *windows]))
        self._display(table(["input", *dates], rows))

    def needs(self, result: PriceList) -> None:
        """Show what a price on a date still needs, and where to find it."""
        self._display(prices.needs(result))

    def show(self, result: Result | Calculation) -> None:
        """Show any result, or the steps of one calculation, in the worksheet's language."""
        blocks = views.steps(result) if isinstance(result, Calculation) else view(result)
        self._display(Paragraph(b.text, "lead") if isinstance(b, Heading) else b for b in blocks)

    @cached_property
    def _report(self) -> SheetReport:
        return verify_sheet(self.sheet)

    def _printed_on(self, day: str) -> PrintedValues:
        return PrintedValues(self.sheet, self.sheet.period_on(parse_date(day)))

    def _matching(self, pattern: str) -> list[Check]:
        if found := [check for check in self._report.figures if fnmatchcase(check.id, pattern)]:
            return found
        hint = suggestion(pattern, (check.id for check in self._report.figures))
        raise HeatcalcError("sheet.no_figure", name=pattern, hint=hint)

    def _clause(self, name: str, values: PrintedValues) -> Calculation:
        price = self.sheet.prices[self.sheet.price_named(name)]
        if clause := values.clause(canonical(name), price, price.rows[0]):
            return clause
        with_formula = [key for key, each in self.sheet.prices.items() if each.formula]
        raise HeatcalcError("sheet.no_formula", name=name, names=with_formula)

    def _attribution(
        self, name: str, since: str | None, assumed: Mapping[str, Decimal]
    ) -> tuple[Attribution, Unit]:
        clause = self._clause(name, self._printed)
        given = {key: replace(clause.inputs[key], number=each) for key, each in assumed.items()}
        earlier = self._clause(name, self._printed_on(since)) if since else None
        if attribution := attribute(clause.with_inputs(given), self.sheet.inputs, earlier):
            return attribution, clause.formula_unit
        raise HeatcalcError("view.cannot_compute", missing=clause.missing or "–")

    def _value(self, name: str) -> Value:
        if name in self._results:
            return self._results[name]
        if is_base_name(name, self.sheet.prices):
            price = self.sheet.prices[name[:-1]]
            return Value(in_period(price.rows[0].base, self._printed.period))
        return self._printed.value(name)

    def _calculation(
        self, formula: str, values: Mapping[str, Value], unit: str, places: int
    ) -> Calculation:
        tree = parse_formula(formula, NumberReader(frozenset(",")))
        inputs = {
            name: Value((values.get(name) or self._value(name)).number) for name in tree.names
        }
        return Calculation(tree, inputs, places, parse_unit(unit))

    def _display(self, blocks: Iterable[Block]) -> None:
        from IPython.display import display

        html = ("" if self._is_styled else stylesheet()) + as_html(blocks, self.lang)
        self._is_styled = True
        display({"text/html": html}, raw=True)  # type: ignore[no-untyped-call]
