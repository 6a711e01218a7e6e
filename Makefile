PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo tutorial check test bench lint export

demo: .venv/has-core
	$(BIN)/python examples/demo.py

tutorial: .venv/has-tutorial
	$(BIN)/pcdfs tutorial nbs

check: lint
	$(BIN)/python -m pytest --quiet --numprocesses auto -m "not slow"

test: .venv/has-dev
	$(BIN)/python -m pytest --numprocesses auto

bench: .venv/has-bench
	$(BIN)/python -m benchmarks

lint: .venv/has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/python .ci/check_exports.py

export: .venv/has-dev
	$(BIN)/ruff format --quiet
	$(BIN)/nbdev-export

# has-core is the package alone; any other has-X adds the extra X.
.venv/has-%: settings.ini setup.py pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.$(filter-out [core],[$*])'
	touch $@
