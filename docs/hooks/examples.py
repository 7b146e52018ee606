"""Publish the notebooks as pages, each with its report and its sheet file."""

from itertools import takewhile
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from common import HERE, PREFIXES, language_of, render
from markdown.extensions.toc import slugify
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page
from mkdocs_jupyter.plugin import NotebookFile

import heatcalc
from heatcalc.sheets.loading import bundled_paths
from heatcalc.show.html import as_page

NOTEBOOKS = HERE.parent.parent / "notebooks"
_LISTING = '<div class="highlight python" data-search-exclude><pre><code>{}</code></pre></div>'


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for lang, prefix in PREFIXES.items():
        for notebook in sorted((NOTEBOOKS / lang).glob("*.ipynb")):
            # File.generated would crash mkdocs-jupyter.
            file = File(
                f"{prefix}beispiele/{notebook.name}",
                config.docs_dir,
                config.site_dir,
                config.use_directory_urls,
                inclusion=InclusionLevel.INCLUDED,
            )
            page = NotebookFile(file, **config)
            page.abs_src_path = str(notebook)
            files.append(page)
        for name in bundled_paths():
            html = as_page(heatcalc.verify(name).page(), lang)
            files.append(File.generated(config, f"{prefix}berichte/{name}.html", content=html))
    for name, path in bundled_paths().items():
        files.append(File.generated(config, f"sheets/{name}.toml", content=path.read_bytes()))
    return files


@event_priority(50)  # Before the search index sees the page.
def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    """Keep the prose, the outputs and the code; drop Jupyter's frame, styles and scripts."""
    if not page.file.src_uri.endswith(".ipynb"):
        return html
    parts = []
    kept = ".jp-RenderedMarkdown, .highlight-ipynb, .jp-OutputArea-output"
    for element in BeautifulSoup(html, "html.parser").select(kept):
        if "highlight-ipynb" in element["class"]:
            parts.append(_LISTING.format(element.pre.decode_contents() if element.pre else ""))
        elif "jp-RenderedMarkdown" in element["class"]:
            parts.append(_prose(element))
        else:
            parts += [str(each) for each in element.select("div.heatcalc")]
    body = BeautifulSoup("\n".join(parts), "html.parser")
    _fold_subsections(body)
    name, lang = Path(page.file.src_uri).stem, language_of(page)
    values = {"name": name, "prefix": PREFIXES[lang], "has_sheet": name in bundled_paths()}
    body("h2")[1].insert_before(BeautifulSoup(render("switch.html", page), "html.parser"))
    cited = {"title": page.title, "version": heatcalc.__version__}
    address = page.canonical_url or page.url
    return f"{body}{render('takeaways.html', page, **values, **cited, address=address)}"


def _fold_subsections(body: BeautifulSoup) -> None:
    for heading in body("h3"):
        section = [*takewhile(lambda each: each.name not in ("h2", "h3"), heading.next_siblings)]  # type: ignore[attr-defined]
        summary = heading.wrap(body.new_tag("summary"))
        summary.wrap(body.new_tag("details", attrs={"class": "section"})).extend(section)


def _prose(cell: Tag) -> str:
    for link in cell.select("a.anchor-link"):
        link.decompose()
    for heading in cell.select("h1, h2, h3"):
        heading["id"] = slugify(heading.get_text(), "-")  # As the table of contents has it.
    for card in cell.select("blockquote"):
        card.name, card["class"] = "div", "finding"
    for table in cell.select("table"):
        headings = [heading.get_text() for heading in table.select("th")]
        table["class"] = "wide"
        for row in table.select("tbody tr"):
            for heading_text, data in list(zip(headings, row.select("td"), strict=True))[1:]:
                data["data-label"] = heading_text
        table.wrap(Tag(name="div", attrs={"class": "heatcalc"}))
    return cell.decode_contents()
