PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
BENCHMARKS ?= $(basename $(notdir $(wildcard tests/benchmarks/[a-z]*.py)))

# The lock has no wheels for a few platforms (Intel Macs, a Python just out): there pip chooses the versions.
install = $(BIN)/pip install --quiet --only-binary llvmlite,numba,numpy,scipy,h5py -c requirements.lock -e '$(1)' \
	|| { test -z "$(CI)" && echo "Trying without the locked versions." && $(BIN)/pip install --prefer-binary -e '$(1)'; }

# The tests start hundreds of processes, which should not each compile the source.
pytest = PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile -ra

.PHONY: run test test-slow lint bench messages lock

run: .venv/installed messages
	$(BIN)/cheq serve --port $(PORT)

test: .venv/installed-dev messages
	$(pytest) -m "not slow" $(ARGS)

test-slow: .venv/installed-dev messages
	$(pytest) -m slow $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint --check templates
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy
	$(BIN)/cheq makemigrations --check --dry-run

bench: .venv/installed-dev messages
	@set -e; for name in $(BENCHMARKS); do echo "== $$name"; $(BIN)/python -m tests.benchmarks.$$name; done

messages: .venv/installed
	@$(BIN)/python tools/messages.py --compile

lock: .venv/installed-dev
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--quiet --no-header --no-annotate -o requirements.lock $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "cheq needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml requirements.lock | $(BIN)/pip
	@echo "Installing into .venv. The first time takes a few minutes."
	@$(call install,.) && $(BIN)/pip install --quiet -c requirements.lock babel
	@touch $@

.venv/installed-dev: .venv/installed
	@echo "Installing the development tools."
	@$(call install,.[dev])
	@touch $@
