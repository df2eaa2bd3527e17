PYTHON ?= python3
CHROMIUM ?= chromium
BIN := .venv/bin
SELECTION := $(if $(filter true,$(CI)),,-m "not large")

.PHONY: demo test lint docs bench clean

demo: .venv/installed
	$(BIN)/schemaxlate migrate ontologies/songs.ltm --base https://example.org/songs/ -o build/demo

test: lint
	$(BIN)/python -m compileall -q schemaxlate
	$(BIN)/pytest -n auto --dist worksteal $(SELECTION)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed-dev
	$(BIN)/python -m tests.constructs
	$(BIN)/python -m tests.rule_pages

docs/report.png: $(wildcard reports/html/*) ontologies/songs.ltm | demo
	$(CHROMIUM) --headless --hide-scrollbars --window-size=1200,900 --screenshot=$@ build/demo/report.html

bench: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/python benchmarks/run.py $(TABLES)

clean:
	rm -rf .venv build dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/installed
