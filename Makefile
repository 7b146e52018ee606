PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
NOTEBOOKS := $(wildcard notebooks/*/*.py)

export PATH := $(CURDIR)/$(BIN):$(PATH)
export JUPYTER_PLATFORM_DIRS := 1
# The site and its notebooks use the site's index values, not those of whoever builds them.
export HEATCALC_DATA := $(CURDIR)/docs/indices
export NO_MKDOCS_2_WARNING := 1

.PHONY: install indices serve site test lint lint-js notebooks tables screenshots bench

serve: $(READY)
	$(BIN)/mkdocs serve

install: $(READY)

indices: $(READY)
	$(BIN)/heatcalc series update

site: $(READY)
	$(BIN)/mkdocs build --strict

test: $(READY)
	$(BIN)/pytest

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-js: $(READY)
	npm ci
	npm run lint

notebooks: $(READY)
	$(BIN)/python notebooks/refresh.py $(NOTEBOOKS)

tables: $(READY)
	$(BIN)/python docs/hooks/tables.py

screenshots: site
	$(BIN)/python -m tests.site.screenshots

bench: $(READY)
	UV_PROJECT_ENVIRONMENT=.venv-bench $(BIN)/uv sync --frozen --no-default-groups --group bench
	$(BIN)/python tests/benchmark/run.py --openfisca .venv-bench/bin/python

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "heatcalc needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv

# --inexact keeps uv itself in the environment.
$(READY): pyproject.toml uv.lock | $(BIN)/uv
	$(BIN)/uv sync --frozen --inexact --python $(BIN)/python
	$(BIN)/python -m compileall -q heatcalc
	@touch $@
