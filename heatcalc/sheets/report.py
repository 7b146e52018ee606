"""The verdicts on whole sheets: a summary and the findings first."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from heatcalc.clause.check import Check, Verdict, comparison
from heatcalc.clause.values import input_table, place_in_document
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.version import VERSION
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.official import IndexCheck, index_table
from heatcalc.show.blocks import Blocks, Bullets, Heading, Measure, Paragraph, Row, filled_table
from heatcalc.show.result import Record, attributes, by_id

_FINDINGS = (Verdict.ABOVE_CLAUSE, Verdict.DEVIATES, Verdict.BELOW_CLAUSE)
SUMMARY_ORDER = (Verdict.REPRODUCED, *reversed(_FINDINGS), Verdict.UNVERIFIABLE)


@dataclass(frozen=True)
class SheetReport:
    sheet: Sheet
    figures: tuple[Check, ...]
    observations: tuple[Message, ...]
    indices: tuple[IndexCheck, ...] = ()

    @property
    def counts(self) -> Counter[Verdict]:
        return verdict_counts([self])

    def figure(self, figure_id: str) -> Check:
        return by_id(self.figures, figure_id, "sheet.no_figure")

    def record(self) -> Record:
        return self.sheet.record() | attributes(self, "figures observations indices")


Reports = Sequence[SheetReport]


def verdict_counts(reports: Reports) -> Counter[Verdict]:
    return Counter(figure.verdict for report in reports for figure in report.figures)


def verdict_summary(counts: Counter[Verdict]) -> Paragraph:
    parts = [join(counts[verdict], verdict.label) for verdict in SUMMARY_ORDER if counts[verdict]]
    key = "view.summary_one" if counts.total() == 1 else "view.summary"
    return Paragraph(Message(key, total=counts.total(), counts=parts or "–"), "lead")


def findings_first(reports: Reports, *, is_brief: bool) -> Blocks:
    yield verdict_summary(verdict_counts(reports))
    if len(reports) > 1:
        yield from _counts_by_sheet(reports)
    yield Heading(Message("view.findings"))
    yield from findings_table(reports)
    if verdict_counts(reports)[Verdict.UNVERIFIABLE]:
        yield Heading(Message("view.unverifiable"))
        yield Paragraph(Message("view.unverifiable_is_not_wrong"), "note")
        rows = _by_sheet(reports, [Verdict.UNVERIFIABLE], _unverifiable_cells)
        yield from filled_table(["figure", "printed", "missing"], rows)
    if outside := [each for report in reports for each in _outside_inputs(report)]:
        yield Heading(Message("view.outside"))
        yield Bullets(outside)
    yield from _official_values(reports, is_brief=is_brief)
    observed = [(each.sheet.title, text) for each in reports for text in each.observations]
    if observed:
        yield Heading(Message("view.observations"))
        yield Bullets([join(*parts, separator=": ") for parts in observed])


def every_figure(reports: Reports) -> Blocks:
    yield from findings_first(reports, is_brief=False)
    for report in reports:
        yield Heading(join(Message("view.all_figures"), report.sheet.title, separator=": "))
        yield from comparison(report.figures)


def findings_table(reports: Reports) -> Blocks:
    rows = list(_by_sheet(reports, _FINDINGS, _finding_cells))
    yield from filled_table(["figure", "printed", "computed", "difference", "verdict"], rows)
    if not rows:
        yield Paragraph(Message("view.no_findings"))
    if verdict_counts(reports)[Verdict.BELOW_CLAUSE]:
        yield Paragraph(Message("view.below_is_allowed"), "note")


def _official_values(reports: Reports, *, is_brief: bool) -> Blocks:
    """In brief, only those that differ are listed."""
    if not (counts := Counter(each.verdict for report in reports for each in report.indices)):
        return
    yield Heading(Message("official.heading"))
    yield Paragraph(Message("official.summary", **{str(each): counts[each] for each in Verdict}))
    for report in reports:
        listed = [each for each in report.indices if not is_brief or each.verdict in _FINDINGS]
        if listed and len(reports) > 1:
            yield Paragraph(report.sheet.title, "lead")
        yield from index_table(listed)


def _counts_by_sheet(reports: Reports) -> Blocks:
    verdicts = [verdict for verdict in SUMMARY_ORDER if verdict_counts(reports)[verdict]]
    rows = (
        Row([report.sheet.title, len(report.figures), *(report.counts[each] for each in verdicts)])
        for report in reports
    )
    yield from filled_table(["sheet", "figures", *(verdict.label for verdict in verdicts)], rows)


def _finding_cells(check: Check) -> list[object]:
    printed = check.in_unit(check.printed)
    difference = Measure(check.difference, signed=True)
    return [check.label, printed, check.computed, difference, check.verdict.badge]


def _unverifiable_cells(check: Check) -> list[object]:
    printed = check.in_unit(check.printed)
    return [check.label, printed, check.doubt or check.implied_range or check.calculation.missing]


def _by_sheet(
    reports: Reports, verdicts: Sequence[Verdict], cells: Callable[[Check], list[object]]
) -> Iterator[Row]:
    found = [
        (report, check)
        for verdict in verdicts
        for report in reports
        for check in report.figures
        if check.verdict == verdict
    ]
    for title, group in groupby(found, key=lambda pair: pair[0].sheet.title):
        yield Row([title], "group")
        yield from (Row(cells(check)) for _, check in group)


def _outside_inputs(report: SheetReport) -> Iterator[Words]:
    users: dict[tuple[str, Measure, object], list[str]] = {}
    for check in report.figures:
        for name in check.outside:
            value = check.calculation.inputs[name]
            key = name, Measure(value.shown, value.unit), value.reference
            users.setdefault(key, []).append(check.id)
    for (name, shown, source), ids in users.items():
        used = Message("view.outside_input", name=name, value=shown, source=source, figures=ids)
        yield join(report.sheet.title, used, separator=": ")


def full_report(reports: Reports) -> Blocks:
    """What an auditor files: the findings, then each sheet's inputs and every step."""
    yield Heading(Message("view.report_title"), 1)
    yield Paragraph(join(*(each.sheet.title for each in reports), separator=" · "))
    yield from findings_first(reports, is_brief=True)
    for each in reports:
        yield from _sheet_in_full(each)
    method = join(Message("view.report_method"), Message("view.version", version=VERSION))
    yield Paragraph(method, "note")


def _sheet_in_full(report: SheetReport) -> Blocks:
    sheet = report.sheet
    yield Heading(join(Message("view.steps"), sheet.title, separator=": "))
    valid = Message("view.valid", span=sheet.validity) if sheet.periods else None
    checksum = Message("view.checksum", sha256=sheet.sha256)
    facts = (sheet.citation, valid, sheet.note, checksum)
    yield Bullets([fact for fact in facts if fact])
    yield from index_table(report.indices)
    for check in report.figures:
        yield Heading(join(check.label, place_in_document(check.at)), 3)
        if check.is_vat_step:  # One line says it all: net price and VAT.
            yield Paragraph(check.calculation.in_one_line)
        else:
            yield from input_table(check.calculation.inputs)
            yield from check.calculation.steps()
        yield check.paragraph
