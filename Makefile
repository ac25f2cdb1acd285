PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FOLDERS := engine explain examples lessons lab tui cli
ENGINE := $(shell find engine building -name '*.py' -o -name '*.pxi')

.PHONY: run build test lint types clean

run: build
	$(BIN)/satscope

build: $(VENV)/built

test: build $(VENV)/tools
	$(BIN)/pytest -n 2

lint: $(VENV)/tools types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p satscope -p building -p benchmarks
	PYTHONPATH=build/types $(BIN)/lint-imports

# The checkers find packages by folder name, so lay the folders out as they are imported.
types:
	@mkdir -p build/types/satscope
	@for folder in $(FOLDERS); do ln -sfn ../../../$$folder build/types/satscope/$$folder; done

clean:
	rm -rf $(VENV) build dist *.egg-info engine/*.so

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/built: $(ENGINE) setup.py pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q $(FOLDERS)
	@touch $@

# Only the requirements of the `dev` extra: naming the project would compile it a second time.
$(VENV)/tools: pyproject.toml | $(BIN)/python
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('$<', 'rb'))['project']['optional-dependencies']['dev'], sep='\n')" > $@.txt
	$(BIN)/pip install --quiet --requirement $@.txt
	@touch $@
