"""One search index for each language, at that language's root."""

import json
import posixpath
import re
from pathlib import Path

from common import PREFIXES, language_of, texts
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import event_priority
from mkdocs.structure.pages import Page

_INDEX = "search/search_index.json"


def on_post_page(html: str, page: Page, config: MkDocsConfig) -> str:
    """The theme finds its index, and the pages in it, from `base`. It leaves its dialog unnamed."""
    lang = language_of(page)
    base = posixpath.relpath(f"/{PREFIXES[lang]}", f"/{page.url}")
    html = re.sub(r'(id="__config".*?"base": ")[^"]*', rf"\g<1>{base}", html, count=1)
    named = f'<div class="md-search" aria-label="{texts(lang)["search"]}" '
    return html.replace('<div class="md-search" ', named)


@event_priority(-50)  # After the search plugin has written its index.
def on_post_build(config: MkDocsConfig) -> None:
    index = json.loads(Path(config.site_dir, _INDEX).read_bytes())
    for lang, prefix in PREFIXES.items():
        entries = [
            entry | {"location": entry["location"].removeprefix(prefix)}
            for entry in index["docs"]
            if entry["location"].startswith(PREFIXES["en"]) == (lang == "en")
        ]
        own = {"config": index["config"] | {"lang": [lang]}, "docs": entries}
        path = Path(config.site_dir, prefix, _INDEX)
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps(own, ensure_ascii=False), "utf-8")
