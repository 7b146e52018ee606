"""Fill `<!-- heatcalc: NAME ARGUMENT -->` in pages, so that no figure is typed twice."""

import json
import re
from collections.abc import Callable
from pathlib import Path

import click
from common import PREFIXES, language_of, render, root_from, texts
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

import heatcalc
from heatcalc import law
from heatcalc.bills.plan import plan_for_a_year
from heatcalc.clause.check import Verdict
from heatcalc.cli import main
from heatcalc.exact.messages import PACKAGE, Language, Message, join, say
from heatcalc.exact.units import parse_unit
from heatcalc.files.toml_schema import json_schema
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.report import SUMMARY_ORDER, SheetReport, findings_table, verdict_summary
from heatcalc.show.blocks import Heading, Measure, Paragraph, Row, filled_table
from heatcalc.show.html import as_html
from heatcalc.show.markup import markup
from heatcalc.web.bill_questions import question_fields
from heatcalc.web.entries import OFFERED_UNITS
from heatcalc.web.examples import clause_examples
from heatcalc.web.fields import ROW_NAMES
from heatcalc.web.form import Form, choice_field, number_field
from heatcalc.web.typed_bill import CHANGES, LINES

_MARKER = re.compile(r"<!-- heatcalc: (\S+) ?(.*?) -->")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    stylesheet = (PACKAGE / "show" / "result.css").read_bytes()
    files.append(File.generated(config, "assets/result.css", content=stylesheet))
    schema = json.dumps(json_schema(Sheet), indent=2)
    files.append(File.generated(config, "sheet.schema.json", content=schema))
    return files


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    operator = config.extra["operator"]
    parts = _PARTS | {"operator": lambda page, _: render("operator.html", page, **operator)}
    return _MARKER.sub(lambda marker: parts[marker[1]](page, marker[2]), html)


def _overview(page: Page, _: str) -> str:
    lang, result = language_of(page), heatcalc.verify()
    verdicts = [verdict for verdict in SUMMARY_ORDER if result.counts[verdict]]
    rows = [
        {
            "title": say(report.sheet.title, lang),
            "link": f"{root_from(page)}{PREFIXES[lang]}beispiele/{report.sheet.id}/",
            "finding": _finding(report, lang),
            "counts": [report.counts[verdict] for verdict in verdicts],
        }
        for report in result.sheets
    ]
    summary = say(verdict_summary(result.counts).text, lang)
    labels = [say(verdict.label, lang) for verdict in verdicts]
    return render("overview.html", page, summary=summary, verdicts=labels, rows=rows)


def _finding(report: SheetReport, lang: Language) -> str:
    words, sentences = texts(lang), []
    by_verdict = {each: [c for c in report.figures if c.verdict == each] for each in Verdict}
    for check in (*by_verdict[Verdict.ABOVE_CLAUSE], *by_verdict[Verdict.DEVIATES]):
        shown = {key: say(getattr(check, key), lang) for key in ("label", "printed", "computed")}
        side = "printed_lower" if (check.difference or 0) < 0 else "printed_higher"
        sentences.append(words[side].format(**shown))
    if below := by_verdict[Verdict.BELOW_CLAUSE]:
        sentences.append(words["some_below"].format(count=len(below)))
    sentences = sentences or [words["all_agree"]]
    if unknown := [check.label for check in by_verdict[Verdict.UNVERIFIABLE]]:
        key = "not_checkable" if len(unknown) < 3 else "not_checkable_many"
        sentences.append(
            words[key].format(labels=say(unknown[:2], lang), first=say(unknown[0], lang))
        )
    return " ".join(sentences)


def _findings(page: Page, _: str) -> str:
    return as_html(findings_table(heatcalc.verify().sheets), language_of(page))


def _report(page: Page, path: str) -> str:
    """The report on a sheet file that lies beside the page."""
    result = heatcalc.verify(Path(page.file.abs_src_path or "").parent / path)
    blocks = result.page()
    below_title = (each for each in blocks if not (isinstance(each, Heading) and each.level == 1))
    return as_html(below_title, language_of(page))


def _law(page: Page, name: str) -> str:
    lang, dated = language_of(page), law.dated(name)
    rows = (Row([day, Measure(value, dated.unit)]) for day, value in dated.values.items())
    known = texts(lang)["known"].format(
        source=say(dated.source, lang), until=say(dated.known_until, lang)
    )
    return as_html([*filled_table(["since", dated.label], rows), Paragraph(known, "note")], lang)


def _degree_days(page: Page, _: str) -> str:
    shares = (f"{weight}\u00a0‰" for weight in law.degree_days())
    lang = language_of(page)
    months = texts(lang)["month_names"].split()
    listed = (join(month, share) for month, share in zip(months, shares, strict=True))
    return as_html([Paragraph(join(*listed, separator=" · "))], lang)


def _help(page: Page, name: str) -> str:
    context = click.Context(main, info_name="heatcalc", terminal_width=88)
    context.meta["lang"] = language_of(page)
    for word in name.split():
        assert isinstance(context.command, click.Group), name
        command = context.command.get_command(context, word)
        assert command, name
        context = command.context_class(command, context, word)
    return render("help.html", page, name=name, text=context.get_help())


def _bill_line(form: Form, line: str) -> dict[str, str]:
    units = {unit: form.say(parse_unit(unit)) for unit in LINES[line]}
    choice = choice_field(f"{line}-unit", form.say(Message("own_bill.unit")), units)
    return {"label": form.say(Message(f"own_bill.{line}")), "units": choice}


def _form(page: Page, name: str) -> str:
    """A form with all that can be filled in before the engine has loaded."""
    blank, sheets = Form(language_of(page), {}), heatcalc.bundled_sheets()
    examples = [
        (
            blank.say(sheet.title),
            [(key, blank.say(c.label)) for key, c in clause_examples(sheet.id).items()],
        )
        for sheet in sheets
    ]
    return render(
        f"{name}.html",
        page,
        script_texts=json.dumps(texts(blank.lang, "script"), ensure_ascii=False),
        field=number_field,
        row_names=ROW_NAMES,
        changes=CHANGES,
        lines={line: _bill_line(blank, line) for line in LINES},
        examples=examples,
        units=[(unit, blank.say(parse_unit(unit)), per) for unit, per in OFFERED_UNITS.items()],
        sheets=[
            (s.id, blank.say(s.title), markup(question_fields(blank, plan_for_a_year(s))))
            for s in sheets
        ],
    )


_PARTS: dict[str, Callable[[Page, str], str]] = {
    "overview": _overview,
    "findings": _findings,
    "report": _report,
    "law": _law,
    "degree-days": _degree_days,
    "help": _help,
    "form": _form,
}
