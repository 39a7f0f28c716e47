# `make dossier` and `make test` each set up what they need. See docs/development.md.
PYTHON ?= python3
VENV ?= .venv
CASE ?= fixtures/reference.yaml
OUT ?= out
BIN := $(VENV)/bin

.PHONY: dossier serve test lint docs benchmarks

dossier: $(VENV)/.run
	$(BIN)/tunnelcheck dossier "$(CASE)" -o "$(OUT)"

serve: $(VENV)/.run
	$(BIN)/tunnelcheck serve

test: $(VENV)/.dev
	$(BIN)/pytest -n auto

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.run
	$(BIN)/python -m scripts.generate_docs

benchmarks: $(VENV)/.dev
	$(BIN)/python -m benchmarks

$(BIN)/pip:
	PYTHON="$(PYTHON)" scripts/system-packages run
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q checker
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	$(BIN)/python -m compileall -q checker
	touch $@ $(VENV)/.run
