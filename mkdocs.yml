site_name: heatcalc
site_description: Fernwärmepreise nachrechnen. Check German district-heating prices.
site_url: !ENV [SITE_URL, ""]
strict: true

exclude_docs: |
  /hooks/
  /overrides/
  /indices/

watch: [heatcalc, notebooks]

hooks:
  - docs/hooks/languages.py
  - docs/hooks/search.py
  - docs/hooks/examples.py
  - docs/hooks/generated.py
  - docs/hooks/indices.py
  - docs/hooks/engine.py
  - docs/hooks/security.py

theme:
  name: material
  custom_dir: docs/overrides
  language: de
  font: false  # Fonts would come from a third party.
  logo: assets/logo.svg
  # Inline, because Chromium asks for the icon again whenever the checker updates its link.
  favicon: "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Crect width='24' height='24' rx='5' fill='%23b8430f'/%3E%3C/svg%3E"
  features: [navigation.sections]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: {icon: material/weather-night, name: Dunkel / Dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: {icon: material/weather-sunny, name: Hell / Light}

extra:
  # Set these before you publish. They appear on ueber/ and datenschutz/.
  operator:
    name:
    address:  # Several lines may follow a |
    email:
  alternate: true  # Shows overrides/partials/alternate.html.
  generator: false

extra_css: [assets/result.css, assets/site.css, assets/checker/checker.css]

markdown_extensions:
  - attr_list
  - def_list
  - md_in_html
  - tables
  - toc
  - pymdownx.highlight
  - pymdownx.superfences

validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

plugins:
  - search:
      lang: [de, en]
      # A word must be found before a full stop and within brackets too.
      separator: '[\s\-:;!?()/„“”"]+|[.,](?!\d)'
  - mkdocs-jupyter:
      include: ["*.ipynb"]
      include_source: true
  - mkdocstrings:
      handlers:
        python:
          options:
            show_source: false
            show_root_heading: true
            show_root_full_path: false
            separate_signature: true
            heading_level: 3
            docstring_section_style: list

# Each page shows only its own language's section.
nav:
  - de:
      - Start: index.md
      - Preis prüfen: pruefen.md
      - Rechnung prüfen: kosten.md
      - Meine Rechte: recht.md
      - Beispiele:
          - Alle Befunde: beispiele/index.md
          - beispiele/preisklausel.ipynb
          - beispiele/mvv-therma-2023-07.ipynb
          - beispiele/mvv-therma-2024-04.ipynb
          - beispiele/mainz-heiligkreuz-2023.ipynb
          - beispiele/viernheim-2023-04.ipynb
          - beispiele/luebeck-gruendungsviertel-2021.ipynb
      - Hintergrund:
          - Indexwerte: indizes.md
          - Für Prüfstellen: pruefstellen.md
          - Methode und Befunde: methode.md
          - Glossar: glossar.md
          - ueber.md
          - datenschutz.md
  - en:
      - Home: en/index.md
      - Check my price: en/pruefen.md
      - Check my bill: en/kosten.md
      - My rights: en/recht.md
      - Examples:
          - All findings: en/beispiele/index.md
          - en/beispiele/preisklausel.ipynb
          - en/beispiele/mvv-therma-2023-07.ipynb
          - en/beispiele/mvv-therma-2024-04.ipynb
          - en/beispiele/mainz-heiligkreuz-2023.ipynb
          - en/beispiele/viernheim-2023-04.ipynb
          - en/beispiele/luebeck-gruendungsviertel-2021.ipynb
      - Background:
          - Index values: en/indizes.md
          - For auditors: en/pruefstellen.md
          - Method and verdicts: en/methode.md
          - Glossary: en/glossar.md
          - en/ueber.md
          - en/datenschutz.md
      - Reference:
          - From PDF to sheet: en/reference/own-sheet.md
          - en/reference/letters.md
          - Commands: en/reference/commands.md
          - Formulas and numbers: en/reference/formulas.md
          - Sheet format: en/reference/sheet-format.md
          - Index files and the store: en/reference/index-files.md
          - Customer lists: en/reference/customer-lists.md
          - Python API: en/reference/api.md
          - Speed and limits: en/reference/speed-and-limits.md
          - Architecture: en/reference/architecture.md
