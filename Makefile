PYTHON ?= python3
CHROMIUM ?= chromium
BIN := .venv/bin
SELECTION := $(if $(filter true,$(CI)),,-m "not large")
NPM_PACKAGES := $(if $(shell command -v npm),node_modules/.installed)

.PHONY: demo test lint docs bench clean

demo: .venv/installed
	$(BIN)/schemaxlate migrate ontologies/songs.ltm --base https://example.org/songs/ -o build/demo
	$(BIN)/schemaxlate translate ontologies/bakery.ttl --to forms --data ontologies/monday.ttl \
		--base http://example.org/shop/ -o build/demo/editor.html

test: lint
	$(BIN)/python -m compileall -q schemaxlate
	$(BIN)/pytest -n auto --dist worksteal $(SELECTION)

lint: .venv/installed-dev $(NPM_PACKAGES)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(if $(NPM_PACKAGES),node_modules/.bin/biome ci --error-on-warnings,@echo "npm is not installed, so reports/editor is not linted.")

docs: .venv/installed-dev
	$(BIN)/python -m tests.constructs
	$(BIN)/python -m tests.rule_pages

docs/report.png: $(wildcard reports/html/*) ontologies/songs.ltm | demo
	$(CHROMIUM) --headless --hide-scrollbars --window-size=1200,900 --screenshot=$@ build/demo/report.html

docs/editor.png: $(wildcard reports/editor/*) ontologies/bakery.ttl ontologies/monday.ttl \
		| demo .venv/installed-dev node_modules/.installed
	$(BIN)/python -m tests.editor.picture $(CHROMIUM) build/demo/editor.html $@

bench: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/python benchmarks/run.py $(TABLES)

clean:
	rm -rf .venv node_modules build dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/installed

node_modules/.installed: package.json
	npm install --loglevel=error --no-package-lock --ignore-scripts --no-audit --no-fund
	@touch $@
