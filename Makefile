# A thin front for the CMake presets, which also installs what each job needs.
.PHONY: all demo manual develop test bench gains lint sanitize sanitize-library fuzz
.PHONY: page browsers check-page bench-page check-packages check-cpus check-platforms clean

PYTHON := .venv/bin/python
FUZZ_SECONDS := 600

all:
	@scripts/install-packages build
	cmake --preset release
	cmake --build --preset release

demo: all
	build/lcis examples/reservoirs.csv examples/reservoirs.csv --column North --column South \
	  --plot build/demo.svg
	@echo "The length, then the levels that both reservoirs rose through. See build/demo.svg."

manual: all
	build/lcis --manual >packaging/lcis.1

.venv/installed: requirements-dev.txt
	@scripts/install-packages python
	python3 -m venv .venv
	$(PYTHON) -m pip install --quiet --no-compile -r requirements-dev.txt
	@touch $@

develop: .venv/installed
	@scripts/install-packages build python test
	cmake --preset develop $(CMAKE_OPTIONS)

test: develop
	cmake --build --preset develop
	ctest --preset develop -j 2
	$(PYTHON) -m pytest -q

bench: develop
	@scripts/install-packages bench
	cmake --build --preset develop --target lcis-bench lcis_command _native
	build/lcis-bench --benchmark_out=build/bench.json
	PYTHONPATH=build/python $(PYTHON) bench/end_to_end.py build
	$(PYTHON) -m pip install --quiet -r bench/requirements.txt
	PYTHONPATH=build/python $(PYTHON) bench/jobs.py build
	PYTHONPATH=build/python $(PYTHON) bench/glitches.py
	PYTHONPATH=build/python $(PYTHON) bench/meters.py build
	PYTHONPATH=build/python $(PYTHON) bench/synteny.py build $(MCSCANX)
	$(PYTHON) bench/report.py build/bench.json build/growth.svg

# GAINS may name some of the optimizations.
gains: develop
	cmake --build --preset develop --target lcis-gains lcis-switchable
	build/lcis-gains build/lcis-switchable $(GAINS)

lint: develop
	@scripts/install-packages clang
	nice scripts/lint

sanitize-library:
	@scripts/install-packages build test clang
	cmake --preset asan
	cmake --build --preset asan
	ctest --preset asan -j 2
	cmake --preset tsan
	cmake --build --preset tsan
	ctest --preset tsan

# Leaves out the tests of large inputs, which make test runs.
sanitize: sanitize-library .venv/installed
	cmake --build --preset asan --target lcis_command
	LCIS_COMMAND=build-asan/lcis $(PYTHON) -m pytest -q tests/command -p no:cacheprovider \
	  -k 'not (random_tables or real_data or limits or million or long_standard_input or hold_up or past_the_start or by_chance or would_give)'

fuzz:
	@scripts/install-packages build test clang
	cmake --preset asan
	cmake --build --preset asan
	for target in build-asan/fuzz-*; do \
	  $$target -max_total_time=$(FUZZ_SECONDS) -max_len=600 -len_control=0 \
	    -dict=tests/fuzz/words.dict \
	    -artifact_prefix=build-asan/ || exit; \
	done

page:
	@scripts/build-page $(CMAKE_OPTIONS)

browsers: .venv/installed
	@scripts/install-packages browsers
	$(PYTHON) -m pip install --quiet -r tests/page/requirements.txt

check-page: all page browsers
	$(PYTHON) -m pytest -q tests/page

bench-page: all page browsers
	$(PYTHON) bench/page.py build

check-packages: .venv/installed
	@scripts/install-packages build packaging
	$(PYTHON) -m pip install --quiet -r packaging/requirements.txt
	scripts/check-packages

check-cpus:
	@scripts/install-packages build test emulation
	scripts/check-cpus

check-platforms: .venv/installed
	@scripts/install-packages build platforms
	scripts/check-platforms

clean:
	rm -rf build build-* dist
