"""The page on index values, from the site's own store."""

import os
from collections.abc import Iterator

from common import HERE, language_of, render, texts
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page

from heatcalc.exact.messages import Language, join, say
from heatcalc.exact.periods import YEAR
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.official.keeping import open_store
from heatcalc.indices.official.listing import last_period
from heatcalc.indices.series import Series
from heatcalc.show.blocks import Curve, Curves, Paragraph, Row, filled_table
from heatcalc.show.html import as_html

_MARKER = "<!-- heatcalc-indices -->"


def on_config(config: MkDocsConfig) -> None:
    os.environ["HEATCALC_DATA"] = str(HERE.parent / "indices")


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    if _MARKER not in html:
        return html
    lang, store = language_of(page), open_store()
    listed = [
        {
            "name": name,
            **{key: say(getattr(entry, key), lang) for key in ("label", "meaning", "where")},
            "is_sure": set(entry.unconfirmed) <= {"code", "variable", "meaning"},
            "held": list(_held([store.series(name, base) for base in store.bases(name)], lang)),
        }
        for name, entry in entries().items()
    ]
    return html.replace(_MARKER, render("indices.html", page, series=listed))


def _held(bases: list[Series], lang: Language) -> Iterator[dict[str, str]]:
    words = texts(lang)
    for series in bases:
        finest = [point for point in series.values.items() if point[0].length == series.lengths[0]]
        kind = words["yearly_values" if series.lengths[0] == YEAR else "single_values"]
        last = last_period(series)
        facts = words["held"].format(
            last=say(last.name if last.length == 1 else str(last), lang),
            source=say(series.sources_of(list(series.values)), lang),
        )
        chart = Curves(words["on_base"].format(base=series.base), [Curve(kind, finest)])
        rows = (
            Row([str(period), value, join(*series.flag_notes([period]))])
            for period, value in reversed(list(series.values.items()))
        )
        yield {
            "chart": as_html([chart, Paragraph(facts, "note")], lang),
            "table": as_html(filled_table(["period", "value", "note"], rows), lang),
            "base": series.base,
        }
