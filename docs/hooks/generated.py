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
from heatcalc.cli import main
from heatcalc.core import limits
from heatcalc.core.messages import Language, join, say
from heatcalc.jobs.check import Verdict
from heatcalc.jobs.verify import SheetReport
from heatcalc.model import law
from heatcalc.render.html import TEMPLATES, as_html
from heatcalc.render.schema import json_schema
from heatcalc.views import verification
from heatcalc.views.blocks import Heading, Measure, Paragraph, Row, table

_MARKER = re.compile(r"<!-- heatcalc: (\S+) ?(.*?) -->")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    stylesheet = (TEMPLATES / "result.css").read_bytes()
    files.append(File.generated(config, "assets/result.css", content=stylesheet))
    schema = json.dumps(json_schema(), indent=2)
    files.append(File.generated(config, "sheet.schema.json", content=schema))
    return files


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    return _MARKER.sub(lambda marker: _PARTS[marker[1]](page, marker[2]), html)


def _overview(page: Page, _: str) -> str:
    lang, result = language_of(page), heatcalc.verify()
    verdicts = [verdict for verdict in verification.SUMMARY_ORDER if result.counts[verdict]]
    rows = [
        {
            "title": say(report.sheet.title, lang),
            "link": f"{root_from(page)}{PREFIXES[lang]}beispiele/{report.sheet.id}/",
            "finding": _finding(report, lang),
            "counts": [report.counts[verdict] for verdict in verdicts],
        }
        for report in result.sheets
    ]
    summary = say(verification.summary(result.counts).text, lang)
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
    return as_html(verification.findings(heatcalc.verify()), language_of(page))


def _report(page: Page, path: str) -> str:
    """The report on a sheet file that lies beside the page."""
    result = heatcalc.verify(Path(page.file.abs_src_path or "").parent / path)
    blocks = verification.report(result, heatcalc.__version__)
    below_title = (each for each in blocks if not (isinstance(each, Heading) and each.level == 1))
    return as_html(below_title, language_of(page))


def _law(page: Page, name: str) -> str:
    lang, dated = language_of(page), law.dated(name)
    rows = (Row([day, Measure(value, dated.unit)]) for day, value in dated.values.items())
    known = texts(lang)["known"].format(
        source=say(dated.source, lang), until=say(dated.known_until, lang)
    )
    return as_html([*table(["since", dated.label], rows), Paragraph(known, "note")], lang)


def _degree_days(page: Page, _: str) -> str:
    shares = (f"{weight}\u00a0‰" for weight in law.degree_days())
    lang = language_of(page)
    months = texts(lang)["month_names"].split()
    listed = (join(month, share) for month, share in zip(months, shares, strict=True))
    return as_html([Paragraph(join(*listed, separator=" · "))], lang)


def _help(page: Page, name: str) -> str:
    parent = click.Context(main, info_name="heatcalc", terminal_width=88)
    command = main.get_command(parent, name)
    assert command, name
    text = command.get_help(click.Context(command, parent, name))
    return render("help.html", page, name=name, text=text)


def _keys(page: Page, name: str) -> str:
    schema = json_schema()
    keys = (schema if name == "Sheet" else schema["definitions"][name])["properties"]
    rows = (Row([key, entry["description"].replace("`", "")]) for key, entry in keys.items())
    return as_html(table(["key", "meaning"], rows), "en")


_PARTS: dict[str, Callable[[Page, str], str]] = {
    "overview": _overview,
    "findings": _findings,
    "report": _report,
    "law": _law,
    "degree-days": _degree_days,
    "help": _help,
    "keys": _keys,
    "limit": lambda _, name: f"{getattr(limits, name):,}",
    "form": lambda page, name: render(f"{name}.html", page),
}
