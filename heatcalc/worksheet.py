"""Work through a sheet in a notebook, one visible step at a time."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import cached_property

from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.core.formula.names import base_of, canonical
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.messages import Language
from heatcalc.core.numbers import NumberReader
from heatcalc.core.periods import parse_date
from heatcalc.core.units import parse_unit
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.explain import explain_sheet
from heatcalc.jobs.result import Result
from heatcalc.jobs.verify import SheetReport, verify_sheet
from heatcalc.model.calculation import Calculation, Value
from heatcalc.model.fields import in_period
from heatcalc.model.printed import PrintedValues
from heatcalc.model.series import describe
from heatcalc.readers.sheets import SheetLike, load_sheet
from heatcalc.views import calculation as views
from heatcalc.views import verification
from heatcalc.views.blocks import Block, Equation, Heading, Measure, Paragraph, Row, table
from heatcalc.views.explanation import drivers
from heatcalc.views.results import view


class Worksheet:
    """Shows a sheet's inputs, steps and verdicts in Jupyter, in German or English.

    Args:
        sheet: A bundled id, a path or a `Sheet`.
        lang: `de` or `en`.
        on: A day in the price period to work in. Default: the first period.
    """

    def __init__(self, sheet: SheetLike, lang: Language = "en", *, on: str | None = None) -> None:
        self.sheet = load_sheet(sheet)
        self.lang = lang
        period = self.sheet.period_on(parse_date(on)) if on else 0
        self._printed = PrintedValues(self.sheet, period)
        self._results: dict[str, Value] = {}
        self._is_styled = False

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
        explained = explain_sheet(self.sheet, price).prices[0]
        self._display([Equation(explained.name, [explained.calculation.formula.root])])

    def step(self, formula: str, *, places: int | None = None, unit: str = "") -> Decimal:
        """Show one step with its numbers, and return its result to at most six decimals.

        Names stand for the sheet's values. After `F = …`, later steps can use F; it keeps
        its exact value unless `places` rounds it. Write numbers with a decimal comma.
        """
        calculation = self._calculation(formula, unit, places or 0)
        shown: Iterable[Block] = [views.equation(calculation)]
        result = Value(calculation.exact, origin="computed")
        if places is not None:
            shown, result = views.steps(calculation), replace(result, number=calculation.result)
        if calculation.formula.target:
            self._results[calculation.formula.target] = result
        self._display(shown)
        return result.shown or Decimal(0)

    def solve(self, formula: str, printed: str, *, unit: str = "") -> tuple[str, str]:
        """Show and return the range of the one unknown name that gives the printed figure."""
        figure = Decimal(printed)
        calculation = self._calculation(formula, unit, -int(figure.as_tuple().exponent))
        check = Check("", None, None, figure, calculation, is_clause=True)
        assert check.implied, "The formula needs exactly one unknown."
        self._display([views.equation(calculation), Paragraph(views.verdict_sentence(check))])
        low, high = check.implied.rounded()
        return str(low), str(high)

    def figures(self, *patterns: str, expect: str = "reproduced") -> list[Check]:
        """Show printed figures beside their arithmetic, and assert their verdict.

        Args:
            *patterns: Figure ids, in which `*` stands for anything: `SP.*.net`.
            expect: The verdict that all of them must get.
        """
        checks = [check for pattern in patterns for check in self._matching(pattern)]
        others = {check.id: check.verdict for check in checks if check.verdict != Verdict(expect)}
        assert not others, others
        self._display(views.comparison(checks, with_arithmetic=True))
        return checks

    def chart(self, price: str, *, since: str | None = None) -> None:
        """Show what moved a price, from its base or from the prices of an earlier day."""
        day = self.sheet.periods[self._printed.period].first if self.sheet.periods else None
        earlier = parse_date(since) if since else None
        explained = explain_sheet(self.sheet, price, day, earlier).prices[0]
        if explained.attribution is None:
            raise HeatcalcError("view.cannot_compute", missing=explained.calculation.missing)
        self._display(drivers(explained.attribution, explained.calculation.formula_unit))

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

    def show(self, result: Result) -> None:
        """Show any result in the worksheet's language."""
        blocks = view(result)
        self._display(Paragraph(b.text, "lead") if isinstance(b, Heading) else b for b in blocks)

    @cached_property
    def _report(self) -> SheetReport:
        return verify_sheet(self.sheet)

    def _matching(self, pattern: str) -> list[Check]:
        if found := [check for check in self._report.figures if fnmatchcase(check.id, pattern)]:
            return found
        hint = suggestion(pattern, (check.id for check in self._report.figures))
        raise HeatcalcError("sheet.no_figure", name=pattern, hint=hint)

    def _value(self, name: str) -> Value:
        if name in self._results:
            return self._results[name]
        price = self.sheet.prices.get(name[:-1])
        if price and price.base and name == base_of(name[:-1]):
            return Value(in_period(price.base, self._printed.period))
        return self._printed.value(name)

    def _calculation(self, formula: str, unit: str, places: int) -> Calculation:
        """Steps work with bare numbers, so that each conversion is a visible part of them."""
        tree = parse_formula(formula, NumberReader(frozenset(",")))
        inputs = {name: Value(self._value(name).number) for name in tree.names}
        return Calculation(tree, inputs, places, parse_unit(unit))

    def _display(self, blocks: Iterable[Block]) -> None:
        from IPython.display import display

        from heatcalc.render.html import as_html, stylesheet

        style = "" if self._is_styled else stylesheet()
        self._is_styled = True
        display({"text/html": style + as_html(blocks, self.lang)}, raw=True)  # type: ignore[no-untyped-call]
