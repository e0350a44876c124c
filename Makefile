BIN := $(CURDIR)/.venv/bin
# Written when set-up succeeds. Its two lines are the Python that .venv was made from, and this
# folder: a .venv that has been copied or moved would still run the code in its first home.
READY := .venv/installed
PYTHON ?= "$(shell command -v "$$(head -n 1 $(READY) 2> /dev/null)" || echo python3)"
# Found before .venv goes on the path, so that a failed set-up cannot hide the Python asked for.
BASE := $(shell $(PYTHON) -c 'import os, sys; print(os.path.realpath(sys.executable))')
ifneq ($(BASE) $(CURDIR),$(shell cat $(READY) 2> /dev/null))
.PHONY: $(READY)
AFRESH := --clear
endif
# The notebooks' kernel is found on the path.
export PATH := $(BIN):$(PATH)

.DEFAULT_GOAL := book
.PHONY: contents book test lab refresh pdf bench bench-pages lint lint-js wheel-check floor-check requirements

# Jupyter Book's own message for a fault in _toc.yml is a traceback, and advice to migrate the file.
contents: $(READY)
	@"$(BIN)/python" -m _ext.chapters.contents

book: contents
	@"$(BIN)/jupyter-book" build . -W -n -q --all --keep-going
	@echo "Open $(CURDIR)/_build/html/index.html"

test: $(READY)
	OPENBLAS_NUM_THREADS=1 "$(BIN)/pytest" --nbval -n auto --maxprocesses 4 --dist loadscope --no-loadscope-reorder

lab: $(READY)
	@"$(BIN)/python" scripts/lab_settings.py
	"$(BIN)/jupyter" lab chapters/00-welcome.ipynb --notebook-dir=.

refresh: $(READY)
	"$(BIN)/python" scripts/refresh.py

pdf: contents
	@LATEXMKOPTS=-silent "$(BIN)/jupyter-book" build . -W -n -q --all --builder pdflatex
	@echo "Open $(CURDIR)/_build/latex/book.pdf"

bench: $(READY)
	"$(BIN)/python" benchmarks/run.py

bench-pages: book
	"$(BIN)/python" benchmarks/pages.py

lint: $(READY)
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"

# Needs Node's npx on the path.
lint-js:
	npx --yes @biomejs/biome@2.6.11 check --error-on-warnings

wheel-check: $(READY)
	bash scripts/check-wheel.sh

floor-check: $(READY)
	bash scripts/check-floors.sh

# Needs uv on the path.
requirements:
	bash scripts/pin-requirements.sh

$(READY): requirements.txt pyproject.toml
	@$(if $(BASE),"$(BASE)",false) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 16))' \
		|| { echo "Python 3.11 to 3.15 is needed. Name one, as in: make book PYTHON=python3.13"; exit 1; }
	@echo "Setting up .venv with $(BASE). The first time, this takes a few minutes."
	@if [ -L .venv ]; then rm .venv; fi  # what a link leads to may be another folder's
	@rm -f $@
	@"$(BASE)" -m venv $(AFRESH) .venv
	@"$(BIN)/python" -m pip install --quiet --only-binary :all: -r requirements.txt \
		|| { echo "Set-up failed. To retry with another Python: make book PYTHON=python3.13"; exit 1; }
	@printf '%s\n' "$(BASE)" "$(CURDIR)" > $@
