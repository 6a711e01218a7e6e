PYTHON ?= python3
BIN := .venv/bin
PYTEST := -m pytest --quiet --numprocesses auto --dist worksteal

.PHONY: demo tutorial check test test-all test-oldest test-newest bench lint export site serve test-site

demo: .venv/has-core
	$(BIN)/python examples/demo.py

tutorial: .venv/has-tutorial
	$(BIN)/pcdfs tutorial nbs

check: lint test

test: .venv/has-dev
	$(BIN)/python $(PYTEST) -m "not thorough"

test-all: test test-site
	PCDFS_REQUIRE_BROWSER=1 PCDFS_TEST_INSTALLS=1 $(BIN)/python $(PYTEST) -m thorough --ignore tests/site

# All but the slow tests at each end of what settings.ini allows, each in an environment of its own.
test-oldest: PINS := --constraint build/pins.txt
test-oldest test-newest: test-%:
	"$$($(PYTHON) .ci/versions.py $*)" -m venv build/$*
	$(PYTHON) .ci/versions.py pins > build/pins.txt
	build/$*/bin/pip install --quiet $(PINS) --editable '.[dev]'
	build/$*/bin/python --version
	NUMBA_CACHE_DIR=$(CURDIR)/build/$*/kernels build/$*/bin/python $(PYTEST) -m "not slow" --ignore tests/site

bench: .venv/has-bench
	$(BIN)/python -m benchmarks

lint: .venv/has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/python .ci/check_exports.py

export: .venv/has-dev
	$(BIN)/ruff format --quiet
	$(BIN)/nbdev-clean
	$(BIN)/nbdev-export

site: .venv/has-site web/node_modules/.installed
	$(BIN)/python -m web

serve: site
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory build/site 8000

test-site: site .venv/has-dev
	cd web && npm run --silent lint
	PCDFS_TEST_SITE=1 $(BIN)/python $(PYTEST) tests/site

web/node_modules/.installed: web/package.json
	cd web && npm install --no-audit --no-fund
	touch $@

# has-core is the package alone; any other has-X adds the extra X.
.venv/has-%: settings.ini setup.py pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.$(filter-out [core],[$*])'
	touch $@
