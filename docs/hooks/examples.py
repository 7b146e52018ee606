"""Publish the notebooks as pages, each with its report and its sheet file."""

from pathlib import Path

from bs4 import BeautifulSoup, Tag
from common import HERE, PREFIXES, language_of, root_from, texts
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
    """Keep the prose, the outputs and the folded code; drop Jupyter's frame, styles and scripts."""
    if not page.file.src_uri.endswith(".ipynb"):
        return html
    parts, code = [], []
    kept = ".jp-RenderedMarkdown, .highlight-ipynb, .jp-OutputArea-output"
    for element in BeautifulSoup(html, "html.parser").select(kept):
        if "highlight-ipynb" in element["class"]:
            code.append(element.pre.decode_contents() if element.pre else "")
            continue
        if "jp-RenderedMarkdown" in element["class"]:
            parts += [_folded(code, page), _prose(element)]
            code = []
        else:
            parts += [str(each) for each in element.select("div.heatcalc")]
    parts.append(_folded(code, page))
    parts.insert(3, _downloads(page))  # After the answer and its first output.
    return "\n".join(parts)


def _prose(cell: Tag) -> str:
    for link in cell.select("a.anchor-link"):
        link.decompose()
    for heading in cell.select("h1, h2, h3"):
        heading["id"] = slugify(heading.get_text(), "-")  # As the table of contents has it.
    for table in cell.select("table"):
        headings = [heading.get_text() for heading in table.select("th")]
        table["class"] = "wide"
        for row in table.select("tbody tr"):
            for heading_text, data in list(zip(headings, row.select("td"), strict=True))[1:]:
                data["data-label"] = heading_text
        table.wrap(Tag(name="div", attrs={"class": "heatcalc"}))
    return cell.decode_contents()


def _folded(code: list[str], page: Page) -> str:
    if not code:
        return ""
    summary = f"<summary>{texts(language_of(page))['code']}</summary>"
    listing = f'<div class="highlight"><pre><code>{"".join(code)}</code></pre></div>'
    return f'<details class="code" data-search-exclude>{summary}{listing}</details>'


def _downloads(page: Page) -> str:
    lang, name, root = language_of(page), Path(page.file.src_uri).stem, root_from(page)
    words = texts(lang)
    links = [f'<a href="{name}.ipynb" download>{words["notebook"]}</a>']
    if name in bundled_paths():
        links += [
            f'<a href="{root}{PREFIXES[lang]}berichte/{name}.html">{words["report"]}</a>',
            f'<a href="{root}sheets/{name}.toml" download>{words["sheet_file"]}</a>',
        ]
        preset = f"{root}{PREFIXES[lang]}pruefen/#v=1&amp;preset={name}&amp;end=1"
        links.append(f'<a href="{preset}">{words["open_preset"]}</a>')
    return f'<p class="downloads">{words["files"]} {" · ".join(links)}</p>'
