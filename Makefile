PYTHON ?= python3
PAIR   ?= examples/pairs/64qam.json
LANES  ?= 1
RTL    ?= $(wildcard rtl/*.v)

# What the user typed stays text: make does not expand it, and the shell reads it from a variable.
$(foreach name,PAIR LANES SEED SIM WAVES ONLY JOBS, \
	$(eval override $(name) := $$(value $(name)))$(eval export $(name)))

BIN := .venv/bin
# `make sim` needs only the first; the second adds linters, synthesis and test tools.
SIM_ENV := .venv/sim.stamp
DEV_ENV := .venv/dev.stamp
# Each simulation starts Python anew, and without cached bytecode would compile the kit again.
unexport PYTHONDONTWRITEBYTECODE
DEV := $(BIN)/python -m golaypair_dev
ONLY_OPTION := $(if $(ONLY),"--only=$$ONLY")
RUN_SIM = mkdir -p build && $(BIN)/golaypair sim "--lanes=$$LANES" "--seed=$${SEED:-1}" \
	--plot build/sim.png $(if $(SIM),"--sim=$$SIM") $(1) -- "$$PAIR"
VERIBLE := $(BIN)/verible-verilog-format --column_limit=100 --failsafe_success=false

.PHONY: help sim waves test test-long lint lint-rtl format-rtl bench formal faults mutants diagrams \
	registers lists detection coverage clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-11s %s\n", $$1, $$2 }' Makefile

sim: $(SIM_ENV) ## Generator into correlator. PAIR= LANES= SIM=verilator|icarus WAVES=1 SEED=
	@$(call RUN_SIM,$(if $(filter-out 0,$(WAVES)),--waves))

waves: $(SIM_ENV) ## make sim WAVES=1, then open GTKWave
	-@$(call RUN_SIM,--waves)
	@if command -v gtkwave >/dev/null && [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		gtkwave build/waves/golay_loopback.gtkw; \
	else echo "To view them, install GTKWave and run: gtkwave build/waves/golay_loopback.gtkw"; fi

test: lint ## Linters, types, model tests and the RTL regression
	$(BIN)/pytest -q -n auto --dist worksteal --junitxml=build/junit.xml

test-long: $(DEV_ENV) ## Length 2^20, soaks of 10^8 samples, the wider sweeps and the slower netlists
	$(BIN)/pytest -q -n auto --dist worksteal -m long --junitxml=build/junit-long.xml

lint: lint-rtl ## ruff, mypy and the RTL linters
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

lint-rtl: $(DEV_ENV)
	@verilator=$$($(BIN)/python -m golaypair_tb.simulators); status=0; \
	[ -n "$$verilator" ] || echo "Verilator is not installed: its lint was left out."; \
	[ -x $(firstword $(VERIBLE)) ] || echo "Verible is not installed: its check was left out."; \
	for file in $(RTL); do \
		[ -z "$$verilator" ] || "$$verilator" --lint-only --quiet -Wall \
			--default-language 1364-2005 -y rtl $$file || status=1; \
		[ ! -x $(firstword $(VERIBLE)) ] || $(VERIBLE) --verify $$file || status=1; \
	done; exit $$status

format-rtl: $(DEV_ENV) ## Format the Verilog with Verible
	$(VERIBLE) --inplace $(RTL)

bench: $(DEV_ENV) ## Synthesis, place and route, and the model's timings. ONLY=name runs one row
	$(DEV) bench $(ONLY_OPTION)

formal: $(DEV_ENV) ## Proofs of the streams and the arithmetic. ONLY=name runs one, ONLY=quick those of CI
	@$(DEV) formal $(ONLY_OPTION)

faults: $(DEV_ENV) ## Plant faults for each proved claim, and see its proof fail. ONLY= as for formal
	@$(DEV) formal --faults $(ONLY_OPTION)

mutants: $(DEV_ENV) ## Break the RTL in many ways, and see the tests notice. ONLY=module SEED= JOBS=
	$(DEV) mutants $(if $(SEED),"--seed=$$SEED") $(ONLY_OPTION) $(if $(JOBS),"--jobs=$$JOBS")

diagrams: $(DEV_ENV) ## Simulate and redraw the manual's timing diagrams. ONLY=core
	$(DEV) diagrams $(ONLY_OPTION)

detection: $(DEV_ENV) ## Measure the detection rates, and redraw their curves
	$(DEV) detection

registers: $(DEV_ENV) ## Rewrite the C headers, register pages and Python tables from rtl/*.rdl
	$(DEV) registers

lists: $(DEV_ENV) ## Rewrite rtl/*.f and golaypair.core from the sources
	$(DEV) lists

coverage: $(DEV_ENV) ## Line, toggle and functional coverage. ONLY=code|functional
	$(DEV) coverage $(ONLY_OPTION)

clean: ## Remove build/
	rm -rf build

$(SIM_ENV): requirements.txt pyproject.toml
	@$(PYTHON) -m venv .venv
	@echo "Installing $< in .venv"
	@$(BIN)/pip install -q --disable-pip-version-check -r requirements.txt -e .
	@touch $@

$(DEV_ENV): requirements-dev.txt $(SIM_ENV)
	@echo "Installing $< in .venv"
	@$(BIN)/pip install -q --disable-pip-version-check -r requirements-dev.txt
	@touch $@
