# An existing environment is kept, unless PYTHON names another interpreter than its own.
SWITCH := $(if $(PYTHON),--switch)
VENV := .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := "$(VENV)/Scripts"
else
PYTHON ?= python3
BIN := "$(VENV)/bin"
endif
# The book's own packages are enough, unless some goal needs the rest.
PACKAGES := $(if $(filter-out book ledger clean pins,$(MAKECMDGOALS)),all,book)
# PYTHON is a path, which may hold a space, or else a command with its arguments.
RUN := $(if $(shell test -x "$(PYTHON)" && echo path),"$(PYTHON)",$(PYTHON))

.PHONY: book pdf test lab ledger bench clean pins install recheck test-slow test-library test-oldest

book: install
	$(BIN)/python -m book.glue

pdf: book
	$(BIN)/python -m book.glue.pdf

test: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/pytest -n auto --maxprocesses 8 --dist loadgroup --no-loadscope-reorder

# The tests that need another program or environment.
test-slow: install
	$(BIN)/pytest -m slow

# fishlib installed alone, in a temporary environment.
test-library:
	$(RUN) -m tools.library pinned

test-oldest:
	$(RUN) -m tools.library oldest

# --allow-root is for containers. The server still listens on localhost only, behind its token.
lab: install
	JUPYTER_CONFIG_PATH="$(CURDIR)/.jupyter" $(BIN)/jupyter-lab --allow-root \
		--FileContentsManager.preferred_dir=notebooks

ledger: install
	$(BIN)/python -m book.glue.ledger

# The second checker, which shares no code with fishlib. The site shows what it reports.
recheck: install
	$(BIN)/python tools/recheck.py --report book/rechecked.json book/ledger/*.json

bench: install
	$(BIN)/python -m benchmarks

clean:
	rm -rf _build book/errata

# Needs uv. Keeps the pins that still fit.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --no-annotate \
		--custom-compile-command "make pins" requirements.in -o requirements.txt

install:
	@$(RUN) tools/environment.py "$(VENV)" $(PACKAGES) $(SWITCH)
