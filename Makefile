PYTHON ?= $(if $(filter Windows_NT,$(OS)),python,python3)
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
RUN := "$(BIN)/python"
READY := .venv/installed

.PHONY: help demo test lint types generate bench coverage

help:
	@echo "make demo      Build a warehouse from five published reports, and write its summaries"
	@echo "make test      Run the tests"
	@echo "make lint      Run ruff, mypy, sqlfluff and the import rules"
	@echo "make generate  Rewrite the staging models and the reference pages"
	@echo "make bench     Measure speed and memory"
	@echo "make coverage  Measure, by simulation, how often intervals hold the truth"

$(READY): pyproject.toml constraints.txt
	@echo "Setting up .venv, which takes a minute or two"
	@$(PYTHON) -m venv .venv
	@$(RUN) -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	@$(RUN) -c "open('$(READY)', 'w')"

demo: $(READY)
	$(RUN) -m kype demo
	$(RUN) -m kype report --out reports

test: $(READY)
	$(RUN) -m pytest -n 2 --dist loadfile --no-loadscope-reorder

lint: types
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m sqlfluff lint models tests/dbt --processes 2

# These two tools read folders as packages, so they are given a copy laid out as the wheel is.
types: $(READY)
	@$(RUN) -m tests.lay_out build
	cd build && "$(abspath $(BIN))/python" -m mypy --config-file ../pyproject.toml
	cd build && "$(abspath $(BIN))/lint-imports" --config ../pyproject.toml

generate: $(READY)
	$(RUN) -m kype.warehouse.generate

bench: $(READY)
	$(RUN) -m benchmarks.speed

coverage: $(READY)
	$(RUN) -m benchmarks.coverage
