"""Work through a sheet in a notebook, one visible step at a time."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import cached_property

from heatcalc.clause.attribution import Attribution, attribute
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.charts import before_and_after, driver_bars, driver_chart
from heatcalc.clause.check import Check, Verdict, comparison
from heatcalc.clause.mathml import Written
from heatcalc.clause.names import base_of, canonical
from heatcalc.clause.passage import parse_formula
from heatcalc.clause.tree import Name
from heatcalc.clause.values import Value, given_value, given_values, known_name, labelled
from heatcalc.exact.arguments import as_named, as_option, as_places, as_text, as_truth
from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.exact.messages import Language
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import parse_date
from heatcalc.exact.rounding import places_of, shortest
from heatcalc.exact.units import parse_unit
from heatcalc.indices.series import describe_periods
from heatcalc.sheets.adjustment import Overrides
from heatcalc.sheets.history import History
from heatcalc.sheets.loading import SheetLike, load_sheet
from heatcalc.sheets.price import PriceList
from heatcalc.sheets.report import SheetReport, verdict_summary
from heatcalc.sheets.resolver import Resolver
from heatcalc.sheets.verify import verify_sheet
from heatcalc.show.blocks import Block, Equation, Heading, Measure, Paragraph, Row, filled_table
from heatcalc.show.html import as_html, stylesheet
from heatcalc.show.result import Result, as_language


class Worksheet:
    """Shows a sheet's inputs, steps and verdicts in Jupyter, in German or English.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        lang: `de` or `en`.
    """

    def __init__(self, sheet: SheetLike, lang: Language = "en") -> None:
        self.sheet = load_sheet(sheet)
        self.lang = as_language(lang)
        self._printed = Resolver.of_period(self.sheet, 0)
        self._results: dict[str, Value] = {}
        self._is_styled = False

    def go_to(self, day: str) -> None:
        """Work in the price period of this day from now on, not in the first."""
        self._printed = self._printed_on(day)

    def summary(self, **expected: int) -> None:
        """Show how many figures get each verdict, and assert those counts."""
        counts = self._report.counts
        assert dict(counts) == expected, dict(counts)
        cited = Paragraph(self.sheet.citation, "note")
        self._display([verdict_summary(counts), cited])

    def inputs(self, *names: str) -> None:
        """Show inputs with their base values and their origin."""
        rows = []
        for name in (canonical(as_text(each)) for each in names):
            value, base = self._value(name), self._printed.value(base_of(name))
            label, origin = labelled(name, value.label), value.provenance
            rows.append(Row([label, Measure(value.shown, value.unit), base.shown, origin]))
        self._display(filled_table(["input", "value", "base", "origin"], rows))

    def formula(self, price: str) -> None:
        """Show a price's clause."""
        clause = self._clause(price, self._printed)
        self._display([Equation(Written(Name(price)), [Written(clause.formula.root)])])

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
        calculation = self._calculation(
            formula, as_named(values), unit, 0 if places is None else as_places(places)
        )
        if places is None:
            self._display([calculation.equation()])
            result = Value(calculation.exact)
        else:
            self._display(calculation.steps())
            result = Value(calculation.result)
        self._results[calculation.formula.target or ""] = result
        return (
            shortest(calculation.exact)
            if places is None
            else calculation.rounded(calculation.exact)
        )

    def solve(self, formula: str, printed: str, *, unit: str = "") -> tuple[str, str]:
        """Show and return the range of the one unknown name that gives the printed figure."""
        figure = NumberReader(frozenset(".")).accept(printed)
        calculation = self._calculation(formula, {}, unit, places_of(figure))
        check = Check("", None, None, figure, calculation, is_clause=True)
        assert check.implied, "The formula needs exactly one unknown."
        self._display([calculation.equation(), Paragraph(check.sentence)])
        low, high = check.implied.rounded()
        return str(low), str(high)

    def figures(self, *patterns: str, expect: str = "reproduced") -> None:
        """Show printed figures beside their arithmetic, and assert their verdict.

        Args:
            *patterns: Figure ids, in which `*` stands for anything: `SP.*.net`.
            expect: The verdict that all of them must get.
        """
        checks = [check for pattern in patterns for check in self._matching(pattern)]
        others = {
            check.id: check.verdict
            for check in checks
            if check.verdict != as_option(expect, [each.value for each in Verdict])
        }
        assert not others, others
        self._display(comparison(checks, with_arithmetic=True))

    def chart(
        self, price: str, *, since: str | None = None, brief: bool = False, **assumed: Decimal
    ) -> None:
        """Show what moved a price, from its base or from the prices of an earlier day.

        Inputs that the sheet lacks can be `assumed`. A `brief` chart has only the bars.
        """
        moved = self._attribution(price, since, assumed)
        if as_truth(brief):
            places = self._clause(price, self._printed).precision
            self._display(driver_bars(moved, places, is_brief=True))
        else:
            self._display(driver_chart(moved))

    def path(self, history: History, price: str) -> None:
        """Draw a price over time, and what drove it from its first step to its last."""
        self._display(history.chart(history.paths[known_name(as_text(price), history.paths)]))

    def picture(self, price: str) -> None:
        """Draw the base price and the clause price as bars of their parts."""
        self._display([before_and_after(self._attribution(price, None, {}))])

    def calendar(self, *days: str, reading: str | None = None) -> None:
        """Show which periods of each input count for the adjustments on these days."""
        dates = [parse_date(day) for day in days]
        reading = reading or next(iter(self.sheet.interpretations), None)
        rows = []
        for name, entry in self.sheet.inputs.items():
            rules = [(entry.rule_on(day, reading), day) for day in dates]
            windows = [describe_periods(rule.periods(day)) if rule else "" for rule, day in rules]
            if any(windows):
                rows.append(Row([labelled(name, entry.label), *windows]))
        self._display(filled_table(["input", *dates], rows))

    def needs(self, result: PriceList) -> None:
        """Show what a price on a date still needs, and where to find it."""
        self._display(result.needs_table())

    def show(self, result: Result | Calculation) -> None:
        """Show any result, or the steps of one calculation, in the worksheet's language."""
        blocks = result.steps() if isinstance(result, Calculation) else result.blocks()
        self._display(Paragraph(b.text, "lead") if isinstance(b, Heading) else b for b in blocks)

    @cached_property
    def _report(self) -> SheetReport:
        return verify_sheet(self.sheet)

    def _printed_on(self, day: str) -> Resolver:
        return Resolver.of_period(self.sheet, self.sheet.period_on(parse_date(day)))

    def _matching(self, pattern: str) -> list[Check]:
        if found := [
            check for check in self._report.figures if fnmatchcase(check.id, as_text(pattern))
        ]:
            return found
        hint = suggestion(pattern, (check.id for check in self._report.figures))
        raise HeatcalcError("sheet.no_figure", name=pattern, hint=hint)

    def _clause(self, name: str, resolver: Resolver) -> Calculation:
        items = self.sheet.items_of(self.sheet.clause_named(as_text(name)))
        if clause := next(filter(None, map(resolver.clause, items)), None):
            return clause
        raise HeatcalcError("view.cannot_compute", missing="–")

    def _attribution(
        self, name: str, since: str | None, assumed: Mapping[str, Decimal]
    ) -> Attribution:
        given = given_values(assumed, self.sheet.inputs, NumberReader())
        clause = self._clause(name, replace(self._printed, overrides=Overrides(given)))
        earlier = None if since is None else self._clause(name, self._printed_on(since))
        if attribution := attribute(clause, self.sheet.inputs, earlier):
            return attribution
        raise HeatcalcError("view.cannot_compute", missing=clause.missing or "–")

    def _value(self, name: str) -> Value:
        return self._results.get(name) or self._printed.value(name)

    def _calculation(
        self, formula: str, values: Mapping[str, Value], unit: str, places: int
    ) -> Calculation:
        tree = parse_formula(as_text(formula), NumberReader(frozenset(",")))
        known = {name: values.get(name, self._value(name)) for name in tree.names}
        inputs = {
            name: Value(each.number, label=each.label)
            if isinstance(each, Value)
            else given_value(each, NumberReader())
            for name, each in known.items()
        }
        return Calculation(tree, inputs, places, parse_unit(as_text(unit)))

    def _display(self, blocks: Iterable[Block]) -> None:
        from IPython.display import display

        html = ("" if self._is_styled else stylesheet()) + as_html(blocks, self.lang)
        self._is_styled = True
        display({"text/html": html}, raw=True)  # type: ignore[no-untyped-call]
