"""On the pages that take a reader's data, allow nothing but the site itself."""

import re
from base64 import b64encode
from hashlib import sha256

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

# The theme has inline scripts, styles and icons; the engine is WebAssembly.
_POLICY = (
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval' {scripts}; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'none'"
)


def on_post_page(html: str, page: Page, config: MkDocsConfig) -> str:
    if 'id="checker"' not in html:
        return html
    inline = re.findall(r"<script>(.*?)</script>", html, flags=re.DOTALL)
    digests = (b64encode(sha256(each.encode()).digest()).decode() for each in inline)
    policy = _POLICY.format(scripts=" ".join(f"'sha256-{each}'" for each in digests))
    meta = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    return html.replace('<meta charset="utf-8">', f'<meta charset="utf-8">{meta}', 1)
