PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FOLDERS := engine explain examples lessons lab tui cli
ENGINE := $(shell find engine building -name '*.py' -o -name '*.pxi')

.PHONY: run build test lint sanitize types clean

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

# The engine's tests in a copy built with bounds checks, AddressSanitizer and UBSan. Needs gcc.
sanitize: $(VENV)/tools
	rm -rf build/checked && mkdir -p build/checked/links/satscope
	cp -R $(FOLDERS) building tests docs setup.py pyproject.toml README.md LICENSE build/checked
	cd build/checked && rm -f engine/*.so \
	  && for folder in $(FOLDERS); do ln -s ../../$$folder links/satscope/$$folder; done \
	  && SATSCOPE_CHECKED_BUILD=1 $(abspath $(BIN))/python setup.py --quiet build_ext --inplace \
	  && export PYTHONPATH=$$PWD/links PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
	    LD_PRELOAD="$$(gcc -print-file-name=libasan.so) $$(gcc -print-file-name=libstdc++.so)" \
	  && $(abspath $(BIN))/python -c "import satscope.engine as e; assert e.is_compiled() and 'checked' in e.__file__" \
	  && $(abspath $(BIN))/python -m pytest -n 2 tests/engine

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
