"""The verdicts on whole sheets: a summary and the findings first."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from heatcalc.core.messages import Joined, Message, join
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.verify import SheetReport, Verification
from heatcalc.model.sheet import Sheet
from heatcalc.views.blocks import Blocks, Bullets, Heading, Measure, Paragraph, Row, table
from heatcalc.views.calculation import (
    comparison,
    implied_by,
    in_one_line,
    input_table,
    place,
    steps,
    verdict_paragraph,
)

_FINDINGS = (Verdict.ABOVE_CLAUSE, Verdict.DEVIATES, Verdict.BELOW_CLAUSE)
SUMMARY_ORDER = (Verdict.REPRODUCED, *reversed(_FINDINGS), Verdict.UNVERIFIABLE)


def summary(counts: Counter[Verdict]) -> Paragraph:
    parts = [join(counts[verdict], verdict.label) for verdict in SUMMARY_ORDER if counts[verdict]]
    key = "view.summary_one" if counts.total() == 1 else "view.summary"
    return Paragraph(Message(key, total=counts.total(), counts=parts or "–"), "lead")


def verification(result: Verification) -> Blocks:
    yield summary(result.counts)
    if len(result.sheets) > 1:
        yield from _counts_by_sheet(result)
    yield Heading(Message("view.findings"))
    yield from findings(result)
    if result.counts[Verdict.UNVERIFIABLE]:
        yield Heading(Message("view.unverifiable"))
        yield Paragraph(Message("view.unverifiable_is_not_wrong"), "note")
        rows = _by_sheet(result, [Verdict.UNVERIFIABLE], _unverifiable_cells)
        yield from table(["figure", "printed", "missing"], rows)
    if outside := [each for report in result.sheets for each in _outside_inputs(report)]:
        yield Heading(Message("view.outside"))
        yield Bullets(outside)
    observed = [(each.sheet.title, text) for each in result.sheets for text in each.observations]
    if observed:
        yield Heading(Message("view.observations"))
        yield Bullets([join(*parts, separator=": ") for parts in observed])


def every_figure(result: Verification) -> Blocks:
    yield from verification(result)
    for report in result.sheets:
        yield Heading(join(Message("view.all_figures"), report.sheet.title, separator=": "))
        yield from comparison(report.figures)


def findings(result: Verification) -> Blocks:
    rows = list(_by_sheet(result, _FINDINGS, _finding_cells))
    yield from table(["figure", "printed", "computed", "difference", "verdict"], rows)
    if not rows:
        yield Paragraph(Message("view.no_findings"))
    if result.counts[Verdict.BELOW_CLAUSE]:
        yield Paragraph(Message("view.below_is_allowed"), "note")


def _counts_by_sheet(result: Verification) -> Blocks:
    verdicts = [verdict for verdict in SUMMARY_ORDER if result.counts[verdict]]
    rows = (
        Row([report.sheet.title, len(report.figures), *(report.counts[each] for each in verdicts)])
        for report in result.sheets
    )
    yield from table(["sheet", "figures", *(verdict.label for verdict in verdicts)], rows)


def _finding_cells(check: Check) -> list[object]:
    printed = Measure(check.printed, check.calculation.unit)
    difference = Measure(check.difference, signed=True)
    return [check.label, printed, check.computed, difference, check.verdict]


def _unverifiable_cells(check: Check) -> list[object]:
    printed = Measure(check.printed, check.calculation.unit)
    return [check.label, printed, implied_by(check) or check.calculation.missing]


def _by_sheet(
    result: Verification, verdicts: Sequence[Verdict], cells: Callable[[Check], list[object]]
) -> Iterator[Row]:
    found = [
        (report, check)
        for verdict in verdicts
        for report in result.sheets
        for check in report.figures
        if check.verdict == verdict
    ]
    for title, group in groupby(found, key=lambda pair: pair[0].sheet.title):
        yield Row([title], "group")
        yield from (Row(cells(check)) for _, check in group)


def _outside_inputs(report: SheetReport) -> Iterator[Joined]:
    users: dict[tuple[str, Measure, object], list[str]] = {}
    for check in report.figures:
        for name in check.outside:
            value = check.calculation.inputs[name]
            key = name, Measure(value.shown, value.unit), value.reference
            users.setdefault(key, []).append(check.id)
    for (name, shown, source), ids in users.items():
        used = Message("view.outside_input", name=name, value=shown, source=source, figures=ids)
        yield join(report.sheet.title, used, separator=": ")


def citation(sheet: Sheet) -> Joined:
    document = sheet.document
    parts = (document.publisher, document.title, document.date) if document else ()
    return join(*parts, separator=", ")


def report(result: Verification, version: str) -> Blocks:
    """What an auditor files: the findings, then each sheet's inputs and every step."""
    yield Heading(Message("view.report_title"), 1)
    yield Paragraph(join(*(each.sheet.title for each in result.sheets), separator=" · "))
    yield from verification(result)
    for each in result.sheets:
        yield from _sheet_in_full(each)
    method = join(Message("view.report_method"), Message("view.version", version=version))
    yield Paragraph(method, "note")


def _sheet_in_full(report: SheetReport) -> Blocks:
    sheet = report.sheet
    yield Heading(join(Message("view.steps"), sheet.title, separator=": "))
    valid = Message("view.valid", span=sheet.validity) if sheet.periods else None
    checksum = Message("view.checksum", sha256=sheet.sha256)
    facts = (sheet.document and citation(sheet), valid, sheet.note, checksum)
    yield Bullets([fact for fact in facts if fact])
    for check in report.figures:
        yield Heading(join(check.label, place(check.at)), 3)
        if "gross" in check.id.split("."):  # One line says it all: net price and VAT.
            yield Paragraph(in_one_line(check.calculation))
        else:
            yield from input_table(check.calculation.inputs.items())
            yield from steps(check.calculation)
        yield verdict_paragraph(check)


def sheet_list(sheets: Sequence[Sheet]) -> Blocks:
    for sheet in sheets:
        yield Heading(sheet.id, 3)
        yield Bullets([citation(sheet), Message("view.valid", span=sheet.validity)])
